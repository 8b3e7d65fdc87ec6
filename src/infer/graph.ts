import { type Entity, innerPlaces, leadOf, membersOf, type Place } from "./evidence.js";

/** A place that holds objects. */
export interface Edge {
  /** The entity whose field or values the place is in. Merges outdate `Place.owner`. */
  readonly owner: Entity | undefined;
  readonly place: Place;
  /** The first of the entities there. */
  readonly member: Entity;
}

/** The evidence that can be reached from the root, shallowest first. */
export interface Graph {
  readonly places: readonly Place[];
  readonly entities: readonly Entity[];
  readonly edges: readonly Edge[];
}

export function graphFrom(root: Place): Graph {
  const places = [root];
  const owners: (Entity | undefined)[] = [undefined];
  const entities = new Set<Entity>();
  const edges: Edge[] = [];
  const visit = (place: Place, owner: Entity | undefined): void => {
    // Most places hold only scalars, and nothing that is decided on the graph concerns those.
    if (place.objects === 0 && place.arrays === 0 && place.embedded === undefined) return;
    places.push(place);
    owners.push(owner);
  };
  const enter = (entity: Entity): void => {
    if (entities.has(entity)) return;
    entities.add(entity);
    if (entity.values !== undefined) visit(entity.values, entity);
    else for (const field of entity.fields.values()) visit(field, entity);
  };
  for (let index = 0; index < places.length; index++) {
    const place = places[index] as Place;
    const owner = owners[index];
    for (const inner of innerPlaces(place)) visit(inner, owner);
    const member = leadOf(place);
    if (member === undefined) continue;
    edges.push({ owner, place, member });
    const members = membersOf(place);
    if (members.size === 1) enter(member);
    else for (const entity of members.keys()) enter(entity);
  }
  return { places, entities: [...entities], edges };
}
