import type { JsonObject } from "../../model/json.js";
import { addCount, CONTAINERS, type Entity, firstMemberOf, type PlaceStats } from "../stats/stats.js";
import { isDataKey } from "../text.js";
import { maps } from "../thresholds.js";

/** The kinds of value that all fields have, if they are the same. Fields that showed only null do not count. */
export function commonKinds(fields: readonly PlaceStats[]): number | undefined {
  const common = fields.find(({ kinds }) => kinds !== 0)?.kinds;
  return fields.every(({ kinds }) => kinds === 0 || kinds === common) ? common : undefined;
}

/** Several objects with just the same keys are a record, however wide. */
export function isFixed(entity: Entity, fields: readonly PlaceStats[]): boolean {
  return entity.count > 1 && fields.every((field) => field.count >= entity.count - 1 && field.count > 1);
}

/** One of the objects at a place, or inside its arrays. */
export function exampleAt(place: PlaceStats): JsonObject | undefined {
  if (place.objects === 0) return place.item && exampleAt(place.item);
  return place.pending?.[0] ?? firstMemberOf(place)?.examples[0];
}

/** The kinds of value that nearly all fields have, if there are such. Fields that showed only null do not count. */
function usualKind(fields: readonly PlaceStats[]): number | undefined {
  // Only a majority can be enough, and a running vote finds that without a table (Boyer and Moore).
  let usual: number | undefined;
  let votes = 0;
  let typed = 0;
  for (const { kinds } of fields) {
    if (kinds === 0) continue;
    typed++;
    if (votes === 0) usual = kinds;
    votes += kinds === usual ? 1 : -1;
  }
  let most = 0;
  for (const { kinds } of fields) if (kinds === usual) most++;
  return most >= typed * maps.agreement && typed - most <= fields.length * (1 - maps.agreement) ? usual : undefined;
}

/** Nearly all values are of one kind and, where they are objects, mostly have the keys that the others have. */
export function valuesAgree(fields: readonly PlaceStats[]): boolean {
  const usual = usualKind(fields);
  if (usual === undefined) return false;
  if ((usual & CONTAINERS) === 0) return true;

  const keyLists = fields.map((field) => Object.keys(exampleAt(field) ?? {})).filter((keys) => keys.length > 0);
  if (keyLists.length < 2) return true;
  const uses = new Map<string, number>();
  for (const keys of keyLists) for (const key of keys) addCount(uses, key);
  const isCommon = (key: string): boolean =>
    (uses.get(key) ?? 0) >= Math.max(2, keyLists.length * maps.typicalKey) || isDataKey(key);
  const typical = keyLists.filter((keys) => keys.filter(isCommon).length * 2 >= keys.length);
  return typical.length >= keyLists.length * maps.dataKeys;
}
