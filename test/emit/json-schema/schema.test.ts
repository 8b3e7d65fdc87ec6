import Ajv from "ajv/dist/2020.js";
import addFormats from "ajv-formats";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { statementsOver } from "../../../bench/trees.js";
import { printJson } from "../../../src/emit/json-schema/print.js";
import { generate } from "../../../src/generate.js";
import { scratch } from "../../support/generated.js";

const { build } = scratch();

async function schemaFor(samples, options = {}, rules = {}) {
  const texts = samples.map((sample) => (typeof sample === "string" ? sample : JSON.stringify(sample)));
  const request = { samples: texts, name: "Root", rules };
  const { code } = await generate({ ...request, options: { ...options, codec: "json-schema" } });
  const ajv = addFormats(new Ajv({ strict: true, ownProperties: true }));
  const validate = ajv.compile(JSON.parse(code));
  const { module } = await build({ ...request, options: { ...options, codec: "plain" } });
  const decodes = (value) => {
    try {
      module.parseRoot(JSON.stringify(value));
      return true;
    } catch {
      return false;
    }
  };
  return { code, schema: JSON.parse(code), validate, decodes, values: texts.map((text) => JSON.parse(text)) };
}

const intruders = [null, true, 0, 1.5, "", "other", "12", "true", "2026-01-02T03:04:05Z", [], [1], {}, { other: 1 }];

/** The value with one change, for every place in it: something else there, or a key or element more or less. */
function* corruptions(value) {
  yield* intruders;
  if (typeof value !== "object" || value === null) return;
  const rebuild = (entries) => (Array.isArray(value) ? entries.map(([, item]) => item) : Object.fromEntries(entries));
  const entries = Object.entries(value);
  yield rebuild([...entries, ["extra", 1]]);
  for (const [index, [key, item]] of entries.entries()) {
    yield rebuild(entries.toSpliced(index, 1));
    for (const changed of corruptions(item)) yield rebuild(entries.with(index, [key, changed]));
  }
}

function disagreements({ validate, decodes, values }) {
  return values.flatMap((value) => [...corruptions(value)]).filter((value) => validate(value) !== decodes(value));
}

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const shapes = times(12, (i) => (i % 2 ? { kind: "circle", radius: i } : { kind: "box", width: i, height: 2 }));
const replies = times(12, (i) => (i % 2 ? { ok: true, body: `text ${i}` } : { ok: false, code: i }));
const byShape = times(20, (i) => (i % 2 ? { street: `s${i}`, zip: i } : { lat: i + 0.5, lon: i - 0.5 }));
const sizes = times(40, (i) => ({ size: ["small", "large"][i % 2] }));
const withNumericTag = JSON.parse(JSON.stringify(statementsOver(4)).replaceAll('"Stmt_b"', "2"));
const tree = { label: "a", children: [{ label: "b", children: [{ label: "c", children: [] }] }] };

