import { components } from "../model/cycles.js";
import type { Scalar } from "../model/json.js";
import { contrast } from "./contrast.js";
import { type Entity, membersOf, type Place } from "./evidence.js";
import type { Graph } from "./graph.js";
import { outlineOfEntities } from "./outline.js";
import { judgeTag, type Verdict } from "./unions.js";

/** Entities that stand side by side at some place, directly or through one another: the variants of one union. */
export interface Family {
  readonly variants: readonly Entity[];
  readonly places: readonly Place[];
  /** Some variant holds another directly, as in a syntax tree. */
  readonly isRecursive: boolean;
}

/** The family of each entity that has one. */
export function familiesIn({ places, owners }: Graph): Map<Entity, Family> {
  const neighbours = new Map<Entity, Entity[]>();
  const link = (from: Entity, to: Entity): void => {
    const list = neighbours.get(from);
    if (list === undefined) neighbours.set(from, [to]);
    else list.push(to);
  };
  for (const place of places) {
    const [first, ...others] = membersOf(place).keys();
    for (const other of others) {
      link(first as Entity, other);
      link(other, first as Entity);
    }
  }

  const families = new Map<Entity, { variants: Entity[]; places: Place[]; isRecursive: boolean }>();
  for (const variants of components(neighbours.keys(), (entity) => neighbours.get(entity) ?? [])) {
    const family = { variants: variants.sort((one, other) => one.id - other.id), places: [], isRecursive: false };
    for (const variant of variants) families.set(variant, family);
  }
  for (const place of places) {
    const [first] = membersOf(place).keys();
    const family = first && families.get(first);
    if (family === undefined) continue;
    family.places.push(place);
    const owner = owners.get(place);
    if (owner !== undefined && families.get(owner) === family) family.isRecursive = true;
  }
  return families;
}

/** Whether the tag of a family earns its place, now that all the evidence is in. */
export function judgeFamily(family: Family, families: ReadonlyMap<Entity, Family>): Verdict | undefined {
  const { variants } = family;
  const key = variants[0]?.tagKey;
  if (key === undefined) return undefined;
  const groupOf = (entity: Entity): unknown => {
    const own = families.get(entity);
    return own === family ? undefined : (own ?? entity);
  };
  const outlines = variants.map((variant) => outlineOfEntities(new Map([[variant, variant.count]]), groupOf));
  const counts = new Map<Scalar, number>(variants.flatMap((variant) => [...variant.tags]));
  return judgeTag(key, counts, variants.length, contrast(outlines, key));
}
