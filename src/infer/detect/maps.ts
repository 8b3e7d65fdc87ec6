import type { JsonObject } from "../../model/json.js";
import { addCount, CONTAINERS, type Entity, firstMemberOf, type PlaceStats } from "../stats/stats.js";
import { areCodes, isDataKey } from "../text.js";
import { maps } from "../thresholds.js";

/** Why the keys of an entity are data, or undefined when they are fields. */
export function mapReason(entity: Entity, infersMaps: boolean): string | undefined {
  const asked = entity.hints?.as;
  if (entity.values !== undefined || asked === "object") return undefined;
  if (asked === "map") return "a rule makes it a map";
  const { size } = entity.fields;
  if (!infersMaps || size === 0 || entity.isNamedByRule) return undefined;

  const fields = [...entity.fields.values()];
  const dataKeys = countDataKeys(fields);
  // `{"2026-01-01": 3, "2026-01-02": 5}`
  if (dataKeys === size) return size === 1 ? "its key looks like data" : `all ${size} keys look like data`;
  if (size < 2) return undefined;
  const churn = byChurn(entity, fields);
  if (churn !== undefined && churnIsEnough(entity, fields)) return churn;
  if (!valuesAgree(fields)) return undefined;
  // Named keys that every object has make it a record with columns such as years.
  const hasFixedNames =
    entity.count > 1 && fields.some((field) => field.count === entity.count && !isDataKey(field.key));
  if (
    dataKeys >= size * maps.dataKeys &&
    !hasFixedNames &&
    new Set(fields.map(({ kinds }) => kinds).filter(Boolean)).size === 1
  )
    return `${dataKeys} of ${size} keys look like data`;
  // `"usersByName": {"ann": {...}, "bob": {...}}`
  if (entity.firstPlace.depth === 0 && entity.firstPlace.owner?.values === undefined && entity.meaning.isMap) {
    return "its name says so, and its values are of one type";
  }
  return byCodes(fields) ?? churn ?? byValues(entity, fields);
}

/** Stops early, and gives 0, once too many keys are ordinary. */
function countDataKeys(fields: readonly PlaceStats[]): number {
  let ordinary = 0;
  for (const field of fields) {
    if (!isDataKey(field.key) && ++ordinary > fields.length * (1 - maps.dataKeys)) return 0;
  }
  return fields.length - ordinary;
}

/** `{"USD": 1, "EUR": 0.9, "JPY": 150}`: languages, countries or currencies as keys. */
function byCodes(fields: readonly PlaceStats[]): string | undefined {
  const isCoded = fields.length >= maps.codeKeys && areCodes(fields.map(({ key }) => key));
  return isCoded ? `all ${fields.length} keys are codes` : undefined;
}

/** `{"ann": 1, "bob": 2}`, `{"cy": 3}`, `{"di": 4, "ed": 5}`, ...: nearly every object brings new keys. */
function byChurn(entity: Entity, fields: readonly PlaceStats[]): string | undefined {
  if (entity.count < maps.churnObjects || fields.length < maps.churnKeys) return undefined;
  let seen = 0;
  let once = 0;
  let always = 0;
  for (const { count } of fields) {
    seen += count;
    if (count === 1) once++;
    if (count === entity.count) always++;
  }
  const keepsChanging = once >= seen * maps.churn && always * maps.churnKeys < fields.length;
  const isSparse = fields.length >= maps.sparseKeys && seen <= fields.length * entity.count * maps.sparseShare;
  if (!keepsChanging && !(isSparse && always === 0)) return undefined;
  return `its keys keep changing: ${fields.length} in ${entity.count} objects, ${once} of them seen once`;
}

/** Values may differ where changing keys also look like data, or where each object holds several records. */
function churnIsEnough(entity: Entity, fields: readonly PlaceStats[]): boolean {
  if (fields.filter(({ key }) => isDataKey(key)).length * 2 >= fields.length) return true;
  const seen = fields.reduce((sum, field) => sum + field.count, 0);
  return (
    seen >= maps.recordsPerObject * entity.count &&
    fields.reduce((sum, field) => sum + field.objects, 0) >= seen * maps.agreement
  );
}

/** `{"ann": {"login": "ann"}, "bob": {"login": "bob"}}`, or more values of one type than anyone would declare. */
function byValues(entity: Entity, fields: readonly PlaceStats[]): string | undefined {
  const records = fields.map(exampleAt);
  if (fields.every((field, index) => Object.values(records[index] ?? {}).includes(field.key))) {
    return "each key is repeated inside its value";
  }
  if (isFixed(entity, fields)) return undefined;
  const needed = records.some((record) => record !== undefined) ? maps.recordValues : maps.scalarValues;
  return fields.length >= needed ? `${fields.length} keys hold values of one type` : undefined;
}

/** Several objects with just the same keys are a record, however wide. */
function isFixed(entity: Entity, fields: readonly PlaceStats[]): boolean {
  return entity.count > 1 && fields.every((field) => field.count >= entity.count - 1 && field.count > 1);
}

/** One of the objects at a place, or inside its arrays. */
function exampleAt(place: PlaceStats): JsonObject | undefined {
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
function valuesAgree(fields: readonly PlaceStats[]): boolean {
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
