import type { Hints } from "../infer/hints.js";
import { isObject } from "../model/json.js";
import { ModelsmithError } from "../model/problem.js";
import { show } from "../model/wording.js";
import type { Options } from "../options/options.js";
import { ruleDefinitions } from "../options/rules.js";
import { converts, type Entry, ruleNames, rulesWhere } from "./entry.js";
import { hintsFor } from "./hints.js";
import { parsePath, type Step } from "./path.js";
import { validRules } from "./validate.js";

export interface CompiledRules {
  /** In the order of their paths, so that the order in the file has no effect. */
  readonly entries: readonly Entry[];
  /** What inference must know while it reads. */
  readonly hints: Hints | undefined;
}

/** The output that has no adapter code, so that the program holds just what the wire holds, if this is one. */
export function lacksAdapters({ codec, language }: Pick<Options, "codec" | "language">): string | undefined {
  if (language !== "typescript") return `the output for ${language}`;
  return codec === "types" ? 'the codec "types"' : undefined;
}

/** Beside `unwrap` or `pick`, the rules that describe a value become an entry for the place that they lead to. */
function splitAtEnvelope(entry: Entry): Entry[] {
  const { unwrap = [], pick } = entry.rules;
  const inward: Step[] = unwrap.map((key) => ({ kind: "key", key, deep: false }));
  if (pick !== undefined) inward.push({ kind: "picked", position: pick === "first" ? 0 : pick, deep: false });
  const neverNull = entry.rules.nullable === false;
  const inner = rulesWhere(
    entry.rules,
    (rule) => ruleDefinitions[rule].on === "value" || (rule === "nullable" && neverNull),
  );
  if (inward.length === 0 || ruleNames(inner).length === 0) return [entry];

  const outer = rulesWhere(entry.rules, (rule) => ruleDefinitions[rule].on !== "value");
  // The string that holds a document may be the envelope or what is in it. The samples tell which.
  const envelope: Entry = { ...entry, rules: { ...outer, ...(inner.as === "json" && { as: "json" }) } };
  return [envelope, { path: entry.path, steps: [...entry.steps, ...inward], rules: inner, envelope }];
}

/**
 * Checks rules that came from outside, as far as that is possible without samples. Throws a `ModelsmithError` that
 * names the path. The options matter only to the hints.
 */
export function compileRules(rules: unknown, options?: Pick<Options, "codec" | "language">): CompiledRules {
  if (!isObject(rules)) {
    throw new ModelsmithError({ message: `rules must be an object that maps paths to rules, not ${show(rules)}` });
  }
  const entries = Object.keys(rules)
    .sort()
    .flatMap((path) => splitAtEnvelope({ path, steps: parsePath(path), rules: validRules(path, rules[path]) }));
  const usable = (entry: Entry): Entry => ({
    ...entry,
    rules: rulesWhere(entry.rules, (rule) => !converts(entry.rules, rule)),
  });
  return { entries, hints: hintsFor(options && lacksAdapters(options) ? entries.map(usable) : entries) };
}
