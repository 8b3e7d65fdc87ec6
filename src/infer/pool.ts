import type { JsonObject, Scalar } from "../model/json.js";
import { current, type Entity, type Place, signatureOf } from "./evidence.js";
import { type Hints, includesHints } from "./hints.js";
import { conflicts, type Likeness, likeness, type Profile } from "./likeness.js";
import { spread } from "./tags.js";
import { pooling, reading } from "./thresholds.js";
import { headNoun, isGenericKey, isWrapperKey, suggestsRecursion } from "./vocabulary.js";

export function profileOf(objects: readonly JsonObject[]): Profile {
  const sample = spread(objects, pooling.sample);
  const fields = new Map<string, { count: number }>();
  for (const object of sample) {
    for (const key in object) {
      const field = fields.get(key);
      if (field !== undefined) field.count++;
      // An object this wide is a map or one of a kind, and the keys so far are enough to show that it matches nothing.
      else if (fields.size === reading.mapCheckKeys) break;
      else fields.set(key, { count: 1 });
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
    index(this.bySignature, signatureOf(profile.fields.keys()), entity);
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
        const { shared, ratio } = likeness(profile, entity);
        const isBare = shared === 1 && (profile.fields.size > 1 || entity.fields.size > 1);
        return !isBare && ratio > pooling.related && agree(profile, entity, shared, key);
      });
  }

  find(profile: Profile, place: Place, hints: Hints | undefined): Entity | undefined {
    const noun = headNoun(place.key);
    const candidates = new Set([
      ...(this.byNoun.get(noun) ?? []),
      ...(this.bySignature.get(signatureOf(profile.fields.keys())) ?? []),
      ...probeKeys(profile).flatMap((key) => this.byKey.get(key) ?? []),
    ]);
    const matches: { entity: Entity; like: Likeness }[] = [];
    for (const candidate of candidates) {
      const entity = current(candidate);
      if (!isRecord(entity) || entity === profile || entity.hints?.id !== hints?.id) continue;
      const like = likeness(profile, entity);
      const isNamesake = !isWrapperKey(place.key) && headNoun(entity.home.key) === noun;
      if (isSameEntity(profile, like, isNamesake, place.key === entity.home.key)) matches.push({ entity, like });
    }
    matches.sort((one, other) => other.like.ratio - one.like.ratio);
    const match = matches.find(({ entity, like }) => agree(profile, entity, like.shared, undefined));
    return recurringAncestor(profile, place, hints) ?? match?.entity;
  }
}

function index<Key>(entries: Map<Key, Entity[]>, key: Key, entity: Entity): void {
  const entities = entries.get(key);
  if (entities === undefined) entries.set(key, [entity]);
  else if (entities.length < pooling.candidates) entities.push(entity);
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

function agree(profile: Profile, entity: Entity, shared: number, tagKey: string | undefined): boolean {
  return conflicts(profile, entity, tagKey) <= shared * pooling.conflicts;
}

function isSameEntity(profile: Profile, like: Likeness, isNamesake: boolean, isSameKey: boolean): boolean {
  if (like.shared === 0 || like.isFirmlyApart) return false;
  if (like.shared >= pooling.wide && like.ratio >= pooling.unrelated && (isNamesake || !isSameKey)) return true;
  if (isNamesake) return !like.isExclusive && like.ratio >= pooling.named;
  if (!like.isExact || like.ratio < 1) return false;
  if (isSameKey) return true;
  // Equal keys alone are not enough: a user and a label may both be `{id, name}`.
  const telling = [...profile.fields.keys()].filter((key) => !isGenericKey(key)).length;
  return like.shared === profile.fields.size && (telling >= 2 || (telling === 1 && like.shared >= 4));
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
      const isAlike = isLeaf ? ratio >= pooling.related : ratio > pooling.related && (recurs || isTwin);
      if (isAlike && agree(withoutKey(profile, step.key, isLeaf || shared > 2), ancestor, shared, undefined))
        return ancestor;
    }
    step = step.owner.home;
  }
  return undefined;
}

/** What lies further down a tree varies with depth, so it is left out of the comparison when the rest is enough. */
function withoutKey(profile: Profile, key: string, isEnough: boolean): Profile {
  if (!isEnough) return profile;
  const fields = new Map(profile.fields);
  fields.delete(key);
  return { count: profile.count, fields, examples: profile.examples };
}
