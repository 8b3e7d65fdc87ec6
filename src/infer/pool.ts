import type { Json, JsonObject, Scalar } from "../model/json.js";
import { knownShapeName } from "../naming/known-shapes.js";
import { current, type Entity, kindBit, type Place, saltOf } from "./evidence.js";
import { type Hints, includesHints } from "./hints.js";
import { conflicts, type Likeness, likeness, type Profile } from "./likeness.js";
import { spread } from "./tags.js";
import { pooling, reading } from "./thresholds.js";
import { headNoun, isGenericKey, isWrapperKey, suggestsRecursion } from "./vocabulary.js";

export function profileOf(objects: readonly JsonObject[]): Profile {
  const sample = spread(objects, pooling.sample);
  const fields = new Map<string, { count: number; kinds: number }>();
  for (const object of sample) {
    for (const key in object) {
      const field = fields.get(key);
      const kind = kindBit(object[key] as Json);
      if (field !== undefined) {
        field.count++;
        field.kinds |= kind;
      }
      // An object this wide is a map or one of a kind, and the keys so far are enough to show that it matches nothing.
      else if (fields.size === reading.mapCheckKeys) break;
      else fields.set(key, { count: 1, kinds: kind });
    }
  }
  return { count: sample.length, fields, examples: sample.slice(0, reading.examples) };
}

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
    index(this.byNoun, headNoun(entity.home.key), entity);
    for (const signature of signaturesOf(profile)) index(this.bySignature, signature, entity);
    for (const key of probeKeys(profile)) index(this.byKey, key, entity);
  }

  hasVariant(key: string, tag: Scalar): boolean {
    return this.byTag.get(key)?.has(tag) ?? false;
  }

  findVariant(profile: Profile, place: Place, hints: Hints | undefined, key: string, tag: Scalar): Entity | undefined {
    // Inside a recursive union, what rules say of a variant holds at every depth.
    const isNested = place.owner?.tagKey === key;
    return this.byTag
      .get(key)
      ?.get(tag)
      ?.find((entity) => {
        const suits = isNested ? includesHints(entity.hints, hints) : entity.hints?.id === hints?.id;
        if (entity.tagKey !== key || !suits) return false;
        const like = likeness(profile, entity);
        const { shared, ratio } = like;
        if (shared === 1 && profile.fields.size + entity.fields.size > 2) return false;
        const isAlike = isNested
          ? ratio > pooling.related
          : isSameEntity(profile, entity, like, !isWrapperKey(place.key), true);
        return isAlike && agree(profile, entity, shared, isNested || like.isExact ? key : undefined);
      });
  }

  find(profile: Profile, place: Place, hints: Hints | undefined): Entity | undefined {
    const noun = headNoun(place.key);
    const candidates = new Set([
      ...(this.byNoun.get(noun) ?? []),
      ...signaturesOf(profile).flatMap((signature) => this.bySignature.get(signature) ?? []),
      ...probeKeys(profile).flatMap((key) => this.byKey.get(key) ?? []),
    ]);
    const matches: { entity: Entity; like: Likeness }[] = [];
    for (const candidate of candidates) {
      const entity = current(candidate);
      if (!isRecord(entity) || entity === profile || entity.hints?.id !== hints?.id) continue;
      const like = likeness(profile, entity);
      const isNamesake = !isWrapperKey(place.key) && headNoun(entity.home.key) === noun;
      if (isSameEntity(profile, entity, like, isNamesake, place.key === entity.home.key))
        matches.push({ entity, like });
    }
    matches.sort((one, other) => other.like.ratio - one.like.ratio);
    const match = matches.find(({ entity, like }) => agree(profile, entity, like.shared));
    return recurringAncestor(profile, place, hints) ?? match?.entity;
  }
}

function index<Key>(entries: Map<Key, Entity[]>, key: Key, entity: Entity): void {
  const entities = entries.get(key);
  if (entities === undefined) entries.set(key, [entity]);
  else if (entities.length < pooling.candidates) entities.push(entity);
}

/** Those of all the keys, and of the keys that are always there. */
function signaturesOf({ count, fields }: Profile): number[] {
  let all = 0;
  let required = 0;
  for (const [key, field] of fields) {
    const salt = saltOf(key);
    all += salt;
    if (field.count === count) required += salt;
  }
  return all === required ? [all] : [all, required];
}

/** A few keys by which a wide record is found again when its name and some of its keys differ. */
function probeKeys({ fields }: Profile): string[] {
  const keys: string[] = [];
  if (fields.size < pooling.wide) return keys;
  for (const key of fields.keys()) if (!isGenericKey(key) && keys.push(key) === 3) break;
  return keys;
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
  // Equal keys alone are not enough: a user and a label may both be `{id, name}`.
  const keys = [...profile.fields.keys()].filter((key) => entity.fields.has(key));
  const telling = keys.filter((key) => !isGenericKey(key)).length;
  return isSameKey || telling >= 2 || (telling === 1 && like.shared >= 4) || knownShapeName(keys) !== undefined;
}

function recurringAncestor(profile: Profile, place: Place, hints: Hints | undefined): Entity | undefined {
  let step = place;
  for (let distance = 0; step.owner !== undefined && distance < pooling.ancestors; distance++) {
    const ancestor = current(step.owner);
    if (ancestor !== profile && isRecord(ancestor) && includesHints(ancestor.hints, hints)) {
      const { shared, ratio, isExclusive } = likeness(profile, ancestor);
      // `{id, name, owner: {id, name}}` is no tree: the way down must show again, or its name must say so.
      const recurs = profile.fields.has(step.key) && (shared > 1 || (ratio === 1 && !isWrapperKey(step.key)));
      const isLeaf = suggestsRecursion(step.key) && distance === 0 && !isExclusive;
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
