import type { Scalar } from "../../model/json.js";
import { enums, reading, shapes } from "../thresholds.js";
import {
  addCount,
  addMember,
  current,
  type Entity,
  forEachPlace,
  type KeyTest,
  membersOf,
  PlaceStats,
} from "./stats.js";

/**
 * Adds the evidence of one place to another. The source must not be used afterwards. `touched` collects the places
 * whose objects may now belong to entities that cannot stand side by side.
 */
export function mergeStats(target: PlaceStats, source: PlaceStats, touched: PlaceStats[]): void {
  mergeScalars(target, source);
  mergeArrays(target, source, touched);
  if (source.embedded !== undefined) {
    if (target.embedded === undefined) target.embedded = source.embedded;
    else mergeStats(target.embedded, source.embedded, touched);
  }

  if (source.objects === 0) return;
  target.objects += source.objects;
  for (const [entity, count] of source.members ?? []) addMember(target, entity, count);
  target.route ??= source.route;
  if (source.pending !== undefined) {
    target.pending ??= [];
    for (const object of source.pending) target.pending.push(object);
    source.pending = undefined;
  }
  touched.push(target);
}

function mergeScalars(target: PlaceStats, source: PlaceStats): void {
  target.count += source.count;
  target.nulls += source.nulls;
  target.booleans += source.booleans;
  target.numbers += source.numbers;
  target.strings += source.strings;
  target.bigIntegers += source.bigIntegers;
  target.fractions += source.fractions;
  target.hasWholeDecimals ||= source.hasWholeDecimals;
  target.timestamps += source.timestamps;
  if (target.constant === undefined) target.constant = source.constant;
  else if (source.constant !== undefined && source.constant !== target.constant) target.constant = null;
  for (const [format, count] of source.dateFormats ?? []) {
    target.dateFormats ??= new Map();
    addCount(target.dateFormats, format, count);
  }
  for (const identity of source.identities ?? []) target.identities?.add(identity);

  if (target.symbols === undefined || source.symbols === null) target.symbols = source.symbols;
  else if (target.symbols !== null && source.symbols !== undefined) {
    for (const [symbol, count] of source.symbols) addCount(target.symbols, symbol, count);
    if (target.symbols.size > enums.members && target.hints?.as !== "enum") target.symbols = null;
  }
}

function mergeArrays(target: PlaceStats, source: PlaceStats, touched: PlaceStats[]): void {
  if (source.arrays === 0) return;
  const hadArrays = target.arrays > 0;
  target.arrays += source.arrays;
  if (!hadArrays) {
    target.positions = source.positions;
    target.item = source.item;
    target.nested = source.nested;
    return;
  }
  const { positions } = target;
  if (positions !== undefined && positions.length === source.positions?.length) {
    for (const [index, position] of source.positions.entries())
      mergeStats(positions[index] as PlaceStats, position, touched);
    return;
  }
  forgetPositions(target, touched);
  forgetPositions(source, touched);
  if (target.nested || source.nested) {
    const items = [target.item, source.item];
    target.nested = true;
    target.item = undefined;
    for (const item of items) if (item !== undefined) mergeStats(target, item, touched);
  } else if (source.item !== undefined) mergeStats(itemOf(target), source.item, touched);
}

export function itemOf(place: PlaceStats): PlaceStats {
  place.item ??= new PlaceStats(place.key, place.owner, place.hints?.item(), place.depth + 1);
  return place.item;
}

/** Gives up on the arrays at a place being tuples. */
export function forgetPositions(place: PlaceStats, touched: PlaceStats[]): void {
  const { positions = [] } = place;
  place.positions = undefined;
  for (const position of positions) mergeStats(itemOf(place), position, touched);
}

/** Makes a map of an entity: the evidence of all its fields becomes that of its values. */
export function turnIntoMap(entity: Entity, reason: string, touched: PlaceStats[]): PlaceStats {
  if (entity.values !== undefined) return entity.values;
  const values = new PlaceStats(entity.firstPlace.key, entity, entity.hints?.member());
  forEachPlace(entity, (place) => mergeStats(values, place, touched));
  entity.rest = undefined;
  entity.values = values;
  entity.mapReason = reason;
  entity.fields = new Map();
  entity.firstField = undefined;
  entity.keySets = undefined;
  untag(entity);
  return values;
}

