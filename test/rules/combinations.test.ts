import { isDeepStrictEqual } from "node:util";
import fc from "fast-check";
import { expect, test } from "vitest";
import { checkValue } from "../../src/check/check.js";
import { inferModel } from "../../src/generate.js";
import { ModelsmithError } from "../../src/model/problem.js";
import { scratch } from "../support/generated.js";
import { arbitraryDeparture, arbitraryEntry, arbitraryOptions, boxSource, sampleSets } from "./arbitrary.js";
import { accepts, modelOf, request, written } from "./support.js";

// For a wider run: RUNS=200 SEED=7 CODECS=valibot,effect npx vitest run test/rules/combinations
const runs = Number(process.env.RUNS ?? 8);
const seed = Number(process.env.SEED ?? 1);
const codecs = process.env.CODECS?.split(",") ?? ["plain", "zod"];

const folder = scratch();
folder.write(boxSource, "box");

/** Adds entries one by one. One that is refused must say why, and is left out, so that the rest pile up. */
async function pileUp(samples, entries, options) {
  let rules = {};
  let refused = 0;
  for (const [path, added] of entries) {
    const more = { ...rules, [path]: { ...rules[path], ...added } };
    try {
      await inferModel(request(samples, more, options));
      rules = more;
    } catch (error) {
      const isClear =
        error instanceof ModelsmithError && Object.keys(more).some((one) => error.message.startsWith(`rule ${one}: `));
      if (!isClear) throw new Error(`${JSON.stringify({ samples, more, options })}: ${error.stack}`);
      refused++;
    }
  }
  return { rules, refused };
}

async function combinations() {
  const found = [];
  for (const [index, samples] of sampleSets.entries()) {
    const entries = fc.array(arbitraryEntry(await modelOf(samples, {}), samples), { minLength: 3, maxLength: 12 });
    const departures = fc.array(arbitraryDeparture(samples), { minLength: 25, maxLength: 25 });
    const drawn = fc.sample(fc.tuple(entries, arbitraryOptions, departures), {
      seed: seed * 100 + index,
      numRuns: runs,
      unbiased: true,
    });
    for (const [given, options, values] of drawn) {
      found.push({ samples, options, values: [...samples, ...values], ...(await pileUp(samples, given, options)) });
    }
  }
  return found;
}

const all = await combinations();

test("the combinations hold refused rules and accepted ones", () => {
  expect(all.filter(({ refused }) => refused > 0).length).toBeGreaterThan(all.length / 2);
  expect(all.filter(({ rules }) => Object.keys(rules).length > 1).length).toBeGreaterThan(all.length / 3);
});

test("the order of the paths and of their rules makes no difference", async () => {
  const reversed = (object, change) =>
    Object.fromEntries(
      Object.entries(object)
        .reverse()
        .map(([key, value]) => [key, change(value)]),
    );
  for (const { samples, rules, options } of all) {
    const other = reversed(rules, (own) => reversed(own, (value) => value));
    expect(await modelOf(samples, other, options)).toEqual(await modelOf(samples, rules, options));
  }
});

test("with the codec types they compile too, or are refused", async () => {
  let built = 0;
  for (const { samples, rules, options } of all) {
    try {
      await folder.build(request(samples, rules, { ...options, codec: "types" }));
      built++;
    } catch (error) {
      expect(error).toBeInstanceOf(ModelsmithError);
    }
  }
  expect(folder.compile()).toEqual([]);
  expect(built).toBeGreaterThan(all.length * 0.9);
});

test.each(codecs)(
  "%s compiles, agrees with checkValue and decodes what it encodes",
  async (codec) => {
    const faults = [];
    const cases = new Map();
    let roundTrips = 0;
    for (const { samples, rules, options: chosen, values } of all) {
      const { module, model, options, stem, warnings } = await folder.build(
        request(samples, rules, { ...chosen, codec }),
      );
      const about = `${stem} ${JSON.stringify({ rules, chosen })}`;
      cases.set(stem, about);
      const uses = (...names) => Object.values(rules).some((own) => names.some((name) => name in own));
      const isWarned = warnings.some(({ code }) => code === "rejected-sample");
      if (isWarned && samples.every((sample) => accepts(module, sample))) faults.push(`a false warning, in ${about}`);
      const faultOf = (value) => {
        const [departure] = checkValue(model, value, options);
        if (accepts(module, value) !== !departure)
          return `checkValue disagrees: ${departure?.message ?? "no departure"}`;
        if (departure !== undefined) {
          return samples.includes(value) && !isWarned ? `a sample fails in silence: ${departure.message}` : undefined;
        }
        const wire = written(module, module.decodeRoot(value));
        if (uses("only")) return undefined;
        if (!accepts(module, wire)) return `cannot read ${JSON.stringify(wire)}`;
        roundTrips++;
        // What writing leaves out comes back as the default, where there is one.
        if (uses("default") && uses("omitEmpty", "writeNull")) return undefined;
        const again = written(module, module.decodeRoot(wire));
        return isDeepStrictEqual(again, wire) ? undefined : `${JSON.stringify(wire)} became ${JSON.stringify(again)}`;
      };
      const value = values.find(faultOf);
      if (value !== undefined) faults.push(`${faultOf(value)}, for ${JSON.stringify(value)}, in ${about}`);
    }
    for (const error of folder.compile()) faults.push(`${error}, in ${cases.get(error.split(".")[0])}`);
    expect(faults).toEqual([]);
    expect(roundTrips).toBeGreaterThan(all.length);
  },
  1000 * 60 * 10,
);
