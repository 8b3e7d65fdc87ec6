import type { Hints } from "../infer/hints.js";
import { isObject } from "../model/json.js";
import type { NamingRules } from "../model/naming-rules.js";
import { ModelsmithError } from "../model/problem.js";
import { show } from "../model/wording.js";
import { isKotlinCodec, type Options } from "../options/options.js";
import { ruleDefinitions } from "../options/rules.js";
import { converts, type Entry, ruleNames, rulesWhere } from "./entry.js";
import { hintedPart, hintsFor } from "./match/hints.js";
import { parsePath, type Step } from "./path.js";
import { validRules } from "./validate/validate.js";

export interface CompiledRules {
  /** In the order of their paths, so that the order in the file has no effect. */
  readonly entries: readonly Entry[];
  /** The part of those that inference must know while it reads, and the same in the form that it takes. */
  readonly hinted: readonly Entry[];
  readonly hints: Hints | undefined;
}

/** One root of a model: its name, and the rules whose paths start at it. */
export interface RootRules {
  readonly name: string;
  readonly rules: CompiledRules;
}

/** If the output has no adapter code, so that the program holds just what the wire holds: that output, in words. */
export function lacksAdapters({ codec, language }: Pick<Options, "codec" | "language">): string | undefined {
  if (isKotlinCodec(codec)) return undefined;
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
 * names the path. The options matter only to the hints; without `naming`, no type name counts as reserved.
 */
export function compileRules(
  rules: unknown,
  options?: Pick<Options, "codec" | "language">,
  naming?: NamingRules,
): CompiledRules {
  if (!isObject(rules)) {
    const message = `rules must be an object that maps paths to rules, not ${show(rules)}`;
    throw new ModelsmithError({ message, code: "invalid-rule" });
  }
  const entries = Object.keys(rules)
    .sort()
    .flatMap((path) => splitAtEnvelope({ path, steps: parsePath(path), rules: validRules(path, rules[path], naming) }));
  const usable = (entry: Entry): Entry => ({
    ...entry,
    rules: rulesWhere(entry.rules, (rule) => !converts(entry.rules, rule)),
  });
  const hinted = hintedPart(options && lacksAdapters(options) ? entries.map(usable) : entries);
  return { entries, hinted, hints: hintsFor(hinted) };
}

/** The entries of each root. Where there are several roots, each entry says whose it is. */
export function entriesByRoot(roots: readonly RootRules[]): (readonly Entry[])[] {
  if (roots.length === 1) return roots.map(({ rules }) => rules.entries);
  return roots.map(({ name, rules }, index) => {
    const root = { index, name };
    const own = new Map<Entry | undefined, Entry>();
    for (const entry of rules.entries) {
      const envelope = own.get(entry.envelope);
      own.set(entry, { ...entry, root, siblings: rules.entries, ...(envelope && { envelope }) });
    }
    return [...own.values()];
  });
}
