import { format } from "prettier";
import { describe, expect, test } from "vitest";
import { parseExact } from "../../src/read/exact.js";
import { type RootModule, runtimeCodecs, scratch } from "../support/generated.js";
import { type Case, cases, moneyModule } from "./cases.js";
import { deepFreeze, mutated, plain, sampleText, sampleValue, seeded } from "./values.js";

const folder = scratch();
folder.write(moneyModule, "money");

type Codec = (typeof runtimeCodecs)[number];
const built = new Map<string, ReturnType<typeof folder.build>>();

function build(codec: Codec, name: string) {
  const { samples, options, rules } = cases[name] as Case;
  const key = `${codec} ${name}`;
  if (!built.has(key))
    built.set(key, folder.build({ samples: samples.map(sampleText), options: { ...options, codec }, rules }));
  return built.get(key) as ReturnType<typeof folder.build>;
}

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
    return name === "ZodError" ? `${issues.flatMap(zodPaths).join()} ${message}` : message;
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

describe.each(runtimeCodecs)("%s", (codec) => {
  test.each(Object.keys(cases))("%s", async (name) => {
    const { samples, rules, both, decodes = [], encodes = [], rejects = [], usage } = cases[name] as Case;
    const { module, stem, code } = await build(codec, name);
    if (usage !== undefined) {
      folder.write(`import type { Root } from "./${stem}.js";\nexport function use(root: Root) {\n${usage}\n}\n`);
    }
    expect(code).not.toMatch(/[:<,|] any\b|<any|as any|@ts-/);

    // An empty `both` says that the rules of the case leave the data as it is.
    for (const text of rules === undefined || both?.length === 0 ? samples.map(sampleText) : []) {
      expect(plain(parseExact(module.stringifyRoot(module.parseRoot(text))))).toEqual(plain(parseExact(text)));
    }
    for (const [wire, held] of [...(both ?? []), ...decodes]) {
      expect(plain(module.decodeRoot(deepFreeze(wire)))).toEqual(plain(held));
    }
    for (const [held, wire] of [...(both ?? []).map(([wire, held]) => [held, wire]), ...encodes]) {
      expect(plain(module.encodeRoot(deepFreeze(held)))).toEqual(plain(wire));
    }
    for (const [wire, ...path] of rejects) expect(failure(module, wire)).toMatch(new RegExp(path.join(".*"), "s"));
  });

  test("rejects a number that JSON could not write back", async () => {
    const { module } = await folder.build({ samples: ['{"size": 1.5}'], options: { codec } });
    for (const size of [JSON.parse("1e999"), JSON.parse("-1e999"), Number.NaN]) {
      expect(failure(module, { size })).toMatch("size");
    }
  });

  test("compiles under strict settings, and those that tsc --init adds", () => {
    expect(folder.compile({ exactOptionalPropertyTypes: true, declaration: true })).toEqual([]);
  });

  test("with keyAccess: brackets, compiles under noPropertyAccessFromIndexSignature and decodes alike", async () => {
    for (const [name, { samples, options, rules }] of Object.entries(cases)) {
      const { module } = await folder.build({
        samples: samples.map(sampleText),
        options: { ...options, codec, keyAccess: "brackets" },
        rules,
      });
      const wire = sampleValue(samples[0]);
      expect(outcome(module, wire), name).toEqual(outcome((await build(codec, name)).module, wire));
    }
    expect(folder.compile({ noPropertyAccessFromIndexSignature: true })).toEqual([]);
  });

  test("is laid out as Prettier would", async () => {
    // Prettier lays out each statement on its own, so those that many modules share are formatted once.
    const modules = await Promise.all(Object.keys(cases).map((name) => build(codec, name)));
    const statements = modules.flatMap(({ code }) => code.trimEnd().split(/\n\n(?=\S)/));
    const code = `${[...new Set(statements)].join("\n\n")}\n`;
    expect(code).toBe(await format(code, { parser: "typescript" }));
  });
});

test.each(Object.keys(cases))("all codecs agree on changed samples of %s", async (name) => {
  const random = seeded(7);
  const { samples } = cases[name] as Case;
  const [reference, ...others] = await Promise.all(runtimeCodecs.map((codec) => build(codec, name)));
  const wires = Array.from({ length: 80 }, (_, index) =>
    deepFreeze(mutated(sampleValue(samples[index % samples.length]), random)),
  );
  for (const wire of wires) {
    const expected = outcome((reference as (typeof others)[number]).module, wire);
    for (const { module, options } of others) {
      const shown = JSON.stringify(wire, (_, item) => (typeof item === "bigint" ? String(item) : item));
      expect(outcome(module, wire), `${options.codec} on ${shown}`).toEqual(expected);
    }
  }
});
