import type { Options } from "../options/options.js";
import { type Entity, leadOf, type Place } from "./evidence.js";
import { type Family, familiesIn, judgeFamily } from "./families.js";
import { type Graph, graphFrom } from "./graph.js";
import { mapReason } from "./maps.js";
import { forgetPositions, mergeAll, reconcile, reconcileAll, turnIntoMap, untag } from "./merge.js";
import { Pool } from "./pool.js";
import { joinTops, treeNodes } from "./trees.js";
import { isTuple } from "./tuples.js";
import { traitsByVariant, type Verdict } from "./unions.js";

/** Evidence in which every place holds one entity, or variants that one tag tells apart. */
export interface Structure {
  readonly graph: Graph;
  readonly families: ReadonlyMap<Entity, Family>;
  /** A family that a rule asked for may have none. */
  readonly verdicts: ReadonlyMap<Family, Verdict>;
}

interface Round {
  readonly graph: Graph;
  readonly families: ReadonlyMap<Entity, Family>;
  readonly verdicts: Map<Family, Verdict>;
  readonly options: Options;
  readonly touched: Place[];
  /** How many objects each entity had when it was last tested for being a map, and for matching another. */
  readonly mapped: Map<Entity, number>;
  readonly pooled: Map<Entity, number>;
}

/** Whether an entity has grown since this was last asked. */
function isNews(asked: Map<Entity, number>, entity: Entity): boolean {
  const hasGrown = asked.get(entity) !== entity.count;
  asked.set(entity, entity.count);
  return hasGrown;
}

/** Each says whether it changed anything. A later step relies on the earlier ones having nothing left to do. */
const steps: readonly ((round: Round) => boolean)[] = [
  settleShapes,
  settleFamilies,
  joinTops,
  shareVariants,
  poolAgain,
];

/**
 * Reading keeps apart whatever might turn out to differ. This merges what did not, until nothing changes. Merging
 * only ever widens a type, so every sample stays accepted, and it lowers the number of entities, so the loop ends.
 */
export function consolidate(root: Place, options: Options): Structure {
  const asked = { mapped: new Map<Entity, number>(), pooled: new Map<Entity, number>() };
  for (;;) {
    const graph = graphFrom(root);
    const round: Round = { graph, families: familiesIn(graph), verdicts: new Map(), options, touched: [], ...asked };
    if (!steps.some((step) => step(round))) return round;
    reconcileAll(round.touched);
  }
}

function settleShapes({ graph, families, options, mapped, touched }: Round): boolean {
  let changed = false;
  // Deepest first, so that a place is never changed after it was absorbed into another.
  for (const place of graph.places.toReversed()) {
    if (place.positions === undefined || isTuple(place)) continue;
    forgetPositions(place, touched);
    changed = true;
  }
  if (changed) return true;
  for (const entity of graph.entities) {
    const reason =
      families.has(entity) || !isNews(mapped, entity) ? undefined : mapReason(entity, options.maps === "infer");
    if (reason === undefined) continue;
    turnIntoMap(entity, reason, touched);
    changed = true;
  }
  return changed;
}

function settleFamilies({ families, verdicts, touched }: Round): boolean {
  const all = [...new Set(families.values())];
  if (all.filter((family) => reconcile(family.variants, touched)).length > 0) return true;
  const rejected = all.filter((family) => {
    const verdict = judgeFamily(family, families);
    if (verdict !== undefined) verdicts.set(family, verdict);
    return verdict === undefined && !family.variants.some((variant) => variant.isPinned);
  });
  for (const family of rejected) untag(mergeAll(family.variants, touched));
  return rejected.length > 0;
}

/** Tags with one shape share one variant. In a tree they stay apart, because each has its own places in the grammar. */
function shareVariants({ families, verdicts, touched }: Round): boolean {
  let changed = false;
  for (const family of new Set(families.values())) {
    if (family.isRecursive) continue;
    const traits = traitsByVariant(verdicts.get(family)?.traits ?? [], family.variants.length);
    const byShape = new Map<string, Entity>();
    for (const [index, variant] of family.variants.entries()) {
      if (variant.isPinned) continue;
      const shape = `${shapeOf(variant, families)} ${traits[index]}`;
      const twin = byShape.get(shape);
      byShape.set(shape, twin === undefined ? variant : mergeAll([twin, variant], touched));
      changed ||= twin !== undefined;
    }
  }
  return changed;
}

/** The keys of an entity, and the entities under them. Pooling has made one of those that are alike. */
function shapeOf(entity: Entity, families: ReadonlyMap<Entity, Family>): string {
  let signature = 0;
  const held: string[] = [];
  for (const field of entity.fields.values()) {
    signature += field.salt;
    const member = leadOf(field.item ?? field);
    if (member !== undefined && member.fields.size > 0)
      held.push(`${field.salt}:${(families.get(member)?.variants[0] ?? member).id}`);
  }
  return `${signature} ${held.sort()}`;
}

/** With all their evidence, and without tags that came to nothing, entities may match that did not when first seen. */
function poolAgain({ graph, families, pooled, touched }: Round): boolean {
  const nodes = treeNodes(graph, families);
  const records = graph.entities.filter(
    (entity) => entity.values === undefined && !families.has(entity) && !entity.isPinned && !nodes.has(entity),
  );
  for (const entity of records) untag(entity);
  const pool = new Pool();
  let changed = false;
  for (const entity of records) {
    if (entity.mergedInto !== undefined) continue;
    const match = isNews(pooled, entity) ? pool.find(entity, entity.home, entity.hints) : undefined;
    if (match === undefined) pool.add(entity, entity);
    else mergeAll([match, entity], touched);
    changed ||= match !== undefined;
  }
  return changed;
}
