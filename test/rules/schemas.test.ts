import { expect, test } from "vitest";
import { checkValue } from "../../src/check/check.js";
import { typeScriptNames } from "../../src/emit/typescript/reserved.js";
import { defaultOptions } from "../../src/options/options.js";
import { applyRules, compileRules } from "../../src/rules/rules.js";
import { anyOf, modelOf, number, object, ref, string } from "../model/support.js";

function apply(model, rules, input = "json-schema") {
  const options = { ...defaultOptions, codec: "plain", input };
  const warnings = [];
  const roots = [rules].flat().map((own, index) => ({ name: `Root${index}`, rules: compileRules(own, options) }));
  const unnamed = { ...model, declarations: model.declarations.map((one) => ({ ...one, name: "" })) };
  const ruled = applyRules(unnamed, roots, options, ({ message }) => warnings.push(message), typeScriptNames);
  const accepts = (value, root) => checkValue(ruled, value, options, root).length === 0;
  return { declarations: ruled.declarations, type: ruled.declarations[0].type, warnings, accepts };
}

const literal = (...values) => ({ kind: "literal", values });
const short = { ...string, constraints: { maxLength: 2 } };
const withProperty = (more) => ({
  kind: "object",
  properties: [{ key: "a", type: number, optional: false, evidence: [], ...more }],
});

test("rules keep titles, docs, constraints and closed objects", () => {
  const model = modelOf(
    { kind: "array", item: ref(1), constraints: { maxItems: 1 } },
    object({ a: short, b: number }, { closed: true }),
  );
  for (const one of model.declarations) Object.assign(one, { title: `Title${one.id}`, doc: { text: "Doc" } });
  const { declarations, accepts } = apply(model, {
    "$[*].a": { as: "string", nullable: true },
    "$[*].b": { omit: true },
  });
  expect(declarations).toMatchObject([0, 1].map((id) => ({ title: `Title${id}`, doc: { text: "Doc" } })));
  const values = [[{ a: null, b: "any" }], [{ a: "long" }], [{ a: "", c: 1 }], [{ a: "" }, { a: "" }]];
  expect(values.map((value) => accepts(value))).toEqual([true, false, false, false]);
});

test("members that overlap still do beside null", () => {
  const model = modelOf(object({ x: anyOf(ref(1), ref(2)) }), object({ a: number }), object({ b: number }));
  const { accepts } = apply(model, { "$.x": { nullable: true }, "$.x.b": { as: "unknown" } });
  expect([{ a: 1 }, { b: "" }, null, {}].map((x) => accepts({ x }))).toEqual([true, true, true, false]);
});

test(".* reaches the keys beside the properties, with the rules that suit them", () => {
  const model = modelOf(object({ total: string }, { rest: string }));
  const { accepts, type } = apply(model, { "$.*": { as: "number", optional: true } }, "samples");
  expect(type.rest).toEqual({ kind: "fromText", to: "number" });
  expect([{ en: "1" }, { en: "x" }].map((value) => accepts(value))).toEqual([true, false]);
  expect(apply(model, { "$.en": { omit: true } }).warnings).toEqual([
    expect.stringContaining("write .* for their values"),
  ]);
});

test("[*] reaches the further elements of a tuple, and a position does not", () => {
  const model = modelOf({ kind: "tuple", items: [string], rest: string });
  expect(apply(model, { "$[*]": { as: "number" } }).type.rest.kind).toBe("fromText");
  expect(apply(model, { "$[0]": { as: "number" } }).type.rest).toEqual(string);
  expect(() => apply(model, { $: { pick: "last" } })).toThrow("only one of the first 1 element");
});

test("a base changes with all that extend it, and is dropped by one that changes alone", () => {
  const variant = (kind) => object({ id: number, kind: literal(kind) }, { bases: [ref(3)] });
  const model = modelOf(
    { kind: "tagged", key: "kind", variants: [ref(1), ref(2)], open: false },
    variant("a"),
    variant("b"),
    object({ id: number }),
  );
  const bases = ({ declarations }) => declarations.slice(1, 3).map(({ type }) => type.bases?.[0].id);
  const all = apply(model, { "$.id": { name: "key" } });
  expect(bases(all)).toEqual([all.declarations[3].id, all.declarations[3].id]);
  expect(all.declarations[3].type.properties).toMatchObject([{ name: "key" }]);
  expect(bases(apply(model, { "$[?@.kind=='a'].id": { name: "key" } }))).toEqual([undefined, 3]);
});

