import fc from "fast-check";
import { type ParseError, parse } from "jsonc-parser";
import { describe, expect, it } from "vitest";
import { applyChange } from "../../extension/tasks/project/jsonc-edit.js";

describe("applyChange", () => {
  it.each([
    ["leaves a comment on its line", '{\n  "a": 1 // one\n}', '{\n  "a": 1, // one\n  "b": 2\n}'],
    ["keeps to trailing commas", '{\n  "a": 1,\n}', '{\n  "a": 1,\n  "b": 2,\n}'],
    ["keeps to one line", '{ "a": 1 /* one */ }', '{ "a": 1, "b": 2 /* one */ }'],
    ["keeps to tabs and CRLF", '{\r\n\t"a": 1\r\n}', '{\r\n\t"a": 1,\r\n\t"b": 2\r\n}'],
    ["opens an empty object below its comment", "{ // none\n}", '{ // none\n  "b": 2\n}'],
    ["replaces only the value", '{ "b": /* was */ 1 }', '{ "b": /* was */ 2 }'],
  ])("setting %s", (_, before, after) => {
    expect(applyChange(before, { path: ["b"], value: 2 })).toBe(after);
  });

  it.each([
    ['{\n  "a": 1, // one\n  "b": 2\n}', '{\n  "a": 1 // one\n}'],
    ['{\n  // first\n  "b": 2, // two\n  "a": 1\n}', '{\n  // first\n  // two\n  "a": 1\n}'],
    ['{ "b": 2, "a": 1 }', '{ "a": 1 }'],
    ['{ "a": 1, "b": 2 }', '{ "a": 1 }'],
  ])("removing from %j keeps the rest", (before, after) => {
    expect(applyChange(before, { path: ["b"] })).toBe(after);
  });

  it("gives the right value and keeps every comment, whatever the layout", () => {
    const gap = fc.constantFrom("", " ", "\n", "\r\n  ", " /* c, } */ ", ' // c, "\n');
    const layout = fc.record({ gaps: fc.infiniteStream(gap), size: fc.nat(3), trailing: fc.boolean() });
    const change = fc.record({
      key: fc.constantFrom("k0", "k1", "k2", "new"),
      value: fc.constantFrom(undefined, 5, { x: [1] }),
    });
    const property = fc.property(layout, change, ({ gaps, size, trailing }, { key, value }) => {
      const next = () => gaps.next().value;
      const members = Array.from({ length: size }, (_, index) => `${next()}"k${index}": ${index}${next()}`);
      const before = `{"in":{${members.join(",")}${trailing && size > 0 ? "," : ""}${next()}}}`;
      const after = applyChange(before, { path: ["in", key], value });

      const errors: ParseError[] = [];
      expect(parse(after, errors, { allowTrailingComma: true })).toEqual({ in: { ...parse(before).in, [key]: value } });
      expect(errors).toEqual([]);
      expect(after.match(/[*/] c,/g)).toEqual(before.match(/[*/] c,/g));
    });
    fc.assert(property, { seed: 6, numRuns: 2000 });
  });
});
