import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { generateFiles } from "../../../src/index.js";
import { runtimeCodecs, scratch } from "../../support/generated.js";

const modules = scratch();
const user = (id, avatar) => ({ id, login: `u${id}`, avatar_url: avatar, joined_at: "2031-05-04T10:00:00.000Z" });
const thread = { text: "a", replies: [{ text: "b", replies: [{ text: "c", replies: [] }] }] };
const samples = {
  Issue: {
    number: 1,
    user: user(1, null),
    thread,
    events: [
      { type: "closed", reason: "a" },
      { type: "moved", column: 2 },
    ],
  },
  Comment: { body: "b", user: user(2, "https://example.com/a.png"), thread },
  User: user(3, null),
  Health: { uptime: 1 },
};
const roots = Object.entries(samples).map(([name, sample]) => ({ name, samples: [JSON.stringify(sample)] }));
const importsOf = ({ code }) => [...new Set([...code.matchAll(/from "(\.[^"]*)"/g)].map(([, from]) => from))];

function write(folder, files) {
  for (const file of files) {
    fs.mkdirSync(path.dirname(path.join(modules.folder, folder, file.path)), { recursive: true });
    modules.write(file.code, `${folder}/${file.path.replace(/\.ts$/, "")}`);
  }
}

describe("a file for each root", () => {
  test.each(runtimeCodecs)("%s runs", async (codec) => {
    const { files } = await generateFiles({
      roots,
      options: { codec, propertyNaming: "camelCase", enumStyle: "const" },
    });
    expect(files.map((file) => file.path)).toEqual(["issue.ts", "comment.ts", "user.ts", "health.ts", "shared.ts"]);
    expect(importsOf(files.at(-1))).toEqual([]);
    expect(new Set(files.flatMap(importsOf))).toEqual(new Set(["./shared.js"]));
    expect(files.filter(({ code }) => /^export interface User\b/m.test(code))).toHaveLength(1);
    write(codec, files);
    for (const [name, sample] of Object.entries(samples)) {
      const module = await modules.load(`${codec}/${name.toLowerCase()}`);
      expect(JSON.parse(module[`stringify${name}`](module[`parse${name}`](JSON.stringify(sample))))).toEqual(sample);
      expect(module[`encode${name}`](module[`decode${name}`](sample))).toEqual(sample);
      expect(() => module[`decode${name}`]({})).toThrow();
    }
    const { decodeComment } = await modules.load(`${codec}/comment`);
    expect(decodeComment({ ...samples.Comment, user: user(4, null) }).user.avatarUrl).toBeNull();
  });

  modules.compileAfterAll();
});

test("every codec's files compile under isolatedDeclarations", async () => {
  for (const codec of ["types", ...runtimeCodecs]) {
    const environment = { isolatedDeclarations: true };
    write(`isolated-${codec}`, (await generateFiles({ roots, options: { codec }, environment })).files);
  }
  expect(modules.compile({ isolatedDeclarations: true, declaration: true })).toEqual([]);
});

test("a file that a request names keeps exporting the types that it uses", async () => {
  const named = [
    { ...roots[0], file: "models/issue.ts" },
    {
      ...roots[1],
      file: "models/more/comment.ts",
      rules: { "$.body": { custom: { from: "./lib/text.js", type: "Text", decode: "read", encode: "show" } } },
    },
  ];
  const { files } = await generateFiles({ roots: named, shared: "common/api.ts", options: { codec: "zod" } });
  expect(files.map(importsOf)).toEqual([["../common/api.js"], ["../../lib/text.js", "../../common/api.js"], []]);
  write("named", [
    ...files,
    {
      path: "lib/text.ts",
      code: "export type Text = string[]; export const read = (text: string): Text => [text]; export const show = (text: Text): string => text.join();",
    },
  ]);
  modules.write('export { type Thread, type User, UserSchema } from "./named/models/more/comment.js";');
  expect(modules.compile()).toEqual([]);
});

test.each([
  ["", "shared.ts", "./shared"],
  [".ts", "shared.ts", "./shared.ts"],
  ["", "../shared.mts", "../shared.mjs"],
])("with the import ending %j, %s is %s", async (importExtension, shared, specifier) => {
  const { files } = await generateFiles({ roots, shared, environment: { importExtension } });
  expect(importsOf(files[0])).toEqual([specifier]);
});

test("no two roots get one file, and nothing shared gives no shared file", async () => {
  const named = ["Shared", "GetURL", "GetUrl", "Con"].map((name, index) => ({
    name,
    samples: [`{"${"abcd"[index]}": 1}`],
  }));
  const { files } = await generateFiles({ roots: named, options: { codec: "types" } });
  expect(files.map((file) => file.path)).toEqual(["shared2.ts", "get-url.ts", "get-url2.ts", "con-model.ts"]);
});

test("a JSON Schema stays one document", async () => {
  const { files } = await generateFiles({ roots, options: { codec: "json-schema" } });
  expect(files.map((file) => file.path)).toEqual(["shared.json"]);
  expect(Object.keys(JSON.parse(files[0].code).$defs)).toEqual(expect.arrayContaining(Object.keys(samples)));
});
