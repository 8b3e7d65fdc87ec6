import { describe, expect, test } from "vitest";
import { convert, def, number, object, string } from "./support.js";

const draft = (version) => `http://json-schema.org/draft-0${version}/schema#`;
const tag = (value, more = {}) => object({ kind: { const: value }, ...more });
const closed = (schema) => ({ ...schema, additionalProperties: false });

test.each([
  [{ type: ["string", "null"] }, "string | null"],
  [{ properties: { a: string } }, "{a?: string}"],
  [{ enum: ["a", "b", 1, 2, null] }, "enum(a,b) | 1|2 | null"],
  [{ const: { a: [1] } }, "{a: [1]}"],
  [{ oneOf: [{ const: "a" }, { const: "b" }] }, "enum(a,b)"],
  [{ anyOf: [{ enum: ["a", "b"] }, string] }, "enum(a,b,...)"],
  [{ anyOf: [object({ a: string }), { type: "null" }] }, "{a: string} | null"],
  [{ type: "string", format: "date-time" }, "date"],
  [{ type: "integer", maximum: 2 ** 63 }, "bigint"],
  [{ prefixItems: [string, number], items: false, minItems: 2 }, "[string, number]"],
  [{ prefixItems: [string, number], minItems: 1 }, "[string] or [string, number, ...unknown]"],
  [{ $schema: draft(4), items: [string], additionalItems: number, minItems: 1 }, "[string, ...number]"],
  [{ additionalProperties: number }, "Map<number>"],
  [{ patternProperties: { "^.*$": number } }, "Map<number>"],
  [{ ...object({ total: number }), additionalProperties: string }, "{total: number, *: string}"],
  [object({ a: false, b: { ...number, default: 1 } }, []), "{a?: never, b: number = 1}"],
  [{ oneOf: [tag("a"), tag("b")] }, 'by kind: {kind: "a"} | {kind: "b"}'],
  [
    { oneOf: [tag("a"), object({ kind: { enum: ["b", "c"] } }), string] },
    'string | by kind: {kind: "a"} | {kind: "b"|"c"}',
  ],
  [{ oneOf: [closed(object({ a: string })), closed(object({ b: string }))] }, "by shape: {a: string} | {b: string}"],
  [{ oneOf: [object({ a: string }), object({ a: number })] }, "{a: string} or {a: number}"],
  [{ allOf: [{ oneOf: [tag("a"), tag("b")] }, tag("b", { n: number })] }, '{kind: "b", n: number}'],
  [{ type: "array", items: { $ref: "#" } }, "main[]"],
])("%j is %s", async (schema, expected) => {
  const { types, warnings } = await convert(schema);
  expect([types.main, warnings]).toEqual([expected, []]);
});

test.each([
  [{ $schema: draft(4), type: "number", minimum: 1, exclusiveMinimum: true }, [1.5], [1]],
  [{ type: "integer", allOf: [{ minimum: 1 }, { minimum: 3, maximum: 5 }] }, [3, 5], [2, 3.5, 6]],
  [{ type: "string", pattern: "^[\\w-.]+\\_\\-$", maxLength: 5 }, ["a-._-"], ["a", "aaaa_-"]],
  [{ type: "array", uniqueItems: true, minItems: 1 }, [[1, "1"]], [[], [{ a: 1 }, { a: 1 }]]],
  [
    { allOf: [object({ a: string })], properties: { b: string }, unevaluatedProperties: false },
    [{ a: "", b: "" }],
    [{ a: "", c: "" }],
  ],
  [
    { properties: { next: { $ref: "#" } }, additionalProperties: false },
    [{ next: { next: false } }],
    [{ next: { a: 1 } }],
  ],
])("%j is enforced", async (schema, valid, invalid) => {
  const { accepts, warnings } = await convert(schema);
  expect([valid.filter((one) => !accepts(one)), invalid.filter((one) => accepts(one)), warnings]).toEqual([[], [], []]);
});

