import { isObject, type Json, type JsonObject } from "../../model/json.js";
import { couldBeMissed } from "../stats/chance.js";
import { type FieldProfile, type Profile, sampleEvenly } from "../stats/profile.js";
import { CONTAINERS, type Entity, fieldAfter, kindBit, type PlaceStats } from "../stats/stats.js";
import { isDataKey } from "../text.js";
import { pooling } from "../thresholds.js";
import { isReference } from "./roles.js";

/** How the keys of two groups of objects compare. */
export interface KeyOverlap {
  readonly shared: number;
  /** Shared keys over all keys. Keys that one side lacks and the other has only sometimes are left out. */
  readonly ratio: number;
  /** Neither always has a key that the other lacks. */
  readonly isExact: boolean;
  /** Each always has a key that the other lacks. */
  readonly isExclusive: boolean;
  /** They differ in a key, and both were seen often enough for that to be no accident. */
  readonly isClearlyDistinct: boolean;
  /** One only says which thing it is, and the other is that thing. */
  readonly isReference: boolean;
  /** One always has several keys that the other lacks, as a user's profile has beside the `user` of a post. */
  readonly isSummary: boolean;
  /** One always has a key that the other often lacks or has as null, so pooling would lose a requirement that looks real. */
  readonly wouldLoosen: boolean;
}

/** One was never null, in too many objects for that to be chance at the other's rate. */
function rulesOutNull(one: FieldProfile, other: FieldProfile): boolean {
  return (
    one.nulls === 0 &&
    other.nulls > 0 &&
    one.count >= pooling.sample &&
    !couldBeMissed(other.nulls / other.count, one.count)
  );
}

export function keyOverlap(one: Profile, other: Profile): KeyOverlap {
  let shared = 0;
  let onlyOne = 0;
  let optional = 0;
  let wouldLoosen = false;
  for (const field of one.fields.values()) {
    const counterpart = other.fields.get(field.key);
    if (counterpart !== undefined) {
      shared++;
      wouldLoosen ||= rulesOutNull(field, counterpart) || rulesOutNull(counterpart, field);
      if (field.count === one.count && counterpart.count === other.count) continue;
      if (field.count === one.count) wouldLoosen ||= !couldBeMissed(1 - counterpart.count / other.count, one.count);
      else if (counterpart.count === other.count)
        wouldLoosen ||= !couldBeMissed(1 - field.count / one.count, other.count);
    } else if (field.count === one.count) onlyOne++;
    else optional++;
  }
  let onlyOther = 0;
  if (shared < other.fields.size && shared * pooling.sizeRatio >= other.fields.size) {
    for (const field of other.fields.values()) {
      if (one.fields.has(field.key)) continue;
      if (field.count === other.count) onlyOther++;
      else optional++;
    }
  } else onlyOther = other.fields.size - shared;
  const apart = onlyOne + onlyOther;
  return {
    shared,
    ratio: shared / Math.max(1, shared + apart + Math.max(0, optional - shared)),
    wouldLoosen,
    isReference: isReference(one.fields.keys(), onlyOther) || isReference(other.fields.keys(), onlyOne),
    isSummary: Math.max(onlyOne, onlyOther) >= pooling.keysBeyondSummary,
    isExact: apart === 0,
    isExclusive: onlyOne > 0 && onlyOther > 0,
    isClearlyDistinct: apart > 0 && Math.min(one.count, other.count) >= pooling.distinctObjects,
  };
}

/**
 * The number of shared keys under which the examples hold different things, so that pooling `{total, items}` of users
 * with `{total, items}` of orders is avoided. Under a tag, scalars may differ and tagged objects are of one union.
 */
export function conflicts(one: Profile, other: Profile, tagKey: string | undefined, ignored?: string): number {
  let found = 0;
  for (const { key, kinds } of one.fields.values()) {
    const otherKinds = other.fields.get(key)?.kinds ?? 0;
    if (kinds === 0 || otherKinds === 0 || key === ignored) continue;
    if (((kinds | otherKinds) & CONTAINERS) === 0) {
      if (tagKey === undefined && (kinds & otherKinds) === 0) found++;
      continue;
    }
    const value = containersIn(one, key)[0];
    const others = containersIn(other, key);
    const isOtherContent =
      value !== undefined && others.length > 0 && others.every((own) => differ(value, own, tagKey, pooling.depth));
    if ((kinds & otherKinds) === 0 || (isOtherContent && (kinds & otherKinds & ~CONTAINERS) === 0)) found++;
  }
  return found;
}

/**
 * Whether objects are plainly more of a wide entity: they have its keys and no others, with the same kinds of value.
 * Most objects are, and this finds that out without the cost of a profile.
 */
export function resembles(entity: Entity, objects: readonly JsonObject[]): boolean {
  const { fields } = entity;
  if (fields.size < pooling.wide) return false;
  const example = entity.examples[0] ?? {};
  return sampleEvenly(objects, pooling.quickSample).every((object) => {
    let width = 0;
    let differing = 0;
    let field: PlaceStats | undefined;
    for (const key in object) {
      field = fieldAfter(entity, field, key);
      if (field === undefined) return false;
      width++;
      const value = object[key] as Json;
      if (value === null) continue;
      const { kinds } = field;
      if (kinds !== 0 && (kinds & kindBit(value)) === 0) return false;
      if (
        typeof value === "object" &&
        Object.hasOwn(example, key) &&
        differ(value, example[key], undefined, pooling.quickDepth)
      )
        differing++;
    }
    return width >= fields.size * pooling.unrelated && differing <= width * pooling.conflicts;
  });
}

function containersIn({ examples }: Profile, key: string): Json[] {
  const values = examples.map((example) => (Object.hasOwn(example, key) ? (example[key] ?? null) : null));
  return values.filter((value) => typeof value === "object" && value !== null);
}

function differ(one: Json | undefined, other: Json | undefined, tagKey: string | undefined, depth: number): boolean {
  if (one === undefined || one === null || other === undefined || other === null) return false;
  if (typeof one !== "object" && typeof other !== "object")
    return tagKey === undefined && kindBit(one) !== kindBit(other);
  if (depth === 0) return false;
  if (Array.isArray(one) && Array.isArray(other)) return differ(one[0], other[0], tagKey, depth - 1);
  if (!isObject(one) || !isObject(other)) return true;
  if (tagKey !== undefined && Object.hasOwn(one, tagKey) && Object.hasOwn(other, tagKey)) return false;

  let width = 0;
  let shared = 0;
  let differing = 0;
  for (const key in one) {
    width++;
    if (!Object.hasOwn(other, key)) continue;
    shared++;
    if (differ(one[key], other[key], undefined, depth - 1)) differing++;
  }
  if (differing > shared * pooling.conflicts) return true;
  const otherKeys = Object.keys(other);
  if (shared === 0 && (width === 0 || otherKeys.length === 0)) return false;
  if (shared === width) return isReference(Object.keys(one), otherKeys.length - shared);
  if (shared === otherKeys.length) return isReference(otherKeys, width - shared);
  if (shared > (width + otherKeys.length - shared) * pooling.related) return false;
  return !(isDataKey(Object.keys(one)[0] ?? "") && isDataKey(otherKeys[0] ?? ""));
}
