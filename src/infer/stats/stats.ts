import type { Json, JsonObject, Scalar } from "../../model/json.js";
import { remembering } from "../../model/memo.js";
import type { Hints } from "../hints.js";
import { type Meaning, meaningOf } from "../key-names.js";

/** Counts of what was seen at one place: a key of an entity, the elements of an array, or a root. */
export class PlaceStats {
  count = 0;
  nulls = 0;
  booleans = 0;
  numbers = 0;
  strings = 0;
  arrays = 0;
  objects = 0;

  /** Of the numbers: integers past 2^53, and those that are no exact integer. */
  bigIntegers = 0;
  fractions = 0;
  /** Some may have been written like `2.0`. */
  hasWholeDecimals = false;
  /** Of the strings. Counting stops at the first that is not one. */
  timestamps = 0;
  /** The only number or boolean seen, or null once there were two. */
  constant: number | boolean | null | undefined = undefined;
  /** How often each string was seen, or null once they cannot be an enum. */
  symbols: Map<string, number> | null | undefined = undefined;
  /** For an `id` key: the first few distinct values. */
  identities: Set<Scalar> | undefined = undefined;
  /** How often each date format was seen, where a rule says that the values are dates. */
  dateFormats: Map<string, number> | undefined = undefined;
  /** The documents inside the strings, where a rule says that there are some. */
  embedded: PlaceStats | undefined = undefined;

  /** Arrays are counted by position while they could be tuples, and else under `item`. */
  positions: PlaceStats[] | undefined = undefined;
  item: PlaceStats | undefined = undefined;
  /** Arrays nest so deeply here that they are a tree, so their elements are counted here too. */
  nested = false;

  /** The entities that the objects here belong to, with how many went to each. */
  members: Map<Entity, number> | undefined = undefined;
  /** The first of them, which is mostly the only one. */
  firstMember: Entity | undefined = undefined;
  /** Objects that wait to be assigned, so that they are judged together. */
  pending: JsonObject[] | undefined = undefined;
  route: Route | undefined = undefined;

  /** For a field: the key before it when it was first seen, which orders the properties. */
  previousKey: string | undefined = undefined;
  /** For a field: the one that followed it last time, and so probably will again. */
  nextField: PlaceStats | undefined = undefined;
  /** For a field: the hash of its key. The sum over some fields is their signature. */
  keyHash = 0;

  constructor(
    /** The nearest key above the values here. */
    readonly key: string,
    readonly owner: Entity | undefined,
    readonly hints: Hints | undefined,
    /** The number of arrays between that key and here. */
    readonly depth = 0,
  ) {}

  /** One bit for each kind of value seen, null aside. */
  get kinds(): number {
    return (
      (this.booleans && KindBit.Boolean) |
      (this.numbers && KindBit.Number) |
      (this.strings && KindBit.String) |
      (this.arrays && KindBit.Array) |
      (this.objects && KindBit.Object)
    );
  }
}

/** Which entity the next objects of one place go to. */
export interface Route {
  tagKey: string | undefined;
  byTag: Map<Scalar, Entity> | undefined;
  /** Variants by their keys, used once there are too many to keep apart. */
  byKeys: Map<number, Entity> | undefined;
  untagged: Entity | undefined;
}

export type KeyTest = (key: string) => boolean;

export interface KeySet {
  readonly keys: readonly string[];
  count: number;
}

/** Objects that are taken to be one type, wherever they were seen. */
export class Entity {
  count = 0;
  fields = new Map<string, PlaceStats>();
  firstField: PlaceStats | undefined = undefined;
  /** Set once the keys are known to be data. The entity is then a map, and has no fields. */
  values: PlaceStats | undefined = undefined;
  /** Set where only some keys are data: the test for those, and their values. They are never among the fields. */
  rest: { readonly isData: KeyTest; readonly values: PlaceStats } | undefined = undefined;
  /** Why it is a map. */
  mapReason = "";
  /** The combinations of keys that occurred, by their signature, while there are few. */
  keySets: Map<number, KeySet> | undefined = new Map();
  examples: JsonObject[] = [];
  /** The examples were cut down to size, and no more are taken. */
  hasTruncatedExamples = false;

  /** The key that may make this a variant of a union, and how often it had each value. */
  tagKey: string | undefined = undefined;
  tags = new Map<Scalar, number>();
  /** A tag that was dropped for want of a second variant. It is tried again if a merge brings one. */
  formerTagKey: string | undefined = undefined;
  /** A rule names this variant, so it stays one whatever the evidence. */
  isNamedByRule = false;
  /** The keys that rules name in objects under its key. */
  keysInRules: ReadonlySet<string> | undefined = undefined;
  /** It was first seen as one of several variants, or below one. */
  isInsideVariant = false;

