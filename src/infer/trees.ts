import { addMember, current, type Entity, type Place, signatureOf } from "./evidence.js";
import type { Family } from "./families.js";
import type { Edge, Graph } from "./graph.js";
import { knownValues } from "./merge.js";
import { namesDocument } from "./vocabulary.js";

/** One entity holding another directly, or in an array. */
type Holding = Edge & { readonly owner: Entity };

function holdingsIn({ edges }: Graph): Holding[] {
  return edges.filter((edge): edge is Holding => edge.owner !== undefined);
}

/**
 * Lone variants that are nodes of a tree, and so keep their tag: those beside a recursive union on their key, and
 * those that a union both holds and is held by.
 */
export function treeNodes(graph: Graph, families: ReadonlyMap<Entity, Family>): Set<Entity> {
  const edges = holdingsIn(graph).filter(
    ({ owner, member }) => owner.tagKey !== undefined && owner.tagKey === member.tagKey,
  );
  const held = new Set(edges.filter(({ owner }) => families.has(owner)).map(({ member }) => member));
  const nodes = new Set(
    edges.filter(({ owner, member }) => held.has(owner) && families.has(member)).map(({ owner }) => owner),
  );
  const isNode = (entity: Entity): boolean => nodes.has(entity) || (families.get(entity)?.isRecursive ?? false);
  for (const { owner, member } of [...edges, ...edges.toReversed()]) {
    if (isNode(owner) || isNode(member)) nodes.add(owner).add(member);
  }
  return nodes;
}

/**
 * One expression has one top, which is never seen beside the variants below it. It is one of them when it occurs again
 * further down, or has the keys of a node that does: `and` above `not` above `or`. Says whether any top joined.
 */
export function joinTops({
  graph,
  families,
  touched,
}: {
  graph: Graph;
  families: ReadonlyMap<Entity, Family>;
  touched: Place[];
}): boolean {
  const edges = holdingsIn(graph);
  const heldBy = new Map<Entity, Family | undefined>();
  for (const { owner, member } of edges) if (families.has(owner)) heldBy.set(member, families.get(owner));

  // The entities that hold a union and could carry its tag, by that union and by their keys.
  const twins = new Map<Family, Map<number, Holding[]>>();
  for (const edge of edges) {
    const { owner, member } = edge;
    const family = families.get(member);
    if (family === undefined || member.tagKey === undefined || (families.get(owner) ?? family) !== family) continue;
    const tags = owner.tagKey === member.tagKey ? owner.tags : knownValues(owner, member.tagKey);
    if (tags === undefined || [...tags.keys()].some(namesDocument)) continue;
    const byKeys = twins.get(family) ?? new Map<number, Holding[]>();
    const signature = signatureOf(owner.fields.keys());
    twins.set(family, byKeys.set(signature, byKeys.get(signature) ?? []));
    byKeys.get(signature)?.push(edge);
  }

  let changed = false;
  for (const [family, byKeys] of twins) {
    for (const alike of byKeys.values()) {
      const lone = alike.filter(({ owner }) => !families.has(owner));
      const recurs = lone.length < alike.length || lone.some(({ owner }) => heldBy.get(owner) === family);
      if (!recurs || !lone.some(({ owner }) => isTop(owner, family))) continue;
      for (const { owner, place } of lone) {
        addMember(place, owner, 0);
        touched.push(place);
      }
      changed = true;
    }
  }
  return changed;
}

/** It was first seen outside any object that carries the family's tag. */
function isTop({ home }: Entity, { variants }: Family): boolean {
  return home.owner === undefined || !current(home.owner).fields.has(variants[0]?.tagKey ?? "");
}
