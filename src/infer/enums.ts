import { append } from "../model/lists.js";
import { unseenChance } from "./chance.js";
import { addCount, current, type Entity, innerPlaces, type Place, placesOf } from "./evidence.js";
import type { Graph } from "./graph.js";
import type { Kin } from "./kin.js";
import { enums } from "./thresholds.js";
import { identityKeys, meaningOf, tagName } from "./vocabulary.js";

/** The strings of one or more places that are taken to come from one set. */
export interface Vocabulary {
  readonly key: string;
  counts: ReadonlyMap<string, number>;
  /** The same once a second place has joined. Until then `counts` is the first place's own. */
  pooled: Map<string, number> | undefined;
  /** Observations, not counting repeats of one record. */
  weight: number;
  /** A rule says that it is an enum. */
  readonly isDeclared: boolean;
  readonly kin: Kin[];
}

interface Site {
  readonly place: Place;
  readonly own: Vocabulary;
}

/** The vocabulary of each place whose strings could be an enum. Places that share one object share one enum. */
export function vocabulariesIn(graph: Graph, kinOf: ReadonlyMap<Entity, Kin>): Map<Place, Vocabulary> {
  const byNoun = new Map<string, Site[]>();
  const visit = (place: Place, owner: Entity | undefined, novelty: number): void => {
    for (const inner of innerPlaces(place)) visit(inner, owner, novelty);
    if (!place.symbols) return;
    const isDeclared = place.hints?.as === "enum";
    const kin = owner && kinOf.get(owner);
    const isText = meaningOf(place.key).isOpenText || kin?.fields.get(place.key)?.places.some(isOpenText);
    if (isText && !isDeclared) return;
    const weight = place.strings * novelty;
    const own = { key: place.key, counts: place.symbols, pooled: undefined, weight, isDeclared, kin: kin ? [kin] : [] };
    const noun = isDeclared ? `rule ${place.key}` : meaningOf(place.key).noun;
    append(byNoun, noun, { place, own });
  };
  const [root] = graph.places;
  if (root !== undefined) visit(root, undefined, 1);
  const novelties = new Map<Entity, number>();
  for (const entity of graph.entities) {
    const owner = entity.home.owner && current(entity.home.owner);
    const novelty = distinctShare(entity) ?? (owner && novelties.get(owner)) ?? 1;
    novelties.set(entity, novelty);
    for (const place of placesOf(entity)) {
      if (entity.tagKey === undefined || place.key !== entity.tagKey) visit(place, entity, novelty);
    }
  }

  const vocabularies = new Map<Place, Vocabulary>();
  for (const sites of byNoun.values()) {
    const sets: Vocabulary[] = [];
    for (const { place, own } of sites.sort((one, other) => other.own.weight - one.own.weight)) {
      const set = sets.find((candidate) => belongsTo(own, candidate));
      if (set === undefined && sets.length < enums.members) sets.push(own);
      if (set !== undefined) pour(own, set);
      vocabularies.set(place, set ?? own);
    }
  }
  return vocabularies;
}

function isOpenText(place: Place): boolean {
  return place.symbols === null;
}

/** The share of an entity's objects that are no repeats, going by `id`: forty events from two users show two users. */
function distinctShare(entity: Entity): number | undefined {
  const id = entity.fields.get(identityKeys.find((key) => entity.fields.has(key)) ?? "id");
  const distinct = id?.count === entity.count ? id.identities?.size : undefined;
  if (!distinct) return undefined;
  return distinct < enums.identities ? distinct / entity.count : 1;
}

/** Sets that merely overlap stay apart. One joins another when it is the same, or too thin to stand alone. */
function belongsTo(own: Vocabulary, set: Vocabulary): boolean {
  let shared = 0;
  for (const value of own.counts.keys()) if (set.counts.has(value)) shared++;
  if (shared === own.counts.size && shared === set.counts.size) return shared > 1 || own.key === set.key;
  if (own.key !== set.key || own.isDeclared || isClosed(own)) return false;
  const isKin = own.kin.some((kin) => set.kin.includes(kin));
  if (isKin && !isClosed(set)) return true;
  return shared * 2 >= own.counts.size && (isKin || shared === own.counts.size);
}

function pour(own: Vocabulary, set: Vocabulary): void {
  const counts = set.pooled ?? new Map(set.counts);
  set.counts = set.pooled = counts;
  for (const [value, count] of own.counts) addCount(counts, value, count);
  for (const kin of own.kin) if (!set.kin.includes(kin)) set.kin.push(kin);
  set.weight += own.weight;
}

/** The cheap tests come first, because a pattern with Unicode's classes takes long to compile. */
function isPerson(value: string): boolean {
  return value.includes(" ") && /^\p{Lu}[\p{Ll}.]+(?: \p{Lu}[\p{L}.-]+){1,2}$/u.test(value);
}

function isLetter(value: string): boolean {
  return value.length <= 2 && /^\p{L}$/u.test(value);
}

/** Whether a value outside the set is unlikely enough to reject it. */
export function isClosed({ key, counts, weight, isDeclared }: Vocabulary): boolean {
  if (isDeclared) return true;
  const isNamed = meaningOf(key).isEnum;
  const needs = isNamed ? enums.named : enums.unnamed;
  if (counts.size > enums.members || weight < Math.max(needs.count, needs.perMember * counts.size)) return false;
  const values = [...counts.keys()].filter((value) => value !== "");
  if (values.length < 2 || (values.length > enums.letters && values.every(isLetter))) return false;
  if (!isNamed && values.filter(isPerson).length * 2 > values.length) return false;
  return unseenChance(counts) <= needs.unseenChance;
}

/**
 * The places where one constant names the type of its object, as `"type": "Feature"` does. That takes many records,
 * and other objects that use the same key for other values; alone, a constant is an enum of which one member was seen.
 */
export function typeMarkersIn(vocabularies: ReadonlyMap<Place, Vocabulary>): Set<Place> {
  const valuesByKey = new Map<string, Set<string>>();
  for (const { key, counts } of vocabularies.values()) {
    const values = valuesByKey.get(key) ?? new Set();
    valuesByKey.set(key, values);
    for (const value of counts.keys()) values.add(value);
  }
  const markers = [...vocabularies].filter(([place, { key, counts, weight, isDeclared }]) => {
    const isConstant = counts.size === 1 && place.depth === 0 && place.strings === place.count && !isDeclared;
    const isContrasted = (valuesByKey.get(key)?.size ?? 0) > 1;
    return isConstant && isContrasted && weight >= enums.unnamed.count && tagName(key, [...counts.keys()]) === "strong";
  });
  return new Set(markers.map(([place]) => place));
}
