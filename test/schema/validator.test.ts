import { Ajv2020 } from "ajv/dist/2020.js";
import fc from "fast-check";
import { expect, test } from "vitest";
import { convert } from "./support.js";

/** Few keys and values, so that random schemas and values often meet. */
const key = fc.constantFrom("a", "b", "c");
const scalar = fc.constantFrom(null, true, 0, 1, 2.5, "", "a", "bb");
const value = fc.letrec((tie) => ({
  any: fc.oneof(
    { maxDepth: 3 },
    scalar,
    fc.array(tie("any"), { maxLength: 3 }),
    fc.dictionary(key, tie("any"), { noNullPrototype: true }),
  ),
})).any;

const some = (keywords) =>
  fc.record(keywords, {
    requiredKeys: ["type" in keywords ? "type" : undefined].filter(Boolean),
    noNullPrototype: true,
  });
const typed = (name) => fc.constantFrom(name, name, [name, "null"]);
const count = fc.nat(2);

/** Every schema names its type, since one that does not is taken for the kind that its keywords speak of. */
const { schema } = fc.letrec((tie) => {
  const inner = fc.oneof(
    { arbitrary: tie("schema"), weight: 6 },
    { arbitrary: fc.constantFrom(true, false, { $ref: "#/$defs/D" }), weight: 1 },
  );
  const list = (of) => fc.array(of, { minLength: 1, maxLength: 3 });
  const object = some({
    type: typed("object"),
    properties: fc.dictionary(key, inner, { noNullPrototype: true }),
    required: fc.uniqueArray(key, { maxLength: 2 }),
    additionalProperties: inner,
  });
  return {
    schema: fc.oneof(
      { maxDepth: 3 },
      fc.oneof(
        some({
          type: fc.constantFrom("number", "integer", ["integer", "string"]),
          minimum: count,
          exclusiveMaximum: count,
        }),
        some({ type: typed("string"), minLength: count, pattern: fc.constantFrom("a", "^b") }),
        fc.record({ enum: fc.uniqueArray(scalar, { minLength: 1, maxLength: 3 }) }),
        fc.record({ const: value }),
      ),
      object,
      some({ type: typed("array"), items: inner, prefixItems: list(inner), minItems: count, maxItems: count }),
      fc
        .tuple(fc.constantFrom("allOf", "anyOf", "oneOf"), list(tie("schema")))
        .map(([keyword, parts]) => ({ [keyword]: parts })),
      fc
        .tuple(object, fc.constantFrom("allOf", "anyOf", "oneOf"), list(object))
        .map(([own, keyword, parts]) => ({ ...own, [keyword]: parts })),
    ),
  };
});

test("no valid value is rejected, and no invalid one accepted without a warning", async () => {
  const ajv = new Ajv2020({ strict: false, validateSchema: false, code: { optimize: false } });
  const values = fc.sample(value, { seed: 1, numRuns: 200 });
  const property = fc.asyncProperty(schema, schema, async (root, D) => {
    const document = { ...root, $defs: { D } };
    const validate = ajv.compile(document);
    const { accepts, warnings } = await convert(document, { unknownKeys: "keep" });
    expect(values.filter((one) => (validate(one) ? !accepts(one) : warnings.length === 0 && accepts(one)))).toEqual([]);
  });
  await fc.assert(property, { seed: 1, numRuns: 100 });
});
