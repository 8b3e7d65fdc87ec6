import { couldBeMissed } from "./chance.js";
import type { Structure } from "./consolidate.js";
import { type Entity, membersOf, type Place } from "./evidence.js";
import { chance } from "./thresholds.js";

/** One key across related entities. */
export interface KinField {
  readonly places: Place[];
  /** Objects of the entities that have the key at all, and how often it was present and null in them. */
  objects: number;
  present: number;
  nulls: number;
  /** The entities that have it only sometimes, and those that always had it in several objects. */
  sometimes: number;
  always: number;
}

/**
 * Splitting a union leaves each variant few samples, so variants lend each other evidence for the keys that they
 * share. So do the payloads that they hold under one key.
 */
export class Kin {
  readonly fields = new Map<string, KinField>();
  private readonly donors = new Map<string, Place | undefined>();
  private optionalKeys: string[] | undefined;

  constructor(
    private readonly entities: readonly Entity[],
    /** The tag itself says which keys are null, so a null is no sign of missing evidence. */
    readonly isToldByNull: boolean,
  ) {
    for (const entity of entities) {
      for (const place of entity.fields.values()) {
        const { key } = place;
        const field = this.fields.get(key) ?? { places: [], objects: 0, present: 0, nulls: 0, sometimes: 0, always: 0 };
        this.fields.set(key, field);
        field.places.push(place);
        field.objects += entity.count;
        field.present += place.count;
        field.nulls += place.nulls;
        if (place.count < entity.count) field.sometimes++;
        else if (entity.count > 1) field.always++;
      }
    }
  }

  /** The evidence of the others for a key that most of them have, with one kind of value. */
  common(key: string): KinField | undefined {
    const field = this.fields.get(key);
    if (field === undefined || field.places.length < 2 || field.places.length * 2 <= this.entities.length)
      return undefined;
    return this.donor(key) === undefined ? undefined : field;
  }

  /** The evidence of the others for a key that is optional in them: in any, if most have it, and else in most. */
  optional(key: string): KinField | undefined {
    const field = this.fields.get(key);
    if (field === undefined || field.sometimes === 0 || this.donor(key) === undefined) return undefined;
    return this.common(key) ?? (field.sometimes > Math.max(1, field.always) ? field : undefined);
  }

  /** The keys that an entity never showed, though most of the others sometimes have them. */
  missedBy(entity: Entity): Place[] {
    this.optionalKeys ??= [...this.fields]
      .filter(
        ([key, { sometimes, places }]) =>
          sometimes > 0 && places.length >= this.entities.length * chance.lentKey && this.common(key),
      )
      .map(([key]) => key);
    return this.optionalKeys.flatMap((key) => {
      const [field, donor] = [this.fields.get(key), this.donor(key)];
      if (entity.fields.has(key) || field === undefined || donor === undefined || donor.hints !== undefined) return [];
      return couldBeMissed(field.present / field.objects, entity.count) ? [donor] : [];
    });
  }

  /** The best-known place for a key, provided that all which showed a value agree on what it is. */
  donor(key: string): Place | undefined {
    if (!this.donors.has(key)) {
      const known = this.fields.get(key)?.places.filter((place) => !isBlank(place)) ?? [];
      const best = known.reduce<Place | undefined>(
        (most, place) => (most && most.count >= place.count ? most : place),
        undefined,
      );
      this.donors.set(key, best && known.every((place) => place.kinds === best.kinds) ? best : undefined);
    }
    return this.donors.get(key);
  }
}

/** Nothing but nulls and empty arrays was seen. */
export function isBlank(place: Place): boolean {
  const isEmpty = place.item === undefined && place.positions === undefined && !place.nested;
  return isEmpty && place.count === place.nulls + place.arrays;
}

export function kinIn({ families, verdicts }: Structure): Map<Entity, Kin> {
  const all = new Map<Entity, Kin>();
  const queue: Kin[] = [];
  const relate = (entities: readonly Entity[], isToldByNull: boolean): void => {
    if (entities.length < 2) return;
    const group = new Kin(entities, isToldByNull);
    for (const entity of entities) all.set(entity, group);
    queue.push(group);
  };
  for (const family of new Set(families.values())) {
    relate(family.variants, verdicts.get(family)?.traits.some((trait) => trait.byNull) ?? false);
  }
  for (const group of queue) {
    for (const { places } of group.fields.values()) {
      if (places.length < 2 || places.every((place) => (place.item ?? place).objects === 0)) continue;
      const held = new Set<Entity>();
      for (const place of places) for (const entity of membersOf(place.item ?? place).keys()) held.add(entity);
      relate(
        [...held].filter((entity) => entity.values === undefined && !all.has(entity)),
        false,
      );
    }
  }
  return all;
}
