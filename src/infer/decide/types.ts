import type { Evidence, RefType, Type } from "../../model/model.js";
import { counted } from "../../model/wording.js";
import { dateFormatsAt } from "../detect/date-formats.js";
import { type Shape, shapesOf } from "../detect/shapes.js";
import { type Entity, firstMemberOf, forEachInner, KindBit, type PlaceStats } from "../stats/stats.js";
import { maps } from "../thresholds.js";
import type { DecisionContext } from "./builder.js";
import { doubtsOfRecord, doubtsOfShapes, doubtsOfUnion } from "./doubts.js";
import { objectType, orNull } from "./properties.js";
import { numberTypes, stringType } from "./scalars.js";
import { loneTagOf } from "./type-markers.js";
import type { VariantGroup } from "./variant-groups.js";

const UNKNOWN: Type = { kind: "unknown" };
const BOOLEAN: Type = { kind: "boolean" };

/** The type of all the values at a place. */
export function typeAt(place: PlaceStats, context: DecisionContext, evidence: Evidence[]): Type {
  if (!place.nested) return nullableTypeAt(place, context, evidence);
  return context.builder.declare(place, (reasons) => nullableTypeAt(place, context, reasons));
}

function nullableTypeAt(place: PlaceStats, context: DecisionContext, evidence: Evidence[]): Type {
  const type = valueTypeAt(place, context, evidence);
  if (place.nulls === 0 || type.kind === "unknown") return type;
  evidence.push({
    decision: "nullable",
    text: `null in ${place.nulls} of ${place.count}`,
    count: place.nulls,
    total: place.count,
  });
  return orNull(type);
}

/** The type of the values at a place that are not null. */
function valueTypeAt(place: PlaceStats, context: DecisionContext, evidence: Evidence[]): Type {
  const formats = dateFormatsAt(place);
  if (formats !== undefined) return { kind: "date", formats };

  const { kinds } = place;
  if (kinds === 0) {
    evidence.push({
      decision: "unknown",
      text: `only null in ${counted(place.count, "value")}`,
      count: place.nulls,
      total: place.count,
    });
    return UNKNOWN;
  }
  if (kinds === KindBit.String) return textAt(place, context, evidence);
  if (kinds === KindBit.Boolean) return BOOLEAN;
  if (kinds === KindBit.Object) return objectsAt(place, context, evidence);
  if (kinds === KindBit.Array) return arraysAt(place, context, evidence);
  const numbers = kinds === KindBit.Number ? numberTypes(place, context, evidence) : undefined;
  if (numbers === undefined) return mixedAt(place, context, evidence);
  return numbers.length === 1 ? (numbers[0] as Type) : { kind: "mixed", members: numbers };
}

function textAt(place: PlaceStats, context: DecisionContext, evidence: Evidence[]): Type {
  const { embedded } = place;
  const isDocument = embedded !== undefined && embedded.count === place.strings;
  return isDocument
    ? { kind: "embedded", of: typeAt(embedded, context, evidence) }
    : stringType(place, context, evidence);
}

function mixedAt(place: PlaceStats, context: DecisionContext, evidence: Evidence[]): Type {
  const members: Type[] = [];
  if (place.strings > 0) members.push(textAt(place, context, evidence));
  if (place.numbers > 0) members.push(...numberTypes(place, context, evidence));
  if (place.booleans > 0) members.push(BOOLEAN);
  if (place.objects > 0) members.push(objectsAt(place, context, evidence));
  if (place.arrays > 0) members.push(arraysAt(place, context, evidence));
  const kinds = {
    string: place.strings,
    number: place.numbers,
    boolean: place.booleans,
    object: place.objects,
    array: place.arrays,
  };
  const seen = Object.entries(kinds).filter(([, count]) => count > 0);
  evidence.push({
    decision: "mixed",
    text: seen.map(([kind, count]) => counted(count, kind)).join(", "),
    total: place.count,
  });
  return { kind: "mixed", members };
}

function arraysAt(place: PlaceStats, context: DecisionContext, evidence: Evidence[]): Type {
  const { positions } = place;
  if (positions !== undefined) {
    evidence.push({
      decision: "tuple",
      text: `${counted(place.arrays, "array")} of ${counted(positions.length, "element")}`,
      count: place.arrays,
      total: place.count,
    });
    return { kind: "tuple", items: positions.map((position) => typeAt(position, context, evidence)) };
  }
  const item = place.nested ? place : place.item;
  if (item !== undefined) return { kind: "array", item: typeAt(item, context, evidence) };
  evidence.push({
    decision: "unknown",
    text: `only empty arrays in ${counted(place.arrays, "value")}`,
    count: 0,
    total: place.arrays,
  });
  return { kind: "array", item: UNKNOWN };
}

