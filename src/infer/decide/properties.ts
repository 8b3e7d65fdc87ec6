import type { Evidence, ObjectType, Property, Type } from "../../model/model.js";
import { counted } from "../../model/wording.js";
import { isTypeKey } from "../../naming/self-description.js";
import type { Options } from "../../options/options.js";
import type { Shape } from "../detect/shapes.js";
import { couldBeMissed } from "../stats/chance.js";
import type { Entity, PlaceStats } from "../stats/stats.js";
import type { DecisionContext } from "./builder.js";
import { type Siblings, showsNoValue } from "./siblings.js";
import { isTypeMarker } from "./type-markers.js";

/** Gives the type of the values at a place, null aside. */
type TypeOf = (place: PlaceStats, evidence: Evidence[]) => Type;

export function orNull(type: Type): Type {
  if (type.kind === "unknown" || type.kind === "null") return type;
  if (type.kind !== "mixed") return { kind: "mixed", members: [type, { kind: "null" }] };
  return type.members.at(-1)?.kind === "null" ? type : { kind: "mixed", members: [...type.members, { kind: "null" }] };
}

/** What the evidence says of a property, before the option `nullability` has its say. */
interface Finding {
  readonly key: string;
  readonly type: Type;
  readonly nullable: boolean;
  readonly optional: boolean;
  readonly evidence: readonly Evidence[];
}

/** The object type of an entity, or of one of the shapes that it splits into. */
export function objectType(
  entity: Entity,
  shape: Shape | undefined,
  context: DecisionContext,
  typeOf: TypeOf,
  reasons: Evidence[],
): ObjectType {
  const { nullability } = context.options;
  const siblings = context.siblings.get(entity);
  const objects = shape?.count ?? entity.count;
  const required: readonly Evidence[] = [
    { decision: "required", text: `present in ${objects} of ${objects}`, count: objects, total: objects },
  ];
  const properties: Property[] = [];
  for (const place of inOrder(entity.fields)) {
    const { key } = place;
    const present = shape === undefined ? place.count : (shape.keys.get(key) ?? 0);
    if (present === 0) continue;
    if (key === entity.tagKey) {
      properties.push(tagProperty(entity, key));
      continue;
    }
    const evidence: Evidence[] = [];
    const isConstant = isTypeMarker(place, entity, context);
    const type = isConstant ? constantType(place, evidence) : findType(place, siblings, typeOf, evidence);
    const nullable = findNull(place, type, siblings, evidence);
    // The key that tells a shape apart does so by being there, so nothing may make it optional.
    const isMarker = key === shape?.marker;
    const absence = isMarker
      ? undefined
      : (findAbsence(key, present, objects, siblings) ?? impliedAbsence(place, context));
    const optional = absence !== undefined;
    const presence = absence ?? required;
    const finding = {
      key,
      type,
      nullable,
      optional,
      evidence: evidence.length === 0 ? presence : evidence.concat(presence),
    };
    const property = propertyOf(finding, isMarker ? "infer" : nullability);
    const constant = selfDescription(place, entity);
    properties.push(constant === undefined ? property : { ...property, constant });
  }
  for (const bestKnown of shape === undefined && entity.rest === undefined
    ? (siblings?.unseenOptionalKeys(entity) ?? [])
    : []) {
    const evidence: Evidence[] = [
      {
        decision: "optional",
        text: "not seen here, but optional in most related variants",
        count: objects,
        total: objects,
      },
    ];
    const type = typeOf(bestKnown, evidence);
    properties.push(
      propertyOf({ key: bestKnown.key, type, nullable: bestKnown.nulls > 0, optional: true, evidence }, nullability),
    );
  }
  if (entity.rest === undefined) return { kind: "object", properties };
  const { values } = entity.rest;
  const text = `${counted(values.count, "key")} that look like data, beside ${counted(entity.fields.size, "named one")}`;
  reasons.push({ decision: "map", text, count: values.count, total: entity.count });
  const rest = typeOf(values, reasons);
  return { kind: "object", properties, rest: values.nulls > 0 ? orNull(rest) : rest };
}

/** What an object says it is, as in `{"object": "user"}`, which naming can use. */
function selfDescription({ key, symbols, strings }: PlaceStats, entity: Entity): string | undefined {
  return symbols?.size === 1 && strings === entity.count && isTypeKey(key) ? [...symbols.keys()][0] : undefined;
}

