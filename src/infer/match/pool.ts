import type { JsonObject, Scalar } from "../../model/json.js";
import { knownShapeName } from "../../naming/known-shapes.js";
import { type Hints, includesHints } from "../hints.js";
import { identityKeys, meaningOf } from "../key-names.js";
import { type Profile, profileOf } from "../stats/profile.js";
import { ARRAYS, current, Entity, type PlaceStats } from "../stats/stats.js";
import { pooling } from "../thresholds.js";
import { areDistinctive, carryOtherThings, haveSameRole, nounOf, topicOf } from "./roles.js";
import { conflicts, type KeyOverlap, keyOverlap, resembles } from "./similarity.js";

/** Finds the entity that some objects are further instances of. That pools evidence, and it is how recursion arises. */
export class Pool {
  private readonly byTag = new Map<string, Map<Scalar, Entity[]>>();
  private readonly byNoun = new Map<string, Entity[]>();
  private readonly bySignature = new Map<number, Entity[]>();
  private readonly byKey = new Map<string, Entity[]>();

  addVariant(entity: Entity, key: string, tag: Scalar): void {
    const variants = this.byTag.get(key) ?? new Map<Scalar, Entity[]>();
    this.byTag.set(key, variants);
    index(variants, tag, entity);
  }

  add(entity: Entity, profile: Profile): void {
    index(this.byNoun, listingOf(entity.firstPlace), entity);
    for (const signature of signaturesOf(profile)) index(this.bySignature, signature, entity);
    for (const key of probeKeys(profile)) index(this.byKey, key, entity);
  }

  hasVariant(key: string, tag: Scalar): boolean {
    return this.byTag.get(key)?.has(tag) ?? false;
  }

  findVariant(
    objects: readonly JsonObject[],
    place: PlaceStats,
    hints: Hints | undefined,
    key: string,
    tag: Scalar,
  ): Entity | undefined {
    // Inside a recursive union, what rules say of a variant holds at every depth.
    const isNested = place.owner?.tagKey === key;
    const candidates = (this.byTag.get(key)?.get(tag) ?? []).filter(
      (entity) =>
        entity.tagKey === key && (isNested ? includesHints(entity.hints, hints) : entity.hints?.id === hints?.id),
    );
    const plain = candidates.find((entity) => resembles(entity, objects));
    if (plain !== undefined || candidates.length === 0) return plain;

    const profile = profileOf(objects);
    return candidates.find((entity) => {
      const overlap = keyOverlap(profile, entity);
      const { shared, ratio } = overlap;
      if (shared === 1 && profile.fields.size + entity.fields.size > 2) return false;
      // A list under `data` is an envelope even inside an object with the same tag key.
      const isNode = isNested && profile.fields.get("data")?.kinds !== ARRAYS;
      if (!isNode && areOtherEnvelopes(profile, place, entity)) return false;
      const isAlike = isNested
        ? ratio > pooling.related && !differInIdentity(profile, entity)
        : isSameEntity(profile, entity, overlap, !meaningOf(place.key).isWrapper, true);
      return isAlike && valuesAgree(profile, entity, shared, isNested || overlap.isExact ? key : undefined);
    });
  }

  /** A wide record that was seen under the same noun before, if the objects are plainly more of it. */
  recognize(objects: readonly JsonObject[], place: PlaceStats): Entity | undefined {
    const noun = nounOf(place);
    const candidates = noun === undefined ? undefined : this.byNoun.get(noun);
    return candidates?.find(
      (entity) => isRecord(entity) && entity.hints?.id === place.hints?.id && resembles(entity, objects),
    );
  }

