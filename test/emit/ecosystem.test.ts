import { Ajv } from "ajv";
import { Ajv2020 } from "ajv/dist/2020.js";
import { Schema } from "effect";
import { buildSync } from "esbuild";
import { Value } from "typebox/value";
import * as v from "valibot";
import { describe, expect, test } from "vitest";
import * as z from "zod";
import { scratch } from "../support/generated.js";
import { emitted, model, number, object, ref, string } from "./models.js";

const folder = scratch();
const legacyTypebox = scratch("@sinclair/typebox");

const wire = [
  { event_kind: "opened", opened_at: "2031-07-04T08:30:00.000Z", closed_at: null },
  { event_kind: "moved", lane_ids: [1] },
  { event_kind: "opened", opened_at: "2031-07-04T08:30:00.000Z", closed_at: "2031-07-04T08:30:00.000Z" },
];

/** Each library's own way to decode and to encode with a schema. */
const libraries = {
  zod: [z.parse, z.encode],
  "zod-mini": [z.parse, z.encode],
  valibot: [v.parse],
  arktype: [(schema, value) => schema.assert(value), (schema, value) => schema.encode(value)],
  typebox: [Value.Decode, Value.Encode],
  effect: [
    (schema, value) => Schema.decodeUnknownSync(schema)(value),
    (schema, value) => Schema.encodeSync(schema)(value),
  ],
  "io-ts": [(schema, value) => schema.decode(value).right, (schema, value) => schema.encode(value)],
};

const renamed = (codec) =>
  folder.build({ samples: [JSON.stringify(wire)], options: { codec, propertyNaming: "camelCase" } });

test.each(Object.entries(libraries))(
  "the exported schema works with %s's own functions",
  async (codec, [decode, encode]) => {
    const { module } = await renamed(codec);
    const held = module.decodeRoot(wire);
    expect(held).toMatchObject([{ eventKind: "opened", openedAt: expect.any(Date) }, { laneIds: [1] }, {}]);
    expect(decode(module.RootSchema, wire)).toEqual(held);
    if (encode) expect(encode(module.RootSchema, held)).toEqual(wire);
  },
);