describe("agrees with the plain decoder on", () => {
  test.each([
    [
      "null, absence and mixed values",
      [
        { a: 1, b: null, c: "x" },
        { a: "1", b: true },
        { a: [1], b: null },
      ],
    ],
    ["values seen only empty", [{ a: null, b: [], c: {} }]],
    ["string tags", shapes],
    ["boolean tags", replies],
    ["unseen tags", shapes, { unknownVariants: "keep" }],
    ["unions inside unions", statementsOver(4)],
    ["unseen tags in unions inside unions", statementsOver(4), { unknownVariants: "keep" }],
    ["unseen tags of a kind that only the outer union has", withNumericTag, { unknownVariants: "keep" }],
    ["unions by shape", byShape],
    ["enums", sizes],
    ["enums that may be null", [...sizes, { size: null }]],
    ["open enums", sizes, { unknownEnumValues: "keep" }],
    ["recursion through the root", [tree]],
    ["maps", [{ stock: { 1001: { n: 1 }, 1002: { n: 2 }, 1003: { n: 3 }, 1004: { n: 4 } } }]],
    ["tuples", [{ points: times(6, (i) => [`p${i}`, i]) }]],
    ["timestamps", [{ at: "2026-05-06T07:08:09+02:00" }]],
    ["big integers", ['{"id": 9007199254740993}']],
    ["odd keys", [{ "a/b~": { $ref: 1, größe: { x: 1 } }, constructor: 1 }, { "a/b~": null }]],
    ["rejected keys", shapes, { unknownKeys: "reject" }],
    ["null as absence", [{ a: 1 }, { a: null }], { nullability: "nullAsAbsent" }],
    ["renamed properties", [{ user_id: 1 }], { propertyNaming: "camelCase" }],
  ])("%s", async (_, samples, options) => {
    const made = await schemaFor(samples, options);
    expect(made.values.filter((value) => !made.validate(value))).toEqual([]);
    expect(disagreements(made)).toEqual([]);
  });

  test("an object with keys of two variants", async () => {
    const made = await schemaFor(byShape);
    const mixed = [
      { ...byShape[0], zip: 1 },
      { ...byShape[1], lon: 1 },
      { ...byShape[0], ...byShape[1] },
    ];
    expect(mixed.filter((value) => made.validate(value) || made.decodes(value))).toEqual([]);
  });

  const time = { date: { year: 2026, month: 1, day: 2 }, time: { hour: 3, minute: 4, second: 5, nano: 0 } };
  test.each([
    [{ a: 1 }, { aliases: ["b"] }, [{ b: 2 }, { b: "x" }, { a: 1, b: "x" }, { a: "x", b: 1 }]],
    [{ a: 1 }, { aliases: ["b", "c"], optional: true }, [{ b: 2, c: "x" }, { c: 1 }]],
    [{ a: "1.5" }, { as: "number" }],
    [{ a: "false" }, { as: "boolean" }],
    [{ a: "15" }, { as: "bigint" }],
    [{ a: "x" }, { values: ["y"], enumFallback: "y" }],
    [{ a: "02.01.2026" }, { dateFormats: ["dd.MM.yyyy", "epochSeconds", "isoLocal"] }, [{ a: "02x01x2026" }]],
    [{ a: time }, { dateFormats: ["javaTime"] }],
    [{ a: 1 }, { default: 0 }],
    [{ a: 1 }, { onNull: 0 }],
    [{ a: 1 }, { onMismatch: 0 }],
    [{ a: [1] }, { skipInvalid: true }],
    [{ a: { data: { n: 1 }, page: 1 } }, { unwrap: ["data"] }],
    [{ a: { x: 1, y: 2, z: 3 } }, { group: { at: ["x", "y"] } }],
    [{ a: { x: 1 } }, { flatten: true }],
    [{ a: 1 }, { only: "encode" }],
    [{ a: 1 }, { only: "decode" }],
    [{ a: 1, b: 2 }, { omit: true }],
    [{ a: 1 }, { optional: true, writeNull: true }],
    [{ a: [1] }, { omitEmpty: true }],
    [{ a: "u1" }, { brand: "UserId" }],
  ])("%j under %j", async (sample, rules, others = []) => {
    for (const unknownKeys of ["strip", "reject"]) {
      const made = await schemaFor([sample], { unknownKeys }, { "$.a": rules });
      expect(made.validate(sample)).toBe(true);
      expect(disagreements({ ...made, values: [sample, ...others] })).toEqual([]);
    }
  });

  test("arbitrary samples", async () => {
    const key = fc.constantFrom("type", "id", "data", "a b");
    const { value } = fc.letrec((tie) => ({
      value: fc.oneof(
        { maxDepth: 3 },
        fc.constantFrom(null, true, 1, 2.5, "x", "y", "2026-01-02T03:04:05Z"),
        fc.array(tie("value"), { maxLength: 3 }),
        fc.dictionary(key, tie("value"), { noNullPrototype: true }),
      ),
    }));
    const agrees = fc.asyncProperty(fc.array(value, { minLength: 1, maxLength: 5 }), async (samples) => {
      const made = await schemaFor(samples.map((sample) => JSON.stringify(sample)));
      expect(samples.filter((sample) => !made.validate(sample))).toEqual([]);
      expect(disagreements(made)).toEqual([]);
    });
    await fc.assert(agrees, { seed: 20, numRuns: 30 });
  });
});

test("a tagged union is oneOf over definitions with const tags", async () => {
  const { schema } = await schemaFor(shapes);
  expect(schema.$schema).toBe("https://json-schema.org/draft/2020-12/schema");
  const tags = schema.oneOf.map(({ $ref }) => schema.$defs[$ref.replace("#/$defs/", "")].properties.kind);
  expect(tags).toEqual([{ const: "box" }, { const: "circle" }]);
});

test("a picked element must be in its array, at any position", async () => {
  const { validate } = await schemaFor([{ a: ["x", 1] }], {}, { "$.a": { pick: 1, as: "number" } });
  const arrays = [["x", 1], [null, 1, "y"], [1], ["x", "y"]];
  expect(arrays.map((a) => validate({ a }))).toEqual([true, true, false, false]);
});

test("a document in a string is described as its content", async () => {
  const { schema } = await schemaFor([{ a: "[1]" }], {}, { "$.a": { as: "json" } });
  expect(schema.properties.a).toEqual({
    type: "string",
    contentMediaType: "application/json",
    contentSchema: { type: "array", items: { type: "number" } },
  });
});

test("`__proto__` stays a key", async () => {
  const { schema } = await schemaFor(['{"__proto__": 1}']);
  expect(Object.entries(schema.properties)).toEqual([["__proto__", { type: "number" }]]);
});

test("printing keeps any JSON as it is, and big integers exact", () => {
  const keeps = fc.property(fc.jsonValue(), (value) => {
    expect(JSON.stringify(JSON.parse(printJson(value)))).toBe(JSON.stringify(value));
  });
  fc.assert(keeps, { seed: 20 });
  expect(printJson({ default: 9007199254740993n })).toBe('{\n  "default": 9007199254740993\n}\n');
});
