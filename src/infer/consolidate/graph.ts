import { type Entity, firstMemberOf, forEachInner, forEachPlace, membersOf, type PlaceStats } from "../stats/stats.js";

/** A place that holds objects. */
export interface Edge {
  /** The entity whose field or values the place is in. Merges outdate `PlaceStats.owner`. */
  readonly owner: Entity | undefined;
  readonly place: PlaceStats;
  /** The first of the entities there. */
  readonly member: Entity;
}

/** The evidence that can be reached from the roots, shallowest first. */
export interface Graph {
  readonly roots: readonly PlaceStats[];
  readonly places: readonly PlaceStats[];
  readonly entities: readonly Entity[];
  readonly edges: readonly Edge[];
}

export function graphFrom(roots: readonly PlaceStats[]): Graph {
  const places = [...roots];
  const owners: (Entity | undefined)[] = roots.map(() => undefined);
  const entities = new Set<Entity>();
  const edges: Edge[] = [];
  const visit = (place: PlaceStats, owner: Entity | undefined): void => {
    // Most places hold only scalars, and nothing that is decided on the graph concerns those.
    if (place.objects === 0 && place.arrays === 0 && place.embedded === undefined) return;
    places.push(place);
    owners.push(owner);
  };
  const enter = (entity: Entity): void => {
    if (entities.has(entity)) return;
    entities.add(entity);
    forEachPlace(entity, (place) => visit(place, entity));
  };
  for (let index = 0; index < places.length; index++) {
    const place = places[index] as PlaceStats;
    const owner = owners[index];
    forEachInner(place, (inner) => visit(inner, owner));
    const member = firstMemberOf(place);
    if (member === undefined) continue;
    edges.push({ owner, place, member });
    for (const entity of membersOf(place).keys()) enter(entity);
  }
  return { roots, places, entities: [...entities], edges };
}