  find(profile: Profile, place: PlaceStats, hints: Hints | undefined): Entity | undefined {
    const noun = nounOf(place);
    const ancestor = recurringAncestor(profile, place, hints);
    if (ancestor !== undefined && !onlyLooksRecursive(profile, place, ancestor)) return ancestor;

    const tried: Entity[] = [];
    const matches: { entity: Entity; overlap: KeyOverlap }[] = [];
    const consider = (candidates: readonly Entity[] = none): void => {
      for (const candidate of candidates) {
        const entity = current(candidate);
        if (!isRecord(entity) || entity === profile || entity.hints?.id !== hints?.id) continue;
        if (!isComparable(profile, entity) || tried.includes(entity)) continue;
        tried.push(entity);
        const hasSameNoun = noun !== undefined && nounOf(entity.firstPlace) === noun;
        if (!hasSameNoun && !couldMatchByKeys(profile, entity)) continue;
        const overlap = keyOverlap(profile, entity);
        const isSameRole = haveSameRole(place, entity.firstPlace);
        // Two narrow records under different names can wait until all is counted, when their nulls may tell them apart.
        if (!hasSameNoun && !isSameRole && overlap.shared < pooling.wide && !(profile instanceof Entity)) continue;
        if (isSameEntity(profile, entity, overlap, hasSameNoun, isSameRole)) matches.push({ entity, overlap });
      }
    };
    consider(this.byNoun.get(listingOf(place)));
    for (const signature of signaturesOf(profile)) consider(this.bySignature.get(signature));
    for (const key of probeKeys(profile)) consider(this.byKey.get(key));
    if (matches.length === 0) return undefined;
    matches.sort((one, other) => other.overlap.ratio - one.overlap.ratio);
    return matches.find(
      ({ entity, overlap }) =>
        valuesAgree(profile, entity, overlap.shared) && !areOtherEnvelopes(profile, place, entity),
    )?.entity;
  }
}

const none: readonly Entity[] = [];

/** Objects without a noun are listed by their key, such as `data`. */
function listingOf(place: PlaceStats): string {
  return nounOf(place) ?? meaningOf(place.key).noun;
}

function index<Key>(entries: Map<Key, Entity[]>, key: Key, entity: Entity): void {
  const entities = entries.get(key);
  if (entities === undefined) entries.set(key, [entity]);
  else if (entities.length < pooling.candidates) entities.push(entity);
}

/** The signature of all the keys, and that of the keys that are always there. */
function signaturesOf({ count, fields }: Profile): number[] {
  let all = 0;
  let required = 0;
  for (const field of fields.values()) {
    all += field.keyHash;
    if (field.count === count) required += field.keyHash;
  }
  return all === required ? [all] : [all, required];
}

/** A few keys by which a wide record is found again when its name and some of its keys differ. */
function probeKeys({ fields }: Profile): string[] {
  const keys: string[] = [];
  if (fields.size < pooling.wide) return keys;
  for (const key of fields.keys()) if (!meaningOf(key).isGeneric && keys.push(key) === pooling.probeKeys) break;
  return keys;
}

function isComparable({ fields: { size: one } }: Profile, { fields: { size: other } }: Profile): boolean {
  return Math.max(one, other) <= pooling.sizeRatio * Math.min(one, other);
}

/** Under different names nearly all keys must be shared, which a few misses rule out. */
function couldMatchByKeys({ count, fields }: Profile, entity: Entity): boolean {
  let spare = fields.size < pooling.wide ? 0 : fields.size * 2 * (1 - pooling.unrelated);
  for (const field of fields.values())
    if (field.count === count && !entity.fields.has(field.key) && --spare < 0) return false;
  return true;
}

function isRecord(entity: Entity): boolean {
  return entity.values === undefined && entity.tagKey === undefined;
}

function valuesAgree(profile: Profile, entity: Entity, shared: number, tagKey?: string, ignored?: string): boolean {
  return conflicts(profile, entity, tagKey, ignored) <= shared * pooling.conflicts;
}

