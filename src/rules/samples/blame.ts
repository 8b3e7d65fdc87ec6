import { isObject, type Json, type JsonPath } from "../../model/json.js";
import type { Evidence } from "../../model/model.js";
import type { RuleName } from "../../options/rules.js";
import { isNarrowing, type Narrowing } from "../assemble/evidence.js";
import { descend, narrow, startCursors } from "../match/cursor.js";
import { parsePath } from "../path.js";

export type Culprit = Narrowing["narrowedBy"];

/** The rules that could have rejected a value, the likeliest first. Undefined stands for a missing property. */
function suspectsFor(value: Json | undefined): RuleName[] {
  if (value === undefined) return ["optional"];
  const others: RuleName[] = ["dateFormats", "as", "unwrap", "pick", "nullable", "optional"];
  if (value === null) return ["nullable", ...others];
  if (Array.isArray(value)) return ["pick", ...others];
  return isObject(value) ? ["unwrap", ...others] : others;
}

/** How many steps of a path in a sample the path of a rule goes along with. */
function stepsInCommon(rule: Culprit, path: JsonPath): number {
  let cursors = startCursors([{ steps: parsePath(rule.path) }]);
  for (const [depth, step] of path.entries()) {
    const passed = narrow(cursors, () => true);
    cursors = descend(passed, typeof step === "number" ? { to: "item", index: step } : { to: "member", key: step });
    if (cursors.length === 0) return depth;
  }
  return path.length;
}

/**
 * The rule in some evidence that rejected the value at a path. Where `$.billing.zip` and `$.shipping.zip` have the same
 * rule, one type has the evidence of both, and the path decides.
 */
export function blame(evidence: readonly Evidence[], value: Json | undefined, path: JsonPath): Culprit | undefined {
  const rules = evidence.filter(isNarrowing).map(({ narrowedBy }) => narrowedBy);
  const name = suspectsFor(value).find((suspect) => rules.some(({ rule }) => rule === suspect));
  return rules.filter(({ rule }) => rule === name).sort((a, b) => stepsInCommon(b, path) - stepsInCommon(a, path))[0];
}
