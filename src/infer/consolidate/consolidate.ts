import type { Options } from "../../options/options.js";
import { type TagVerdict, traitsByVariant } from "../detect/judge-tag.js";
import { foldDataKeys } from "../detect/maps.js";
import { isTuple } from "../detect/tuples.js";
import { Pool } from "../match/pool.js";
import { forgetPositions, mergeAll, mergeIndistinguishable, propagateMerges, untag } from "../stats/merge.js";
import { type Entity, firstMemberOf, type PlaceStats } from "../stats/stats.js";
import { type Graph, graphFrom } from "./graph.js";
import { joinLoneVariants } from "./lone-variants.js";
import { joinOutermostNodes, treeNodes } from "./trees.js";
import { judgeUnion, type UnionCandidate, unionsIn } from "./unions.js";

/** Evidence in which every place holds one entity, or variants that one tag tells apart. */
export interface Structure {
  readonly graph: Graph;
  readonly unions: ReadonlyMap<Entity, UnionCandidate>;
  /** A union that only a rule asked for has none. */
  readonly verdicts: ReadonlyMap<UnionCandidate, TagVerdict>;
}

interface Round {
  readonly graph: Graph;
  readonly unions: ReadonlyMap<Entity, UnionCandidate>;
  readonly verdicts: Map<UnionCandidate, TagVerdict>;
  readonly options: Options;
  readonly touched: PlaceStats[];
  /** How many objects each entity had when it was last tested for being a map, and for matching another. */
  readonly mapped: Map<Entity, number>;
  readonly pooled: Map<Entity, number>;
}

/** Whether an entity has grown since this was last asked. */
function hasGrownSince(asked: Map<Entity, number>, entity: Entity): boolean {
  const isLarger = asked.get(entity) !== entity.count;
  asked.set(entity, entity.count);
  return isLarger;
}

/** Each says whether it changed anything. A later step relies on the earlier ones having nothing left to do. */
const steps: readonly ((round: Round) => boolean)[] = [
  decideListsAndMaps,
  mergeFalseUnions,
  joinOutermostNodes,
  joinLoneVariants,
  mergeEqualVariants,
  mergeMatchingEntities,
];

/**
 * Reading keeps apart whatever might turn out to differ. This merges what did not, until nothing changes. Merging
 * only ever widens a type, so every sample stays accepted, and it lowers the number of entities, so the loop ends.
 */
export function consolidate(roots: readonly PlaceStats[], options: Options): Structure {
  const asked = { mapped: new Map<Entity, number>(), pooled: new Map<Entity, number>() };
  for (;;) {
    const graph = graphFrom(roots);
    const round: Round = { graph, unions: unionsIn(graph), verdicts: new Map(), options, touched: [], ...asked };
    if (!steps.some((step) => step(round))) return round;
    propagateMerges(round.touched);
  }
}

/** Arrays that turned out to be no tuples become lists, and entities whose keys turned out to be data become maps. */
function decideListsAndMaps({ graph, unions, options, mapped, touched }: Round): boolean {
  let changed = false;
  // Deepest first, so that a place is never changed after it was absorbed into another.
  for (const place of graph.places.toReversed()) {
    if (place.positions === undefined || isTuple(place)) continue;
    forgetPositions(place, touched);
    changed = true;
  }
  if (changed) return true;
  for (const entity of graph.entities) {
    if (unions.has(entity) || !hasGrownSince(mapped, entity)) continue;
    if (foldDataKeys(entity, options.maps === "infer", touched)) changed = true;
  }
  return changed;
}

/** Merges the variants of each union whose tag turned out to predict too little. */
function mergeFalseUnions({ unions, verdicts, touched }: Round): boolean {
  const all = [...new Set(unions.values())];
  if (all.filter((union) => mergeIndistinguishable(union.variants, touched)).length > 0) return true;
  const rejected = all.filter((union) => {
    const verdict = judgeUnion(union, unions);
    if (verdict !== undefined) verdicts.set(union, verdict);
    return verdict === undefined && !union.variants.some((variant) => variant.isNamedByRule);
  });
  for (const union of rejected) untag(mergeAll(union.variants, touched));
  return rejected.length > 0;
}

/**
 * `{"type": "up", "key": "a"}`, `{"type": "down", "key": "b"}`: tags with one shape share one variant. In a tree they
 * stay apart, because each may stand at different places.
 */
function mergeEqualVariants({ unions, verdicts, touched }: Round): boolean {
  let changed = false;
  for (const union of new Set(unions.values())) {
    if (union.isRecursive) continue;
    const traits = traitsByVariant(verdicts.get(union)?.traits ?? [], union.variants.length);
    const byShape = new Map<string, Entity>();
    for (const [index, variant] of union.variants.entries()) {
      if (variant.isNamedByRule) continue;
      const shape = `${shapeOf(variant, unions)} ${traits[index]}`;
      const sameShape = byShape.get(shape);
      byShape.set(shape, sameShape === undefined ? variant : mergeAll([sameShape, variant], touched));
      changed ||= sameShape !== undefined;
    }
  }
  return changed;
}

/** The keys of an entity, and the entities under them. Pooling has made one of those that are alike. */
function shapeOf(entity: Entity, unions: ReadonlyMap<Entity, UnionCandidate>): string {
  let signature = 0;
  const held: string[] = [];
  for (const field of entity.fields.values()) {
    signature += field.keyHash;
    const member = firstMemberOf(field.item ?? field);
    if (member !== undefined && member.fields.size > 0)
      held.push(`${field.keyHash}:${(unions.get(member)?.variants[0] ?? member).id}`);
  }
  return `${signature} ${held.sort()}`;
}

/** With all their evidence, and without the tags that were dropped, entities may match that did not when first seen. */
function mergeMatchingEntities({ graph, unions, pooled, touched }: Round): boolean {
  const nodes = treeNodes(graph, unions);
  const records = graph.entities.filter(
    (entity) => entity.values === undefined && !unions.has(entity) && !entity.isNamedByRule && !nodes.has(entity),
  );
  for (const entity of records) untag(entity);
  const pool = new Pool();
  let changed = false;
  for (const entity of records) {
    if (entity.mergedInto !== undefined) continue;
    const match = hasGrownSince(pooled, entity) ? pool.find(entity, entity.firstPlace, entity.hints) : undefined;
    if (match === undefined) pool.add(entity, entity);
    else mergeAll([match, entity], touched);
    changed ||= match !== undefined;
  }
  return changed;
}
