import { ModelsmithError, type Problem, type ProblemCode } from "../model/problem.js";
import { toText } from "../model/wording.js";
import { type RuleName, type Rules, ruleDefinitions } from "../options/rules.js";
import { covers, type Step, showPath } from "./path.js";

/** Where something stands in the user's rules, for a problem to point at. */
export interface RuleSource {
  /** The path as it was typed. */
  readonly path: string;
  readonly rule?: string;
  /** Whose rules these are, in a model with several roots. */
  readonly root?: { readonly index: number; readonly name: string };
}

/** Rules and the place that they are for. */
export interface Entry extends Omit<RuleSource, "rule"> {
  readonly steps: readonly Step[];
  readonly rules: Rules;
  /** Set on the rules that stood beside `unwrap` or `pick`: the entry for the envelope, which `steps` lead into. */
  readonly envelope?: Entry;
  /** With several roots, all the entries of this one's root. */
  readonly siblings?: readonly Entry[];
}

export function ruleNames(rules: Rules): RuleName[] {
  return Object.keys(rules) as RuleName[];
}

export function rulesWhere(rules: Rules, keep: (rule: RuleName) => boolean): Rules {
  return Object.fromEntries(Object.entries(rules).filter(([rule]) => keep(rule as RuleName)));
}

/** Whether a rule needs adapter code whatever the samples hold. */
export function converts(rules: Rules, rule: RuleName): boolean {
  if (rule === "as") return rules.as === "date" || rules.as === "json" || rules.as === "bigint";
  return ruleDefinitions[rule].converts && (rules[rule] !== false || ruleDefinitions[rule].group === "Fallbacks");
}

/**
 * Of the entries that match one place, those whose value for a rule counts: `$.owner.id` overrules `$..id`. The paths
 * of different roots start at different values, so neither overrules the other, unless the root with the narrower
 * path has the wider rule too, as when one `$..id` was written for all.
 */
export function narrowestWith(entries: readonly Entry[], rule: RuleName): Entry[] {
  const setters = entries.filter((entry) => entry.rules[rule] !== undefined);
  const isIn = (entry: Entry, { root, siblings = [] }: Entry): boolean =>
    root === entry.root ||
    siblings.some(({ path, rules }) => path === entry.path && toText(rules[rule]) === toText(entry.rules[rule]));
  const overrules = (other: Entry, entry: Entry): boolean =>
    (other.path !== entry.path || other.envelope !== entry.envelope) &&
    isIn(entry, other) &&
    covers(entry.steps, other.steps) &&
    !covers(other.steps, entry.steps);
  return setters.filter((entry) => !setters.some((other) => overrules(other, entry)));
}

/** One rule of an entry. */
export function sourceIn({ path, root }: Omit<RuleSource, "rule">, rule: string): RuleSource {
  return { path, rule, ...(root && { root }) };
}

/** `$.user.id`, or with several roots `$.user.id of Order`. */
export function showSource({ path, root }: RuleSource): string {
  return root === undefined ? showPath(path) : `${showPath(path)} of ${root.name}`;
}

export function ruleProblem(code: ProblemCode, source: RuleSource, text: string): Problem {
  const { path, rule, root } = source;
  return {
    message: `rule ${showSource(source)}: ${text}`,
    code,
    rulePath: path,
    ...(rule !== undefined && { rule }),
    ...(root && { root: root.index }),
  };
}

export function refuse(source: RuleSource, cause: string): never {
  throw new ModelsmithError(ruleProblem("invalid-rule", source, cause));
}
