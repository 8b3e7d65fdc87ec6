import Ajv from "ajv/dist/2020.js";
import { fullFormats } from "ajv-formats/dist/formats.js";
import fc from "fast-check";
import { expect, test } from "vitest";
import { checkValue } from "../../src/check/check.js";
import { wireSchema } from "../../src/emit/json-schema/schema.js";
import { readDate } from "../../src/model/formats.js";
import { accepts, request } from "../rules/support.js";
import { scratch } from "../support/generated.js";

const folder = scratch();
const javaTime = { date: { year: 2032, month: 2, day: 29 }, time: { hour: 23, minute: 59, second: 59, nano: 5 } };

/** Texts a few characters away from one that is valid. */
function near(text) {
  const edit = fc.tuple(fc.nat(text.length), fc.nat(3), fc.constantFrom("", ..."0123469+-.:eTZtz \n"));
  return fc
    .array(edit, { maxLength: 2 })
    .map((edits) =>
      edits.reduce((now, [at, cut, put]) => now.slice(0, at) + put + now.slice(at + (cut === 2 ? 1 : cut)), text),
    );
}

const numbers = fc.oneof(
  fc.constantFrom(0, -1, 1.5, 24, 60, 1e4, 1e9, 8.64e12, 8.64e15, 8.65e15, 2 ** 53, 2n ** 64n, "1", null),
  fc.nat(31),
);
const javaTimes = fc
  .tuple(
    fc.constantFrom(...Object.entries(javaTime).flatMap(([part, own]) => Object.keys(own).map((key) => [part, key]))),
    numbers,
  )
  .map(([[part, key], value]) => ({ ...javaTime, [part]: { ...javaTime[part], [key]: value } }));

/** Ajv's `date-time` also takes a space for the T and offsets such as `+10`, which RFC 3339 does not. */
const rfc3339 = (text) => /^.{10}T.*(Z|[+-]\d\d:\d\d)$/i.test(text) && fullFormats["date-time"].validate(text);
const ajv = new Ajv({ strict: true, formats: { "date-time": rfc3339 } });

// What JSON Schema cannot say. Each is true of the values that a schema may accept although the decoder does not.
const lateInMonth = (value) => /29|30|31/.test(JSON.stringify(value));
const leapSecond = (text) => /:60/.test(text);
const unsafe = (value) => !Number.isSafeInteger(value) && typeof value === "number";
const overflows = (text) => Math.abs(Number(text)) === Number.POSITIVE_INFINITY;
const anyText = (value) => typeof value === "string";

test.each(
  [
    [{ dateFormats: ["iso"] }, near("2032-02-29T23:50:50.12+10:30"), leapSecond],
    [{ dateFormats: ["isoLocal"] }, near("2032-02-29T23:50:50.1"), lateInMonth],
    [{ dateFormats: ["dd.MM.yyyy HH:mm"] }, near("29.02.2032 23:50"), lateInMonth],
    [{ dateFormats: ["iso"] }, near("9999-12-31T23:50:50+00:10"), (text) => /^9999-12-31.*-|:60/.test(text)],
    [{ dateFormats: ["yyyy-MM-dd'T'HH:mm:ss.SSSXX"] }, near("2032-02-14T23:50:50.120-0230"), lateInMonth],
    [{ dateFormats: ["M/d/yyyy H:mm X"] }, near("2/9/2032 3:50 +02"), lateInMonth],
    [
      { dateFormats: ["EEE, dd MMM yyyy HH:mm 'GMT'"] },
      near("Sun, 29 Feb 2032 23:50 GMT"),
      (text) => !text.includes("29 Feb 2032"),
    ],
    [{ dateFormats: ["Hmm 'o''clock' ss.SSSSSSXXX"] }, near("930 o'clock 12.123456Z")],
    [{ dateFormats: ["ssSSS"] }, near("50123")],
    [{ dateFormats: ["epochSeconds"] }, numbers],
    [{ dateFormats: ["epochMillis"] }, numbers],
    [{ dateFormats: ["javaTime"] }, javaTimes, lateInMonth],
    [{ as: "number" }, fc.oneof(near("-1.5e30"), numbers), overflows, "1"],
    [{ as: "bigint" }, fc.oneof(near("-120"), numbers), unsafe, "1"],
    [{ as: "boolean" }, fc.oneof(near("true"), fc.boolean(), numbers), undefined, "true"],
    [{ as: "json" }, near("[10,2.5]"), anyText, "[1]"],
  ].map(([rules, values, isBeyondSchema = () => false, sample = null]) => ({ rules, values, isBeyondSchema, sample })),
)(
  "decoder, checker and JSON Schema agree at the edges of $rules",
  async ({ rules, values, isBeyondSchema, sample }) => {
    const { module, model, options } = await folder.build(request([sample], { $: rules }));
    const drawn = fc.sample(values, { seed: 1, numRuns: 1500 });
    const valid = drawn.filter((value) => checkValue(model, value, options).length === 0);
    expect(drawn.filter((value) => accepts(module, value) !== valid.includes(value))).toEqual([]);

    const validate = ajv.compile(wireSchema(model, options));
    const schemaDiffers = (value) =>
      valid.includes(value) ? !validate(value) : validate(value) && !isBeyondSchema(value);
    // Ajv knows no `bigint`.
    expect(drawn.filter((value) => typeof value !== "bigint" && schemaDiffers(value))).toEqual([]);

    const [format] = rules.dateFormats ?? [];
    const dates = format === undefined ? [] : valid.filter((value) => value !== null);
    expect(dates.map((value) => module.decodeRoot(value).getTime())).toEqual(
      dates.map((value) => readDate(value, format)),
    );
    expect(valid.length).toBeGreaterThan(0);
    expect(valid.length).toBeLessThan(drawn.length);
  },
);
