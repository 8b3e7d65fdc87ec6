import { components } from "../model/cycles.js";
import type { Scalar } from "../model/json.js";
import { append } from "../model/lists.js";
import { contrast } from "./contrast.js";
import { type Entity, membersOf, type Place } from "./evidence.js";
import type { Graph } from "./graph.js";
import { outlineOfEntity } from "./outline.js";
import { judgeTag, type Verdict } from "./unions.js";

/** Entities that stand side by side at some place, directly or through one another: the variants of one union. */
export interface Family {
  readonly variants: readonly Entity[];
  readonly places: readonly Place[];
  /** Some variant holds another directly, as in a syntax tree. */
  readonly isRecursive: boolean;
}

/** The family of each entity that has one. */
export function familiesIn({ edges }: Graph): Map<Entity, Family> {
  const neighbours = new Map<Entity, Entity[]>();
  for (const { place, member } of edges) {
    const members = membersOf(place);
    if (members.size === 1) continue;
    for (const other of members.keys()) {
      if (other === member) continue;
      append(neighbours, member, other);
      append(neighbours, other, member);
    }
  }

  const families = new Map<Entity, { variants: Entity[]; places: Place[]; isRecursive: boolean }>();
  for (const variants of components(neighbours.keys(), (entity) => neighbours.get(entity) ?? [])) {
    const family = { variants: variants.sort((one, other) => one.id - other.id), places: [], isRecursive: false };
    for (const variant of variants) families.set(variant, family);
  }
  for (const { owner, place, member } of edges) {
    const family = families.get(member);
    if (family === undefined) continue;
    family.places.push(place);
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
  const outlines = variants.map((variant) => outlineOfEntity(variant, variant.count, groupOf));
  const counts = new Map<Scalar, number>();
  for (const variant of variants) for (const [tag, count] of variant.tags) counts.set(tag, count);
  return judgeTag(key, counts, variants.length, contrast(outlines, key));
}
