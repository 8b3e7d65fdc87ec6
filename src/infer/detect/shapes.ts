import { append } from "../../model/lists.js";
import { meaningOf } from "../key-names.js";
import { addCount, type Entity, type KeySet } from "../stats/stats.js";
import { shapes } from "../thresholds.js";

/** One variant of a union without a tag. */
export interface Shape {
  /** A key that it always has, and that no other variant ever has. */
  readonly marker: string;
  readonly count: number;
  /** How many of its objects have each key. */
  readonly keys: ReadonlyMap<string, number>;
}

/** `[{"w": 1, "h": 2}, {"r": 1}, ...]`: the variants that objects fall into by their keys alone, if they clearly do. */
export function shapesOf(entity: Entity): Shape[] | undefined {
  const { keySets, fields } = entity;
  if (keySets === undefined || keySets.size < 2) return undefined;
  let optional = 0;
  for (const field of fields.values()) if (field.count < entity.count) optional++;
  const asked = entity.hints?.markers ?? [];
  if (asked.length === 0 && fields.size > shapes.envelopeKeys && optional < fields.size * shapes.ownShare)
    return undefined;
  // Objects with nothing but the keys that all have could have no marker.
  for (const { keys } of keySets.values()) if (keys.length === fields.size - optional) return undefined;
  const found = partition(entity, [...keySets.values()]);
  if (found === undefined) return undefined;

  const uses = new Map<string, number>();
  for (const shape of found) for (const key of shape.keys.keys()) addCount(uses, key);
  const ownShare = [...uses.values()].filter((count) => count === 1).length / uses.size;
  const ownKeys = found.map(({ keys, count }) =>
    [...keys].filter(([key, seen]) => seen === count && uses.get(key) === 1),
  );

  // A rule for `[?@.circle]` says that the objects with that key are a variant.
  if (ownKeys.flat().some(([key]) => asked.includes(key))) return found;
  // `{"result": 1}` beside `{"error": "..."}` is a union even when each was seen once.
  const isOutcome =
    found.length === 2 && ownKeys.filter((own) => own.some(([key]) => meaningOf(key).isFailure)).length === 1;
  if (isOutcome && (ownShare >= shapes.ownShare || uses.size <= shapes.envelopeKeys)) return found;
  // `{"name": "a", "value": 1}` beside `{"name": "b", "valueFrom": "x"}` is one type with two optional keys.
  const isDisjoint = ownShare === 1 && found.every(({ keys }, index) => keys.size === ownKeys[index]?.length);
  if (!isDisjoint && ownKeys.every((own) => own.length === 1)) return undefined;
  // Two versions of one record differ in some keys, but share many.
  if (fields.size - optional >= shapes.commonKeys) return undefined;
  const isEvident = ownShare >= shapes.evidentShare && ownKeys.every((own) => own.length > 1);
  if (isEvident && found.every(({ count }) => count > 1)) return found;
  if (isDisjoint && found.every(({ count }) => count >= shapes.disjointObjects)) return found;
  // Were each variant's keys merely optional, they would sometimes be seen with those of another.
  const gain = found.reduce((sum, { count }) => sum + (count - 1) * Math.log2(entity.count / count), 0);
  const isRepeated = found.filter(({ count }) => count === 1).length * shapes.objectsPerLoneShape <= entity.count;
  return ownShare >= shapes.ownShare && gain >= shapes.gain && isRepeated ? found : undefined;
}

/** Picks keys that never occur together, commonest first, until every object has one of them. */
function partition(entity: Entity, keySets: readonly KeySet[]): Shape[] | undefined {
  const countOf = (key: string): number => entity.fields.get(key)?.count ?? 0;
  const holders = new Map<string, KeySet[]>();
  for (const keySet of keySets) {
    for (const key of keySet.keys) {
      if (countOf(key) < entity.count) append(holders, key, keySet);
    }
  }
  const candidates = [...holders.keys()];
  const commonestFirst = candidates.toSorted((one, other) => countOf(other) - countOf(one));

  // A common key may span two variants and leave a third without a marker, so a few starts are tried.
  for (let start = 0; start < Math.min(shapes.attempts, candidates.length); start++) {
    const covered = new Set<KeySet>();
    const markers = new Set<string>();
    for (const key of commonestFirst.slice(start)) {
      const own = holders.get(key) ?? [];
      if (own.some((keySet) => covered.has(keySet))) continue;
      markers.add(key);
      for (const keySet of own) covered.add(keySet);
    }
    if (covered.size < keySets.length) continue;
    return candidates.filter((key) => markers.has(key)).map((marker) => shapeOf(marker, holders.get(marker) ?? []));
  }
  return undefined;
}

function shapeOf(marker: string, keySets: readonly KeySet[]): Shape {
  const keys = new Map<string, number>();
  for (const keySet of keySets) for (const key of keySet.keys) addCount(keys, key, keySet.count);
  return { marker, count: keys.get(marker) ?? 0, keys };
}
