import { append } from "../../model/lists.js";
import { areColours, areOpenEnded } from "../codes.js";
import type { Graph } from "../consolidate/graph.js";
import { identityKeys, meaningOf } from "../key-names.js";
import { unseenChance } from "../stats/chance.js";
import { addCount, current, type Entity, forEachInner, forEachPlace, type PlaceStats } from "../stats/stats.js";
import { enums, tags } from "../thresholds.js";
import type { Siblings } from "./siblings.js";

/** The strings of one or more places that are taken to come from one set. */
export interface ValueSet {
  readonly key: string;
  counts: ReadonlyMap<string, number>;
  /** The same once a second place has joined. Until then `counts` is the first place's own. */
  pooled: Map<string, number> | undefined;
  /** Observations, not counting repeats of one record. */
  weight: number;
  /** A rule says that it is an enum. */
  readonly isDeclared: boolean;
  readonly siblings: Siblings[];
}

interface PlacedSet {
  readonly place: PlaceStats;
  readonly own: ValueSet;
}

/** The vocabulary of each place whose strings could be an enum. Places that share one object share one enum. */
export function valueSetsIn(graph: Graph, siblingsOf: ReadonlyMap<Entity, Siblings>): Map<PlaceStats, ValueSet> {
  const byNoun = new Map<string, PlacedSet[]>();
  const visit = (place: PlaceStats, owner: Entity | undefined, share: number): void => {
    forEachInner(place, (inner) => visit(inner, owner, share));
    if (!place.symbols) return;
    const isDeclared = place.hints?.as === "enum";
    const siblings = owner && siblingsOf.get(owner);
    const isText = meaningOf(place.key).isOpenText || siblings?.fields.get(place.key)?.places.some(isOpenText);
    if (!isDeclared && (isText || (owner !== undefined && namesReferredClass(place, owner)))) return;
    const weight = place.strings * share;
    const own = {
      key: place.key,
      counts: place.symbols,
      pooled: undefined,
      weight,
      isDeclared,
      siblings: siblings ? [siblings] : [],
    };
    const noun = isDeclared ? `rule ${place.key}` : meaningOf(place.key).noun;
    append(byNoun, noun, { place, own });
  };
  for (const root of graph.roots) visit(root, undefined, 1);
  const shares = new Map<Entity, number>();
  for (const entity of graph.entities) {
    const owner = entity.firstPlace.owner && current(entity.firstPlace.owner);
    const share = distinctShare(entity) ?? (owner && shares.get(owner)) ?? 1;
    shares.set(entity, share);
    forEachPlace(entity, (place) => {
      if (entity.tagKey === undefined || place.key !== entity.tagKey) visit(place, entity, share);
    });
  }

  const valueSets = new Map<PlaceStats, ValueSet>();
  for (const placed of byNoun.values()) {
    const sets: ValueSet[] = [];
    for (const { place, own } of placed.sort((one, other) => other.own.weight - one.own.weight)) {
      const set = sets.find((candidate) => belongsTo(own, candidate));
      if (set === undefined && sets.length < enums.members) sets.push(own);
      if (set !== undefined) addToSet(own, set);
      valueSets.set(place, set ?? own);
    }
  }
  return valueSets;
}

/** `{"kind": "Job", "name": "a", "uid": "1"}`, `{"owner_type": "Team", "owner_id": 1}`: it may point to any class. */
function namesReferredClass({ key, symbols }: PlaceStats, { count, fields }: Entity): boolean {
  if (meaningOf(key).asTag !== "strong" || (symbols?.size ?? 0) < 2) return false;
  if (![...(symbols?.keys() ?? [])].every((value) => /^[A-Z][a-z][A-Za-z]*$/.test(value))) return false;
  const id = key.replace(/(?<=.)_type$/, "_id").replace(/(?<=.)Type$/, "Id");
  if (id !== key) return fields.has(id);
  const required = [...fields.values()].filter((field) => field.count === count);
  const isPointer = required.filter((field) => meaningOf(field.key).isReference).length * 2 > required.length;
  return isPointer && fields.size <= tags.envelopeKeys && identityKeys.some((identity) => fields.has(identity));
}

function isOpenText(place: PlaceStats): boolean {
  return place.symbols === null;
}

/** The share of an entity's objects that are no repeats, going by `id`: forty events from two users show two users. */
function distinctShare(entity: Entity): number | undefined {
  const id = entity.fields.get(identityKeys.find((key) => entity.fields.has(key)) ?? "id");
  const distinct = id?.count === entity.count ? id.identities?.size : undefined;
  if (!distinct) return undefined;
  return distinct < enums.identities ? distinct / entity.count : 1;
}

/**
 * Whether the strings of one place come from the set of another: when they are the same, or when they stand under the
 * same key and are too few to judge alone. `open, closed` and `open, merged`, each seen often, stay two sets,
 * unless they are in variants of one union.
 */
function belongsTo(own: ValueSet, set: ValueSet): boolean {
  let shared = 0;
  for (const value of own.counts.keys()) if (set.counts.has(value)) shared++;
  // One value can match by chance, as `"state": "open"` does, unless it is the name of a type.
  const isTelling = shared > 1 || (own.key === set.key && (own.isDeclared || meaningOf(own.key).asTag === "strong"));
  if (shared === own.counts.size && shared === set.counts.size && isTelling) return true;
  if (own.key !== set.key || own.isDeclared) return false;
  const areSiblings = own.siblings.some((siblings) => set.siblings.includes(siblings));
  if (areSiblings) return shared * 2 >= own.counts.size || !isClosed(own) || !isClosed(set);
  return shared === own.counts.size && shared > 1 && !isClosed(own);
}

function addToSet(own: ValueSet, set: ValueSet): void {
  const counts = set.pooled ?? new Map(set.counts);
  set.counts = set.pooled = counts;
  for (const [value, count] of own.counts) addCount(counts, value, count);
  for (const siblings of own.siblings) if (!set.siblings.includes(siblings)) set.siblings.push(siblings);
  set.weight += own.weight;
}

/** The cheap tests come first, because a pattern with Unicode's classes takes long to compile. */
function isPerson(value: string): boolean {
  return value.includes(" ") && /^\p{Lu}[\p{Ll}.]+(?: \p{Lu}[\p{L}.-]+){1,2}$/u.test(value);
}

function isLetter(value: string): boolean {
  return value.length <= 2 && /^\p{L}$/u.test(value);
}

/** Whether a value outside the set is unlikely enough to reject it, as after forty `open` and `closed` under `state`. */
export function isClosed({ key, counts, weight, isDeclared }: ValueSet): boolean {
  if (isDeclared) return true;
  const isNamed = meaningOf(key).isEnum;
  const needs = isNamed ? enums.named : enums.unnamed;
  if (counts.size > enums.members || weight < Math.max(needs.count, needs.perMember * counts.size)) return false;
  const values = [...counts.keys()].filter((value) => value !== "");
  if (values.length < 2 || (values.length > enums.letters && values.every(isLetter))) return false;
  if (!isNamed && values.filter(isPerson).length * 2 > values.length) return false;
  // `red` and `green` under `status` are no colours.
  if (areOpenEnded(values) || (!isNamed && areColours(values))) return false;
  return unseenChance(counts) <= needs.unseenChance;
}