describe("names and docs", () => {
  test("allOf extends, and a union keeps its variants' names", async () => {
    const $defs = {
      Pet: object({ name: string }),
      Cat: { allOf: [def("Pet"), tag("cat")] },
      dog: { title: "Good dog", allOf: [def("Pet"), tag("dog", { id: def("Id") })] },
      Id: { ...string, title: "The key of a row." },
      Unused: { $ref: "#/nowhere" },
    };
    const { types } = await convert({ type: "object", required: ["kind"], oneOf: [def("Cat"), def("dog")], $defs });
    expect(types).toEqual({
      main: "by kind: Cat | GoodDog",
      Pet: "{name: string}",
      Cat: 'Pet + {name: string, kind: "cat"}',
      GoodDog: 'Pet + {name: string, kind: "dog", id: Id}',
      Id: "string",
    });
  });

  test("a variant whose tag only the union requires keeps its name", async () => {
    const variant = (kind) => object({ kind: { const: kind, default: kind } }, []);
    const union = { oneOf: [def("Cat"), def("Dog")], discriminator: { propertyName: "kind" } };
    const { types } = await convert({ ...union, $defs: { Cat: variant("cat"), Dog: variant("dog") } });
    expect(types).toEqual({ main: "by kind: Cat | Dog", Cat: '{kind: "cat"}', Dog: '{kind: "dog"}' });
  });

  test("a root is named by its title, the definition that it refers to, or its file", async () => {
    const $defs = { Order: object({ id: string }), Item: string };
    expect((await convert({ title: "Sales order", ...def("Order"), $defs })).rootNames).toEqual(["SalesOrder"]);
    expect((await convert({ ...def("Order"), $defs })).types).toEqual({ Order: "{id: string}" });
    expect((await convert({ $defs })).rootNames).toEqual(["Order", "Item"]);
  });

  test("a description stands once, on its definition or its property", async () => {
    const inline = { ...object({ b: string }), description: "Inline", deprecated: true };
    const { model } = await convert({
      ...object({ a: def("A"), inline }),
      $defs: { A: { ...string, description: "Of A" } },
    });
    const docs = model.declarations.flatMap(({ doc, type }) => [doc, ...(type.properties ?? []).map((one) => one.doc)]);
    expect(docs.filter(Boolean)).toEqual([{ text: "Inline", deprecated: true }, { text: "Of A" }]);
  });

  test("a type that is written out twice under one key is declared once", async () => {
    const state = object({ state: { enum: ["on", "off"] } });
    const { model } = await convert(object({ a: state, b: state }));
    expect(model.declarations.filter(({ type }) => type.kind === "enum")).toHaveLength(1);
  });
});

