import { Ajv } from "ajv";
import { describe, expect, test } from "vitest";
import { generate } from "../../src/generate.js";
import { ruleEntries } from "../../src/options/rules.js";
import { compileRules } from "../../src/rules/rules.js";
import { fits } from "../../src/rules/validate/value-schema.js";
import { refusalOf, request } from "./support.js";

const custom = { from: "./x.js", type: "X", decode: "toX", encode: "fromX" };
const node = (next) => ({ value: 1, label: "a", next });
const first = {
  n: 1,
  text: "a",
  list: [1],
  box: { n: 1, inner: "a" },
  maybe: { a: 1 },
  mixed: 1,
  stock: { 101: 1, 202: 2, 303: 3 },
  pets: [
    { kind: "cat", info: { lives: 9 } },
    { kind: "dog", info: { breed: "pug" }, walks: 2 },
  ],
  shapes: Array.from({ length: 30 }, (_, n) => (n % 2 ? { circle: { r: n } } : { square: { side: n } })),
  chain: node(node(node(null))),
};
const samples = [first, { ...first, maybe: undefined, mixed: "a" }];

describe("a refusal names the path and the cause", () => {
  test.each([
    ["$.n", { nulable: true }, 'unknown rule "nulable"; did you mean "nullable"?'],
    ["$.n", { toString: true }, 'unknown rule "toString"; the rules are name,'],
    ["$.n", true, "expected an object of rules"],
    ["$.n", { nullable: "yes" }, 'nullable must be true or false, not "yes"'],
    ["$.n", { default: Number.NaN }, "default must be a JSON value"],
    ["$.list", { pick: -1 }, "pick must be"],
    ["$.box", { typeName: "My Box" }, "is not a valid type name"],
    ["$.box", { typeName: "Date" }, "would hide"],
    ["$.box", { typeName: "Root" }, "the name of the model"],
    ["$.n", { brand: "RootSchema" }, "the name of the model"],
    ["$.n", { name: "__proto__" }, "cannot be"],
    ["$.text", { dateFormats: ["YYYY-MM-DD"] }, "or a pattern of yyyy"],
    ["$.text", { dateFormats: ["epochSecond"] }, 'did you mean "epochSeconds"?'],
    ["$.text", { dateFormats: ["Mdyyyy"] }, "cannot tell where M ends and d starts"],
    ["$.text", { dateFormats: ["EEE HH:mm"] }, "needs the year, the month and the day"],
    ["$.text", { dateFormats: ["dd/MM HH:MM"] }, "has MM twice"],
    ["$.n", { custom: { ...custom, decode: "x); run(" } }, "must name an export"],
    ["$.n", { custom: { ...custom, encode: "new X" } }, "must name an export"],
    ["$.n", { custom: { ...custom, type: "default" } }, "must name an export"],
    ["$.n", { custom: { from: "./x.js" } }, "from, type, decode and encode"],
    ["$.box", { group: { a: ["n"], b: ["n"] } }, "in two groups"],

    ["$.n", { as: "map" }, 'as: "map" needs an object, but $.n holds a number'],
    ["$.n", { as: "string" }, "needs a string"],
    ["$.list", { as: "enum" }, "for its elements write $.list[*]"],
    ["$.mixed", { as: "enum" }, "onMismatch can stand in"],
    ["$.text", { as: "json" }, "needs JSON in every string"],
    ["$.text", { as: "date" }, "give it with dateFormats"],
    ["$.n", { dateFormats: ["iso"] }, "needs a string for these formats"],
    ["$.box", { tag: "kind" }, 'under "kind" in every object'],
    ["$.box", { brand: "Box" }, "needs a string, a number or a boolean"],
    ["$.mixed", { brand: "Key" }, "one kind of value"],
    ["$.box", { skipInvalid: true }, "needs an array"],
    ["$.n", { omitEmpty: true }, "needs an array or a map"],
    ["$.list[*]", { optional: true }, "is for a property of an object"],
    ["$.box", { unwrap: ["iner"] }, 'did you mean "inner"?'],
    ["$.box", { group: { g: ["gone"] } }, 'finds no key "gone"'],
    ["$.maybe", { flatten: true }, "add optional: false"],
    ["$.stock", { flatten: true }, "is a map"],

    ["$.n", { default: "1" }, "expected a number, found a string"],
    ["$.n", { default: null }, "add nullable: true"],
    ["$.n", { onMismatch: 0, default: "x" }, 'default "x" does not fit'],
    ["$.box", { onNull: { n: 1 } }, 'missing key "inner"'],
    ["$.box", { unwrap: ["n"], default: 1 }, "envelope and all"],
    ["$.text", { as: "enum", onMismatch: "b" }, "add it with values"],
    ["$.chain.next", { default: { value: 1, label: "a" } }, "without end"],
    ["$.chain.next", { unwrap: ["next"] }, "back to itself"],
    ["$.chain.next", { flatten: true, nullable: false }, "into itself"],

    ["$.text", { as: "string", values: ["b"] }, 'values contradicts as: "string"'],
    ["$.text", { as: "number", custom }, "custom contradicts"],
    ["$.box", { flatten: true, name: "b" }, "flatten contradicts name"],
    ["$.n", { since: 3, until: 3 }, "no version is in between"],
    ["$.n", { only: "encode", default: 1 }, "never reads"],
    ["$.n", { aliases: ["n"] }, "read twice"],
    ["$.n", { name: "text" }, 'would be named "text"'],
    ["$.box", { flatten: true }, 'would be named "n"'],
    ["$.box", { group: { inner: ["n"] } }, "a key that stays"],
    ["$.box.*", { brand: "Same" }, "would name different types"],

    ["$.pets[*].kind", { optional: true }, "the tag of a union"],
    ["$.pets[?@.kind=='cat'].kind", { name: "species" }, "one name in every variant"],
    ["$.pets[?@.kind=='cat']", { nullable: true }, "one variant of a union"],
    ["$.pets[*]", { group: { g: ["kind"] } }, "the tag of the union"],
    ["$.pets[*]", { unwrap: ["info"] }, "would lose what tells the variants"],
    ["$.shapes[*].circle", { omit: true }, "must always be there"],
    ["$.shapes[*].circle", { name: "square" }, "to itself"],
  ])("%s %j", async (path, rules, cause) => {
    const { problem } = await generate(request(samples, { [path]: rules })).catch((error) => error);
    const { message } = problem;
    expect(problem).toMatchObject({ code: "invalid-rule", rulePath: path });
    expect(rules === true ? [undefined] : Object.keys(rules)).toContain(problem.rule);
    expect(message).toContain(cause);
    expect(message.startsWith(`rule ${path}: `), message).toBe(true);
  });

  test.each([
    [{ "$.*.n": { name: "a" }, "$.box.*": { name: "b" } }, "neither path is the narrower"],
    [{ "$.chain.label": { name: "a" }, "$.chain.next.label": { name: "b" } }, "neither path is the narrower"],
    [{ "$.chain": { typeName: "A" }, "$.chain.next": { typeName: "B" } }, "the same type"],
    [{ "$.box": { typeName: "A" }, "$.maybe": { typeName: "ASchema" } }, "the code for A needs"],
    [{ "$.box": { unwrap: ["n"] }, "$.box.n": { default: 1 } }, "that $.box unwraps"],
    [{ "$.list": { skipInvalid: true }, "$['list']": { pick: 0 } }, "pick contradicts skipInvalid"],
    [[], "rules must be an object"],
  ])("%j", async (rules, cause) => expect(await refusalOf(samples, rules)).toContain(cause));
});

