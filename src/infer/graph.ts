import { type Entity, innerPlaces, membersOf, type Place, placesOf } from "./evidence.js";

/** The evidence that can be reached from the root, shallowest first. */
export interface Graph {
  readonly places: readonly Place[];
  readonly entities: readonly Entity[];
  /** The entity whose field or values each place is in. Merges outdate `Place.owner`. */
  readonly owners: ReadonlyMap<Place, Entity>;
}

export function graphFrom(root: Place): Graph {
  const places = [root];
  const entities = new Set<Entity>();
  const owners = new Map<Place, Entity>();
  const visit = (place: Place, owner: Entity | undefined): void => {
    // Most places hold only scalars, and nothing that is decided on the graph concerns those.
    if (place.objects === 0 && place.arrays === 0 && place.embedded === undefined) return;
    places.push(place);
    if (owner !== undefined) owners.set(place, owner);
  };
  for (const place of places) {
    for (const inner of innerPlaces(place)) visit(inner, owners.get(place));
    for (const entity of membersOf(place).keys()) {
      if (entities.has(entity)) continue;
      entities.add(entity);
      for (const field of placesOf(entity)) visit(field, entity);
    }
  }
  return { places, entities: [...entities], owners };
}
