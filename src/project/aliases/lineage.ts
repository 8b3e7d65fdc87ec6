import type { NamedType, NamedValue, Outline, WrittenType } from "./outline.js";
import { membersOf, type Placed, type Resolve, Shapes } from "./shapes.js";
import { findSuccessions, keyOverlap, type Pairing, type Succession } from "./successors.js";
import { namePattern } from "./tokens.js";

/** The generated files of some models, before a sync and after it. */
export interface Versions {
  /** With the generated files that they import. */
  readonly before: readonly Outline[];
  readonly after: readonly Outline[];
  /** The old file that an import in an old file means. */
  readonly linked: (from: string, home: Outline) => Outline | undefined;
  /** The files are one Kotlin package: none imports another, and a name may move between them. */
  readonly isOneScope: boolean;
  /** The new roots. `file` is given for one that is the only root of its file. */
  readonly roots: readonly { readonly name: string; readonly file?: string }[];
}

/** How the types of the old files carry on in the new ones. */
export interface Lineage {
  readonly versions: Versions;
  readonly after: Shapes;
  readonly newTypes: ReadonlyMap<string, NamedType>;
  readonly newValues: ReadonlySet<string>;
  readonly successions: ReadonlyMap<NamedType, Succession>;
  readonly oldType: Resolve;
  oldValue(name: string, home: Outline): NamedValue | undefined;
  /** The members of the union that an old name should now stand for: mostly one, and none where nothing can. */
  targetsOf(type: NamedType): WrittenType[];
}

/** A name that has lost its place still means the same type if it has kept this share of its keys. */
const leastOverlap = 0.5;

function refTo({ name, home }: NamedType): Placed {
  return { shape: { kind: "ref", name, text: name }, home };
}

/** Compares the two versions, once for all their files. */
export function traceLineage(versions: Versions): Lineage {
  const importedInto = (home: Outline, name: string): Outline | undefined => {
    const link = home.links.find((one) => one.name === name);
    return link && versions.linked(link.from, home);
  };
  const oldTypesByName = new Map(versions.before.flatMap(({ types }) => [...types]));
  const oldType: Resolve = (name, home) =>
    home.types.get(name) ??
    (versions.isOneScope ? oldTypesByName.get(name) : importedInto(home, name)?.types.get(name));
  // The new files come from one model, in which no two types have one name.
  const newTypes = new Map(versions.after.flatMap(({ types }) => [...types]));
  const newValues = new Set(versions.after.flatMap(({ values }) => [...values.keys()]));
  const [before, after] = [new Shapes(oldType), new Shapes((name) => newTypes.get(name))];

  /** The roots of an old file are those with functions. In one with types alone, the first type is. */
  function oldRootsFor({ name, file }: Versions["roots"][number]): NamedType[] {
    const old = versions.before.find((one) => one.file === file);
    if (old === undefined) return versions.before.flatMap(({ types }) => types.get(name) ?? []);
    const parsers = [...old.values.values()].filter((value) => !value.isAlias && value.name.startsWith("parse"));
    const candidates = [parsers.length === 1 ? parsers[0]?.name.slice("parse".length) : name, ...old.types.keys()];
    return candidates
      .flatMap((one) => oldType(one ?? name, old) ?? [])
      .filter(({ isAlias }) => !isAlias)
      .slice(0, 1);
  }
  const pairings = versions.roots.flatMap((root): Pairing[] => {
    const now = newTypes.get(root.name);
    const olds = oldRootsFor(root).filter(({ isAlias }) => !isAlias);
    return now === undefined ? [] : olds.map((old) => ({ old: refTo(old), now: [refTo(now)], place: old.name }));
  });
  const successions = findSuccessions(before, after, pairings);

  /** Whether the new type of the same name can be taken for the old one. */
  function isKept(type: NamedType, succession: Succession | undefined): boolean {
    const namesake = newTypes.get(type.name);
    if (namesake === undefined || succession === undefined) return namesake !== undefined;
    const body = after.bodyOf(namesake);
    const successors = [...succession.successors.values()];
    if (successors.length > 0) return successors.some((one) => after.bodyOf(one).shape === body.shape);
    const [old, now] = [before.objectOf(before.bodyOf(type)), after.objectOf(body)];
    return old && now ? keyOverlap(old, now) >= leastOverlap : before.bodyOf(type).shape.text === body.shape.text;
  }

  /** An alias's target, with each name in it replaced by what follows that name. */
  function renewed({ shape, home }: Placed): WrittenType[] {
    const named = shape.kind === "ref" ? oldType(shape.name, home) : undefined;
    if (named !== undefined) return named.isAlias ? [] : targetsOf(named);
    let isLost = false;
    const text = shape.text.replace(namePattern, (word) => {
      const type = oldType(word, home);
      if (type === undefined || type.isAlias) return word;
      const texts = targetsOf(type).map((target) => target.text);
      isLost ||= texts.length === 0;
      return texts.length > 1 ? `(${texts.join(" | ")})` : (texts[0] ?? word);
    });
    return isLost ? [] : [{ ...shape, text }];
  }

  function targetsOf(type: NamedType): WrittenType[] {
    const succession = successions.get(type);
    if (!type.isAlias && isKept(type, succession)) return [refTo(type).shape];
    const found = type.isAlias
      ? membersOf(type).flatMap(renewed)
      : [...(succession?.successors.values() ?? [])].map(({ shape }) => shape);
    const nulls =
      type.shape.kind === "union" && found.length > 0 ? type.shape.members.filter(({ text }) => text === "null") : [];
    return [...new Map([...found, ...nulls].map((shape) => [shape.text, shape])).values()];
  }

  const oldValue: Lineage["oldValue"] = (name, home) =>
    home.values.get(name) ?? importedInto(home, name)?.values.get(name);
  return { versions, after, newTypes, newValues, successions, oldType, oldValue, targetsOf };
}
