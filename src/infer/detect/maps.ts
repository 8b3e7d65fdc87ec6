import { gatherRest, turnIntoMap } from "../stats/merge.js";
import { type Entity, ownMeaning, type PlaceStats } from "../stats/stats.js";
import { isDataKey } from "../text.js";
import { maps } from "../thresholds.js";
import { commonKinds, exampleAt, isFixed, valuesAgree } from "./map-values.js";
import { findRestKeys } from "./rest-keys.js";
import { smallMapReason } from "./small-maps.js";

/** Makes a map of an entity whose keys are data, or a rest of those that are. Says whether it did either. */
export function foldDataKeys(entity: Entity, infersMaps: boolean, touched: PlaceStats[]): boolean {
  const isData = infersMaps ? findRestKeys(entity) : undefined;
  const reason = isData === undefined ? mapReason(entity, infersMaps) : undefined;
  if (isData !== undefined) gatherRest(entity, isData, touched);
  if (reason !== undefined) turnIntoMap(entity, reason, touched);
  return isData !== undefined || reason !== undefined;
}

/** Why the keys of an entity are data, or undefined when they are fields. */
function mapReason(entity: Entity, infersMaps: boolean): string | undefined {
  const asked = entity.hints?.as;
  if (entity.values !== undefined || asked === "object") return undefined;
  if (asked === "map") return "a rule makes it a map";
  const { size } = entity.fields;
  if (!infersMaps || size === 0 || entity.isNamedByRule || entity.rest !== undefined) return undefined;

  const fields = [...entity.fields.values()];
  const dataKeys = countDataKeys(fields);
  // `{"2026-01-01": 3, "2026-01-02": 5}`
  if (dataKeys === size) return size === 1 ? "its key looks like data" : `all ${size} keys look like data`;
  const small = hasKeyInRule(entity) ? undefined : smallMapReason(entity, fields);
  if (small !== undefined || size < 2) return small;
  const churn = byChurn(entity, fields);
  if (churn !== undefined && churnIsEnough(entity, fields)) return churn;
  if (!valuesAgree(fields)) return undefined;
  // Named keys that every object has make it a record with columns such as years.
  const hasFixedNames =
    entity.count > 1 && fields.some((field) => field.count === entity.count && !isDataKey(field.key));
  if (dataKeys >= size * maps.dataKeys && !hasFixedNames && commonKinds(fields) !== undefined)
    return `${dataKeys} of ${size} keys look like data`;
  // `"usersByName": {"ann": {...}, "bob": {...}}`
  if (ownMeaning(entity).asMap === "any") return "its name says so, and its values are of one type";
  return churn ?? byValues(entity, fields);
}

function hasKeyInRule({ keysInRules, fields }: Entity): boolean {
  return keysInRules !== undefined && [...keysInRules].some((key) => fields.has(key));
}

/** Stops early, and gives 0, once too many keys are ordinary. */
function countDataKeys(fields: readonly PlaceStats[]): number {
  let ordinary = 0;
  for (const field of fields) {
    if (!isDataKey(field.key) && ++ordinary > fields.length * (1 - maps.dataKeys)) return 0;
  }
  return fields.length - ordinary;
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
