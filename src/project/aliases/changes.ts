import type { NamedType, NamedValue, Outline, Shape } from "./outline.js";
import { membersOf, type Placed, type Resolve, Shapes } from "./shapes.js";
import { findSuccessions, keyOverlap, type Pairing, type Succession } from "./successors.js";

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

export interface TypeAlias {
  readonly name: string;
  /** The members of the union that it stands for; mostly one. */
  readonly targets: readonly Shape[];
  /** The old file did not have it as an alias yet. */
  readonly isNew: boolean;
}

/** A value that goes with a type, such as `UserSchema`, `decodeUser` or an enum's object. */
export interface ValueAlias {
  readonly name: string;
  /** The new value of the same family. Undefined where the type is no longer one with a name, as for `string`. */
  readonly target?: string;
  readonly type?: TypeAlias;
  readonly members?: NamedValue["members"];
}

/** A name that a file still exports, but for another type. */
export interface MovedName {
  readonly name: string;
  readonly place?: string;
  /** The type that now stands at that place. */
  readonly now?: string;
  /** The name is now that of one variant of `now`. */
  readonly isNarrowed: boolean;
}

/** How the names that one file exports change. */
export interface NameChanges {
  readonly types: readonly TypeAlias[];
  readonly values: readonly ValueAlias[];
  /** Names that nothing can stand in for. */
  readonly gone: readonly { readonly name: string; readonly place?: string }[];
  readonly moved: readonly MovedName[];
}

/** A name that has lost its place still means the same type if it has kept this share of its keys. */
const leastOverlap = 0.5;
const namePattern = /\/\*[\s\S]*?\*\/|\/\/.*|"(?:[^"\\\n]|\\.)*"|\.\.\.|\.?[\p{ID_Continue}$]+/gu;

