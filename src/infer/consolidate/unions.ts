import { components } from "../../model/cycles.js";
import type { Scalar } from "../../model/json.js";
import { append } from "../../model/lists.js";
import { compareVariants } from "../detect/differences.js";
import { judgeTag, type TagVerdict } from "../detect/judge-tag.js";
import { outlineOfEntity } from "../detect/outline.js";
import { type Entity, membersOf, type PlaceStats } from "../stats/stats.js";
import type { Graph } from "./graph.js";

/** Entities that stand side by side at some place, directly or through one another: the variants of one union. */
export interface UnionCandidate {
  readonly variants: readonly Entity[];
  readonly places: readonly PlaceStats[];
  /** Some variant holds another directly, as in a syntax tree. */
  readonly isRecursive: boolean;
}

/** The union of each entity that is a variant of one. */
export function unionsIn({ edges }: Graph): Map<Entity, UnionCandidate> {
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

  const unions = new Map<Entity, { variants: Entity[]; places: PlaceStats[]; isRecursive: boolean }>();
  for (const variants of components(neighbours.keys(), (entity) => neighbours.get(entity) ?? [])) {
    const union = { variants: variants.sort((one, other) => one.id - other.id), places: [], isRecursive: false };
    for (const variant of variants) unions.set(variant, union);
  }
  for (const { owner, place, member } of edges) {
    const union = unions.get(member);
    if (union === undefined) continue;
    union.places.push(place);
    if (owner !== undefined && unions.get(owner) === union) union.isRecursive = true;
  }
  return unions;
}

/** Whether the tag of a union predicts enough to keep, now that every sample is counted. */
export function judgeUnion(union: UnionCandidate, unions: ReadonlyMap<Entity, UnionCandidate>): TagVerdict | undefined {
  const { variants } = union;
  const key = variants[0]?.tagKey;
  if (key === undefined) return undefined;
  const groupOf = (entity: Entity): unknown => {
    const own = unions.get(entity);
    return own === union ? undefined : (own ?? entity);
  };
  const outlines = variants.map((variant) => outlineOfEntity(variant, variant.count, groupOf));
  const counts = new Map<Scalar, number>();
  for (const variant of variants) for (const [tag, count] of variant.tags) counts.set(tag, count);
  return judgeTag(key, counts, variants.length, compareVariants(outlines, key));
}
