import { codeFamilyIn, isShort } from "../codes.js";
import { meaningOf } from "../key-names.js";
import type { Entity, KeyTest, PlaceStats } from "../stats/stats.js";
import { isDataKey } from "../text.js";
import { maps } from "../thresholds.js";
import { commonKinds, exampleAt, isFixed, valuesAgree } from "./map-values.js";

/** Beside named keys, `image_192`, `sha256` and `hate/threatening` are named keys too. */
const isDynamic: KeyTest = (key) => isDataKey(key) && !/^[A-Za-z_-]+(?:\d{1,3}|\/[A-Za-z_-]+)$/.test(key);

/**
 * `{"ids": ["41", "48"], "41": {...}, "48": {...}}`, `{"total": 2, "en": {...}, "fr": {...}}`: where some keys are data
 * and the others are fields, the test that tells which are data.
 */
export function findRestKeys(entity: Entity): KeyTest | undefined {
  if (entity.fields.size <= maps.restRecords || entity.rest !== undefined || entity.hints?.as !== undefined)
    return undefined;
  if (separates(entity, isDynamic)) return isDynamic;
  const family = halfOf(entity, isShort) && codeFamilyIn([...entity.fields.keys()]);
  if (family === undefined) return undefined;
  const isCode: KeyTest = (key) => family.form.test(key) && !meaningOf(key).isGeneric;
  return separates(entity, isCode) ? isCode : undefined;
}

/** The fields whose keys pass a test, if at least half do. */
function halfOf({ fields }: Entity, test: KeyTest): PlaceStats[] | undefined {
  const passed: PlaceStats[] = [];
  let spare = fields.size / 2;
  for (const field of fields.values()) {
    if (test(field.key)) passed.push(field);
    else if (--spare < 0) return undefined;
  }
  return passed;
}

function separates(entity: Entity, isData: KeyTest): boolean {
  // In a wide record, a few such keys must not decide the type of every key that the API adds later.
  const dynamic = halfOf(entity, isData) ?? [];
  if (dynamic.length < maps.restRecords || dynamic.length === entity.fields.size) return false;
  if (dynamic.some(({ key }) => key === entity.tagKey || entity.keysInRules?.has(key))) return false;
  // The same years in every row are columns.
  if (commonKinds(dynamic) === undefined || isFixed(entity, dynamic) || !valuesAgree(dynamic)) return false;

  const named = [...entity.fields.values()].filter(({ key }) => !isData(key));
  const holdsRecords = dynamic.every((field) => exampleAt(field) !== undefined);
  if (!holdsRecords && dynamic.length < maps.restScalars) return false;
  if (dynamic.length < entity.fields.size * maps.dataKeys) return true;
  // A stray key that holds what all the others hold is one of them, unless it is one such as `total`.
  const isField = (field: PlaceStats): boolean =>
    meaningOf(field.key).isGeneric ||
    (entity.count > 1 && field.count === entity.count) ||
    !valuesAgree([field, dynamic[0] as PlaceStats]);
  return named.every(isField);
}
