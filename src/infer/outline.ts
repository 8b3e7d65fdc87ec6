import { type Json, type JsonObject, kindOf } from "../model/json.js";
import { type Entity, membersOf, type Place } from "./evidence.js";
import { objectsUnder, type Survey } from "./survey.js";

/** The shape of a group of objects, in the terms that groups are contrasted in. It comes from values or evidence. */
export interface Outline {
  readonly count: number;
  readonly slots: ReadonlyMap<string, Slot>;
}

export interface Slot {
  readonly present: number;
  readonly nulls: number;
  /** The types seen, null aside, with a `[` for each level of array: `string`, `[[number`. */
  readonly forms: readonly string[];
  /** Slots with the same identity hold the same objects, so there is no need to look inside. */
  readonly identity: unknown;
  /** The objects here or in the arrays here. */
  inner(): Outline | undefined;
}

class ValueSlot implements Slot {
  present = 0;
  nulls = 0;
  readonly forms: string[] = [];
  readonly identity = undefined;

  constructor(
    private readonly objects: readonly JsonObject[],
    private readonly key: string,
    private readonly survey: Survey | undefined,
  ) {
    for (const object of objects) if (Object.hasOwn(object, key)) this.add(object[key] as Json);
  }

  private add(value: Json): void {
    this.present++;
    let prefix = "";
    let element: Json | undefined = value;
    for (; Array.isArray(element); element = element[0]) prefix += "[";
    if (value === null) this.nulls++;
    if (element === undefined || element === null) return;
    const form = prefix + kindOf(element);
    if (!this.forms.includes(form)) this.forms.push(form);
  }

  inner(): Outline | undefined {
    const held = this.survey === undefined ? [] : objectsUnder(this.objects, this.key);
    return this.survey === undefined || held.length === 0 ? undefined : outlineOfValues(held, this.survey);
  }
}

/** Outlines some of the objects that a survey was made of, in the keys that it found to vary. */
export function outlineOfValues(objects: readonly JsonObject[], { varying }: Survey): Outline {
  const slots = new Map<string, Slot>();
  for (const [key, inner] of varying) {
    const slot = new ValueSlot(objects, key, inner);
    if (slot.present > 0) slots.set(key, slot);
  }
  return { count: objects.length, slots };
}

/** Gives what identifies the union that an entity is part of, or undefined for one that must not be looked into. */
export type GroupOf = (entity: Entity) => unknown;

class EvidenceSlot implements Slot {
  present = 0;
  nulls = 0;
  readonly forms: string[] = [];
  readonly identity: unknown;
  private readonly members: ReadonlyMap<Entity, number> | undefined;

  constructor(
    field: Place,
    private readonly groupOf: GroupOf,
  ) {
    let prefix = "";
    for (let place: Place | undefined = field; place !== undefined; place = place.item, prefix += "[") {
      if (place.booleans > 0) this.forms.push(`${prefix}boolean`);
      if (place.numbers > 0) this.forms.push(`${prefix}number`);
      if (place.strings > 0) this.forms.push(`${prefix}string`);
      if (place.positions !== undefined) this.forms.push(`${prefix}tuple`);
      if (place.objects === 0) continue;
      this.forms.push(`${prefix}object`);
      this.members ??= membersOf(place);
    }
    const first = this.members?.keys().next().value;
    this.identity = first !== undefined && first.values === undefined ? groupOf(first) : undefined;
  }

  inner(): Outline | undefined {
    return this.members && this.identity !== undefined ? outlineOfEntities(this.members, this.groupOf) : undefined;
  }
}

/** Outlines the objects at one place, given for each entity how many of them it accounts for. */
export function outlineOfEntities(members: ReadonlyMap<Entity, number>, groupOf: GroupOf): Outline {
  const slots = new Map<string, EvidenceSlot>();
  let count = 0;
  for (const [entity, weight] of members) {
    count += weight;
    for (const field of entity.fields.values()) {
      const slot = slots.get(field.key) ?? new EvidenceSlot(field, groupOf);
      slots.set(field.key, slot);
      slot.present += (field.count * weight) / entity.count;
      slot.nulls += (field.nulls * weight) / entity.count;
    }
  }
  return { count, slots };
}
