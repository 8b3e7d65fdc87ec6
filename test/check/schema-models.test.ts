import Ajv from "ajv/dist/2020.js";
import { expect, test } from "vitest";
import { checkValue } from "../../src/check/check.js";
import { explain } from "../../src/check/explain.js";
import { wireSchema } from "../../src/emit/json-schema/schema.js";
import { defaultOptions } from "../../src/options/options.js";
import { anyOf, modelOf, number, object, ref, string } from "../model/support.js";

test.each([
  [
    "a range of integers",
    [{ ...number, constraints: { integer: true, minimum: 1, exclusiveMaximum: 5 } }],
    [1, 4],
    [
      [1.5, "expected an integer, found 1.5"],
      [0, "expected at least 1, found 0"],
      [5, "expected less than 5, found 5"],
    ],
  ],
  [
    "a range of numbers",
    [{ ...number, constraints: { exclusiveMinimum: 0, maximum: 1 } }],
    [0.5, 1],
    [
      [0, "expected more than 0, found 0"],
      [2, "expected at most 1, found 2"],
    ],
  ],
  [
    "lengths in code points, and a pattern that may match anywhere",
    [{ ...string, constraints: { minLength: 2, maxLength: 3, pattern: "\\p{L}" } }],
    ["😀😀é", "1a"],
    [
      ["😀", "expected at least 2 characters, found 1"],
      ["abcd", "expected at most 3 characters, found 4"],
      ["12", 'expected text that matches "\\\\p{L}", found "12"'],
    ],
  ],
  [
    "different elements, whatever the order of their keys",
    [{ kind: "array", item: { kind: "unknown" }, constraints: { minItems: 1, maxItems: 2, uniqueItems: true } }],
    [
      [1, "1"],
      [[], {}],
    ],
    [
      [[], "expected at least 1 element, found 0"],
      [[1, 2, 3], "expected at most 2 elements, found 3"],
      [JSON.parse('[{"a":1,"b":2},{"b":2,"a":1}]'), 'expected different elements, found {"b":2,"a":1} twice'],
    ],
  ],
  [
    "a closed object",
    [object({ a: number }, { closed: true, omitted: ["x"] })],
    [{ a: 1, x: 1 }],
    [[{ a: 1, b: 2 }, 'unknown key "b"']],
  ],
  [
    "keys beside the properties",
    [object({ total: number }, { rest: string, omitted: ["x"] })],
    [{ total: 1 }, { total: 1, en: "a", x: 1 }],
    [[{ total: 1, en: 2 }, "expected a string, found a number"]],
  ],
  [
    "further elements after those of a tuple",
    [{ kind: "tuple", items: [string], rest: number }],
    [["a"], ["a", 1, 2]],
    [
      [[], "expected at least 1 element, found 0"],
      [["a", 1, "b"], "expected a number, found a string"],
    ],
  ],
  [
    "objects that overlap, with the fault of the nearest",
    [anyOf(ref(1), ref(2)), object({ a: number }), object({ b: string, c: string })],
    [{ a: 1 }, { b: "", c: "" }, { a: 1, b: 2, c: 3 }],
    [[{ b: "", c: 1 }, "expected a string, found a number"]],
  ],
  [
    "strings that overlap",
    [anyOf({ ...string, constraints: { maxLength: 1 } }, { kind: "literal", values: ["auto"] })],
    ["a", "auto"],
    [["other", '"other" fits none of the 2 alternatives: expected at most 1 character, found 5']],
  ],
])("checker and JSON Schema enforce %s", (_, types, valid, invalid) => {
  const model = modelOf(...types);
  const validate = new Ajv({ strict: true, strictTuples: false }).compile(wireSchema(model, defaultOptions));
  const verdict = (value) => [validate(value), checkValue(model, value, defaultOptions).map(({ message }) => message)];
  for (const value of valid) expect(verdict(value)).toEqual([true, []]);
  for (const [value, message] of invalid) expect(verdict(value)).toEqual([false, [message]]);
});

test("members that overlap at every level of a deep value are each tried once", () => {
  const next = anyOf(ref(0), { kind: "null" });
  const model = modelOf(anyOf(ref(1), ref(2)), object({ next, a: number }), object({ next, b: number }));
  const chain = (last) => Array.from({ length: 200 }).reduce((inner) => ({ next: inner, b: 1 }), last);
  expect(checkValue(model, chain(null), defaultOptions)).toEqual([]);
  expect(checkValue(model, chain(1), defaultOptions)).toHaveLength(1);
});

test("explain follows the member that knows the most keys, and the keys beside the properties", () => {
  const model = modelOf(
    anyOf(ref(1), ref(2)),
    object({ a: number }),
    object({ a: number, b: ref(3) }),
    object({}, { rest: string }),
  );
  expect(explain(model, { a: 1, b: { en: "x" } }, ["b", "en"])).toMatchObject({ rulePath: "$.b.*", type: string });
});

test("each root has its own check and its own definition", () => {
  const model = { ...modelOf(object({ a: number }), { kind: "array", item: ref(0) }), roots: [0, 1] };
  expect([0, 1].map((root) => checkValue(model, [{ a: 1 }], defaultOptions, root).length)).toEqual([1, 0]);
  expect(explain(model, [{ a: 1 }], [0, "a"], 1).rulePath).toBe("$[*].a");
  const ajv = new Ajv({ strict: true }).addSchema(wireSchema(model, defaultOptions), "api");
  expect(["", "#/$defs/T0", "#/$defs/T1"].map((at) => ajv.validate(`api${at}`, [{ a: 1 }]))).toEqual([
    true,
    false,
    true,
  ]);
});

test("docs become descriptions", () => {
  const doc = { text: "Old.", deprecated: true };
  const type = { kind: "object", properties: [{ key: "a", type: number, optional: true, doc, evidence: [] }] };
  const schema = wireSchema(
    { declarations: [{ id: 0, name: "A", type, doc: { text: "An A." }, evidence: [] }] },
    defaultOptions,
  );
  expect(schema).toMatchObject({ description: "An A.", properties: { a: { description: "Old.", deprecated: true } } });
});
