import { format } from "prettier";
import { describe, expect, test } from "vitest";
import type { Environment } from "../../src/emit/environment.js";
import { inferModel } from "../../src/generate.js";
import type { Options } from "../../src/options/options.js";
import { parseExact } from "../../src/read/exact.js";
import { type RootModule, scratch } from "../support/generated.js";
import { cases as commonCases, moneyModule } from "./cases.js";
import { type LibraryCase, libraryCases } from "./codecs/cases.js";
import { type Target, targets } from "./codecs/releases.js";
import { emitted } from "./models.js";
import { deepFreeze, mutated, plain, sampleText, sampleValue, seeded } from "./values.js";

const cases: Readonly<Record<string, LibraryCase>> = { ...commonCases, ...libraryCases };

function memoized<T>(make: (name: string) => T) {
  const known = new Map<string, T>();
  return (name: string) => known.get(name) ?? (known.set(name, make(name)).get(name) as T);
}

/** The model of a case is the same for every codec that has adapters. */
const modelOf = memoized(async (name) => {
  const { model, samples, options, rules } = cases[name] as LibraryCase;
  if (model !== undefined) return model;
  const request = {
    name: "Root",
    samples: samples.map(sampleText),
    options: { ...options, codec: "plain" as const },
    rules,
  };
  return (await inferModel(request)).model;
});

function builderFor({ codec, installedAs }: Target) {
  const folder = scratch(installedAs);
  folder.write(moneyModule, "money");
  async function buildWith(name: string, options: Partial<Options> = {}, environment: Environment = {}) {
    const chosen = { ...cases[name]?.options, ...options, codec };
    const { code } = emitted(await modelOf(name), chosen, { ...folder.environment, ...environment });
    const stem = folder.write(code);
    return { code, stem, module: await folder.load(stem) };
  }
  return { folder, buildWith, build: memoized(buildWith) };
}

const builders = new Map(targets.map((target) => [target, builderFor(target)]));
const reference = builderFor(targets[0] as Target);

interface ZodIssue {
  path: unknown[];
  errors?: ZodIssue[][];
}

const zodPaths = ({ path, errors = [] }: ZodIssue): unknown[] => [...path, ...errors.flat().flatMap(zodPaths)];

/** What a failure says. Zod lists the issues inside a union before the path of the union, so those are put in order. */
function failure(module: RootModule, wire: unknown) {
  try {
    module.decodeRoot(wire);
  } catch (error) {
    const { name, message, issues } = error as Error & { issues: ZodIssue[] };
    return name.endsWith("ZodError") ? `${issues.flatMap(zodPaths).join()} ${message}` : message;
  }
  return undefined;
}

/** What a module makes of a wire value: what it holds and what it writes back, or that it fails. */
function outcome(module: RootModule, wire: unknown) {
  let held: unknown;
  try {
    held = module.decodeRoot(wire);
  } catch {
    return "rejected";
  }
  return plain({ held, written: module.encodeRoot(held) });
}

/** The samples of a case with one change each, and what `plain` makes of them. */
const changedSamples = memoized(async (name) => {
  const random = seeded(7);
  const { samples } = cases[name] as LibraryCase;
  const { module } = await reference.build(name);
  return Array.from({ length: 80 }, (_, index) => {
    const wire = deepFreeze(mutated(sampleValue(samples[index % samples.length]), random));
    return { wire, expected: outcome(module, wire) };
  });
});

const shown = (wire: unknown) => JSON.stringify(wire, (_, item) => (typeof item === "bigint" ? String(item) : item));

/** Prettier lays out each statement on its own, so one that many modules share is formatted once. */
const formatted = new Set<string>();

describe.each([...builders].map(([target, builder]) => ({ ...target, ...builder })))("$title", (target) => {
  const { codec, folder, build } = target;
  const demanding = builderFor(target);

  test.each(Object.keys(cases))("%s", async (name) => {
    const { samples, model, rules, both, decodes = [], encodes = [], rejects = [], usage } = cases[name] as LibraryCase;
    const { module, stem, code } = await build(name);
    if (usage !== undefined) {
      folder.write(`import type { Root } from "./${stem}.js";\nexport function use(root: Root) {\n${usage}\n}\n`);
    }
    expect(code).not.toMatch(/[:<,|] any\b|<any|as any|@ts-/);

    // An empty `both` says that the rules or the model of the case leave the data as it is.
    for (const text of (rules ?? model) === undefined || both?.length === 0 ? samples.map(sampleText) : []) {
      expect(plain(parseExact(module.stringifyRoot(module.parseRoot(text))))).toEqual(plain(parseExact(text)));
    }
    for (const [wire, held] of [...(both ?? []), ...decodes]) {
      expect(plain(module.decodeRoot(deepFreeze(wire)))).toEqual(plain(held));
    }
    for (const [held, wire] of [...(both ?? []).map(([wire, held]) => [held, wire]), ...encodes]) {
      expect(plain(module.encodeRoot(deepFreeze(held)))).toEqual(plain(wire));
    }
    for (const [wire, ...path] of rejects) {
      expect(failure(module, wire), shown(wire)).toMatch(new RegExp(path.join(".*"), "s"));
    }
    for (const { wire, expected } of codec === "plain" ? [] : await changedSamples(name)) {
      expect(outcome(module, wire), `differs from plain on ${shown(wire)}`).toEqual(expected);
    }
  });

  test("rejects a number that JSON could not write back", async () => {
    const { module } = await folder.build({ samples: ['{"size": 1.5}'], options: { codec } });
    for (const size of [JSON.parse("1e999"), JSON.parse("-1e999"), Number.NaN]) {
      expect(failure(module, { size })).toMatch("size");
    }
  });

  // Strict settings, and those that tsc --init adds.
  folder.compileAfterAll({ exactOptionalPropertyTypes: true, declaration: true });

  test.runIf(target.isNewest)("suits Angular's flags, isolatedDeclarations and ES2020, and decodes alike", async () => {
    for (const [name, { samples }] of Object.entries(cases)) {
      const { module } = await demanding.buildWith(
        name,
        { keyAccess: "brackets" },
        { isolatedDeclarations: true, ecmaScript: 2020 },
      );
      const wire = sampleValue(samples[0]);
      expect(outcome(module, wire), name).toEqual(outcome((await build(name)).module, wire));
    }
    const angular = {
      noPropertyAccessFromIndexSignature: true,
      noImplicitOverride: true,
      noImplicitReturns: true,
      noFallthroughCasesInSwitch: true,
    };
    const es2020 = { target: "es2020", lib: ["es2020", "dom"] };
    expect(demanding.folder.compile({ ...angular, ...es2020, isolatedDeclarations: true, declaration: true })).toEqual(
      [],
    );
  });

  test("is laid out as Prettier would", async () => {
    const modules = await Promise.all(Object.keys(cases).map((name) => build(name)));
    const all = modules.flatMap(({ code }) => code.trimEnd().split(/\n\n(?=\S)/));
    const statements = [...new Set(all)].filter((statement) => !formatted.has(statement));
    for (const statement of statements) formatted.add(statement);
    const code = statements.map((statement) => `${statement}\n`).join("\n");
    expect(code).toBe(await format(code, { parser: "typescript" }));
  });
});
