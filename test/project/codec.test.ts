import { expect, test } from "vitest";
import manifest from "../../package.json" with { type: "json" };
import { codecLibraries, codecWarnings, resolveCodec } from "../../src/project/environment/codec.js";
import { nodeFiles } from "../../src/project/files/node.js";
import { workspace } from "../cli/workspace.js";

async function resolveIn(files, options = {}) {
  const resolved = await resolveCodec(nodeFiles, options, workspace(files).at("app/src/not-made-yet"));
  return { ...resolved, messages: codecWarnings(resolved).map(({ message }) => message) };
}

test.each(Object.entries(codecLibraries))(
  "auto finds %s at the version that the tests run",
  async (codec, libraries) => {
    const dependencies = Object.fromEntries(libraries.map(({ name }) => [name, manifest.devDependencies[name]]));
    expect(await resolveIn({ "app/package.json": { dependencies } })).toMatchObject({ codec, messages: [] });
  },
);

test.each([
  ["no package.json", {}, "plain"],
  ["only the nearest", { "package.json": { dependencies: { zod: "4" } }, "app/package.json": {} }, "plain"],
  ["a development dependency", { "package.json": { devDependencies: { valibot: "1" } } }, "valibot"],
  ["what ships first", { "package.json": { dependencies: { effect: "4" }, devDependencies: { zod: "4" } } }, "effect"],
  ["what fits first", { "package.json": { dependencies: { zod: "^3.25.0", arktype: "3" } } }, "arktype"],
  [
    "nothing that is merely installed",
    { "package.json": {}, "node_modules/zod/package.json": { version: "4.0.0" } },
    "plain",
  ],
])("auto takes %s", async (_, files, codec) => {
  expect(await resolveIn(files)).toMatchObject({ codec, messages: [] });
});

test.each([
  ...["^3.25.76", "~3.1", "3.x", "5.0.0-beta.1", ">=3 <4", "< 4.0.0", ">=5", "2 - 3", "npm:zod@^3"].map((range) => [
    range,
    1,
  ]),
  ...["^3.25 || ^4", ">=3", ">= 3.2 <4.2", "3 - 4", "latest", "*", "workspace:*", "catalog:"].map((range) => [
    range,
    0,
  ]),
])("zod %s gives %i warnings", async (range, count) => {
  const { codec, messages } = await resolveIn({ "package.json": { dependencies: { zod: range } } });
  expect([codec, messages.length]).toEqual(["zod", count]);
});

test("the installed version counts where the range leaves it open", async () => {
  const files = {
    "package.json": { dependencies: { zod: "*" } },
    "node_modules/zod/package.json": { version: "3.23.8" },
  };
  expect((await resolveIn(files)).messages).toEqual([
    expect.stringMatching(/has zod 3\.23\.8.*zod 4.*npm install zod@4/),
  ]);
});

test("TypeBox under its former name is recognised as too old", async () => {
  expect(await resolveIn({ "package.json": { dependencies: { "@sinclair/typebox": "^0.34.0" } } })).toMatchObject({
    codec: "typebox",
    messages: [expect.stringMatching(/@sinclair\/typebox \^0\.34\.0.*typebox@1/)],
  });
});

test("what is missing comes with the command of the project's package manager", async () => {
  const files = { "pnpm-lock.yaml": "", "app/package.json": { dependencies: { "io-ts": "2" } } };
  expect((await resolveIn(files, { messagePack: true })).missing).toEqual({
    packages: ["fp-ts", "@msgpack/msgpack"],
    command: "pnpm add fp-ts@2 @msgpack/msgpack@3",
  });
  expect((await resolveIn(files, { codec: "zod", language: "go" })).missing).toBeUndefined();
});

test("a broken package.json is a warning", async () => {
  expect(await resolveIn({ "package.json": "{" })).toMatchObject({
    codec: "plain",
    messages: [expect.stringContaining("cannot be read")],
  });
});
