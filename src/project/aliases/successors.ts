import type { NamedType } from "./outline.js";
import { type Leaf, type Members, membersOf, type Placed, type Shapes } from "./shapes.js";

/** What has become of a type of the old files. */
export interface Succession {
  /** The first place at which it stood, as a program reaches it: `Order.lines[].price`. */
  readonly place: string;
  /** The types that now stand at its places, by their text, each with the first such place. Empty where none does. */
  readonly successors: Map<string, Placed & { readonly place: string }>;
}

/** An old type, and the new ones at the same place. */
export interface Pairing {
  readonly old: Placed;
  readonly now: readonly Placed[];
  readonly place: string;
}

/** Recursive unions can pair one name with ever more sets of types, and after these many none tells anything new. */
const mostVisits = 64;

/** Twenty variants with one `user: User` give that type twenty times, and each level below would multiply it again. */
function distinct<Item>(items: readonly Item[], typeOf: (item: Item) => Placed): Item[] {
  return [...new Map(items.map((item) => [typeOf(item).shape.text, item])).values()];
}

function kindOf({ body: { shape } }: Leaf): string {
  return shape.kind === "scalar" ? shape.of : shape.kind;
}

/** The values of a property that is written as literals, as a variant's tag is. */
function tagsOf(property: Placed | undefined): string[] | undefined {
  const members = property === undefined ? [] : membersOf(property);
  const areLiterals = members.length > 0 && members.every(({ shape }) => shape.kind === "scalar" && shape.isLiteral);
  return areLiterals ? members.map(({ shape }) => shape.text) : undefined;
}

/** From 0 to 1, the share of their keys that two objects have in common. */
export function keyOverlap(one: Members, other: Members): number {
  const common = [...one.properties.keys()].filter((key) => other.properties.has(key)).length;
  return common === 0
    ? Number(one.properties.size + other.properties.size === 0)
    : common / (one.properties.size + other.properties.size - common);
}

/** How surely two objects are one variant: 2 with a tag in common, -1 with tags that differ, else by their keys. */
function variantScore(old: Members, now: Members): number {
  let agrees = false;
  for (const [key, property] of old.properties) {
    const before = tagsOf(property);
    const after = before && tagsOf(now.properties.get(key));
    if (before === undefined || after === undefined) continue;
    if (!before.some((tag) => after.includes(tag))) return -1;
    agrees = true;
  }
  return agrees ? 2 : keyOverlap(old, now);
}

