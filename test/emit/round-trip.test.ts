import fc from "fast-check";
import { expect, test } from "vitest";
import { runtimeCodecs, scratch } from "../support/generated.js";
import { plain } from "./values.js";

// For a wider run: RUNS=300 SEED=7 npx vitest run test/emit/round-trip
const numRuns = Number(process.env.RUNS ?? 12);
const seed = Number(process.env.SEED ?? 1);

const folder = scratch();

/** Keys come from a small pool, so that samples overlap and make unions, recursion and optional properties. */
const key = fc.oneof(
  {
    weight: 12,
    arbitrary: fc.constantFrom("id", "user_id", "userId", "data", "next", "items", "value", "schema", "date"),
  },
  { weight: 2, arbitrary: fc.constantFrom("__proto__", "constructor", "toString", "length", "", "a-b", "1", "a\nb") },
  fc.string({ unit: "grapheme", maxLength: 3 }),
);
const scalar = fc.oneof(
  fc.constantFrom(null, true, "2031-07-04T08:30:00.000Z"),
  fc.integer({ min: -5, max: 5 }),
  fc.double({ min: 0.1, max: 1e9, noNaN: true }),
  fc.string({ unit: "grapheme", maxLength: 4 }),
);
const { value } = fc.letrec((tie) => {
  const entries = fc.array(fc.tuple(key, tie("value")), { maxLength: 4 });
  return {
    value: fc.oneof({ maxDepth: 4 }, scalar, tie("object"), tie("array"), tie("variant"), tie("map")),
    array: fc.array(tie("value"), { maxLength: 4 }),
    object: entries.map(Object.fromEntries),
    variant: fc
      .tuple(fc.constantFrom("a", "b", "c"), tie("value"))
      .map(([type, data]) => ({ type, [`${type}_part`]: data })),
    map: fc
      .array(fc.tuple(fc.integer({ min: 10000, max: 99999 }), tie("value")), { maxLength: 3 })
      .map(Object.fromEntries),
  };
});
const options = fc.record({
  propertyNaming: fc.constantFrom("preserve", "camelCase"),
  readonly: fc.boolean(),
  declaration: fc.constantFrom("interface", "type"),
  unknownKeys: fc.constantFrom("strip", "strip", "keep", "reject"),
  unknownVariants: fc.constantFrom("reject", "reject", "keep"),
});
const drawn = fc.sample(fc.tuple(fc.array(value, { minLength: 1, maxLength: 6 }), options), {
  seed,
  numRuns,
  unbiased: true,
});

test.each(runtimeCodecs)("%s round-trips arbitrary samples, and compiles", async (codec) => {
  for (const [samples, chosen] of drawn) {
    const texts = samples.map((sample) => JSON.stringify(sample));
    const { module, stem } = await folder.build({ samples: texts, options: { ...chosen, codec } });
    for (const text of texts) {
      const written = () => plain(JSON.parse(module.stringifyRoot(module.parseRoot(text))));
      expect(written, `${stem}: ${text}`).not.toThrow();
      expect(written(), `${stem}: ${text}`).toEqual(plain(JSON.parse(text)));
    }
  }
  expect(folder.compile()).toEqual([]);
});

test("with types, each sample is assignable to the root type", async () => {
  for (const [samples, chosen] of drawn) {
    const texts = samples.map((sample) => JSON.stringify(sample));
    const { stem } = await folder.build({ samples: texts, options: { ...chosen, codec: "types" } });
    const literals = texts.map((text) => text.replaceAll('"__proto__":', '["__proto__"]:'));
    folder.write(
      `import type { Root } from "./${stem}.js";\nexport const samples: Root[] = [${literals.join(", ")}];\n`,
    );
  }
  expect(folder.compile()).toEqual([]);
});
