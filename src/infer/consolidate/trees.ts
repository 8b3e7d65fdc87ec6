import { namesDocument } from "../key-names.js";
import { knownValues } from "../stats/merge.js";
import { addMember, current, type Entity, type PlaceStats, signatureOf } from "../stats/stats.js";
import type { Edge, Graph } from "./graph.js";
import type { UnionCandidate } from "./unions.js";

/** One entity holding another directly, or in an array. */
type OwnedEdge = Edge & { readonly owner: Entity };

function ownedEdges({ edges }: Graph): OwnedEdge[] {
  return edges.filter((edge): edge is OwnedEdge => edge.owner !== undefined);
}

/**
 * The entities that keep their tag although no place shows them beside another variant, because they are nodes of a
 * tree: `{"type": "CatchClause"}` always stands alone, but holds and is held by other nodes that have a `type`.
 */
export function treeNodes(graph: Graph, unions: ReadonlyMap<Entity, UnionCandidate>): Set<Entity> {
  const edges = ownedEdges(graph).filter(
    ({ owner, member }) => owner.tagKey !== undefined && owner.tagKey === member.tagKey,
  );
  const held = new Set(edges.filter(({ owner }) => unions.has(owner)).map(({ member }) => member));
  const nodes = new Set(
    edges.filter(({ owner, member }) => held.has(owner) && unions.has(member)).map(({ owner }) => owner),
  );
  const isNode = (entity: Entity): boolean => nodes.has(entity) || (unions.get(entity)?.isRecursive ?? false);
  for (const { owner, member } of [...edges, ...edges.toReversed()]) {
    if (isNode(owner) || isNode(member)) nodes.add(owner).add(member);
  }
  return nodes;
}

/**
 * `{"op": "and", "args": [{"op": "or", "args": [...]}, {"op": "eq", ...}]}`: the outermost node is alone at its place, so
 * nothing shows it to be a variant of the union in `args`. It is added to that union when it occurs again further
 * down, or has the keys of a node that does, as `and` has those of `or`. Says whether any was added.
 */
export function joinOutermostNodes({
  graph,
  unions,
  touched,
}: {
  graph: Graph;
  unions: ReadonlyMap<Entity, UnionCandidate>;
  touched: PlaceStats[];
}): boolean {
  const edges = ownedEdges(graph);
  const heldBy = new Map<Entity, UnionCandidate | undefined>();
  for (const { owner, member } of edges) if (unions.has(owner)) heldBy.set(member, unions.get(owner));

  // The entities that hold a union and could carry its tag, by that union and by their keys.
  const holders = new Map<UnionCandidate, Map<number, OwnedEdge[]>>();
  for (const edge of edges) {
    const { owner, member } = edge;
    const union = unions.get(member);
    if (union === undefined || member.tagKey === undefined || (unions.get(owner) ?? union) !== union) continue;
    const tags = owner.tagKey === member.tagKey ? owner.tags : knownValues(owner, member.tagKey);
    if (tags === undefined || [...tags.keys()].some(namesDocument)) continue;
    const byKeys = holders.get(union) ?? new Map<number, OwnedEdge[]>();
    const signature = signatureOf(owner.fields.keys());
    holders.set(union, byKeys.set(signature, byKeys.get(signature) ?? []));
    byKeys.get(signature)?.push(edge);
  }

  let changed = false;
  for (const [union, byKeys] of holders) {
    for (const alike of byKeys.values()) {
      const lone = alike.filter(({ owner }) => !unions.has(owner));
      const recurs = lone.length < alike.length || lone.some(({ owner }) => heldBy.get(owner) === union);
      if (!recurs || !lone.some(({ owner }) => isOutermost(owner, union))) continue;
      for (const { owner, place } of lone) {
        addMember(place, owner, 0);
        touched.push(place);
      }
      changed = true;
    }
  }
  return changed;
}

/** It was first seen outside any object that carries the union's tag. */
function isOutermost({ firstPlace }: Entity, { variants }: UnionCandidate): boolean {
  return firstPlace.owner === undefined || !current(firstPlace.owner).fields.has(variants[0]?.tagKey ?? "");
}
