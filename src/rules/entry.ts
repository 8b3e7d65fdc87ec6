import { ModelsmithError } from "../model/problem.js";
import { type RuleName, type Rules, ruleDefinitions } from "../options/rules.js";
import { covers, type Step, showPath } from "./path.js";

/** Rules and the place that they are for. */
export interface Entry {
  /** The path as it was typed, for messages. */
  readonly path: string;
  readonly steps: readonly Step[];
  readonly rules: Rules;
  /** Set on the rules that stood beside `unwrap` or `pick`: the entry for the envelope, which `steps` lead into. */
  readonly envelope?: Entry;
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

/** Of the entries that meet at one place, those that set a rule and are not overruled by a narrower path. */
export function deciders(entries: readonly Entry[], rule: RuleName): Entry[] {
  const setters = entries.filter((entry) => entry.rules[rule] !== undefined);
  return setters.filter(
    (entry) => !setters.some((other) => covers(entry.steps, other.steps) && !covers(other.steps, entry.steps)),
  );
}

/** A message about the rules for one path. */
export function aboutPath(path: string, text: string): { message: string } {
  return { message: `rule ${showPath(path)}: ${text}` };
}

export function refuse(path: string, cause: string): never {
  throw new ModelsmithError(aboutPath(path, cause));
}
