import fc from "fast-check";
import { expect, test } from "vitest";
import { checkValue } from "../../src/check/check.js";
import { typeScriptNames } from "../../src/emit/typescript/reserved.js";
import { decide } from "../../src/infer/decide/decide.js";
import { Observer } from "../../src/infer/observe/observer.js";
import { nameModel } from "../../src/naming/name-model.js";
import { isIdentifier } from "../../src/naming/words.js";
import { resolveOptions } from "../../src/options/resolve.js";

// Few keys and few values, so that tags, pooling, recursion, maps and tuples all arise and collide.
const key = fc.constantFrom(
  "type",
  "kind",
  "ok",
  "data",
  "children",
  "user",
  "id",
  "error",
  "a",
  "b",
  "101",
  "102",
  "103",
  "properties",
  "labels",
  "2026-01-01",
  "__proto__",
  "",
);
const scalar = fc.constantFrom(
  null,
  true,
  false,
  0,
  1,
  2.5,
  "x",
  "y",
  "z",
  "",
  "two words here now",
  "2026-03-01T10:00:00Z",
);
const { json } = fc.letrec((tie) => ({
  json: fc.oneof(
    { maxDepth: 4, depthSize: "small" },
    scalar,
    tie("object"),
    tie("tagged"),
    tie("tagged"),
    fc.array(tie("json"), { maxLength: 4 }),
  ),
  object: fc.array(fc.tuple(key, tie("json")), { maxLength: 4 }).map(Object.fromEntries),
  tagged: fc
    .tuple(fc.constantFrom("type", "kind"), fc.constantFrom("x", "y", "z", 1, true), tie("object"))
    .map(([name, tag, rest]) => ({ ...rest, [name]: tag })),
}));
const anyOptions = fc.record(
  {
    nullability: fc.constantFrom("nullish", "nullAsAbsent", "allNullable", "allOptional"),
    unions: fc.constantFrom("infer", "infer", "never"),
    maps: fc.constant("never"),
    unknownKeys: fc.constant("reject"),
    propertyNaming: fc.constant("camelCase"),
  },
  { requiredKeys: ["unknownKeys"] },
);

test("a model accepts every sample that it was made from, however the samples were batched", () => {
  const batches = fc.array(fc.array(json, { minLength: 1, maxLength: 12 }), { minLength: 1, maxLength: 4 });
  const property = fc.property(batches, anyOptions, (all, given) => {
    const options = resolveOptions(given);
    const observer = new Observer(options);
    const root = observer.addRoot();
    for (const batch of all) root.samples(JSON.parse(JSON.stringify(batch)), 1e9);
    const model = nameModel(
      decide(observer.finish(), options),
      { roots: [{ name: "Root" }], rules: typeScriptNames, reservedNames: [] },
      options,
    );

    for (const sample of all.flat()) expect(checkValue(model, JSON.parse(JSON.stringify(sample)), options)).toEqual([]);
    const names = model.declarations.map(({ name }) => name);
    expect(new Set(names.filter(isIdentifier)).size).toBe(names.length);
  });
  fc.assert(property, { seed: Number(process.env.SEED ?? 7), numRuns: Number(process.env.RUNS ?? 400) });
});
