import path from "node:path";
import { expect, test } from "vitest";
import { parseProject } from "../../src/project/config/project.js";
import { findSamples, isSampleOf, samplePattern } from "../../src/project/config/samples.js";
import { nodeFiles } from "../../src/project/files/node.js";
import { projectWith, workspace } from "../cli/workspace.js";

function setUp(names, samples) {
  const { at, folder } = workspace(Object.fromEntries(names.map((name) => [name, "{}"])));
  const project = parseProject(JSON.stringify(projectWith({ samples })), at("app/modelsmith.json"));
  const [model] = project.models;
  const warnings = [];
  const find = () => findSamples(nodeFiles, project, model, ({ message }) => warnings.push(message));
  return { at, project, model, warnings, found: async () => (await find()).map((file) => path.relative(folder, file)) };
}

test("samples follow the entries, then code units, each once", async () => {
  const names = ["z.json", "ä.json", "B.json", "a10.json", "a2.json"].map((name) => `app/s/${name}`);
  const { found } = setUp(names, ["s/z.json", "s/*.json"]);
  expect((await found()).map((file) => path.basename(file))).toEqual([
    "z.json",
    "B.json",
    "a10.json",
    "a2.json",
    "ä.json",
  ]);
});

test("a pattern passes over exclusions, node_modules and the project file", async () => {
  const names = ["app/a.json", "app/old/b.json", "app/node_modules/x/c.json", "app/modelsmith.json"];
  expect(await setUp(names, ["**/*.json", "!old/**"]).found()).toEqual(["app/a.json"]);
  expect(await setUp(names, ["node_modules/x/*.json"]).found()).toEqual(["app/node_modules/x/c.json"]);
});

test.each(["app/(shop)/[id].json", "app/!a.json", "common/a.json"])("%s can be named as it is", async (name) => {
  const { at, project, found, model } = setUp([name, "app/shop/i.json"], ["x"]);
  model.samples = [samplePattern(project, at(name))];
  expect(await found()).toEqual([name]);
});

test("what is missing is refused, and a pattern without a match beside others is a warning", async () => {
  await expect(setUp(["app/a.json"], ["a.json", "b.json"]).found()).rejects.toThrow(
    /:1:\d+: the sample "b.json" does not exist/,
  );
  await expect(setUp(["app/a.json"], ["s/*.json"]).found()).rejects.toThrow(/no file matches/);
  await expect(setUp(["app/s/a.json"], ["s"]).found()).rejects.toThrow(/is a folder; write "s\/\*.json"/);
  const { found, warnings } = setUp(["app/a.json"], ["a.json", "s/*.json"]);
  expect([await found(), warnings]).toEqual([["app/a.json"], [expect.stringContaining("no file matches")]]);
});

test.each([
  ["app/s/new.json", true],
  ["app/s/deep/er/new.jsonl", true],
  ["common/new.json", true],
  ["app/one.json", true],
  ["app/s/draft-1.json", false],
  ["app/s/new.ts", false],
  ["app/two.json", false],
])("%s, which does not exist, would be a sample: %s", (name, expected) => {
  const { at, project, model } = setUp([], ["s/**/*.{json,jsonl}", "../common/*.json", "./one.json", "!**/draft-*"]);
  expect(isSampleOf(project, model, at(name))).toBe(expected);
});
