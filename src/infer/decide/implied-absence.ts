import { meaningOf } from "../key-names.js";
import { type Entity, firstMemberOf, type PlaceStats } from "../stats/stats.js";
import { absence } from "../thresholds.js";

/** The fields that every sample had, but that other replies probably lack, each with the reason. */
export function impliedAbsences(
  entities: readonly Entity[],
  typeMarkers: ReadonlySet<PlaceStats>,
): Map<PlaceStats, string> {
  const found = new Map<PlaceStats, string>();
  for (const flag of flagsOmittedWhenFalse(entities)) found.set(flag, "it is only ever true, and other such flags are");
  for (const entity of entities) {
    if (entity.count >= absence.objects) continue;
    for (const field of entity.fields.values()) {
      if (field.symbols?.size !== 1 || field.key === entity.tagKey || typeMarkers.has(field)) continue;
      const named = fieldNamedBy(field, entity);
      if (named !== undefined) found.set(named, `${JSON.stringify(field.key)} names it, and may name another key`);
    }
  }
  return found;
}

/** Where `"locked"` and `"hidden"` are either true or absent, the API leaves out what is false, so also a third flag. */
function flagsOmittedWhenFalse(entities: readonly Entity[]): PlaceStats[] {
  const alwaysTrue: PlaceStats[] = [];
  const omitted = new Set<string>();
  const seenFalse = new Set<string>();
  const neverAbsent = new Set<string>();
  for (const entity of entities) {
    const own: PlaceStats[] = [];
    let writesFalse = false;
    for (const field of entity.fields.values()) {
      if (field.booleans === 0) continue;
      if (field.constant !== true || field.nulls > 0) {
        seenFalse.add(field.key);
        writesFalse ||= field.count === entity.count;
      } else if (field.count < entity.count) omitted.add(field.key);
      else if (field.count >= absence.objects) neverAbsent.add(field.key);
      else if (meaningOf(field.key).asFlag === "none") own.push(field);
    }
    if (!writesFalse) for (const flag of own) alwaysTrue.push(flag);
  }
  for (const key of seenFalse) omitted.delete(key);
  return alwaysTrue.filter(
    ({ key }) =>
      !seenFalse.has(key) && (omitted.has(key) || (omitted.size >= absence.omittedFlags && !neverAbsent.has(key))),
  );
}

/**
 * `{"type": "card", "card": {...}}`, `{"stop_reason": "tool_use", "message": {"tool_use": {...}}}`: the one value that
 * was seen says which key is filled in, so with another value that key is not there.
 */
function fieldNamedBy(selector: PlaceStats, entity: Entity): PlaceStats | undefined {
  const { isEnum, asTag } = meaningOf(selector.key);
  if ((!isEnum && asTag !== "strong") || selector.strings !== entity.count) return undefined;
  const [value = ""] = selector.symbols?.keys() ?? [];
  const spellings = [value, value.toLowerCase(), value.charAt(0).toLowerCase() + value.slice(1)];
  const inner = [...entity.fields.values()].map(firstMemberOf).filter((member) => member?.count === entity.count);
  for (const holder of [entity, ...inner]) {
    const field = spellings.map((key) => holder?.fields.get(key)).find((candidate) => candidate !== undefined);
    if (field !== undefined && field !== selector && holder?.tagKey === undefined) return field;
  }
  return undefined;
}
