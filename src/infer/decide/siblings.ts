import type { Structure } from "../consolidate/consolidate.js";
import { couldBeMissed } from "../stats/chance.js";
import { type Entity, membersOf, type PlaceStats } from "../stats/stats.js";
import { chance } from "../thresholds.js";

/** One key across related entities. */
export interface SiblingField {
  readonly places: PlaceStats[];
  /** Objects of the entities that have the key at all, and how often it was present and null in them. */
  objects: number;
  present: number;
  nulls: number;
  /** The entities that have it only sometimes, and those that always had it in several objects. */
  sometimes: number;
  always: number;
}

/**
 * The variants of one union, or the payloads that they hold under one key. Each has few samples, so they share their
 * evidence: after `{"type": "a", "note": null}` and `{"type": "b", "note": "x"}`, `note` is `string | null` in both.
 */
export class Siblings {
  readonly fields = new Map<string, SiblingField>();
  private readonly bestKnownPlaces = new Map<string, PlaceStats | undefined>();
  private optionalKeys: string[] | undefined;

  constructor(
    private readonly entities: readonly Entity[],
    /** As in `{"ok": true, "error": null}`, where a null is no sign of missing evidence. */
    readonly tagDecidesNull: boolean,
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
  common(key: string): SiblingField | undefined {
    const field = this.fields.get(key);
    if (field === undefined || field.places.length < 2 || field.places.length * 2 <= this.entities.length)
      return undefined;
    return this.bestKnown(key) === undefined ? undefined : field;
  }

  /** The evidence of the others for a key that is optional in them: in any, if most have it, and else in half. */
  optional(key: string): SiblingField | undefined {
    const field = this.fields.get(key);
    if (field === undefined || field.sometimes === 0 || this.bestKnown(key) === undefined) return undefined;
    return this.common(key) ?? (field.sometimes >= Math.max(2, field.always) ? field : undefined);
  }

  /** The keys that an entity never showed, though most of the others sometimes have them. */
  unseenOptionalKeys(entity: Entity): PlaceStats[] {
    this.optionalKeys ??= [...this.fields]
      .filter(
        ([key, { sometimes, places }]) =>
          sometimes > 0 && places.length >= this.entities.length * chance.sharedOptionalKey && this.common(key),
      )
      .map(([key]) => key);
    return this.optionalKeys.flatMap((key) => {
      const [field, bestKnown] = [this.fields.get(key), this.bestKnown(key)];
      if (entity.fields.has(key) || field === undefined || bestKnown === undefined || bestKnown.hints !== undefined)
        return [];
      return couldBeMissed(field.present / field.objects, entity.count) ? [bestKnown] : [];
    });
  }

  /** The best-known place for a key, provided that all which showed a value agree on what it is. */
  bestKnown(key: string): PlaceStats | undefined {
    if (!this.bestKnownPlaces.has(key)) {
      const known = this.fields.get(key)?.places.filter((place) => !showsNoValue(place)) ?? [];
      const best = known.reduce<PlaceStats | undefined>(
        (most, place) => (most && most.count >= place.count ? most : place),
        undefined,
      );
      this.bestKnownPlaces.set(key, best && known.every((place) => place.kinds === best.kinds) ? best : undefined);
    }
    return this.bestKnownPlaces.get(key);
  }
}

/** Nothing but nulls and empty arrays was seen. */
export function showsNoValue(place: PlaceStats): boolean {
  const isEmpty = place.item === undefined && place.positions === undefined && !place.nested;
  return isEmpty && place.count === place.nulls + place.arrays;
}

export function siblingsIn({ unions, verdicts }: Structure): Map<Entity, Siblings> {
  const all = new Map<Entity, Siblings>();
  const queue: Siblings[] = [];
  const relate = (entities: readonly Entity[], tagDecidesNull: boolean): void => {
    if (entities.length < 2) return;
    const group = new Siblings(entities, tagDecidesNull);
    for (const entity of entities) all.set(entity, group);
    queue.push(group);
  };
  for (const union of new Set(unions.values())) {
    relate(union.variants, verdicts.get(union)?.traits.some((trait) => trait.byNull) ?? false);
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
