import { split } from "change-case";
import fc from "fast-check";
import { expect, test } from "vitest";
import { wordsOf } from "../../src/naming/words.js";

test("ASCII text has the words that the general splitter finds", () => {
  const text = fc.string({ unit: fc.constantFrom(..."aabzAABZ019_-. '$"), maxLength: 12 });
  fc.assert(
    fc.property(text, (key) => {
      expect(wordsOf(key)).toEqual(split(key.replaceAll("'", "")));
    }),
    { seed: 1, numRuns: 2000 },
  );
});
