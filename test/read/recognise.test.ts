import { expect, test } from "vitest";
import { stringify } from "yaml";
import { recogniseInput } from "../../src/read/recognise.js";
import { read, tinySizes } from "./support.js";

const exchange = { request: { url: "/" }, response: { status: 200 } };
const documents = [
  ["json-schema", { $schema: "http://json-schema.org/draft-07/schema#", type: "string" }],
  ["json-schema", { type: "object", properties: { id: { type: ["string", "null"] } } }],
  ["openapi", { components: { schemas: {} }, openapi: "3.1.0" }],
  ["openapi", { swagger: "2.0", paths: {} }],
  ["har", { log: { version: "1.2", entries: [exchange, exchange] } }],
];

test.each(documents)("%s is recognised, and warned of as a sample", async (input, document) => {
  const text = JSON.stringify(document);
  expect(recogniseInput(text)).toBe(input);
  expect((await read(text)).warnings).toEqual([expect.stringContaining(`option input to ${input}`)]);
  if (input !== "har") expect(recogniseInput(stringify(document))).toBe(input);
});

test("a log is recognised when it streams, and by its start", async () => {
  const text = JSON.stringify(documents.at(-1)[1]);
  expect((await read(text, tinySizes)).warnings).toEqual([expect.stringContaining("input to har")]);
  expect(recogniseInput(text.slice(0, 40))).toBe("har");
});

test.each([
  { $schema: "https://json.schemastore.org/tsconfig", compilerOptions: {} },
  { type: "Feature", properties: { kind: { type: "string" } } },
  { type: "object", properties: { colour: "red" } },
  { definitions: { cat: { type: "noun" } } },
  { log: { entries: [{ level: "info" }] } },
  "[draft] a title",
])("%j is a sample", async (value) => {
  expect(recogniseInput(JSON.stringify(value))).toBeUndefined();
  expect((await read(JSON.stringify(value))).warnings).toEqual([]);
});

test("JSON inside a string is warned of", async () => {
  expect((await read(JSON.stringify('{"id": 1}'))).warnings).toEqual([expect.stringContaining("JSON inside a string")]);
});