/** The words in a piece of code, aside from strings, comments and what follows a dot. */
export function namesIn(text: string): string[] {
  return (text.match(namePattern) ?? []).filter((word) => !/^["/.]/.test(word));
}

/** The ways to read a value's name as that of a type with something around it. Only a root has functions. */
function familiesOf(name: string): [prefix: string, type: string, suffix: string][] {
  const [verb = ""] = /^(decode|encode|parse|stringify|pack|unpack)/.exec(name) ?? [];
  return [
    ["", name, ""],
    ["", name.replace(/Schema$/, ""), "Schema"],
    [verb, name.slice(verb.length), ""],
  ];
}

export function textOf(targets: readonly Shape[]): string {
  return targets.map(({ text }) => text).join(" | ");
}

function refTo({ name, home }: NamedType): Placed {
  return { shape: { kind: "ref", name, text: name }, home };
}

function exportsOf({ types, values, links }: Outline): { types: Set<string>; values: Set<string> } {
  const passedOn = links.filter(({ exported }) => exported);
  return {
    types: new Set([...types.keys(), ...passedOn.map(({ name }) => name)]),
    values: new Set([...values.keys(), ...passedOn.filter(({ isType }) => !isType).map(({ name }) => name)]),
  };
}

/** Compares the two versions once. The result answers for each pair of an old file and its new text. */
export function compareNames(versions: Versions): (old: Outline, now: Outline) => NameChanges {
  const importedInto = (home: Outline, name: string): Outline | undefined => {
    const link = home.links.find((one) => one.name === name);
    return link && versions.linked(link.from, home);
  };
  const oldTypesByName = new Map(versions.before.flatMap(({ types }) => [...types]));
  const resolveOld: Resolve = (name, home) =>
    home.types.get(name) ??
    (versions.isOneScope ? oldTypesByName.get(name) : importedInto(home, name)?.types.get(name));
  // The new files come from one model, in which no two types have one name.
  const newTypes = new Map(versions.after.flatMap(({ types }) => [...types]));
  const newValues = new Set(versions.after.flatMap(({ values }) => [...values.keys()]));
  const [before, after] = [new Shapes(resolveOld), new Shapes((name) => newTypes.get(name))];

  /** The roots of an old file are those with functions. In one with types alone, the first type is. */
  function oldRootsFor({ name, file }: Versions["roots"][number]): NamedType[] {
    const old = versions.before.find((one) => one.file === file);
    if (old === undefined) return versions.before.flatMap(({ types }) => types.get(name) ?? []);
    const parsers = [...old.values.values()].filter((value) => !value.isAlias && value.name.startsWith("parse"));
    const candidates = [parsers.length === 1 ? parsers[0]?.name.slice("parse".length) : name, ...old.types.keys()];
    return candidates
      .flatMap((one) => resolveOld(one ?? name, old) ?? [])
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
  function renewed({ shape, home }: Placed): Shape[] {
    const named = shape.kind === "ref" ? resolveOld(shape.name, home) : undefined;
    if (named !== undefined) return named.isAlias ? [] : targetsOf(named);
    let isLost = false;
    const text = shape.text.replace(namePattern, (word) => {
      const type = resolveOld(word, home);
      if (type === undefined || type.isAlias) return word;
      const texts = targetsOf(type).map((target) => target.text);
      isLost ||= texts.length === 0;
      return texts.length > 1 ? `(${texts.join(" | ")})` : (texts[0] ?? word);
    });
    return isLost ? [] : [{ ...shape, text }];
  }

  function targetsOf(type: NamedType): Shape[] {
    const succession = successions.get(type);
    if (!type.isAlias && isKept(type, succession)) return [refTo(type).shape];
    const found = type.isAlias
      ? membersOf(type).flatMap(renewed)
      : [...(succession?.successors.values() ?? [])].map(({ shape }) => shape);
    const nulls =
      type.shape.kind === "union" && found.length > 0 ? type.shape.members.filter(({ text }) => text === "null") : [];
    return [...new Map([...found, ...nulls].map((shape) => [shape.text, shape])).values()];
  }

  /** A shared file exports its helpers too, but only for the generated files, none of which passes them on. */
  function isHelper(type: NamedType): boolean {
    if (type.isAlias || successions.has(type)) return false;
    const links = versions.before.flatMap((one) => one.links.filter(({ name }) => name === type.name));
    return links.length > 0 && !links.some(({ exported }) => exported);
  }

  const inPackage = { types: new Set(newTypes.keys()), values: newValues };
  return (old, now) => {
    const [had, has] = [exportsOf(old), versions.isOneScope ? inPackage : exportsOf(now)];
    const changes = { types: [], values: [], gone: [], moved: [] } as {
      [Key in keyof NameChanges]: NameChanges[Key][number][];
    };
    const oldTypes = [...had.types].flatMap((name) => resolveOld(name, old) ?? []).filter((type) => !isHelper(type));
    const aliases = new Map<string, TypeAlias>();

    for (const type of oldTypes) {
      const { name } = type;
      const place = successions.get(type)?.place;
      const targets = targetsOf(type);
      const isSame = targets.some(({ text }) => text === name);
      const alias = { name, targets, isNew: !type.isAlias };
      if (has.types.has(name)) {
        const leaves = isSame ? [] : targets.flatMap((shape) => after.leavesOf({ shape, home: now }));
        const isNarrowed = leaves.some(({ written }) => written.shape.text === name);
        // A variant that was merged into its union and has come back is what its alias stood in for.
        const isBack = isNarrowed && type.isAlias;
        if (!isSame && !isBack) changes.moved.push({ name, place, now: textOf(targets) || undefined, isNarrowed });
      } else if (targets.length === 0 || (now.scope.has(name) && !isSame)) changes.gone.push({ name, place });
      else changes.types.push(alias);
      if (targets.length > 0) aliases.set(name, alias);
    }

    const typeNames = new Set(oldTypes.map(({ name }) => name));
    for (const name of [...had.values].filter((one) => !has.values.has(one))) {
      const value = old.values.get(name) ?? importedInto(old, name)?.values.get(name);
      const [prefix = "", owner, suffix = ""] =
        familiesOf(name).find(([verb, one]) => typeNames.has(one) && (verb === "" || had.values.has(`parse${one}`))) ??
        [];
      if (value === undefined || owner === undefined) continue;
      const type = aliases.get(owner);
      const [first, ...others] = type?.targets.filter(({ text }) => text !== "null") ?? [];
      const sibling = first && prefix + first.text + suffix;
      const target = sibling && others.length === 0 && newValues.has(sibling) ? sibling : undefined;
      const isAliased = type !== undefined && changes.types.includes(type);
      if (target !== undefined && (target === name || !now.scope.has(name))) changes.values.push({ name, target });
      else if (isAliased && !now.scope.has(name)) changes.values.push({ name, type, members: value.members });
      else changes.gone.push({ name });
    }
    return changes;
  };
}