/** Makes data of the keys that pass a test, now and when they are seen later. Gives the place for their values. */
export function gatherRest(entity: Entity, test: KeyTest, touched: PlaceStats[]): PlaceStats {
  const values = entity.rest?.values ?? new PlaceStats(entity.firstPlace.key, entity, entity.hints?.member());
  const earlier = entity.rest?.isData ?? test;
  const isData: KeyTest = earlier === test ? test : (key) => earlier(key) || test(key);
  entity.rest = { isData, values };
  for (const [key, field] of entity.fields) {
    field.nextField = undefined;
    if (!isData(key)) continue;
    entity.fields.delete(key);
    mergeStats(values, field, touched);
  }
  entity.firstField = undefined;
  entity.keySets = undefined;
  if (entity.tagKey !== undefined && isData(entity.tagKey)) untag(entity);
  return values;
}

export function untag(entity: Entity): void {
  entity.formerTagKey = entity.tagKey ?? entity.formerTagKey;
  entity.tagKey = undefined;
  if (entity.tags.size > 0) entity.tags = new Map();
}

/** Makes one entity of two. The older one stays, so the result does not depend on the order of the arguments. */
function mergeEntities(one: Entity, other: Entity, touched: PlaceStats[]): Entity {
  if (one === other) return one;
  const [target, source] = one.id < other.id ? [one, other] : [other, one];
  source.mergedInto = target;
  target.count += source.count;
  target.examples.push(...source.examples.slice(0, reading.examples - target.examples.length));
  target.isNamedByRule ||= source.isNamedByRule;
  if (target.tagKey !== source.tagKey) untag(target);
  else for (const [tag, count] of source.tags) addCount(target.tags, tag, count);

  if (target.values !== undefined || source.values !== undefined) {
    const reason = target.mapReason || source.mapReason;
    mergeStats(turnIntoMap(target, reason, touched), turnIntoMap(source, reason, touched), touched);
    return target;
  }
  for (const [key, field] of source.fields) {
    const existing = target.fields.get(key);
    if (existing === undefined) target.fields.set(key, field);
    else mergeStats(existing, field, touched);
  }
  if (source.rest !== undefined)
    mergeStats(gatherRest(target, source.rest.isData, touched), source.rest.values, touched);
  else if (target.rest !== undefined) gatherRest(target, target.rest.isData, touched);
  if (source.keySets === undefined) target.keySets = undefined;
  for (const [signature, { keys, count }] of source.keySets ?? []) {
    target.keySets?.set(signature, { keys, count: count + (target.keySets.get(signature)?.count ?? 0) });
  }
  if ((target.keySets?.size ?? 0) > shapes.keySets) target.keySets = undefined;
  return target;
}

export function mergeAll(entities: readonly Entity[], touched: PlaceStats[]): Entity {
  return entities.reduce((merged, entity) => mergeEntities(current(merged), current(entity), touched));
}

/** Every value of a key with its count, where the entity always has that key and its values are all known. */
export function knownValues(entity: Entity, key: string): Map<Scalar, number> | undefined {
  const field = entity.fields.get(key);
  if (field?.count !== entity.count) return undefined;
  if (field.strings === field.count) return field.symbols ? new Map(field.symbols) : undefined;
  const { constant } = field;
  if (constant === null || constant === undefined || field.fractions > 0) return undefined;
  return field.numbers + field.booleans === field.count ? new Map([[constant, field.count]]) : undefined;
}

/**
 * Merges those of some entities that a decoder could not tell apart: all of them unless one key can be the tag of
 * each, and else those that share a tag value. Says whether it merged any.
 */
export function mergeIndistinguishable(entities: readonly Entity[], touched: PlaceStats[]): boolean {
  if (entities.length < 2) return false;
  const keys = new Set([...entities.map(({ tagKey }) => tagKey), ...entities.map(({ formerTagKey }) => formerTagKey)]);
  const tagKey = [...keys].find(
    (key) => key !== undefined && entities.every((entity) => entity.tagKey === key || knownValues(entity, key)),
  );
  if (tagKey === undefined) {
    mergeAll(entities, touched);
    return true;
  }
  for (const entity of entities) {
    if (entity.tagKey === tagKey) continue;
    entity.tags = knownValues(entity, tagKey) ?? entity.tags;
    entity.tagKey = tagKey;
  }
  const owners = new Map<Scalar, Entity>();
  const clashes: Entity[][] = [];
  for (const entity of entities) {
    for (const tag of entity.tags.keys()) {
      const owner = owners.get(tag);
      if (owner === undefined) owners.set(tag, entity);
      else clashes.push([owner, entity]);
    }
  }
  for (const pair of clashes) mergeAll(pair, touched);
  return clashes.length > 0;
}

/** Follows merges down: the objects under one key of two merged entities now share a place. */
export function propagateMerges(touched: PlaceStats[]): void {
  while (touched.length > 0) {
    for (const place of new Set(touched.splice(0))) mergeIndistinguishable([...membersOf(place).keys()], touched);
  }
}