describe("a warning says why a rule does nothing", () => {
  test.each([
    [
      { "$.box.iner": { omit: true } },
      'matches nothing in the samples: $.box has no key "iner"; did you mean "inner"?',
    ],
    [{ "$..livs": { omit: true } }, 'did you mean "lives"?'],
    [{ "$.pets.kind": { name: "k" } }, "$.pets is an array; write [*]"],
    [{ "$.stock.101": { nullable: true } }, "$.stock is a map"],
    [{ "$.list[0]": { nullable: true } }, "is not a tuple"],
    [{ "$.n.x": { nullable: true } }, "$.n holds a number"],
    [{ "$.pets[?@.kind=='eel'].info": { omit: true } }, '"kind" is "cat" or "dog"'],
    [{ "$.text": { aliases: ["words"] }, "$.words": { omit: true } }, '"words" is an alias, so its rules go on $.text'],
    [{ "$.box": { unwrap: ["n"] }, "$.box.inner": { name: "x" } }, "name has no effect"],
    [{ "$.box": { custom }, "$.box.n": { name: "x" } }, "a custom rule is given this value"],
    [{ "$.n": { dateFormats: ["epochMillis", "epochSeconds"] } }, "epochSeconds reads none"],
  ])("%j", async (rules, cause) => {
    const { warnings } = await generate(request(samples, rules));
    expect(warnings.filter(({ rulePath }) => Object.hasOwn(rules, rulePath))).toMatchObject([
      { message: expect.stringContaining(cause), code: expect.any(String) },
    ]);
  });
});

test("the codec types skips the rules that convert, and keeps the others", async () => {
  const rules = {
    "$.a": { name: "x", aliases: ["b"], nullable: true },
    "$.c": { as: "number", optional: true },
    "$.d": { as: "json", typeName: "Body" },
    "$.e": { values: ["y"] },
  };
  const { code, warnings } = await generate(
    request([{ a: 1, b: 1, c: "1", d: "{}", e: "x" }], rules, { codec: "types" }),
  );
  for (const text of ["a: number | null;", "b: number;", "c?: string;", "type Body = string;", '"x" | "y"']) {
    expect(code).toContain(text);
  }
  expect(warnings.map(({ message }) => message.split(" needs adapter code")[0]).sort()).toEqual([
    "rule $.a: aliases",
    "rule $.a: name",
    'rule $.c: as: "number"',
    'rule $.d: as: "json"',
  ]);
});

test.each(ruleEntries)(
  "the schema of %s takes its example, and means to us what it means to Ajv",
  (rule, { schema, example }) => {
    expect(() => compileRules({ "$.a": { [rule]: example } })).not.toThrow();
    const validate = new Ajv({ strict: false }).compile(schema);
    const values = [
      ...ruleEntries.map(([, other]) => other.example),
      null,
      false,
      "",
      -1,
      1.5,
      [],
      ["a", "a"],
      [1],
      {},
      { a: [] },
    ];
    for (const value of values) expect(fits(schema, value), JSON.stringify(value)).toBe(validate(value));
  },
);
