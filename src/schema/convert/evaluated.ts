import { reachable, type Schema } from "../load/schema.js";
import type { Conjunction } from "./conjunction.js";

/**
 * The schemas whose keys and elements count as evaluated for the `unevaluatedProperties` or `unevaluatedItems` of
 * `holder`. Undefined where that depends on the value: under a condition, or an `anyOf` of which several branches may hold.
 */
export function evaluatorsFor(holder: Schema, { schemas }: Conjunction): Schema[] | undefined {
  const scope = reachable([holder], ({ inPlace }) => inPlace);
  const isUncertain = ({ hasConditions, choices, conditionalKeys }: Schema): boolean =>
    hasConditions ||
    conditionalKeys !== undefined ||
    choices.some(({ keyword, branches }) => keyword === "anyOf" && branches.length > 1);
  return [...scope].some(isUncertain) ? undefined : schemas.filter((schema) => scope.has(schema));
}