describe("references", () => {
  test("lead to files beside this one, in JSON or YAML, and back", async () => {
    const files = {
      "common/money.yaml":
        "type: object\nproperties:\n  of: { $ref: '../api/main.json' }\n  unit: { $ref: 'all%20units.json#/$defs/Unit' }",
      "common/all units.json": { $defs: { Unit: string } },
    };
    const { types } = await convert(object({ price: { $ref: "../common/money.yaml" } }), {}, files);
    expect(types).toEqual({ main: "{price: money}", money: "{of?: main, unit?: Unit}", Unit: "string" });
  });

  test("an address beside a schema's own id is a file beside it", async () => {
    const schema = {
      $id: "https://example.com/a/main.json",
      ...object({ b: { $ref: "https://example.com/a/b.json" } }),
    };
    expect((await convert(schema, {}, { "api/b.json": number })).types.b).toBe("number");
  });

  test.each([
    [{ $ref: "#n", $defs: { A: { $anchor: "n", ...number } } }],
    [{ $schema: draft(4), allOf: [{ $ref: "#n" }], definitions: { A: { id: "#n", ...number } } }],
    [{ $ref: "n.json", $defs: { A: { $id: "n.json", ...number } } }],
    [{ $ref: "#/$defs/a~1b%25", $defs: { "a/b%": number } }],
  ])("%j finds its target", async (schema) => {
    const { accepts } = await convert(schema);
    expect([accepts(1), accepts("1")]).toEqual([true, false]);
  });

  test("up to draft 7, keywords beside one are ignored, with a warning", async () => {
    const schema = { ...object({ a: { ...def("N"), minimum: 5 } }), $defs: { N: number } };
    const [old, current] = [await convert({ $schema: draft(7), ...schema }), await convert(schema)];
    expect([old.accepts({ a: 1 }), current.accepts({ a: 1 })]).toEqual([true, false]);
    expect(old.warnings).toEqual([expect.stringMatching(/minimum is ignored.*#\/properties\/a\/minimum/)]);
  });
});

describe("what is not enforced", () => {
  test("has one warning for each keyword, at its first place", async () => {
    const { problems } = await convert(object({ a: { multipleOf: 2, ...number }, b: { multipleOf: 3, ...number } }));
    const message = "multipleOf is not enforced. At #/properties/a/multipleOf, #/properties/b/multipleOf";
    expect(problems).toEqual([
      { code: "unenforced-keyword", message, file: "api/main.json", position: { line: 5, column: 4 } },
    ]);
  });

  test.each([
    [{ ...string, format: "email" }, /format/],
    [{ ...string, pattern: "(?i)a" }, /pattern/],
    [{ type: "integer", format: "int64" }, /2\^53/],
    [{ oneOf: [object({ a: string }), object({ b: string })] }, /oneOf is read as anyOf/],
    [{ anyOf: [object({ a: string }), object({ b: string })] }, /keeps the keys of one/],
    [
      { ...object({ a: string, b: string }, []), oneOf: [{ required: ["a"] }, { required: ["b"] }] },
      /which keys are required/,
    ],
    [{ allOf: [closed(object({ a: string })), object({ b: string })] }, /as an extension/],
    [{ allOf: [object({ a: string }), object({ a: number })] }, /contradict/],
    [object({ a: { ...string, default: 1 } }, []), /default does not fit/],
    [object({ a: { ...string, required: true } }), /required must be a list/],
    [{ id: 1, name: "Ada" }, /If it is a sample/],
  ])("%j is warned of", async (schema, message) => {
    expect((await convert(schema)).warnings).toEqual([expect.stringMatching(message)]);
  });

  test("keys that only a condition names are kept", async () => {
    const { types } = await convert({ ...object({ a: string }), if: tag("x"), else: object({ b: string }) });
    expect(types.main).toBe("{a: string, kind?: unknown, b?: unknown}");
  });
});

const choices = Array.from({ length: 12 }, (_, n) => ({
  anyOf: [object({ [`a${n}`]: string }), object({ [`b${n}`]: string })],
}));
const chain = Object.fromEntries(Array.from({ length: 1100 }, (_, n) => [n, def(n + 1)]));

test.each([
  ["a remote reference", { $ref: "https://example.com/a.json" }, /^api\/main.json:2:2: .*example\.com.*network/],
  ["an absolute path", { $ref: "/a.json" }, /only relative paths/],
  ["a missing file", { $ref: "a.json" }, /"api\/a.json", which cannot be read/],
  ["a missing definition", def("A"), /"#\/\$defs\/A" leads to nothing/],
  ["a loop", { ...def("A"), $defs: { A: def("B"), B: { anyOf: [def("A"), string] } } }, /refers to itself/],
  ["a long chain", { ...def(0), $defs: { ...chain, 1100: string } }, /nest too deeply/],
  ["choices that multiply", { allOf: choices }, /too many combinations/],
  ["what is no schema", object({ a: "string" }), /:4:3: expected a schema/],
  ["OpenAPI", { openapi: "3.1.0", paths: {} }, /input to openapi/],
])("%s is refused", async (_, schema, message) => {
  await expect(convert(schema)).rejects.toThrow(message);
});

describe("options", () => {
  const pet = { oneOf: [tag("a", { n: number }), tag("b", { n: string, m: number })] };
  const fields = object({ a: string, b: { type: ["string", "null"] }, c: string }, ["a", "b"]);

  test.each([
    [{ nullability: "nullish" }, fields, "{a: string, b?: string | null, c?: string | null}"],
    [{ nullability: "nullAsAbsent" }, fields, "{a: string, b?: string, c?: string}"],
    [{ nullability: "allNullable" }, fields, "{a: string | null, b: string | null, c?: string | null}"],
    [{ nullability: "allOptional" }, pet, 'by kind: {kind: "a", n?: number} | {kind: "b", n?: string, m?: number}'],
    [{ enums: "never" }, { enum: ["a", "b"] }, "string"],
    [{ unknownEnumValues: "keep" }, { enum: ["a", "b"] }, "enum(a,b,...)"],
    [{ unknownVariants: "keep" }, { oneOf: [tag("a"), tag("b")] }, 'by kind (open): {kind: "a"} | {kind: "b"}'],
    [{ unions: "never" }, pet, "{kind: enum(a,b), n: string | number, m?: number}"],
    [{ dates: "string" }, { format: "date-time" }, "string"],
    [{ bigIntegers: "number" }, { type: "integer", maximum: 2 ** 63 }, "number"],
    [{ codec: "types" }, object({ a: { ...number, default: 1 } }, []), "{a?: number}"],
  ])("%j", async (options, schema, expected) => {
    expect((await convert(schema, options)).types.main).toBe(expected);
  });
});
