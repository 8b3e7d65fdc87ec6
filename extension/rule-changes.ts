// Trying a change before it is written. The extension and its workers both do that.
import type { RuleName, RuleSet, Rules } from "../src/options/rules.js";
import type { SavedModel } from "../src/project/config/project.js";
import type { Link } from "./tasks/recipe.js";

/** Rules with some set and some taken away at one path. A path that is left with none goes. */
export function withRules(
  rules: RuleSet,
  path: string,
  set: Rules = {},
  unset: readonly RuleName[] | "all" = [],
): RuleSet {
  const kept = Object.entries(rules[path] ?? {}).filter(
    ([rule]) => unset !== "all" && !unset.includes(rule as RuleName),
  );
  const all = { ...rules, [path]: { ...Object.fromEntries(kept), ...set } };
  return Object.fromEntries(
    Object.entries(all).filter(([other, entry]) => other !== path || Object.keys(entry).length > 0),
  );
}

/** A saved model with other rules or options. The project has it too, since models that share types are made together. */
export function withModel<Saved extends Link>(
  link: Saved,
  change: Partial<Pick<SavedModel, "rules" | "options">>,
): Saved {
  const model = { ...link.model, ...change };
  return { ...link, model, project: { ...link.project, models: link.project.models.with(model.index, model) } };
}
