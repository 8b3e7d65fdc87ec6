import type { Evidence, ObjectType, Property, Type } from "../model/model.js";
import type { Options } from "../options/options.js";
import type { Context } from "./builder.js";
import { couldBeMissed } from "./chance.js";
import type { Entity, Place } from "./evidence.js";
import { isBlank, type Kin } from "./kin.js";
import type { Shape } from "./shapes.js";

/** Gives the type of the values at a place, null aside. */
type TypeOf = (place: Place, evidence: Evidence[]) => Type;

/** What the evidence says of a property, before the option `nullability` has its say. */
interface Finding {
  readonly type: Type;
  readonly nullable: boolean;
  readonly optional: boolean;
}

export function orNull(type: Type): Type {
  if (type.kind === "unknown" || type.kind === "null") return type;
  const members = type.kind === "mixed" ? type.members : [type];
  return members.at(-1)?.kind === "null" ? type : { kind: "mixed", members: [...members, { kind: "null" }] };
}

/** The object type of an entity, or of one of the shapes that it splits into. */
export function objectType(entity: Entity, shape: Shape | undefined, context: Context, typeOf: TypeOf): ObjectType {
  const kin = context.kin.get(entity);
  const objects = shape?.count ?? entity.count;
  const properties: Property[] = [];
  for (const [key, place] of inOrder(entity.fields)) {
    const present = shape === undefined ? place.count : (shape.keys.get(key) ?? 0);
    if (present === 0) continue;
    if (key === entity.tagKey) {
      const evidence: Evidence[] = [
        { decision: "union", text: `the tag of ${objects === 1 ? "1 object" : `${objects} objects`}` },
      ];
      properties.push({ key, type: { kind: "literal", values: [...entity.tags.keys()] }, optional: false, evidence });
      continue;
    }
    if (
      context.typeMarkers.has(place) &&
      present === entity.count &&
      entity.tagKey === undefined &&
      kin === undefined
    ) {
      const evidence: Evidence[] = [
        { decision: "enum", text: `the same in all ${present}, and different in other objects` },
      ];
      const type: Type = { kind: "literal", values: [...(place.symbols?.keys() ?? [])] };
      properties.push({
        key,
        ...applyNullability({ type, nullable: false, optional: false }, context.options.nullability),
        evidence,
      });
      continue;
    }
    const evidence: Evidence[] = [];
    const isMarker = key === shape?.marker;
    const finding = {
      ...findType(key, place, kin, typeOf, evidence),
      optional: findAbsence(key, present, objects, isMarker ? undefined : kin, evidence),
    };
    // A marker tells its variant apart by being there, so no option may make it optional.
    properties.push({ key, ...applyNullability(finding, isMarker ? "infer" : context.options.nullability), evidence });
  }
  for (const [key, donor] of shape === undefined ? (kin?.missedBy(entity) ?? []) : []) {
    const evidence: Evidence[] = [
      { decision: "optional", text: "not seen here, but optional in most related variants" },
    ];
    const finding = { type: typeOf(donor, evidence), nullable: donor.nulls > 0, optional: true };
    properties.push({ key, ...applyNullability(finding, context.options.nullability), evidence });
  }
  return { kind: "object", properties };
}

function findType(
  key: string,
  place: Place,
  kin: Kin | undefined,
  typeOf: TypeOf,
  evidence: Evidence[],
): Omit<Finding, "optional"> {
  const donor = isBlank(place) && place.hints === undefined ? kin?.donor(key) : undefined;
  if (donor !== undefined && place.nulls === place.count && kin?.isToldByNull) {
    evidence.push({ decision: "nullable", text: `null in ${place.nulls} of ${place.count} with this tag` });
    return { type: { kind: "null" }, nullable: true };
  }
  const borrows = donor !== undefined && (place.arrays === 0 || donor.arrays > 0) && donor.positions === undefined;
  const type = typeOf(borrows ? donor : place, evidence);
  if (borrows)
    evidence.push({ decision: "shared", text: "no value was seen here, so the type is that of related variants" });
  if (place.nulls > 0) {
    if (type.kind !== "unknown")
      evidence.push({ decision: "nullable", text: `null in ${place.nulls} of ${place.count}` });
    return { type, nullable: true };
  }
  const common = kin?.isToldByNull ? undefined : kin?.common(key);
  if (common === undefined || !couldBeMissed(common.nulls / common.present, place.count))
    return { type, nullable: false };
  evidence.push({ decision: "nullable", text: `null in ${common.nulls} of ${common.present} across related variants` });
  return { type, nullable: true };
}

function findAbsence(
  key: string,
  present: number,
  objects: number,
  kin: Kin | undefined,
  evidence: Evidence[],
): boolean {
  if (present < objects) {
    evidence.push({ decision: "optional", text: `absent in ${objects - present} of ${objects}` });
    return true;
  }
  const common = kin?.optional(key);
  if (common !== undefined && couldBeMissed(1 - common.present / common.objects, objects)) {
    const text = `absent in ${common.objects - common.present} of ${common.objects} across related variants`;
    evidence.push({ decision: "optional", text });
    return true;
  }
  evidence.push({ decision: "required", text: `present in ${present} of ${objects}` });
  return false;
}

function applyNullability(
  { type, nullable, optional }: Finding,
  nullability: Options["nullability"],
): Pick<Property, "type" | "optional" | "nullAsAbsent"> {
  const either = nullable || optional;
  switch (nullability) {
    case "infer":
      return { type: nullable ? orNull(type) : type, optional };
    case "nullish":
      return { type: either ? orNull(type) : type, optional: either };
    case "nullAsAbsent":
      if (!either) return { type, optional };
      return { type: type.kind === "null" ? { kind: "unknown" } : type, optional: true, nullAsAbsent: true };
    case "allNullable":
      return { type: orNull(type), optional };
    case "allOptional":
      return { type: nullable ? orNull(type) : type, optional: true };
  }
}

/** The fields as the samples list them: one that was first seen late still comes after the key that it followed. */
function inOrder(fields: ReadonlyMap<string, Place>): [string, Place][] {
  const next = new Map<string | undefined, string | undefined>();
  for (const [key, { after }] of fields) {
    const before = next.has(after) ? after : undefined;
    next.set(key, next.get(before));
    next.set(before, key);
  }
  const ordered: [string, Place][] = [];
  for (let key = next.get(undefined); key !== undefined; key = next.get(key))
    ordered.push([key, fields.get(key) as Place]);
  return ordered;
}
