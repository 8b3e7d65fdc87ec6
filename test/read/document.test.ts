import { expect, test } from "vitest";
import { readDocument } from "../../src/read/document.js";

const text = 'Reply:\r\n```json\r\n{"id": 1}\r\n{ tags: ["a", /* b */ "c"], "id": 2, "id": 3 }\r\n```';
const document = readDocument(text, "notes.md");
const textOf = (extent) => text.slice(extent.offset, extent.offset + extent.length);

test("locates values and keys in the original text", () => {
  expect(textOf(document.locate(0, []))).toBe('{"id": 1}');
  expect(textOf(document.locate(1, ["tags", 1]))).toBe('"c"');
  expect(textOf(document.locate(1, ["tags"])?.key)).toBe("tags");
  expect(textOf(document.locate(1, ["id"]))).toBe("3");
});

test.each([
  [2, []],
  [0, ["tags"]],
  [0, [0]],
  [1, ["tags", 2]],
  [1, ["tags", "0"]],
  [1, ["id", "x"]],
])("sample %i has nothing at %j", (sample, path) => {
  expect(document.locate(sample, path)).toBeUndefined();
});

test("tells what an offset is on", () => {
  expect(document.at(text.indexOf("ags"))).toEqual({ sample: 1, path: ["tags"], onKey: true });
  expect(document.at(text.indexOf(", /*"))).toEqual({ sample: 1, path: ["tags", 0], onKey: false });
  expect(document.at(text.indexOf("b */"))).toEqual({ sample: 1, path: ["tags"], onKey: false });
  expect(document.at(2)).toBeUndefined();
  expect(document.at(text.length)).toBeUndefined();
});

test("gives positions and warnings", () => {
  expect(document.positionOf(text.indexOf("tags"))).toEqual({ line: 4, column: 3 });
  expect(document.warnings).toMatchObject([
    { code: "duplicate-key", file: "notes.md", position: { line: 4, column: 38 } },
  ]);
});

test("members without braces span from the first key to the last value", () => {
  expect(readDocument(' "a": 1, "b": 2,\n').locate(0, [])).toEqual({ offset: 1, length: 14 });
});

test.each([
  ["syntax", "[1 2]"],
  ["limit", "[".repeat(1001)],
  ["encoding", Uint8Array.of(0x1f, 0x8b, 0, 0)],
])("a refusal has the code %s", (code, content) => {
  expect(() => readDocument(content)).toThrow(expect.objectContaining({ problem: expect.objectContaining({ code }) }));
});
