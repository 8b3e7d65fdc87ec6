import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { readDocument } from "../../src/read/document.js";
import { parseExact } from "../../src/read/exact.js";
import { Parser } from "../../src/read/parse/parser.js";
import { positionFinder } from "../../src/read/text/positions.js";
import { Report } from "../../src/read/text/report.js";
import { chunked, outcome, read, tinySizes } from "./support.js";

const runs = { seed: Number(process.env.FUZZ_SEED ?? 20_240), numRuns: Number(process.env.FUZZ_RUNS ?? 150) };

const awkward = fc.constantFrom(...`"'\\,:[]{}()/*#\`$u 7\n\t“é😀`, "__proto__", '":', "```", "12345678901234567890");
const text = fc.oneof(fc.string({ unit: awkward, maxLength: 5 }), fc.string({ unit: "grapheme", maxLength: 3 }));
const big = fc.bigInt(0n, 5n).map((step) => (2n ** 60n + step) * (step % 2n === 0n ? 1n : -1n));
const number = fc.oneof(fc.integer(), fc.double({ noNaN: true, min: -1e15, max: 1e15 }), fc.constant(1e22));

const valuesWith = (scalar) =>
  fc.letrec((tie) => ({
    value: fc.oneof({ maxDepth: 4, depthSize: "large" }, scalar, tie("array"), tie("object")),
    array: fc.oneof(fc.array(tie("value"), { maxLength: 5 }), fc.array(scalar, { minLength: 17, maxLength: 18 })),
    object: fc.dictionary(text, tie("value"), { maxKeys: 5, noNullPrototype: true }),
  })).value;
const scalar = fc.oneof(text, number, fc.boolean(), fc.constant(null));
const plainValue = valuesWith(scalar);
const exactValue = valuesWith(fc.oneof(scalar, big));
const chunkLengths = fc.array(fc.integer({ min: 1, max: 90 }), { minLength: 1, maxLength: 4 });
const choices = fc.array(fc.nat(1000), { minLength: 7, maxLength: 13 });

/** Writes a value with arbitrary spacing and order of keys and, if `isLoose`, in a mix of JavaScript and Python. */
function write(value, picks: number[], isLoose = false): string {
  let turn = 0;
  const pick = (...options) => options[(picks[turn++ % picks.length] + turn) % options.length];
  const gap = () =>
    isLoose ? pick("", " ", "\u00a0", '/* ", ] */', "// it's {\n", "# [\r") : pick("", "", " ", "\r\n", "\n\t");
  const quoted = (string) => {
    const json = JSON.stringify(string);
    return isLoose ? pick(json, `'${json.slice(1, -1).replaceAll("'", "\\'")}'`) : json;
  };
  const list = (items) => `${items.join(",")}${isLoose && items.length > 0 ? pick("", ",") : ""}${gap()}`;
  const visit = (item) => {
    if (typeof item === "string") return quoted(item);
    if (Object.is(item, -0)) return "-0";
    if (typeof item === "boolean" && isLoose) return pick(`${item}`, item ? "True" : "False");
    if (typeof item !== "object" || item === null) return String(item);
    if (Array.isArray(item)) {
      const elements = list(item.map((element) => gap() + visit(element) + gap()));
      return isLoose && item.length > 1 ? pick(`[${elements}]`, `[${elements}]`, `(${elements})`) : `[${elements}]`;
    }
    const key = (name) => (isLoose && /^[a-z_$]+$/.test(name) ? name : quoted(name));
    const members = Object.keys(item).map((name) => `${gap()}${key(name)}${gap()}:${gap()}${visit(item[name])}`);
    return `{${list(pick(members, members.toReversed()))}}`;
  };
  return visit(value);
}

const parse = (source) => new Parser(source, 0, new Report("in", positionFinder(source), () => {})).samples();
const rounded = (value) => JSON.stringify(value, (_, item) => (typeof item === "bigint" ? Number(item) : item));

const damaged = fc
  .tuple(plainValue, choices, fc.nat(), fc.nat(2), fc.constantFrom("", ...'",:[]{}\\0-e. \n', ",,", "x"))
  .map(([value, picks, place, removed, inserted]) => {
    const characters = [...write([value, value], picks)];
    characters.splice(place % characters.length, removed, inserted);
    return characters.join("");
  });

