import { meaningOf } from "../key-names.js";
import { addMember, type Entity, type PlaceStats } from "../stats/stats.js";
import type { Graph } from "./graph.js";
import type { UnionCandidate } from "./unions.js";

interface State {
  readonly graph: Graph;
  readonly unions: ReadonlyMap<Entity, UnionCandidate>;
  readonly touched: PlaceStats[];
}

/**
 * `"parent": {"type": "page", "page": "a"}` at one place and `"parent": {"type": "block", "block": "b"}` at another never
 * meet, but are variants of one union: they stand under one key, and each tag names its own key. Says whether any joined.
 */
export function joinLoneVariants({ graph, unions, touched }: State): boolean {
  const firsts = new Map<string, { place: PlaceStats; member: Entity }>();
  let changed = false;
  for (const { place, member } of graph.edges) {
    const { tagKey, tags, fields, hints } = member;
    if (tagKey === undefined || tags.size === 0 || member.isNamedByRule || unions.get(member)?.isRecursive) continue;
    const { isWrapper, isPayload } = meaningOf(place.key);
    if (isWrapper || isPayload || ![...tags.keys()].every((tag) => tag !== tagKey && fields.has(String(tag)))) continue;
    const role = JSON.stringify([place.key, place.depth, tagKey, hints?.id]);
    const first = firsts.get(role);
    if (first === undefined) firsts.set(role, { place, member });
    else if ((unions.get(first.member) ?? first.member) !== (unions.get(member) ?? member)) {
      addMember(first.place, member, 0);
      touched.push(first.place);
      changed = true;
    }
  }
  return changed;
}
