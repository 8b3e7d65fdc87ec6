import type { Json, JsonObject } from "../../model/json.js";
import { ARRAYS, type Entity, firstMemberOf, KindBit, kindBit, membersOf, type PlaceStats } from "../stats/stats.js";
import { objectsUnder, type Variation } from "./variation.js";

/** The shape of a group of objects, reduced to what variants are compared by. It is made from values or from counts. */
export interface Outline {
  readonly count: number;
  readonly slots: readonly Slot[];
}

export interface Slot {
  readonly key: string;
  readonly present: number;
  readonly nulls: number;
  /** A bit for each type seen, null aside, as `formBit` gives it. */
  readonly forms: number;
  /** Slots with the same identity hold the same objects, so there is no need to look inside. */
  readonly identity: unknown;
  /** The objects here or in the arrays here. */
  inner(): Outline | undefined;
}

const TUPLE = KindBit.Array;
const KINDS = 5;
/** The levels of array that fit a small integer. Those below count as the last. */
const LEVELS = 6;

/** The bit for some kinds of value inside so many arrays. */
function formBit(kinds: number, level: number): number {
  return kinds << (KINDS * Math.min(level, LEVELS - 1));
}

class ValueSlot implements Slot {
  present = 0;
  nulls = 0;
  forms = 0;
  readonly identity = undefined;

  constructor(
    private readonly objects: readonly JsonObject[],
    readonly key: string,
    private readonly variation: Variation | undefined,
  ) {
    for (const object of objects) if (Object.hasOwn(object, key)) this.add(object[key] as Json);
  }

  private add(value: Json): void {
    this.present++;
    let level = 0;
    let element: Json | undefined = value;
    for (; Array.isArray(element); element = element[0]) level++;
    if (value === null) this.nulls++;
    if (element !== undefined) this.forms |= formBit(kindBit(element), level);
  }

  inner(): Outline | undefined {
    const held = this.variation === undefined ? [] : objectsUnder(this.objects, this.key);
    return this.variation === undefined || held.length === 0 ? undefined : outlineOfValues(held, this.variation);
  }
}

/** Outlines some objects of a group, in the keys that vary within that group. */
export function outlineOfValues(objects: readonly JsonObject[], { varying }: Variation): Outline {
  const slots: Slot[] = [];
  for (const [key, inner] of varying) {
    const slot = new ValueSlot(objects, key, inner);
    if (slot.present > 0) slots.push(slot);
  }
  return { count: objects.length, slots };
}

/** Gives what identifies the union that an entity is part of, or undefined for one that must not be looked into. */
export type GroupOf = (entity: Entity) => unknown;

class EvidenceSlot implements Slot {
  present = 0;
  nulls = 0;
  forms = 0;
  readonly key: string;
  readonly identity: unknown;
  /** The outermost place that holds objects. */
  private readonly holder: PlaceStats | undefined;

  constructor(
    field: PlaceStats,
    private readonly groupOf: GroupOf,
  ) {
    let holder: PlaceStats | undefined;
    let level = 0;
    for (let place: PlaceStats | undefined = field; place !== undefined; place = place.item) {
      this.forms |= formBit((place.kinds & ~ARRAYS) | (place.positions === undefined ? 0 : TUPLE), level++);
      if (place.objects > 0) holder ??= place;
    }
    const first = holder && firstMemberOf(holder);
    this.key = field.key;
    this.holder = holder;
    this.identity = first !== undefined && first.values === undefined ? groupOf(first) : undefined;
  }

  /** Counts `weight` objects of the entity that has the field. */
  add(field: PlaceStats, entity: Entity, weight: number): this {
    this.present += (field.count * weight) / entity.count;
    this.nulls += (field.nulls * weight) / entity.count;
    return this;
  }

  inner(): Outline | undefined {
    return this.holder && this.identity !== undefined ? outlineOfPlace(this.holder, this.groupOf) : undefined;
  }
}

/** Outlines `weight` objects of an entity. */
export function outlineOfEntity(entity: Entity, weight: number, groupOf: GroupOf): Outline {
  const fields = [...entity.fields.values()];
  return { count: weight, slots: fields.map((field) => new EvidenceSlot(field, groupOf).add(field, entity, weight)) };
}

function outlineOfPlace(place: PlaceStats, groupOf: GroupOf): Outline {
  const members = membersOf(place);
  const firstMember = firstMemberOf(place) as Entity;
  if (members.size === 1) return outlineOfEntity(firstMember, members.get(firstMember) as number, groupOf);
  const slots = new Map<string, EvidenceSlot>();
  let count = 0;
  for (const [entity, weight] of members) {
    count += weight;
    for (const field of entity.fields.values()) {
      slots.set(field.key, (slots.get(field.key) ?? new EvidenceSlot(field, groupOf)).add(field, entity, weight));
    }
  }
  return { count, slots: [...slots.values()] };
}
