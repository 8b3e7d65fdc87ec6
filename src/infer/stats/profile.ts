import type { Json, JsonObject } from "../../model/json.js";
import { pooling, reading } from "../thresholds.js";
import { hashOfKey, kindBit } from "./stats.js";

export interface FieldProfile {
  readonly key: string;
  readonly count: number;
  readonly nulls: number;
  /** A bit for each kind of value, as in `PlaceStats.kinds`. */
  readonly kinds: number;
  readonly keyHash: number;
}

/** What is compared of an entity, or of a group of objects that has none yet. */
export interface Profile {
  readonly count: number;
  readonly fields: ReadonlyMap<string, FieldProfile>;
  readonly examples: readonly JsonObject[];
}

/** At most `size` items, spread over the list without a period that the data could share. */
export function sampleEvenly<Item>(items: readonly Item[], size: number): readonly Item[] {
  if (items.length <= size) return items;
  const step = items.length / size;
  const chosen: Item[] = [];
  for (let index = 0; index < size; index++)
    chosen.push(items[Math.floor((index + ((index * 0.618034) % 1)) * step)] as Item);
  return chosen;
}

class FieldCounts implements FieldProfile {
  count = 0;
  nulls = 0;
  kinds = 0;
  nextField: FieldCounts | undefined = undefined;
  private knownHash: number | undefined = undefined;

  constructor(readonly key: string) {}

  get keyHash(): number {
    this.knownHash ??= hashOfKey(this.key);
    return this.knownHash;
  }
}

export function profileOf(objects: readonly JsonObject[], size: number = pooling.sample): Profile {
  const sample = sampleEvenly(objects, size);
  const fields = new Map<string, FieldCounts>();
  let first: FieldCounts | undefined;
  for (const object of sample) {
    let previous: FieldCounts | undefined;
    for (const key in object) {
      // The objects mostly list their keys in one order, which saves the look-up.
      let field = previous === undefined ? first : previous.nextField;
      if (field?.key !== key) {
        field = fields.get(key);
        if (field === undefined) {
          // An object this wide is a map or one of a kind, and the keys so far show that it matches nothing.
          if (fields.size === reading.mapCheckKeys) break;
          field = new FieldCounts(key);
          fields.set(key, field);
        }
        if (previous === undefined) first = field;
        else previous.nextField = field;
      }
      previous = field;
      const value = object[key] as Json;
      field.count++;
      if (value === null) field.nulls++;
      else field.kinds |= kindBit(value);
    }
  }
  return { count: sample.length, fields, examples: sample.slice(0, reading.examples) };
}
