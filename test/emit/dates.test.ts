import fc from "fast-check";
import { format as laidOut } from "prettier";
import { describe, expect, test } from "vitest";
import { namedDateFormats, readDate } from "../../src/model/formats.js";
import type { Json } from "../../src/model/json.js";
import { scratch } from "../support/generated.js";
import { emitted, model } from "./models.js";

const folder = scratch();

const formats = [
  ...namedDateFormats,
  "yyyy-MM-ddTHH:mm:ss.SSSXX",
  "yyyy-MM-dd HH:mm:ss.SSSSSSSSSXXX",
  "yyyyMMddHHmmssSX",
  "M/d/yyyy H:mm",
  "EEE, dd MMM yyyy HH:mm:ss 'GMT'",
  "MM-dd",
  "yyyy",
  "HH''mm `$ss` \\ (?<",
];

const instants = fc.oneof(
  fc.date({ min: new Date("0000-01-01T00:00:00Z"), max: new Date("9999-12-31T23:59:59Z"), noInvalidDate: true }),
  fc.date(),
  fc.constantFrom(new Date("2032-02-29T00:00:00Z"), new Date("2031-01-31T23:59:59.999Z"), new Date(Number.NaN)),
);

/** The wire value with one character replaced, or with an offset in place of its Z. */
function changed(wire: unknown, position: number, replacement: string): Json {
  const text = JSON.stringify(wire);
  const at = position % text.length;
  try {
    if (replacement.length > 1) return JSON.parse(text.replace("Z", replacement));
    return JSON.parse(text.slice(0, at) + replacement + text.slice(at + 1));
  } catch {
    return null;
  }
}

const replacements = fc.constantFrom(..."012369tz-", "", "+02", "-0830", "+23:59", "-24:00");

function attempt<T>(run: () => T, refusal: ErrorConstructor): T | undefined {
  try {
    return run();
  } catch (error) {
    if (error instanceof refusal) return undefined;
    throw error;
  }
}

describe.each(formats)("%s", (format) => {
  const { code } = emitted(model({ Root: { kind: "date", formats: [format] } }));
  const loaded = folder.load(folder.write(code));

  test("reads what the model's format means, and writes only what it reads", async () => {
    const module = await loaded;
    const read = (wire: Json) => attempt(() => Number(module.decodeRoot(wire)), TypeError);
    let count = 0;
    const agrees = fc.property(instants, fc.nat(200), replacements, (date, position, replacement) => {
      const wire = attempt(() => module.encodeRoot(date) as Json, RangeError);
      if (wire === undefined) return;
      count++;
      const again = module.encodeRoot(module.decodeRoot(wire));
      // Seconds as a float lose a millisecond after a hundred thousand years.
      expect(again).toEqual(typeof wire === "number" ? expect.closeTo(wire, 2) : wire);
      for (const value of [wire, changed(wire, position, replacement)]) {
        expect(read(value), JSON.stringify(value)).toBe(readDate(value, format));
      }
    });
    fc.assert(agrees, { seed: 1, numRuns: 400, unbiased: true });
    expect(count).toBeGreaterThan(100);
  });

  test("is laid out as Prettier would", async () => {
    expect(code).toBe(await laidOut(code, { parser: "typescript" }));
  });
});

test.each([
  ["yyyy-MM-ddTHH:mm:ss.SSSXX", "2031-05-04T08:05:00.120Z"],
  ["M/d/yyyy H:mm", "5/4/2031 8:05"],
  ["EEE, dd MMM yyyy HH:mm:ss 'GMT'", "Sun, 04 May 2031 08:05:00 GMT"],
  ["ss.SSSSSS", "00.120000"],
  ["ss.S", "00.1"],
])("%s is written as %s", async (format, text) => {
  const module = await folder.load(folder.write(emitted(model({ Root: { kind: "date", formats: [format] } })).code));
  expect(module.encodeRoot(new Date("2031-05-04T08:05:00.120Z"))).toBe(text);
});

folder.compileAfterAll();
