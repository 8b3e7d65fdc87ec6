import { isObject, type Json, type JsonObject } from "../../model/json.js";
import { meaningOf, namesRole } from "../key-names.js";
import type { Profile } from "../stats/profile.js";
import { CONTAINERS, type PlaceStats } from "../stats/stats.js";
import { pooling, tags } from "../thresholds.js";

/** The noun of the nearest key that says what lies below it: `card` for the objects in `cards.data`. */
export function topicOf(place: PlaceStats): string {
  for (let step = place; ; step = step.owner.firstPlace) {
    const { noun, isWrapper, isPayload } = meaningOf(step.key);
    if (step.owner === undefined || !(isWrapper || isPayload)) return noun;
  }
}

/** What the objects at a place are called, if anything. The payload of a variant is described by its tag instead. */
export function nounOf(place: PlaceStats): string | undefined {
  for (let step = place; ; step = step.owner.firstPlace) {
    const { noun, isWrapper, isPayload } = meaningOf(step.key);
    if (!isPayload) return isWrapper ? undefined : noun;
    if (step.owner === undefined || step.owner.isInsideVariant) return undefined;
  }
}

/** Under one key and one topic, or side by side as `small` and `large` or `from` and `to` are. */
export function haveSameRole(one: PlaceStats, other: PlaceStats): boolean {
  if (one.key === other.key) return topicOf(one) === topicOf(other);
  return one.owner === other.owner && namesRole(one.key) && namesRole(other.key);
}

/** Whether some keys say more than `id` and `name` do, which a user and a label may both have. */
export function areDistinctive(keys: readonly string[]): boolean {
  const distinctive = keys.filter((key) => !meaningOf(key).isGeneric).length;
  return distinctive >= pooling.distinctiveKeys || (distinctive > 0 && keys.length >= pooling.keysBesideOneDistinctive);
}

/** `{"uri": "a", "cid": "b"}` beside `{"uri": "a", "cid": "b", "text": "t", "likes": 1}`, which has two keys more. */
export function isReference(keys: Iterable<string>, missing: number): boolean {
  if (missing < pooling.keysBeyondReference) return false;
  for (const key of keys) if (!meaningOf(key).isReference) return false;
  return true;
}

/**
 * `{"has_more": false, "data": [...]}` of cards and of plans: whether two envelopes carry anything but plainly the same
 * thing. One that was seen empty may carry anything.
 */
export function carryOtherThings(one: Profile, other: Profile): boolean {
  if (one.fields.size > tags.envelopeKeys) return false;
  for (const { key, kinds } of one.fields.values()) {
    if (!meaningOf(key).isPayload) continue;
    if (((kinds | (other.fields.get(key)?.kinds ?? 0)) & CONTAINERS) === 0) continue;
    const [own, others] = [carriedBy(one, key), carriedBy(other, key)];
    if (own.length === 0 || others.length === 0) return true;
    if (!own.some((item) => others.some((counterpart) => isSameThing(item, counterpart)))) return true;
  }
  return false;
}

function carriedBy({ examples }: Profile, key: string): Json[] {
  const held = examples.map((example) => example[key] ?? null);
  return held.map((value) => (Array.isArray(value) ? (value[0] ?? null) : value)).filter((value) => value !== null);
}

function isSameThing(one: Json, other: Json): boolean {
  if (!isObject(one) || !isObject(other)) return typeof one === typeof other;
  const keys = Object.keys(one);
  const shared = keys.filter((key) => Object.hasOwn(other, key));
  if (shared.length < (keys.length + Object.keys(other).length - shared.length) * pooling.unrelated) return false;
  const tag = shared.find((key) => meaningOf(key).asTag === "strong" && typeof one[key] === "string");
  if (tag !== undefined && one[tag] === other[tag]) return true;
  // `{"cursor": "a", "node": {...}}` is an envelope again.
  const inner = shared.length <= tags.envelopeKeys ? shared.find((key) => holdsPayload(one, key)) : undefined;
  return inner === undefined ? areDistinctive(shared) : isSameThing(one[inner] ?? null, other[inner] ?? null);
}

function holdsPayload(object: JsonObject, key: string): boolean {
  return meaningOf(key).isPayload && isObject(object[key]);
}
