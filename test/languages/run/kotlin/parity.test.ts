import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { emitFiles } from "../../../../src/emit/emit.js";
import { inferModel } from "../../../../src/generate.js";
import { mapChildren } from "../../../../src/model/walk.js";
import { defaultOptions } from "../../../../src/options/options.js";
import { emitted } from "../../../emit/models.js";
import { scratch } from "../../../support/generated.js";
import { models, percent, recipes, shapes, typeScriptModules } from "./cases.js";
import { codecs, KotlinProject, roundTrips } from "./project.js";
import { meaning, parse, stringify, variations } from "./variations.js";

const project = new KotlinProject();
const folder = scratch();
const cases = [...recipes, ...shapes, ...models].map((one, index) => ({ ...one, index, options: one.options ?? {} }));

/** In an annotated class, these libraries take null and absence for each other. docs/kotlin.md says where. */
const tolerated = { moshi: "dropped", kotlinx: "nulled", jackson: "nulled" };

async function modelOf({ samples, rules, model, options }, codec) {
  return model ?? (await inferModel({ name: "Root", samples, rules, options: { ...options, codec } })).model;
}

/** The models of several cases as one, so that the helpers are compiled once. Each name ends in its case's index. */
async function joined(group, codec) {
  const declarations = [];
  const roots = [];
  for (const one of group) {
    const own = (await modelOf(one, codec)).declarations;
    const ids = new Map(own.map(({ id }, position) => [id, declarations.length + position]));
    const moved = (type) => (type.kind === "ref" ? { ...type, id: ids.get(type.id) } : mapChildren(type, moved));
    roots.push(declarations.length);
    for (const { id, name, type } of own) {
      declarations.push({ id: ids.get(id), name: `${name}In${one.index}`, type: moved(type), evidence: [] });
    }
  }
  return { declarations, roots };
}

/** Each text that a case is tried on, with what TypeScript's `plain` codec writes for it, unless it refuses it. */
async function trialsFor(one) {
  const { samples, wire = [] } = one;
  const module = await folder.load(folder.write(emitted(await modelOf(one, "plain"), one.options).code));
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

async function addGroup(group, codec, unknownKeys) {
  const packageName = `${codec}.${unknownKeys}`;
  const roots = group.map(({ index }) => `RootIn${index}`);
  const files = await emitFiles(
    await joined(group, codec),
    { ...defaultOptions, codec, packageName, unknownKeys },
    { layout: {}, environment: {}, reservedNames: [], warn: ({ message }) => expect.unreachable(message) },
    () => ({ roots: roots.map((root) => `${root}.kt`), shared: "Shared.kt" }),
  );
  for (const { path, code } of files) project.write(packageName, path, code);
  project.write(packageName, "Percent.kt", `package ${packageName}\n${percent}`);

  const probes = {};
  for (const [position, one] of group.entries()) {
    const root = roots[position];
    for (const [name, code] of Object.entries(roundTrips(codec, root, "SharedAdapters"))) probes[name + root] = code;
    const ask = (probe) => (trial) => ({ ...trial, answer: project.ask(packageName, probe + root, trial.text) });
    // A root that is an alias is the library's own list or number in the user's instance, with its own leniency.
    const isAlias = files[position].code.includes(`typealias ${root} `);
    const forOwn = one.trials.filter(({ text, isStated }) => text !== "null" && (isStated || !isAlias));
    one[codec] = { parse: one.trials.map(ask("parse")), own: forOwn.map(ask("own")) };
  }
  project.probe(packageName, probes);
}

beforeAll(async () => {
  for (const [stem, code] of typeScriptModules) folder.write(code, stem);
  for (const one of cases) one.trials = await trialsFor(one);
  // Of the options that the cases set, this alone is read by the emitter. The others are in the model.
  for (const unknownKeys of ["strip", "keep", "reject"]) {
    const group = cases.filter(({ options }) => (options.unknownKeys ?? "strip") === unknownKeys);
    for (const codec of codecs) await addGroup(group, codec, unknownKeys);
  }
  await project.run();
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