describe("strict JSON", () => {
  test("the parser agrees with JSON.parse", () => {
    const property = fc.property(plainValue, choices, (value, picks) => {
      const source = write(value, picks);
      expect(parse(source)).toEqual([JSON.parse(source)]);
    });
    fc.assert(property, runs);
  });

  test("big integers are exact on the fast path and in the parser", () => {
    const property = fc.property(exactValue, choices, (value, picks) => {
      expect(parseExact(write(value, picks))).toEqual(value);
      expect(parse(write(value, picks))).toEqual([value]);
    });
    fc.assert(property, runs);
  });

  test("a duplicate key is noticed whatever the keys and strings around it", async () => {
    const string = fc.string({ unit: fc.constantFrom(...'":\\ '), maxLength: 3 });
    const members = fc.array(fc.tuple(string, string), { minLength: 1, maxLength: 4 });
    const property = fc.asyncProperty(members, fc.constantFrom(":", ": ", " :"), async (entries, colon) => {
      const source = `{${entries.map((entry) => entry.map((part) => JSON.stringify(part)).join(colon))}}`;
      const { warnings } = await read(source);
      expect(warnings.length > 0).toBe(Object.keys(JSON.parse(source)).length < entries.length);
    });
    await fc.assert(property, { ...runs, numRuns: runs.numRuns * 10 });
  });

  test("parseExact accepts just what JSON.parse accepts", () => {
    const attempt = (parser, source) => {
      try {
        return rounded(parser(source));
      } catch {
        return undefined;
      }
    };
    const property = fc.property(damaged, (source) => {
      // JSON.parse turns a number that is too large into Infinity, where parseExact throws.
      fc.pre(!/e\+?\d{3}/.test(source));
      expect(attempt(parseExact, source)).toBe(attempt(JSON.parse, source));
    });
    fc.assert(property, runs);
  });
});

describe.each([
  ["strict", false],
  ["loose", true],
])("%s text in batches", (_, isLoose) => {
  test("gives the same values, in the same batches, from a string and from any chunks", async () => {
    const values = fc.array(exactValue, { minLength: 1, maxLength: 6 });
    const property = fc.asyncProperty(values, choices, chunkLengths, async (samples, picks, lengths) => {
      const source = [[], ...samples].map((value) => write(value, picks, isLoose)).join(isLoose ? ",\n" : "\n");
      const whole = await read(source, tinySizes);
      expect(whole).toMatchObject({ warnings: [] });
      expect(whole.samples).toEqual([[], ...samples]);
      expect(await read(chunked(source, lengths), tinySizes)).toEqual(whole);
    });
    await fc.assert(property, runs);
  });

  test("is refused wherever it is cut off", async () => {
    const property = fc.asyncProperty(plainValue, choices, fc.nat(), async (value, picks, place) => {
      const source = write({ value }, picks, isLoose);
      const cut = source.slice(0, 1 + (place % (source.length - 1)));
      expect(await outcome(cut)).toMatch(/^in:\d+:\d+: /);
      expect(await outcome(chunked(cut, [7]), tinySizes)).toMatch(/^in:\d+:\d+: /);
    });
    await fc.assert(property, runs);
  });
});

test("damaged text meets the same end whole, in batches and in chunks", async () => {
  const property = fc.asyncProperty(damaged, chunkLengths, async (broken, lengths) => {
    const source = `[]\n${broken}\n${"[1]\n".repeat(80)}`;
    const whole = await outcome(source);
    const batched = await outcome(source, tinySizes);
    expect(await outcome(chunked(source, lengths), tinySizes)).toEqual(batched);
    if (typeof whole === "string") expect(batched).toBe(whole);
    else if (whole.warnings.length === 0) expect(batched).toMatchObject({ samples: whole.samples });
  });
  await fc.assert(property, runs);
});

test("every value of a document is where `locate` says, and `at` leads back to it", () => {
  const property = fc.property(exactValue, choices, fc.boolean(), (value, picks, isLoose) => {
    const document = readDocument(`[]\n${write(value, picks, isLoose)}`);
    const visit = (item, path) => {
      const { offset, length, key } = document.locate(1, path) ?? expect.fail("not located");
      expect(parse(document.text.slice(offset, offset + length))).toEqual([item]);
      expect(document.at(offset)).toEqual({ sample: 1, path, onKey: false });
      if (key !== undefined) expect(document.at(key.offset)).toEqual({ sample: 1, path, onKey: true });
      if (typeof item !== "object" || item === null) return;
      for (const [step, child] of Array.isArray(item) ? item.entries() : Object.entries(item))
        visit(child, [...path, step]);
    };
    visit(value, []);
  });
  fc.assert(property, { ...runs, numRuns: Math.ceil(runs.numRuns / 3) });
});
