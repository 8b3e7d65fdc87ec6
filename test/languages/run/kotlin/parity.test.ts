import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { emit } from "../../../../src/emit/emit.js";
import { generate } from "../../../../src/generate.js";
import { defaultOptions } from "../../../../src/options/options.js";
import { scratch } from "../../../support/generated.js";
import { models, percent, recipes, shapes, typeScriptModules } from "./cases.js";
import { codecs, KotlinProject, roundTrips } from "./project.js";
import { meaning, parse, stringify, variations } from "./variations.js";

const project = new KotlinProject();
const folder = scratch();
const cases = [...recipes, ...shapes, ...models].filter(({ title }) => new RegExp(process.env.CASES ?? "").test(title));

/** In an annotated class, these libraries take null and absence for each other. docs/kotlin.md says where. */
const tolerated = { moshi: "dropped", kotlinx: "nulled", jackson: "nulled" };

async function codeFor({ samples, rules, model, options: own }, more) {
  const options = { ...own, ...more };
  if (model === undefined) return (await generate({ name: "Root", samples, rules, options })).code;
  const settings = {
    layout: {},
    environment: {},
    reservedNames: [],
    warn: ({ message }) => expect.unreachable(message),
  };
  return (await emit(model, { ...defaultOptions, ...options }, settings)).code;
}

/** Each text that a case is tried on, with what TypeScript's `plain` codec writes for it, unless it refuses it. */
async function trialsFor(one) {
  const { samples, wire = [] } = one;
  const module = await folder.load(folder.write(await codeFor(one, { codec: "plain" })));
  const outcome = (text) => {
    try {
      return JSON.stringify(meaning(parse(module.stringifyRoot(module.parseRoot(text)))));
    } catch {
      return "refused";
    }
  };
  const stated = [...new Set([...samples, ...wire])];
  const varied = [...new Set([...samples.slice(0, 3), ...samples.slice(-2), ...wire.slice(0, 3)])]
    .flatMap((text) => [{ value: null }, ...variations(parse(text))])
    .map(({ value, change, neighbour }) => ({
      text: stringify(value),
      change,
      instead: change && outcome(stringify(neighbour)),
    }));
  return [...stated.map((text) => ({ text, isStated: true })), ...varied].map((trial) => ({
    ...trial,
    expected: outcome(trial.text),
  }));
}

beforeAll(async () => {
  for (const [stem, code] of typeScriptModules) folder.write(code, stem);
  for (const [index, one] of cases.entries()) {
    const trials = await trialsFor(one);
    for (const codec of codecs) {
      const packageName = `${codec}.case${index}`;
      const code = await codeFor(one, { codec, packageName });
      project.write(packageName, "Root.kt", code);
      if (code.includes("Percent")) project.write(packageName, "Percent.kt", `package ${packageName}\n${percent}`);
      project.probe(packageName, roundTrips(codec));
      const ask = (probe) => (trial) => ({ ...trial, answer: project.ask(packageName, probe, trial.text) });
      // A root that is an alias is the library's own list or number in the user's instance, with its own leniency.
      const isOwnStrict = !code.includes("typealias Root ");
      const forOwn = trials.filter(({ text, isStated }) => text !== "null" && (isOwnStrict || isStated));
      one[codec] = { parse: trials.map(ask("parse")), own: forOwn.map(ask("own")) };
    }
  }
  project.run();
});
afterAll(() => project.remove());

function disagreements(trials, codec) {
  return trials.flatMap(({ text, expected, change, instead, answer: { output, error } }) => {
    const got = output === undefined ? "refused" : JSON.stringify(meaning(parse(output)));
    const isTolerated = expected === "refused" && change === tolerated[codec] && got === instead;
    return got === expected || isTolerated ? [] : [`${text} gave ${output ?? error}, not ${expected}`];
  });
}

test("the cookbook was read", () => expect(recipes.length).toBeGreaterThan(20));

describe.each(codecs)("%s accepts, refuses and writes what TypeScript does", (codec) => {
  test.each(cases)("$title", (one) => {
    expect(disagreements(one[codec].parse, codec).slice(0, 5)).toEqual([]);
    expect(disagreements(one[codec].own, codec).slice(0, 5), "in the user's own instance").toEqual([]);
    const errors = one[codec].parse.flatMap(({ answer }) => answer.error ?? []);
    const ofTheLibrary = /^(com\.squareup\.moshi|kotlinx\.serialization|com\.fasterxml\.jackson|com\.google\.gson)\./;
    // This one is kotlinx.serialization's own, for a tag that is an array or an object.
    const foreign = errors.filter((error) => !ofTheLibrary.test(error) && !error.endsWith("is not a JsonPrimitive"));
    expect(foreign.slice(0, 5)).toEqual([]);
  });
});