/** Walks the old and the new types side by side, from each pair of roots, and notes what stands where a name stood. */
export function findSuccessions(before: Shapes, after: Shapes, roots: readonly Pairing[]): Map<NamedType, Succession> {
  const successions = new Map<NamedType, Succession>();
  const visits = new Map<NamedType, Set<string>>();
  // Breadth first, so that a type's first place is its shortest.
  const queue = [...roots];
  const leavesOf = (now: readonly Placed[]): Leaf[] =>
    distinct(
      now.flatMap((one) => after.leavesOf(one)),
      ({ written }) => written,
    );

  /** The leaves under the widest names that hold just them. */
  function named(now: readonly Placed[], chosen: readonly Leaf[]): Placed[] {
    const texts = new Set(chosen.map(({ written }) => written.shape.text));
    const isChosen = ({ written }: Leaf): boolean => texts.has(written.shape.text);
    return now.flatMap(membersOf).flatMap((one) => {
      const leaves = after.leavesOf(one);
      if (!leaves.some(isChosen)) return [];
      return leaves.every(isChosen) ? one : named(after.variantsOf(one) ?? [], chosen);
    });
  }

  function bestFor(old: Leaf, leaves: readonly Leaf[]): Leaf[] {
    const members = before.objectOf(old.body);
    const scored = leaves
      .filter((leaf) => kindOf(leaf) === kindOf(old))
      .map((leaf) => {
        const others = after.objectOf(leaf.body);
        return { leaf, score: members && others ? variantScore(members, others) : 0 };
      });
    const top = Math.max(0, ...scored.map(({ score }) => score));
    const best = scored.filter(({ score }) => score === top).map(({ leaf }) => leaf);
    const namesakes = best.filter(({ written }) => written.shape.text === old.written.shape.text);
    return namesakes.length > 0 ? namesakes : best;
  }

  /** Where `Owner` stood and `string | User` stands, `User` follows it. */
  function ofSameKind(old: Placed, now: readonly Placed[]): Placed[] {
    const kinds = new Set(before.leavesOf(old).map(kindOf));
    const alike = kinds.size === 1 ? leavesOf(now).filter((leaf) => kinds.has(kindOf(leaf))) : [];
    return alike.length > 0 ? named(now, alike) : now.flatMap(membersOf);
  }

  function visitName(type: NamedType, { old, now, place }: Pairing): void {
    const succession = successions.get(type) ?? { place, successors: new Map() };
    successions.set(type, succession);
    const successors = distinct(ofSameKind(old, now), (one) => one);
    for (const { shape, home } of successors) {
      if (!succession.successors.has(shape.text)) succession.successors.set(shape.text, { shape, home, place });
    }
    const visited = visits.get(type) ?? new Set();
    const key = successors.map(({ shape }) => shape.text).join("|");
    if (visited.has(key) || visited.size >= mostVisits) return;
    visits.set(type, visited.add(key));
    queue.push({ old: type, now: successors, place });
  }

  function visitUnion({ old, now, place }: Pairing): void {
    const members = membersOf(old);
    const leaves = members.length > 1 ? leavesOf(now) : [];
    for (const member of members) {
      const chosen = before.leavesOf(member).flatMap((leaf) => bestFor(leaf, leaves));
      queue.push({ old: member, now: members.length > 1 ? named(now, chosen) : now, place });
    }
  }

  /** A property that a `name` rule has renamed: one that is new, and holds the same type or an object of the same keys. */
  function renamed(old: Placed, siblings: Members, object: Members): Placed[] {
    const [leaf] = before.leavesOf(old);
    const members = leaf && before.objectOf(leaf.body);
    const isSame = (now: Placed): boolean => {
      const others = after.leavesOf(now).flatMap(({ body }) => after.objectOf(body) ?? []);
      return (
        now.shape.text === old.shape.text ||
        others.some((one) => members?.properties.size && keyOverlap(members, one) === 1)
      );
    };
    return [...object.properties].flatMap(([key, now]) => (!siblings.properties.has(key) && isSame(now) ? now : []));
  }

  function visitObject(members: Members, { now, place }: Pairing): void {
    const objects = leavesOf(now).flatMap(({ body }) => after.objectOf(body) ?? []);
    for (const [key, old] of members.properties) {
      if (old.shape.kind === "scalar") continue;
      const found = objects.flatMap(({ properties, rest }) => properties.get(key) ?? rest ?? []);
      const at = found.length > 0 ? found : objects.flatMap((object) => renamed(old, members, object));
      queue.push({ old, now: at, place: `${place}.${old.name}` });
    }
    if (members.rest === undefined) return;
    // A map that has become an object: its values now stand under the keys that are new.
    const values = objects.flatMap(({ properties, rest }) =>
      rest === undefined ? [...properties].flatMap(([key, value]) => (members.properties.has(key) ? [] : value)) : rest,
    );
    queue.push({ old: members.rest, now: values, place: `${place}[key]` });
  }

  /** A base is followed by the new objects' bases, or by the objects themselves where they have none. */
  function visitBases(bases: readonly Placed[], { now, place }: Pairing): void {
    const heirs = leavesOf(now).flatMap(({ body: { shape, home } }) =>
      shape.kind === "object" ? shape.bases.flatMap((base) => (base.kind === "ref" ? { shape: base, home } : [])) : [],
    );
    for (const base of bases) {
      const chosen = before.leavesOf(base).flatMap((leaf) => bestFor(leaf, leavesOf(heirs)));
      queue.push({ old: base, now: chosen.length > 0 ? named(heirs, chosen) : now, place });
    }
  }

  function visit(pairing: Pairing): void {
    const { old, now, place } = pairing;
    const { shape, home } = old;
    const members = before.objectOf(old);
    const type = shape.kind === "ref" ? before.resolve(shape.name, home) : undefined;
    if (type !== undefined) visitName(type, pairing);
    else if (shape.kind === "union") visitUnion(pairing);
    else if (shape.kind === "object" && members !== undefined) {
      visitObject(members, pairing);
      visitBases(
        shape.bases.flatMap((base) => (base.kind === "ref" ? { shape: base, home } : [])),
        pairing,
      );
    } else if (shape.kind === "array") {
      for (const [index, item] of shape.items.entries()) {
        const items = leavesOf(now).flatMap(({ body }) => {
          const all = body.shape.kind === "array" ? body.shape.items : [];
          const own = shape.items.length > 1 && all.length > 1 ? all.slice(index, index + 1) : all;
          return own.map((one) => ({ shape: one, home: body.home }));
        });
        queue.push({
          old: { shape: item, home },
          now: items,
          place: `${place}[${shape.items.length > 1 ? index : ""}]`,
        });
      }
    }
  }

  for (const pairing of queue) visit({ ...pairing, now: distinct(pairing.now.flatMap(membersOf), (one) => one) });
  return successions;
}
