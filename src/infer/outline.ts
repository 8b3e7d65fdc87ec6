import { isObject, type Json, type JsonObject, kindOf } from "../model/json.js";
import { type Entity, membersOf, type Place } from "./evidence.js";

/** The shape of a group of objects, in the terms that groups are contrasted in. It comes from values or evidence. */
export interface Outline {
  readonly count: number;
  readonly slots: ReadonlyMap<string, Slot>;
}

export interface Slot {
  readonly present: number;
  readonly nulls: number;
  /** The types seen, null aside, with a `[` for each level of array: `string`, `[[number`. */
  readonly forms: ReadonlySet<string>;
  /** Slots with the same identity hold the same objects, so there is no need to look inside. */
  readonly identity?: unknown;
  /** The objects here or in the arrays here. */
  readonly inner?: () => Outline | undefined;
}

class ValueSlot implements Slot {
  present = 0;
  nulls = 0;
  readonly forms = new Set<string>();
  private readonly objects: JsonObject[] = [];

  constructor(private readonly looksInside: boolean) {}

  add(value: Json): void {
    this.present++;
    let prefix = "";
    let element: Json | undefined = value;
    for (; Array.isArray(element); element = element[0]) prefix += "[";
    if (value === null) this.nulls++;
    else if (element !== undefined && element !== null) this.forms.add(prefix + kindOf(element));
    if (this.looksInside && isObject(element)) this.objects.push(element);
  }

  inner(): Outline | undefined {
    return this.objects.length === 0 ? undefined : outlineOfValues(this.objects, true);
  }
}

/** With `only`, other keys are left out. */
export function outlineOfValues(
  objects: readonly JsonObject[],
  looksInside: boolean,
  only?: readonly string[],
): Outline {
  const slots = new Map<string, ValueSlot>();
  for (const object of objects) {
    for (const key of only ?? Object.keys(object)) {
      if (only !== undefined && !Object.hasOwn(object, key)) continue;
      let slot = slots.get(key);
      if (slot === undefined) {
        slot = new ValueSlot(looksInside);
        slots.set(key, slot);
      }
      slot.add(object[key] as Json);
    }
  }
  return { count: objects.length, slots };
}

/** Gives what identifies the union that an entity is part of, or undefined for one that must not be looked into. */
export type GroupOf = (entity: Entity) => unknown;

/** Outlines the objects at one place: for each entity, how many of them it accounts for. */
export function outlineOfEntities(members: ReadonlyMap<Entity, number>, groupOf: GroupOf): Outline {
  const slots = new Map<string, Slot>();
  let count = 0;
  for (const [entity, weight] of members) {
    count += weight;
    for (const [key, field] of entity.fields) {
      const earlier = slots.get(key);
      const slot = earlier ?? slotOf(field, groupOf);
      const present = (earlier?.present ?? 0) + (field.count * weight) / entity.count;
      slots.set(key, { ...slot, present, nulls: (earlier?.nulls ?? 0) + (field.nulls * weight) / entity.count });
    }
  }
  return { count, slots };
}

function slotOf(field: Place, groupOf: GroupOf): Slot {
  const forms = new Set<string>();
  let holder: Place | undefined;
  let prefix = "";
  for (let place: Place | undefined = field; place !== undefined; place = place.item, prefix += "[") {
    if (place.booleans > 0) forms.add(`${prefix}boolean`);
    if (place.numbers > 0) forms.add(`${prefix}number`);
    if (place.strings > 0) forms.add(`${prefix}string`);
    if (place.positions !== undefined) forms.add(`${prefix}tuple`);
    if (place.objects > 0) {
      forms.add(`${prefix}object`);
      holder ??= place;
    }
  }
  const members = holder && membersOf(holder);
  const first = members?.keys().next().value;
  const identity = first !== undefined && first.values === undefined ? groupOf(first) : undefined;
  if (members === undefined || identity === undefined) return { present: 0, nulls: 0, forms };
  return { present: 0, nulls: 0, forms, identity, inner: () => outlineOfEntities(members, groupOf) };
}
