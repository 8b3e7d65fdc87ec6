import type { JsonObject } from "../../model/json.js";
import { areCodes, codeFamilyIn } from "../codes.js";
import { meaningOf, namesRole } from "../key-names.js";
import { type Entity, KindBit, ownMeaning, type PlaceStats } from "../stats/stats.js";
import { maps } from "../thresholds.js";
import { commonKinds, exampleAt, isFixed, valuesAgree } from "./map-values.js";

type Fields = readonly PlaceStats[];

/** Why an entity is a map although it has too few keys, or was seen too seldom, for counting to show that. */
export function smallMapReason(entity: Entity, fields: Fields): string | undefined {
  if (areHeaders(entity, fields)) return "its keys are HTTP headers";
  const kinds = commonKinds(fields);
  if (kinds === undefined) return undefined;
  // `{"USD": 1, "EUR": 0.9}`, `{"en": "Germany", "fr": "Allemagne"}`
  if (areKeyedByCodes(entity, fields) && valuesAgree(fields)) return "its keys are codes";
  if (kinds === KindBit.Object) return overRecords(entity, fields);
  if (kinds === KindBit.String && isTextMap(entity, fields)) return "its name says so, and its values are all text";
  // `"errors": {"email": ["is taken"]}`: the messages for each field that was wrong.
  const { isCollection, isFailure, noun } = ownMeaning(entity);
  if (isCollection && isFailure && fields.every(({ item }) => item?.kinds === KindBit.String))
    return "it lists errors by field";
  // `"languages": {"TypeScript": 9120, "Vim Script": 88}`, `"env": {"HOME": "/root", "LANG": "C"}`
  const holdsMany = isCollection || noun === "env" || noun === "environment";
  const isTitled = holdsMany && areTitles(fields) && isLowerCase(entity.firstPlace.key) && !isFixed(entity, fields);
  return isTitled && valuesAgree(fields) ? "its keys are spelled as titles, unlike its own" : undefined;
}

/** `{"Content-Type": "text/plain", "X-Request-Id": "a"}` under any key, and whatever is flat under `headers`. */
function areHeaders(entity: Entity, fields: Fields): boolean {
  const { noun, isCollection } = ownMeaning(entity);
  if (noun === "header" && isCollection) return fields.every((field) => (field.item ?? field).objects === 0);
  if (!fields.every((field) => (field.item ?? field).kinds === KindBit.String)) return false;
  const hyphenated = fields.filter(({ key }) => key.includes("-"));
  return (
    hyphenated.length * 2 > fields.length &&
    hyphenated.some(({ key }) => /^(?:content-(?:type|length)|user-agent|cache-control|accept-encoding)$/i.test(key))
  );
}

function areKeyedByCodes(entity: Entity, fields: Fields): boolean {
  const keys = fields.map(({ key }) => key);
  return areCodes(keys) && !(codeFamilyIn(keys)?.isAmbiguous && isWellKnownRecord(entity, fields));
}

function isWellKnownRecord(entity: Entity, fields: Fields): boolean {
  return entity.count >= maps.fixedObjects && isFixed(entity, fields);
}

/** `"labels": {"app": "shop"}` and `"metadata": {"order": "7"}`, but not `"metadata": {"name": "a", "namespace": "b"}`. */
function isTextMap(entity: Entity, fields: Fields): boolean {
  const { asMap } = ownMeaning(entity);
  if (asMap !== "perhaps") return asMap !== "none";
  if (isWellKnownRecord(entity, fields)) return false;
  if (/^(?:request|response)/i.test(entity.firstPlace.key)) return false;
  return !fields.some(
    ({ key, count, timestamps }) => meaningOf(key).isGeneric || meaningOf(key).isOpaque || timestamps === count,
  );
}

