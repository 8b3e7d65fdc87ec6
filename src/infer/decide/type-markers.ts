import type { Graph } from "../consolidate/graph.js";
import { tagName } from "../key-names.js";
import { current, type Entity, type PlaceStats } from "../stats/stats.js";
import { enums } from "../thresholds.js";
import type { DecisionContext } from "./builder.js";
import type { ValueSet } from "./enums.js";

/**
 * The places where one constant names the type of its object, as `"type": "Feature"` does. That takes several records,
 * and other objects that use the same key for other values; alone, a constant is an enum of which one member was seen.
 */
export function typeMarkersIn({ edges }: Graph, valueSets: ReadonlyMap<PlaceStats, ValueSet>): Set<PlaceStats> {
  const valuesByKey = new Map<string, Set<string>>();
  for (const { key, counts } of valueSets.values()) {
    const values = valuesByKey.get(key) ?? new Set();
    valuesByKey.set(key, values);
    for (const value of counts.keys()) values.add(value);
  }
  const listed = new Set(edges.filter(({ place }) => place.depth > 0).map(({ member }) => member));
  const markers = [...valueSets].filter(([place, { key, counts, weight, isDeclared }]) => {
    const isConstant = counts.size === 1 && place.depth === 0 && place.strings === place.count && !isDeclared;
    if (!isConstant || tagName(key, [...counts.keys()]) !== "strong") return false;
    const differsElsewhere = (valuesByKey.get(key)?.size ?? 0) > 1;
    return (differsElsewhere && weight >= enums.named.count) || isInListOfVariants(place, listed);
  });
  return new Set(markers.map(([place]) => place));
}

/** `"content": [{"type": "text", "text": "Hi"}]`: a list whose elements name their own key is a list of variants. */
function isInListOfVariants(place: PlaceStats, listed: ReadonlySet<Entity>): boolean {
  const entity = place.owner && current(place.owner);
  return entity !== undefined && listed.has(entity) && namesOwnKey(place, entity);
}

function namesOwnKey({ key, symbols }: PlaceStats, { fields }: Entity): boolean {
  return [...(symbols?.keys() ?? [])].some((value) => value !== key && fields.has(value));
}

/** Whether the constant in a field becomes a literal type. Variants have their tag for that. */
export function isTypeMarker(field: PlaceStats, entity: Entity, { typeMarkers, siblings }: DecisionContext): boolean {
  return typeMarkers.has(field) && entity.tagKey === undefined && field.count === entity.count && !siblings.has(entity);
}

/**
 * The tag of an entity that is the only variant seen of a union, as `{"type": "text", "text": "Hi"}` and
 * `{"type": "SOLID"}` are. `"type": "Feature"` and `"object": "page"` say what the object is, not which sort of it.
 */
export function loneTagOf(entity: Entity, context: DecisionContext): string | undefined {
  if (context.unions.has(entity) || entity.isNamedByRule) return undefined;
  for (const field of entity.fields.values()) {
    if (field.key !== entity.tagKey && !isTypeMarker(field, entity, context)) continue;
    const [value = ""] = field.symbols?.keys() ?? [];
    const namesType = field.key === "object" || /^[A-Z][a-z]/.test(value);
    if (!namesType || namesOwnKey(field, entity)) return field.key;
  }
  return undefined;
}