function objectsAt(place: PlaceStats, context: DecisionContext, evidence: Evidence[]): Type {
  const accepted = context.accepted.get(place);
  if (accepted === undefined) {
    const entity = firstMemberOf(place);
    if (entity === undefined) throw new Error(`The objects under ${place.key} were never assigned`);
    return entityType(entity, context, evidence);
  }
  const { group, others } = accepted;
  if (group !== undefined && others.length === 0) return groupType(group, context);
  if (group === undefined && others.length === 1) return recordType(others[0] as Entity, context);
  return unionType(group, others, context);
}

function groupType(group: VariantGroup, context: DecisionContext): RefType {
  group.type ??= unionType(undefined, [...group.variants], context);
  return group.type;
}

function unionType(group: VariantGroup | undefined, unordered: readonly Entity[], context: DecisionContext): RefType {
  const entities = unordered.toSorted((one, other) => one.id - other.id);
  const inner = group && groupType(group, context);
  return context.builder.declare(`union ${inner?.id} ${entities.map(({ id }) => id)}`, (evidence) => {
    const key = entities[0]?.tagKey ?? "";
    const objects = entities.reduce((sum, { count }) => sum + count, 0);
    const text = `${JSON.stringify(key)} tells ${counted(entities.length, "shape")} apart in ${counted(objects, "object")}`;
    if (inner === undefined)
      evidence.push({ decision: "union", text, count: entities.length, total: objects }, ...doubtsOfUnion(entities));
    const variants = [...(inner ? [inner] : []), ...entities.map((entity) => recordType(entity, context))];
    return { kind: "tagged", key, variants, open: context.options.unknownVariants === "keep" };
  });
}

/** An entity that stands alone. If it is a variant of which no others were seen, `unknownVariants` lets those through. */
function loneType(entity: Entity, context: DecisionContext): RefType {
  const { options, builder } = context;
  const variant = recordType(entity, context);
  const key = options.unknownVariants === "keep" && options.unions === "infer" ? loneTagOf(entity, context) : undefined;
  if (key === undefined || shapesIn(entity, context) !== undefined) return variant;
  return builder.declare(`union ${entity.id}`, () => ({ kind: "tagged", key, variants: [variant], open: true }));
}

function shapesIn(entity: Entity, { options }: DecisionContext): Shape[] | undefined {
  const maySplit = options.unions === "infer" && entity.tagKey === undefined && entity.hints?.tag !== false;
  return maySplit ? shapesOf(entity) : undefined;
}

function entityType(entity: Entity, context: DecisionContext, evidence: Evidence[]): Type {
  const { values } = entity;
  if (values === undefined && (entity.fields.size > 0 || entity.rest !== undefined || entity.hints?.as === "object"))
    return loneType(entity, context);
  if (values === undefined || values.count === 0) {
    evidence.push({
      decision: "unknown",
      text: `only empty objects in ${counted(entity.count, "value")}`,
      count: 0,
      total: entity.count,
    });
    return { kind: "map", value: UNKNOWN };
  }
  const make = (reasons: Evidence[]): Type => {
    reasons.push({ decision: "map", text: entity.mapReason, count: values.count, total: entity.count });
    return { kind: "map", value: typeAt(values, context, reasons) };
  };
  return holdsMaps(values) ? context.builder.declare(entity, make) : make(evidence);
}

/** Maps inside maps can form a cycle or a long chain, so deep ones are declared. */
function holdsMaps(place: PlaceStats, levels: number = maps.inlineLevels): boolean {
  if (levels === 0) return true;
  const values = firstMemberOf(place)?.values;
  let holds = values !== undefined && holdsMaps(values, levels - 1);
  forEachInner(place, (inner) => {
    holds ||= holdsMaps(inner, levels);
  });
  return holds;
}

function recordType(entity: Entity, context: DecisionContext): RefType {
  const { builder } = context;
  const typeOf = (place: PlaceStats, evidence: Evidence[]): Type =>
    place.nested ? typeAt(place, context, evidence) : valueTypeAt(place, context, evidence);
  return builder.declare(entity, (evidence) => {
    const shapes = shapesIn(entity, context);
    if (shapes === undefined) {
      evidence.push(...doubtsOfRecord(entity, context));
      return objectType(entity, undefined, context, typeOf, evidence);
    }
    const counts = shapes.map(({ marker, count }) => `${count} with ${JSON.stringify(marker)}`);
    evidence.push({
      decision: "union",
      text: `no object has two of these keys: ${counts.join(", ")}`,
      count: shapes.length,
      total: entity.count,
    });
    evidence.push(...doubtsOfShapes(shapes));
    const variants = shapes.map((shape) => ({
      key: shape.marker,
      type: builder.declare(shape, (reasons) => objectType(entity, shape, context, typeOf, reasons)),
    }));
    return { kind: "shaped", variants };
  });
}