function overRecords(entity: Entity, fields: Fields): string | undefined {
  const records = fields.map(exampleAt).filter((record) => record !== undefined);
  const { isCollection } = ownMeaning(entity);
  // `"properties": {"city": {"type": "string"}}`: a schema, or a row whose columns the user has defined.
  const isDescribing = /^(?:properties|definitions|\$defs|schemas|columns)$/.test(entity.firstPlace.key);
  const described = records.filter((record) => typeof (record.type ?? record.$ref) === "string");
  if (isDescribing && entity.firstPlace.owner?.values === undefined && described.length * 2 > fields.length)
    return "each of its values describes itself with a type";
  if (isFixed(entity, fields)) return undefined;
  // `"files": {"notes": {"filename": "notes"}}`. Without the plural it takes two such keys.
  if (isCollection && fields.every(namesItsValue)) return "each key is repeated inside its value";
  if (fields.length < 2) return undefined;

  const isTitled = areTitles(fields) && records.every((record) => isLowerCase(Object.keys(record)[0] ?? ""));
  if (!isTitled && !isCollection) return undefined;
  const isTagged = haveOneTag(records);
  if (!isTagged && !valuesAgree(fields)) return undefined;
  // `{"Due Date": {"id": "a"}, "Owner": {"id": "b"}}`, `{"AAPL": {"price": 1}, "MSFT": {"price": 2}}`
  if (isTitled) return "its keys are spelled as titles, unlike those of its values";
  // `"rooms": {"attic": {"area": 9}, "cellar": {"area": 12}, ...}`
  if (fields.some(({ key }) => namesRole(key))) return undefined;
  const needed = isTagged ? maps.taggedRecords : maps.collectionRecords;
  return fields.length >= needed ? `its name is a plural, and ${fields.length} keys hold like records` : undefined;
}

function namesItsValue(field: PlaceStats): boolean {
  return Object.entries(exampleAt(field) ?? {}).some(
    ([key, value]) => value === field.key && meaningOf(key).asTag === "none",
  );
}

/** All have one key such as `type`, and not all the same value under it. */
function haveOneTag(records: readonly JsonObject[]): boolean {
  const [first = {}] = records;
  return Object.keys(first).some(
    (key) =>
      meaningOf(key).asTag === "strong" &&
      records.every((record) => typeof record[key] === "string") &&
      records.some((record) => record[key] !== first[key]),
  );
}

function areTitles(fields: Fields): boolean {
  return fields.length > 1 && fields.filter(({ key }) => /^[A-Z]| /.test(key)).length >= fields.length * maps.dataKeys;
}

function isLowerCase(key: string): boolean {
  return /^[_$@]*[a-z]\S*$/.test(key);
}

/** Why an object that is no map might still be one. It is too little to act on, so it goes into the forecast. */
export function mapSuspicion(entity: Entity): string | undefined {
  const fields = [...entity.fields.values()];
  const kinds = commonKinds(fields);
  if (kinds === undefined || kinds === KindBit.Boolean || isFixed(entity, fields)) return undefined;
  if (fields.some(({ key }) => namesRole(key) || meaningOf(key).isGeneric) || !valuesAgree(fields)) return undefined;
  const once = fields.filter(({ count }) => count === 1).length;
  const always = fields.filter(({ count }) => count === entity.count).length;
  // `{"ann": 1, "bob": 2}`, `{"cy": 3, "di": 4}`
  if (entity.count > 1 && always === 0 && once * 2 > fields.length && fields.length >= maps.suspectKeys)
    return `${fields.length} keys with values of one type in ${entity.count} objects, ${once} seen only once`;
  // `"rooms": {"attic": {"area": 9}, "cellar": {"area": 12}}`
  const holdsRecords =
    (fields.length > 1 || kinds === KindBit.Object) && fields.every((field) => exampleAt(field) !== undefined);
  if (entity.count > 1 && once * 2 <= fields.length) return undefined;
  if (!ownMeaning(entity).isCollection || !(holdsRecords || fields.length >= maps.collectionRecords)) return undefined;
  return `its name is a plural, and its values are of one type`;
}
