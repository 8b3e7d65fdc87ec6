import path from "node:path";
import Ajv from "ajv";
import { expect, test } from "vitest";
import { projectSchema } from "../../scripts/derive/schema.js";
import { parseProject } from "../../src/project/config/project.js";
import { projectWith } from "../cli/workspace.js";

const file = path.resolve("/shop/modelsmith.json");
const fitsSchema = new Ajv({ strictSchema: false }).compile(projectSchema());

function refusalOf(text) {
  try {
    parseProject(text, file);
  } catch ({ problem }) {
    return problem;
  }
  throw new Error("The project was accepted");
}

test("reads comments, trailing commas and a byte-order mark, and merges options", () => {
  const text = `\uFEFF{
    "$schema": "x", "version": 1, // the format
    "options": { "codec": "zod", "readonly": true },
    "models": [{ "name": "A", "samples": ["a.json"], "out": "src\\\\a.ts", "options": { "codec": "plain" },
      "rules": { "$.id": { "default": 9007199254740993 } } },],
  }`;
  expect(parseProject(text, file).models).toEqual([
    {
      index: 0,
      name: "A",
      samples: ["a.json"],
      out: path.resolve("/shop/src/a.ts"),
      options: { codec: "plain", readonly: true },
      rules: { "$.id": { default: 9007199254740993n } },
    },
  ]);
});

// Each case: the project, the message, the text that the position points at, and whether the schema can tell too.
test.each([
  [{ version: 2, targets: [] }, /version 2 is newer .* update Modelsmith/, "2", true],
  [{ models: [] }, /needs "version": 1/, "{", true],
  [{ version: "1", models: [] }, /needs "version": 1/, '"1"', true],
  [{ version: 1 }, /needs "models"/, "{", true],
  [{ version: 1, models: {} }, /must be a list/, "{}", true],
  [{ version: 1, codec: "zod", models: [] }, /unknown key "codec".*under "options"/, '"codec"', true],
  [{ version: 1, options: { codec: "yup" }, models: [] }, /must be one of auto/, '"yup"', true],
  [{ version: 1, options: { codex: "zod" }, models: [] }, /unknown option "codex"/, '"codex"', true],
  [{ version: 1, options: null, models: [] }, /must be an object/, "null", true],
  [projectWith({ options: { language: "cobol" } }), /language must be one of/, '"cobol"', false],
  [projectWith({ out: undefined }), /needs "out"/, "{", true],
  [projectWith({ name: "" }), /not empty/, '""', true],
  [projectWith({ samples: "a.json" }), /must be a list/, '"a.json"', true],
  [projectWith({ samples: ["a.json", 3] }), /a sample must be text/, "3", true],
  [projectWith({ rules: [] }), /"rules" must be an object/, "[]", true],
  [projectWith({ out: "../a.ts" }), /outside the project/, '"../a.ts"', false],
  [projectWith({ out: "src/../../shop-2/a.ts" }), /outside the project/, '"src/', false],
  [projectWith({ out: "/elsewhere/a.ts" }), /outside the project/, '"/else', false],
  [projectWith({ out: "src/" }), /not a folder/, '"src/"', false],
  [projectWith({ out: "./modelsmith.json" }), /project file itself/, '"./model', false],
  [projectWith({}, { name: "B", out: "./src/Order.ts" }), /Order and B have the same "out"/, '"./src', false],
  [{ ...projectWith({}), shared: "src/Order.ts" }, /"shared" is the "out" of Order/, '"src/Order', false],
  [{ ...projectWith({}), shared: "../shared.ts" }, /"shared" leads outside/, '"../', false],
  [{ ...projectWith({}), shared: "src/" }, /TypeScript or a Kotlin file/, '"src/"', true],
  [projectWith({ shared: true }), /"shared" must name a file/, "true", true],
  [projectWith({ shared: "Shared.kt" }), /not written in that file's language/, '"Shared', false],
  [
    projectWith({ name: "A", out: "src/", options: { input: "har" } }, {}),
    /lies in the folder of A/,
    '"src/order',
    false,
  ],
  [projectWith({ also: [{ out: "a.kt", name: "B" }] }), /unknown key "name"/, '"name": "B', true],
  [projectWith({ also: [{ out: "./src/order.ts" }] }), /the same "out"/, '"./src', false],
  [projectWith({}, { out: "b.ts" }), /already a model named "Order"/, '"Order"', false],
])("refuses %j", (project, message, at, schemaTells) => {
  const text = JSON.stringify(project, undefined, 2);
  const problem = refusalOf(text);
  expect(problem).toMatchObject({ file, message: expect.stringMatching(message) });
  const { line, column } = problem.position;
  expect(text.split("\n")[line - 1].slice(column - 1, column - 1 + at.length)).toBe(at);
  expect(fitsSchema(JSON.parse(text))).toBe(!schemaTells);
});

test.each([
  ["", 1, 1, /empty/],
  ['{\r\n  "version": 1\r\n  "models": []\r\n}', 3, 3, /expected ","/],
  ['{ "version": 1, "models": [], "models": [] }', 1, 31, /duplicate key "models"/],
  ["[".repeat(100_000), 1, 1, /nested/],
])("places bad syntax %#", (text, line, column, message) => {
  expect(refusalOf(text)).toEqual({
    code: "invalid-project",
    file,
    position: { line, column },
    message: expect.stringMatching(message),
  });
});

test("a name that starts with two dots is inside the project", () => {
  expect(parseProject(JSON.stringify(projectWith({ out: "..gen/a.ts" })), file).models).toHaveLength(1);
});

test("models in two languages may have one name", () => {
  const project = projectWith({}, { out: "Order.kt", options: { codec: "moshi" } });
  expect(parseProject(JSON.stringify(project), file).models).toHaveLength(2);
});

test("the schema knows the rules", () => {
  expect(fitsSchema(projectWith({ rules: { "$.a": { as: "date", pick: "first" } } }))).toBe(true);
  expect(fitsSchema(projectWith({ rules: { "$.a": { as: "day" } } }))).toBe(false);
  expect(fitsSchema(projectWith({ rules: { a: { as: "date" } } }))).toBe(false);
});
