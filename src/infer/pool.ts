import type { JsonObject, Scalar } from "../model/json.js";
import { knownShapeName } from "../naming/known-shapes.js";
import { current, type Entity, type Place } from "./evidence.js";
import { type Hints, includesHints } from "./hints.js";
import { conflicts, type Likeness, likeness, resembles } from "./likeness.js";
import { type Profile, profileOf } from "./profile.js";
import { pooling } from "./thresholds.js";
import { meaningOf } from "./vocabulary.js";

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
    index(this.byNoun, entity.meaning.noun, entity);
    for (const signature of signaturesOf(profile)) index(this.bySignature, signature, entity);
    for (const key of probeKeys(profile)) index(this.byKey, key, entity);
  }

  hasVariant(key: string, tag: Scalar): boolean {
    return this.byTag.get(key)?.has(tag) ?? false;
  }

  findVariant(
    objects: readonly JsonObject[],
    place: Place,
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
      const like = likeness(profile, entity);
      const { shared, ratio } = like;
      if (shared === 1 && profile.fields.size + entity.fields.size > 2) return false;
      const isAlike = isNested
        ? ratio > pooling.related
        : isSameEntity(profile, entity, like, !meaningOf(place.key).isWrapper, true);
      return isAlike && agree(profile, entity, shared, isNested || like.isExact ? key : undefined);
    });
  }

  /** A wide record that was seen under the same noun before, if the objects are plainly more of it. */
  recognize(objects: readonly JsonObject[], place: Place): Entity | undefined {
    const { noun, isWrapper } = meaningOf(place.key);
    const candidates = isWrapper ? undefined : this.byNoun.get(noun);
    return candidates?.find(
      (entity) => isRecord(entity) && entity.hints?.id === place.hints?.id && resembles(entity, objects),
    );
  }

  find(profile: Profile, place: Place, hints: Hints | undefined): Entity | undefined {
    const { noun, isWrapper } = meaningOf(place.key);
    const ancestor = recurringAncestor(profile, place, hints);
    if (ancestor !== undefined) return ancestor;

    const tried: Entity[] = [];
    const matches: { entity: Entity; like: Likeness }[] = [];
    const consider = (candidates: readonly Entity[] = none): void => {
      for (const candidate of candidates) {
        const entity = current(candidate);
        if (!isRecord(entity) || entity === profile || entity.hints?.id !== hints?.id) continue;
        if (!isComparable(profile, entity) || tried.includes(entity)) continue;
        tried.push(entity);
        const isNamesake = !isWrapper && entity.meaning.noun === noun;
        if (!isNamesake && !couldMatchByKeys(profile, entity)) continue;
        const like = likeness(profile, entity);
        if (isSameEntity(profile, entity, like, isNamesake, place.key === entity.home.key))
          matches.push({ entity, like });
      }
    };
    consider(this.byNoun.get(noun));
    for (const signature of signaturesOf(profile)) consider(this.bySignature.get(signature));
    for (const key of probeKeys(profile)) consider(this.byKey.get(key));
    if (matches.length === 0) return undefined;
    matches.sort((one, other) => other.like.ratio - one.like.ratio);
    return matches.find(({ entity, like }) => agree(profile, entity, like.shared))?.entity;
  }
}

const none: readonly Entity[] = [];

function index<Key>(entries: Map<Key, Entity[]>, key: Key, entity: Entity): void {
  const entities = entries.get(key);
  if (entities === undefined) entries.set(key, [entity]);
  else if (entities.length < pooling.candidates) entities.push(entity);
}

/** Those of all the keys, and of the keys that are always there. */
function signaturesOf({ count, fields }: Profile): number[] {
  let all = 0;
  let required = 0;
  for (const field of fields.values()) {
    all += field.salt;
    if (field.count === count) required += field.salt;
  }
  return all === required ? [all] : [all, required];
}

/** A few keys by which a wide record is found again when its name and some of its keys differ. */
function probeKeys({ fields }: Profile): string[] {
  const keys: string[] = [];
  if (fields.size < pooling.wide) return keys;
  for (const key of fields.keys()) if (!meaningOf(key).isGeneric && keys.push(key) === 3) break;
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

function agree(profile: Profile, entity: Entity, shared: number, tagKey?: string, ignored?: string): boolean {
  return conflicts(profile, entity, tagKey, ignored) <= shared * pooling.conflicts;
}

function isSameEntity(
  profile: Profile,
  entity: Entity,
  like: Likeness,
  isNamesake: boolean,
  isSameKey: boolean,
): boolean {
  if (like.shared === 0 || like.isFirmlyApart) return false;
  if (like.shared >= pooling.wide && like.ratio >= pooling.unrelated && (isNamesake || !isSameKey)) return true;
  if (isNamesake) return (!like.isExclusive && like.ratio >= pooling.named) || (like.isExact && like.shared > 1);
  if (!like.isExact || like.ratio < 1 || like.wouldLoosen) return false;
  return isSameKey || areTelling(profile, entity);
}

/** Equal keys alone are not enough: a user and a label may both be `{id, name}`. */
function areTelling(profile: Profile, entity: Entity): boolean {
  const keys: string[] = [];
  let telling = 0;
  for (const key of profile.fields.keys()) {
    if (!entity.fields.has(key)) continue;
    keys.push(key);
    if (!meaningOf(key).isGeneric && ++telling === 2) return true;
  }
  return (telling === 1 && keys.length >= 4) || knownShapeName(keys) !== undefined;
}

function recurringAncestor(profile: Profile, place: Place, hints: Hints | undefined): Entity | undefined {
  let step = place;
  for (let distance = 0; step.owner !== undefined && distance < pooling.ancestors; distance++) {
    const ancestor = current(step.owner);
    const isLeafKey = distance === 0 && meaningOf(step.key).isRecursive;
    const mayRecur =
      isLeafKey ||
      profile.fields.has(step.key) ||
      (profile.fields.size >= pooling.wide && isComparable(profile, ancestor));
    if (mayRecur && ancestor !== profile && isRecord(ancestor) && includesHints(ancestor.hints, hints)) {
      const { shared, ratio, isExclusive } = likeness(profile, ancestor);
      // `{id, name, owner: {id, name}}` is no tree: the way down must show again, or its name must say so.
      const recurs = profile.fields.has(step.key) && (shared > 1 || (ratio === 1 && !meaningOf(step.key).isWrapper));
      const isLeaf = isLeafKey && !isExclusive;
      const isTwin = shared >= pooling.wide && ratio >= pooling.unrelated;
      // What lies further down a tree varies with depth, so it is left out where the other keys are enough.
      const ignored = isLeaf || shared > 2 ? step.key : undefined;
      const isAlike = isLeaf ? ratio >= pooling.related : ratio > pooling.related && (recurs || isTwin);
      if (isAlike && agree(profile, ancestor, shared, undefined, ignored)) return ancestor;
    }
    step = step.owner.home;
  }
  return undefined;
}