  mergedInto: Entity | undefined = undefined;

  constructor(
    readonly id: number,
    /** Where it was first seen. */
    readonly firstPlace: PlaceStats,
    readonly hints: Hints | undefined,
  ) {}
}

/** The field for a key that follows another in an object. The order is mostly that of the last one, which saves a look-up. */
export function fieldAfter(entity: Entity, previous: PlaceStats | undefined, key: string): PlaceStats | undefined {
  const expected = previous === undefined ? entity.firstField : previous.nextField;
  return expected?.key === key ? expected : entity.fields.get(key);
}

/** What the key of an entity says of it. The key of an array or a map says nothing of the objects inside. */
export function ownMeaning({ firstPlace }: Entity): Meaning {
  const { depth, owner, key } = firstPlace;
  const isInside = depth > 0 || owner?.values !== undefined || owner?.rest?.values === firstPlace;
  return meaningOf(isInside ? "" : key);
}

/** The entity that now holds the evidence of one that may have been merged. */
export function current(entity: Entity): Entity {
  let found = entity;
  while (found.mergedInto !== undefined) found = found.mergedInto;
  if (found !== entity) entity.mergedInto = found;
  return found;
}

export function addCount<Key>(counts: Map<Key, number>, key: Key, amount = 1): void {
  counts.set(key, (counts.get(key) ?? 0) + amount);
}

export function addMember(place: PlaceStats, entity: Entity, count: number): void {
  if (place.members === undefined) {
    place.members = new Map();
    place.firstMember = entity;
  }
  addCount(place.members, entity, count);
}

const noMembers: ReadonlyMap<Entity, number> = new Map();

/** The entities at a place, brought up to date with merges. */
export function membersOf(place: PlaceStats): ReadonlyMap<Entity, number> {
  const { members } = place;
  if (members === undefined) return noMembers;
  if (members.size === 1 && place.firstMember?.mergedInto === undefined) return members;
  for (const entity of members.keys()) {
    if (entity.mergedInto === undefined) continue;
    place.members = undefined;
    for (const [member, count] of members) addMember(place, current(member), count);
    return membersOf(place);
  }
  return members;
}

/** The first of the entities at a place. */
export function firstMemberOf(place: PlaceStats): Entity | undefined {
  return place.firstMember && current(place.firstMember);
}

/** Visits the places inside the arrays and strings of a place. */
export function forEachInner({ positions, item, embedded }: PlaceStats, visit: (inner: PlaceStats) => void): void {
  if (positions !== undefined) positions.forEach(visit);
  else if (item !== undefined) visit(item);
  if (embedded !== undefined) visit(embedded);
}

/** Visits the places of an entity: its fields and its rest, or the values of a map. */
export function forEachPlace({ values, fields, rest }: Entity, visit: (place: PlaceStats) => void): void {
  if (values !== undefined) visit(values);
  else {
    // Unlike a loop, this makes no object for each step while V8 has not optimised it.
    fields.forEach(visit);
    if (rest !== undefined) visit(rest.values);
  }
}

export enum KindBit {
  Null = 0,
  Boolean = 1,
  Number = 2,
  String = 4,
  Array = 8,
  Object = 16,
}

export const ARRAYS = KindBit.Array;
export const CONTAINERS = KindBit.Array | KindBit.Object;

export function kindBit(value: Json): number {
  if (typeof value === "string") return KindBit.String;
  if (typeof value === "boolean") return KindBit.Boolean;
  if (typeof value !== "object") return KindBit.Number;
  return value === null ? KindBit.Null : Array.isArray(value) ? KindBit.Array : KindBit.Object;
}

/** A well-mixed 44-bit number for a key. The sum over an object's keys stands for the set, whatever their order. */
export const hashOfKey = remembering((key: string): number => {
  let low = 0x811c9dc5;
  let high = key.length;
  for (let index = 0; index < key.length; index++) {
    low = Math.imul(low ^ key.charCodeAt(index), 0x85ebca6b);
    low ^= low >>> 15;
    high = Math.imul(high ^ low, 0xc2b2ae35);
    high ^= high >>> 13;
  }
  return (high >>> 20) * 2 ** 32 + (low >>> 0);
});

export function signatureOf(keys: Iterable<string>): number {
  let sum = 0;
  for (const key of keys) sum += hashOfKey(key);
  return sum;
}