function isSameEntity(
  profile: Profile,
  entity: Entity,
  overlap: KeyOverlap,
  hasSameNoun: boolean,
  isSameRole: boolean,
): boolean {
  if (overlap.shared === 0 || overlap.isClearlyDistinct || overlap.isReference) return false;
  // `sender` and `owner`, with eighteen keys in common.
  if (overlap.shared >= pooling.wide && overlap.ratio >= pooling.unrelated && (hasSameNoun || !isSameRole)) return true;
  // `billing_address` and `address`, where one has all the keys of the other.
  if (hasSameNoun)
    return (
      (!overlap.isExclusive && !overlap.isSummary && overlap.ratio >= pooling.named) ||
      (overlap.isExact && overlap.shared > 1)
    );
  if (areSparseTwins(profile, entity, overlap)) return haveDistinctiveKeys(profile, entity);
  // `from` and `to`, both `{lat, lng}`.
  if (!overlap.isExact || overlap.ratio < 1 || overlap.wouldLoosen) return false;
  return isSameRole || haveDistinctiveKeys(profile, entity);
}

/** `{"id": "a", "type": "sum", "sum": {"type": "number", ...}}`: a value inside is not the thing that has an identity. */
function differInIdentity(profile: Profile, entity: Entity): boolean {
  return identityKeys.some((key) => entity.fields.get(key)?.count === entity.count && !profile.fields.has(key));
}

/** `limits: {cpu?, memory}` and `requests: {cpu, memory?}`: the same keys, of which each sometimes lacks another. */
function areSparseTwins(profile: Profile, entity: Entity, { shared }: KeyOverlap): boolean {
  const isSparse = ({ count, fields }: Profile): boolean =>
    fields.size === shared && [...fields.values()].some((field) => field.count < count);
  return isSparse(profile) && isSparse(entity);
}

function haveDistinctiveKeys(profile: Profile, entity: Entity): boolean {
  const keys = [...profile.fields.keys()].filter((key) => entity.fields.has(key));
  return areDistinctive(keys) || knownShapeName(keys) !== undefined;
}

/** `"refunds": {"has_more": false, "data": []}` inside a list of charges is no list of charges. */
function onlyLooksRecursive(profile: Profile, place: PlaceStats, ancestor: Entity): boolean {
  return !meaningOf(place.key).isRecursive && areOtherEnvelopes(profile, place, ancestor);
}

/** Envelopes with equal keys are one type where they stand for one topic, or else carry the same thing. */
function areOtherEnvelopes(profile: Profile, place: PlaceStats, entity: Entity): boolean {
  return topicOf(place) !== topicOf(entity.firstPlace) && carryOtherThings(profile, entity);
}

/** `{"name": "a", "children": [{"name": "b"}]}`: the enclosing entity that some objects are further instances of. */
function recurringAncestor(profile: Profile, place: PlaceStats, hints: Hints | undefined): Entity | undefined {
  let step = place;
  for (let distance = 0; step.owner !== undefined && distance < pooling.ancestors; distance++) {
    const ancestor = current(step.owner);
    const isLeafKey = distance === 0 && meaningOf(step.key).isRecursive;
    const mayRecur =
      isLeafKey ||
      profile.fields.has(step.key) ||
      (profile.fields.size >= pooling.wide && isComparable(profile, ancestor));
    if (mayRecur && ancestor !== profile && isRecord(ancestor) && includesHints(ancestor.hints, hints)) {
      const { shared, ratio, isExclusive, isReference } = keyOverlap(profile, ancestor);
      // `{id, name, owner: {id, name}}` is no tree: the way down must show again, or its name must say so.
      const recurs = profile.fields.has(step.key) && (shared > 1 || (ratio === 1 && !meaningOf(step.key).isWrapper));
      const isLeaf = isLeafKey && !isExclusive;
      const isWideMatch = shared >= pooling.wide && ratio >= pooling.unrelated;
      // What lies further down a tree varies with depth, so it is left out where the other keys are enough.
      const ignored = isLeaf || shared > pooling.recurringKeys ? step.key : undefined;
      const isAlike = isLeaf ? ratio >= pooling.related : ratio > pooling.related && (recurs || isWideMatch);
      if (isAlike && !isReference && valuesAgree(profile, ancestor, shared, undefined, ignored)) return ancestor;
    }
    step = step.owner.firstPlace;
  }
  return undefined;
}