test.each([
  ["zod", /z\.discriminatedUnion\("event_kind"/, /z\.codec\(/],
  ["valibot", /v\.variant\("event_kind"/, /v\.transform\(/],
  ["arktype", /type\.or\(/, / codec\(/],
  ["typebox", /Type\.Union\(\[\s*Opened/, /Type\.Codec\(/],
  ["effect", /Schema\.Union\(\[\s*Opened/, /Schema\.decodeTo\(/],
])("%s keeps its own unions and transforms when names change", async (codec, union, transform) => {
  const { code } = await renamed(codec);
  expect(code).toMatch(union);
  expect(code).toMatch(transform);
});

const shapes = [...Array(8).fill({ radius: 1, centre: "c" }), ...Array(8).fill({ width: 1, height: 2 })];

/** A value, its rule, a value that the wire must not hold, and one more that it may. */
const features = {
  default: ["2", { default: 3 }, "x", undefined],
  onNull: ["2", { onNull: 0 }, "x", null],
  enumFallback: ['"on"', { enumFallback: "other" }, 5, "off"],
  brand: ['"u1"', { brand: "UserId" }, 5, "u2"],
  "a number in text": ['"9.5"', { as: "number" }, "n/a", "1E3"],
  "a boolean in text": ['"true"', { as: "boolean" }, "yes", false],
  "a document in text": ['"{\\"b\\": 1}"', { as: "json" }, { b: 1 }, '{"b": 2}'],
  dateFormats: ["86400", { dateFormats: ["epochSeconds", "iso"] }, {}, "2031-07-04T08:30:00Z"],
  unwrap: ['{"data": 1}', { unwrap: ["data"] }, { data: "x" }, { data: 2, page: 1 }],
  skipInvalid: ["[1]", { skipInvalid: true }, {}, ["x"]],
  "a big integer": ["9007199254740993", undefined, "x", 12],
  "a map": ['{"101": 1, "202": 2}', undefined, { 5: "x" }, {}],
  "a union by shape": [JSON.stringify(shapes), undefined, [{ ...shapes[0], width: 1 }], shapes],
  "an open union": [JSON.stringify(wire), { open: true }, [{ event_kind: "moved" }], [{ event_kind: "new" }]],
};

function withFeature(codec, [value, rule], into = folder) {
  const path = rule?.open ? "$.a[*]" : "$.a";
  return into.build({ samples: [`{"qty": 1, "a": ${value}}`], options: { codec }, rules: rule && { [path]: rule } });
}

const ajvOptions = { strict: false, validateFormats: false };
const [draft7, draft2020] = [new Ajv(ajvOptions), new Ajv2020(ajvOptions)];
const fromZod = (schema) => draft2020.compile(z.toJSONSchema(schema, { io: "input" }));
/** As a Fastify route does. */
const fromTypebox = (schema) => draft7.compile(JSON.parse(JSON.stringify(schema)));

describe.each([
  ["zod", "zod", fromZod, folder],
  ["zod-mini", "zod-mini", fromZod, folder],
  ["typebox 1", "typebox", fromTypebox, folder],
  ["typebox 0.34", "typebox", fromTypebox, legacyTypebox],
])("the JSON Schema that %s gives", (_, codec, validator, into) => {
  test.each(Object.entries(features))("shows %s", async (_, feature) => {
    const [, , wrong, right] = feature;
    const isValid = validator((await withFeature(codec, feature, into)).module.RootSchema);
    expect(isValid({ qty: 1, a: right })).toBe(true);
    expect(isValid({ qty: "x", a: right })).toBe(false);
    expect(isValid({ qty: 1, a: wrong })).toBe(false);
  });
});

test("a schema that encodes by itself obeys the rules on writing", async () => {
  const { module } = await withFeature("zod", ["2", { only: "decode" }]);
  expect(z.encode(module.RootSchema, { qty: 1, a: 2 })).toEqual({ qty: 1 });
});

test("TypeBox shows the members of a union that it cannot tell apart", async () => {
  const overlapping = model({
    Root: { kind: "mixed", overlapping: true, members: [ref(1), ref(2)] },
    Name: object({ name: string }),
    Person: object({ name: string, age: number }),
  });
  const module = await folder.load(folder.write(emitted(overlapping, { codec: "typebox" }).code));
  expect([{ name: "a" }, { name: 1 }].map((value) => fromTypebox(module.RootSchema)(value))).toEqual([true, false]);
});

/** The keys of an object schema, as each library shows them. */
const keysOf = {
  zod: (schema) => Object.keys(schema.shape),
  valibot: (schema) => Object.keys(schema.entries),
  arktype: (schema) => schema.props.map(({ key }) => key),
  typebox: (schema) => Object.keys(schema.properties),
  effect: (schema) => Object.keys(schema.fields),
  "io-ts": (schema) => Object.keys(schema.type.props),
};

test.each(Object.entries(keysOf))("with %s, a rule on a property leaves an object schema", async (codec, keys) => {
  for (const [name, feature] of Object.entries(features)) {
    const { module, code } = await withFeature(codec, feature);
    expect(keys(module.RootSchema).sort(), name).toEqual(["a", "qty"]);
    expect(code.includes("adapt("), name).toBe(codec === "io-ts" && name === "an open union");
  }
});

test.each([
  ["zod", 130_000],
  ["zod-mini", 40_000],
])("a bundler takes from %s only what is used", async (codec, most) => {
  const { stem } = await renamed(codec);
  const entryPoints = [`${folder.folder}/${stem}.js`];
  const [bundle] = buildSync({ entryPoints, bundle: true, minify: true, format: "esm", write: false }).outputFiles;
  expect(bundle.contents.length).toBeLessThan(most);
});