function tagProperty({ tags, count }: Entity, key: string): Property {
  const evidence: Evidence[] = [
    { decision: "union", text: `the tag of ${counted(count, "object")}`, count, total: count },
  ];
  const values = [...tags.keys()];
  const [constant] = values;
  const describesItself = values.length === 1 && typeof constant === "string" && isTypeKey(key);
  return { key, type: { kind: "literal", values }, optional: false, evidence, ...(describesItself && { constant }) };
}

function constantType(place: PlaceStats, evidence: Evidence[]): Type {
  evidence.push({
    decision: "enum",
    text: `the same in all ${place.count}, and it says what the object is`,
    count: 1,
    total: place.count,
  });
  return { kind: "literal", values: [...(place.symbols?.keys() ?? [])] };
}

function findType(place: PlaceStats, siblings: Siblings | undefined, typeOf: TypeOf, evidence: Evidence[]): Type {
  const bestKnown = showsNoValue(place) && place.hints === undefined ? siblings?.bestKnown(place.key) : undefined;
  if (bestKnown === undefined) return typeOf(place, evidence);
  if (place.nulls === place.count && siblings?.tagDecidesNull) return { kind: "null" };
  if (place.arrays > 0 && (bestKnown.arrays === 0 || bestKnown.positions !== undefined)) return typeOf(place, evidence);
  evidence.push({ decision: "shared", text: "no value was seen here, so the type is that of related variants" });
  return typeOf(bestKnown, evidence);
}

function findNull(
  { key, nulls, count }: PlaceStats,
  type: Type,
  siblings: Siblings | undefined,
  evidence: Evidence[],
): boolean {
  if (nulls > 0) {
    if (type.kind !== "unknown")
      evidence.push({ decision: "nullable", text: `null in ${nulls} of ${count}`, count: nulls, total: count });
    return true;
  }
  const common = siblings?.tagDecidesNull ? undefined : siblings?.common(key);
  if (common === undefined || !couldBeMissed(common.nulls / common.present, count)) return false;
  evidence.push({
    decision: "nullable",
    text: `null in ${common.nulls} of ${common.present} across related variants`,
    count: common.nulls,
    total: common.present,
  });
  return true;
}

/** Why a key is optional, if it is. */
function findAbsence(
  key: string,
  present: number,
  objects: number,
  siblings: Siblings | undefined,
): Evidence[] | undefined {
  if (present < objects) return [absentIn(objects - present, objects)];
  const common = siblings?.optional(key);
  if (common === undefined || !couldBeMissed(1 - common.present / common.objects, objects)) return undefined;
  return [absentIn(common.objects - common.present, common.objects, " across related variants")];
}

function impliedAbsence(place: PlaceStats, { impliedAbsences }: DecisionContext): Evidence[] | undefined {
  const reason = impliedAbsences.get(place);
  return reason === undefined
    ? undefined
    : [{ decision: "optional", text: `never absent, but ${reason}`, count: 0, total: place.count }];
}

function absentIn(count: number, total: number, where = ""): Evidence {
  return { decision: "optional", text: `absent in ${count} of ${total}${where}`, count, total };
}

function propertyOf(
  { key, type, nullable, optional, evidence }: Finding,
  nullability: Options["nullability"],
): Property {
  const either = nullable || optional;
  switch (nullability) {
    case "infer":
      return { key, type: nullable ? orNull(type) : type, optional, evidence };
    case "nullish":
      return { key, type: either ? orNull(type) : type, optional: either, evidence };
    case "nullAsAbsent":
      if (!either) return { key, type, optional, evidence };
      return {
        key,
        type: type.kind === "null" ? { kind: "unknown" } : type,
        optional: true,
        nullAsAbsent: true,
        evidence,
      };
    case "allNullable":
      return { key, type: orNull(type), optional, evidence };
    case "allOptional":
      return { key, type: nullable ? orNull(type) : type, optional: true, evidence };
  }
}

/** The fields as the samples list them: one that was first seen late still comes after the key that it followed. */
function inOrder(fields: ReadonlyMap<string, PlaceStats>): PlaceStats[] {
  const seen = [...fields.values()];
  if (seen.every((field, index) => field.previousKey === (index === 0 ? undefined : seen[index - 1]?.key))) return seen;
  const next = new Map<string | undefined, PlaceStats | undefined>();
  for (const field of seen) {
    const before = next.has(field.previousKey) ? field.previousKey : undefined;
    next.set(field.key, next.get(before));
    next.set(before, field);
  }
  const ordered: PlaceStats[] = [];
  for (let field = next.get(undefined); field !== undefined; field = next.get(field.key)) ordered.push(field);
  return ordered;
}
