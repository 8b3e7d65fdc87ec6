import type { RefType } from "../../model/model.js";
import type { UnionCandidate } from "../consolidate/unions.js";
import { addCount, current, type Entity, membersOf, type PlaceStats } from "../stats/stats.js";
import { widening } from "../thresholds.js";

/** Variants that stand in for one another, such as the expressions or the statements of a syntax tree. */
export interface VariantGroup {
  readonly variants: Set<Entity>;
  /** Its union, once that is declared. Any number of places may ask for it. */
  type?: RefType;
}

/** The variants that a place accepts: those of a group, and others that were seen there. */
export interface Accepted {
  readonly group: VariantGroup | undefined;
  readonly others: readonly Entity[];
}

/**
 * A place seldom shows every variant that it can hold. So it accepts the whole group that its variants belong to,
 * unless it was seen often and always with the same few.
 */
export function acceptedVariants(union: UnionCandidate, roots: ReadonlySet<PlaceStats>): Map<PlaceStats, Accepted> {
  const objects = union.variants.reduce((sum, { count }) => sum + count, 0);
  const chosen =
    union.isRecursive && objects >= widening.groups && hasRoles(union) ? groupPlaces(union) : oneGroup(union);
  const widest = new Map<string, number>();
  for (const place of union.places) widest.set(place.key, Math.max(widest.get(place.key) ?? 0, membersOf(place).size));
  // Outside a tree, one key means one thing: `rich_text` holds in a heading what it holds in a paragraph.
  const isWiderElsewhere = (place: PlaceStats): boolean =>
    !union.isRecursive && (widest.get(place.key) ?? 0) > membersOf(place).size;
  const accepted = new Map<PlaceStats, Accepted>();
  for (const place of union.places) {
    const members = [...membersOf(place).keys()];
    const group = chosen.get(place);
    const others = members.filter((member) => !group?.variants.has(member));
    const isWhole = members.length - others.length === group?.variants.size;
    const staysNarrow = !isWhole && !roots.has(place) && isClosed(place, union) && !isWiderElsewhere(place);
    accepted.set(place, staysNarrow ? { group: undefined, others: members } : { group, others });
  }
  return accepted;
}

/** Where a tree's nodes all hang under one key, such as `children`, nothing suggests that they come in groups. */
function hasRoles({ places, variants }: UnionCandidate): boolean {
  const nodes = new Set(variants);
  return new Set(places.filter(({ owner }) => owner && nodes.has(current(owner))).map(({ key }) => key)).size > 1;
}

function oneGroup({ variants, places }: UnionCandidate): Map<PlaceStats, VariantGroup> {
  const group = { variants: new Set(variants) };
  return new Map(places.map((place) => [place, group]));
}

/** Groups the variants of a tree by the places that they share. The place with the most variants starts the first group. */
function groupPlaces({ places }: UnionCandidate): Map<PlaceStats, VariantGroup> {
  const groups: VariantGroup[] = [];
  const chosen = new Map<PlaceStats, VariantGroup>();
  const broadestFirst = places.toSorted(
    (one, other) => membersOf(other).size - membersOf(one).size || other.objects - one.objects,
  );
  for (const [index, place] of broadestFirst.entries()) {
    if (membersOf(place).size === 1) break;
    let group = closestGroup(place, groups);
    if (group === undefined) {
      group = { variants: commonVariants(place, broadestFirst.slice(index + 1), groups) };
      groups.push(group);
    }
    chosen.set(place, group);
  }

  for (const group of groups)
    addFrequentVariants(
      group,
      [...chosen.keys()].filter((place) => chosen.get(place) === group),
    );
  addUngroupedVariants(groups, chosen);
  for (const place of places) {
    const group = chosen.get(place) ?? closestGroup(place, groups);
    if (group !== undefined) chosen.set(place, group);
  }
  // A group that another has grown to cover was only a part of it.
  const covering = new Map(groups.map((group) => [group, groups.find((other) => covers(other, group))]));
  return new Map([...chosen].map(([place, group]) => [place, covering.get(group) ?? group]));
}

function covers(outer: VariantGroup, inner: VariantGroup): boolean {
  return (
    outer.variants.size >= inner.variants.size && [...inner.variants].every((variant) => outer.variants.has(variant))
  );
}

function placesByVariant(places: readonly PlaceStats[]): Map<Entity, number> {
  const uses = new Map<Entity, number>();
  for (const place of places) for (const member of membersOf(place).keys()) addCount(uses, member);
  return uses;
}

/** A variant that many of a group's places show belongs to it. */
function addFrequentVariants(group: VariantGroup, places: readonly PlaceStats[]): void {
  const varied = places.filter((place) => membersOf(place).size > 1);
  for (const [variant, uses] of placesByVariant(varied)) {
    if (uses >= Math.max(2, varied.length * widening.regular)) group.variants.add(variant);
  }
}

/** A variant in no group joins the one in whose places it was seen most. */
function addUngroupedVariants(groups: readonly VariantGroup[], chosen: ReadonlyMap<PlaceStats, VariantGroup>): void {
  const grouped = new Set(groups.flatMap(({ variants }) => [...variants]));
  const best = new Map<Entity, { group: VariantGroup; count: number }>();
  for (const [place, group] of chosen) {
    for (const [member, count] of membersOf(place)) {
      if (!grouped.has(member) && count > (best.get(member)?.count ?? 0)) best.set(member, { group, count });
    }
  }
  for (const [member, { group }] of best) group.variants.add(member);
}

/** The variants that a place shares with others like it. One place alone may mix groups, as `Expression | Block` does. */
function commonVariants(seed: PlaceStats, later: readonly PlaceStats[], groups: readonly VariantGroup[]): Set<Entity> {
  const own = { variants: new Set(membersOf(seed).keys()) };
  const isAlike = (place: PlaceStats): boolean =>
    membersOf(place).size >= Math.max(2, own.variants.size * widening.broad) &&
    closestGroup(place, [...groups, own]) === own;
  const alike = later.filter(isAlike);
  if (alike.length < 2) return own.variants;
  const uses = placesByVariant([seed, ...alike]);
  const core = [...uses.keys()].filter((member) => uses.get(member) !== 1);
  return core.length < 2 ? own.variants : new Set(core);
}

/** The group that has most of the variants at a place. With little evidence, any overlap will do. */
function closestGroup(place: PlaceStats, groups: readonly VariantGroup[]): VariantGroup | undefined {
  const members = [...membersOf(place)];
  let best: { group: VariantGroup; shared: number; objects: number } | undefined;
  for (const group of groups) {
    const inside = members.filter(([member]) => group.variants.has(member));
    const objects = inside.reduce((sum, [, count]) => sum + count, 0);
    if (inside.length > (best?.shared ?? 0)) best = { group, shared: inside.length, objects };
  }
  if (best === undefined || place.objects < widening.group) return best?.group;
  const isHalf = best.shared * 2 === members.length && best.objects * 2 >= place.objects;
  return best.shared * 2 > members.length || isHalf ? best.group : undefined;
}

/**
 * Whether a place holds only the variants that it showed. In a tree, several variants are only the usual ones: `throw`
 * is mostly followed by `new` or a name, but may be by any expression.
 */
function isClosed(place: PlaceStats, { isRecursive }: UnionCandidate): boolean {
  const members = membersOf(place);
  if (members.size === 1) return place.objects >= widening.single;
  const isWellKnown = place.objects >= widening.several && ![...members.values()].includes(1);
  return !isRecursive && isWellKnown;
}
