import type { Scalar } from "../../model/json.js";
import type { Evidence } from "../../model/model.js";
import type { Shape } from "../detect/shapes.js";
import { mapSuspicion } from "../detect/small-maps.js";
import { meaningOf, tagName } from "../key-names.js";
import { doubtAbout } from "../stats/chance.js";
import { addCount, type Entity } from "../stats/stats.js";
import { forecast } from "../thresholds.js";
import type { DecisionContext } from "./builder.js";
import type { ValueSet } from "./enums.js";
import { loneTagOf } from "./type-markers.js";

/** The evidence that the forecast is read from. Each function gives none where the samples leave little doubt. */

function moreOf(
  decision: "union" | "enum",
  noun: string,
  counts: readonly number[],
  doubt: number | undefined,
): Evidence[] {
  if (doubt === undefined) return [];
  const total = counts.reduce((sum, count) => sum + count, 0);
  const once = counts.filter((count) => count === 1).length;
  const text = `probably has more ${noun}s: ${counts.length} seen in ${total}${once === 0 ? "" : `, ${once} of them only once`}`;
  return [{ decision, text, count: counts.length, total, doubt }];
}

/** Success and failure are all that there is. */
export function doubtsOfUnion(variants: readonly Entity[]): Evidence[] {
  const tags = new Map<Scalar, number>();
  for (const variant of variants) for (const [tag, count] of variant.tags) addCount(tags, tag, count);
  const values = [...tags.keys()];
  if (tagName(variants[0]?.tagKey ?? "", values) === "outcome" || values.every((tag) => typeof tag === "boolean"))
    return [];
  const counts = [...tags.values()];
  return moreOf("union", "variant", counts, doubtAbout(counts));
}

export function doubtsOfShapes(shapes: readonly Shape[]): Evidence[] {
  if (shapes.some(({ keys }) => [...keys.keys()].some((key) => meaningOf(key).isFailure))) return [];
  const counts = shapes.map(({ count }) => count);
  return moreOf("union", "variant", counts, doubtAbout(counts));
}

export function doubtsOfEnum({ counts, weight, isDeclared }: ValueSet): Evidence[] {
  const seen = [...counts.values()];
  return isDeclared ? [] : moreOf("enum", "value", seen, doubtAbout(seen, weight));
}

/** An object may be a map, or the one variant that was seen of a union, as `{"type": "text", "text": "Hi"}` is. */
export function doubtsOfRecord(entity: Entity, context: DecisionContext): Evidence[] {
  if (entity.count < forecast.loneVariant && loneTagOf(entity, context) !== undefined)
    return moreOf("union", "variant", [entity.count], 1 / (entity.count + 1));
  const isUndecided =
    context.options.maps === "infer" &&
    entity.hints?.as === undefined &&
    entity.rest === undefined &&
    entity.keysInRules === undefined;
  const reason = isUndecided ? mapSuspicion(entity) : undefined;
  return reason === undefined ? [] : [{ decision: "map", text: `might be a map: ${reason}`, doubt: forecast.map }];
}
