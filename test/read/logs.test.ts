import { describe, expect, test } from "vitest";
import { readDocument } from "../../src/read/document.js";
import { chunked, outcome, read, tinySizes } from "./support.js";

describe("log lines", () => {
  test.each([
    "2031-05-04 12:00:01 INFO [http] reply: ",
    "[2031-05-04T12:00:01.123Z] [1234] {GET /users} ",
    "05-04 12:00:01.123  812  901 D OkHttp  : ",
    "May  4 12:00:01 host app[812]: ",
    "web-1  | 12:00:01 can't stop: ",
    "INFO:root:got ",
    "[DEBUG] ",
    "D/OkHttp: ",
    '[http] sent {"q": 1}, got ',
  ])("%s", async (prefix) => {
    const text = `${prefix}{"a": "}"}\r\n${prefix}{"a": [2]}\n`;
    expect(await read(text)).toMatchObject({ samples: [{ a: "}" }, { a: [2] }], warnings: [] });
  });

  test("indented JSON may go on below its line, and other lines are counted", async () => {
    const text = '12:00:00 started\n12:00:01 reply [\n  {"a": 1}\n]\n12:00:02 took {"ms": 3} in all\n';
    expect(await read(text)).toMatchObject({
      samples: [[{ a: 1 }]],
      warnings: [expect.stringMatching(/^in:1:1: 2 lines/)],
    });
  });

  test("a long log is not taken for a run of numbers", async () => {
    expect((await read(chunked('2031-05-04 12:00:01 {"a": 1}\n'.repeat(3), [5]), tinySizes)).samples).toHaveLength(3);
  });

  test.each([
    ['12:00:01 {"a": 1}\n12:00:02 {"a": "b\n12:00:03 {"a": 1}', /^in:2:10: .*cut off/],
    ["12:00:01 started", /none of its lines ends in JSON/],
    ['12:00:01 {"a": 1 "b": 2}', /^in:1:18: expected ","/],
  ])("refuses %j", async (text, message) => {
    expect(await outcome(text)).toMatch(message);
  });

  test("a member or a variable with the name of a level is no log", async () => {
    expect((await read('ERROR: {"a": 1}')).samples).toEqual([{ ERROR: { a: 1 } }]);
    expect((await read('DEBUG = {"a": 1},\n{"a": 2}')).samples).toHaveLength(2);
  });
});

describe("JSON copied out of a string", () => {
  const value = { name: 'é "x"\n', list: [1, { path: "C:\\" }] };
  const escaped = (text) => JSON.stringify(text).slice(1, -1);

  test.each([JSON.stringify(value), JSON.stringify(value, null, 2)])("reads %j", async (json) => {
    expect((await read(escaped(json))).samples).toEqual([value]);
    expect((await read(chunked(escaped(json), [3]), tinySizes)).samples).toEqual([value]);
  });

  test("places are those of the text as given", async () => {
    const text = escaped(JSON.stringify(value, null, 2));
    const { offset, length } = readDocument(text).locate(0, ["list", 1, "path"]).key;
    expect(text.substr(offset, length)).toBe('\\"path\\"');
    expect(await outcome(escaped('{"a": 1 "b": 2}'))).toMatch(/^in:1:11: expected ","/);
  });

  test("escaped and bare quotes together are refused", async () => {
    expect(await outcome('{\\"a\\": 1}", "next": 2')).toMatch(/^in:1:11: this quote lacks the escape/);
  });
});