test("a rule on a shared base holds for all that extend it, and one on an heir for that heir alone", () => {
  const heir = (key) => object({ id: number, [key]: string }, { bases: [ref(0)] });
  const model = { ...modelOf(object({ id: number }), heir("a"), heir("b")), roots: [0, 1, 2] };
  const rule = { "$.id": { name: "key" } };
  const summary = (rules) =>
    apply(model, rules).declarations.map(({ type }) => [type.properties[0].name, type.bases?.length]);
  expect(summary([rule, {}, {}])).toEqual([
    ["key", undefined],
    ["key", 1],
    ["key", 1],
  ]);
  expect(summary([{}, rule, {}])).toEqual([
    [undefined, undefined],
    ["key", undefined],
    [undefined, 1],
  ]);
});

const pair = { kind: "array", item: number, constraints: { minItems: 2, maxItems: 2 } };
const shapes = [object({ k: literal("a"), v: number }), object({ k: literal("b"), v: string })];

test.each([
  [[string], { values: ["a", "b"] }, "b", "c"],
  [[literal("a")], { values: ["b"] }, "b", "c"],
  [[string], { as: "json" }, "[1]", "["],
  [[string], { dateFormats: ["yyyy"] }, "2031", "x"],
  [[ref(2), object({ a: number, b: number })], { as: "map" }, { c: 1 }, { c: "" }],
  [[pair], { as: "tuple" }, [1, 2], [1]],
  [[pair], { skipInvalid: true }, [1], [1, 2, 3]],
  [[anyOf(ref(2), ref(3)), ...shapes], { tag: "k", open: true }, { k: "new" }, { k: "a", v: "" }],
  [[literal(1)], { nullable: true }, null, 2],
])("on a schema, %j takes %j", (types, rules, valid, invalid) => {
  const [x, ...declared] = types;
  const { accepts, warnings } = apply(modelOf(object({ x }), object({}), ...declared), { "$.x": rules });
  expect([accepts({ x: valid }), accepts({ x: invalid }), warnings]).toEqual([true, false, []]);
});

test.each([
  [[string], { as: "enum" }, "list them with values"],
  [[string], { enumFallback: "x" }, "list them with values"],
  [[string], { as: "date" }, "cannot tell the format from the schema"],
  [[{ kind: "map", value: number }], { as: "object" }, "the schema names none"],
  [[{ kind: "array", item: number }], { as: "tuple" }, "equal minItems and maxItems"],
  [[anyOf(ref(2), ref(3)), ...shapes], { tag: false }, 'set the option unions to "never"'],
  [[anyOf(ref(2), ref(3)), ...shapes], { tag: "v" }, "each with constants of its own"],
])("on a schema, %j refuses %j", (types, rules, cause) => {
  const [x, ...declared] = types;
  expect(() => apply(modelOf(object({ x }), object({}), ...declared), { "$.x": rules })).toThrow(cause);
});

test("aliases and filters work on a schema", () => {
  const model = modelOf(anyOf(ref(1), ref(2)), ...shapes);
  const { accepts } = apply(model, { "$[?@.k=='a'].v": { aliases: ["w"] } });
  expect([accepts({ k: "a", w: 1 }), accepts({ k: "b", w: "" })]).toEqual([true, false]);
});

test.each([
  [{ optional: true }, { optional: false, default: 1.5 }],
  [{ optional: false }, { optional: false }],
  [{ as: "bigint" }, { optional: true }],
  [{ only: "encode" }, { optional: true }],
])("a schema's default under %j", (rules, expected) => {
  const [{ optional, default: value }] = apply(modelOf(withProperty({ default: 1.5 })), { "$.a": rules }).type
    .properties;
  expect({ optional, default: value }).toEqual(expected);
});

test("a rule at the root of a schema's named string holds wherever that is used", () => {
  const model = { ...modelOf(object({ price: ref(1) }), string), roots: [0, 1] };
  const { accepts } = apply(model, [{}, { $: { as: "number" } }]);
  expect([accepts({ price: "1.5" }), accepts({ price: "x" }), accepts("x", 1)]).toEqual([true, false, false]);
  const { declarations, type } = apply(model, [{}, { $: { brand: "Root1" } }]);
  expect(declarations.slice(1)).toMatchObject([
    { id: type.properties[0].type.id, name: "Root1", type: { kind: "brand" } },
  ]);
});
