import { type Entity, membersOf, type Place } from "./evidence.js";
import type { Family } from "./families.js";
import { widening } from "./thresholds.js";

/** Variants that stand in for one another, such as the expressions or the statements of a syntax tree. */
export interface Group {
  readonly variants: Set<Entity>;
}

/** The variants that a place accepts: those of a group, and others that were seen there. */
export interface Accepted {
  readonly group: Group | undefined;
  readonly others: readonly Entity[];
}

/**
 * A place seldom shows every variant that it can hold. So it accepts the whole group that its variants belong to,
 * unless it was seen often and always with the same few.
 */
export function widen(family: Family, root: Place): Map<Place, Accepted> {
  const groups: Group[] = [];
  const homes = new Map<Entity, Group>();
  const chosen = new Map<Place, Group>();
  const broadestFirst = family.places.toSorted(
    (one, other) => membersOf(other).size - membersOf(one).size || other.objects - one.objects,
  );

  for (const place of broadestFirst) {
    const members = membersOf(place);
    let group = family.isRecursive ? closestGroup(place, groups) : groups[0];
    if (group === undefined && members.size === 1) continue;
    if (group === undefined) {
      group = { variants: new Set(members.keys()) };
      groups.push(group);
    }
    chosen.set(place, group);
    for (const member of members.keys()) {
      if (homes.has(member)) continue;
      homes.set(member, group);
      group.variants.add(member);
    }
  }

  const accepted = new Map<Place, Accepted>();
  for (const place of family.places) {
    const members = [...membersOf(place).keys()];
    const group = chosen.get(place);
    const others = members.filter((member) => !group?.variants.has(member));
    const isWhole = members.length - others.length === group?.variants.size;
    const staysNarrow = !isWhole && place !== root && isClosed(place);
    accepted.set(place, staysNarrow ? { group: undefined, others: members } : { group, others });
  }
  return accepted;
}

/** The group that has most of the variants at a place. With little evidence, any overlap will do. */
function closestGroup(place: Place, groups: readonly Group[]): Group | undefined {
  const members = [...membersOf(place)];
  let best: { group: Group; shared: number; objects: number } | undefined;
  for (const group of groups) {
    const inside = members.filter(([member]) => group.variants.has(member));
    const objects = inside.reduce((sum, [, count]) => sum + count, 0);
    if (inside.length > (best?.shared ?? 0)) best = { group, shared: inside.length, objects };
  }
  if (best === undefined || place.objects < widening.group) return best?.group;
  const isMost =
    best.shared * 2 > members.length || (best.shared * 2 === members.length && best.objects * 2 >= place.objects);
  return isMost ? best.group : undefined;
}

function isClosed(place: Place): boolean {
  const members = membersOf(place);
  if (members.size === 1) return place.objects >= widening.single;
  return members.size <= widening.few && place.objects >= widening.several && ![...members.values()].includes(1);
}
