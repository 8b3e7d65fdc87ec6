import type { Lineage } from "./lineage.js";
import type { NamedType, NamedValue, Outline, WrittenType } from "./outline.js";

export interface TypeAlias {
  readonly name: string;
  /** The members of the union that it stands for; mostly one. */
  readonly targets: readonly WrittenType[];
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

/** A name that a file still exports, but no longer for the type at one of its places. */
export interface MovedName {
  readonly name: string;
  readonly place?: string;
  /** The type that now stands at that place. */
  readonly now?: string;
  /** `elsewhere`: it names the type of another place. `variant`: one variant of `now`. `split`: it has kept other places. */
  readonly kind: "elsewhere" | "variant" | "split";
}

/** How the names that one file exports change. */
export interface NameChanges {
  readonly types: readonly TypeAlias[];
  readonly values: readonly ValueAlias[];
  /** Names that nothing can stand in for. */
  readonly gone: readonly { readonly name: string; readonly place?: string }[];
  readonly moved: readonly MovedName[];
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

export function textOf(targets: readonly WrittenType[]): string {
  return targets.map(({ text }) => text).join(" | ");
}

interface Exports {
  readonly types: Pick<ReadonlySet<string>, "has">;
  readonly values: Pick<ReadonlySet<string>, "has">;
}

function exportsOf({ types, values, links }: Outline): { types: Set<string>; values: Set<string> } {
  const passedOn = links.filter(({ exported }) => exported);
  return {
    types: new Set([...types.keys(), ...passedOn.map(({ name }) => name)]),
    values: new Set([...values.keys(), ...passedOn.filter(({ isType }) => !isType).map(({ name }) => name)]),
  };
}

/** A shared file exports its helpers too, but only for the generated files, none of which passes them on. */
function isHelper({ versions }: Lineage, name: string): boolean {
  const links = versions.before.flatMap((one) => one.links.filter((link) => link.name === name));
  return links.length > 0 && !links.some(({ exported }) => exported);
}

/** How a name that is still exported has changed its meaning, if it has. */
function moveOf(
  { after, successions }: Lineage,
  type: NamedType,
  targets: readonly WrittenType[],
  home: Outline,
): MovedName | undefined {
  const { name } = type;
  const succession = successions.get(type);
  if (targets.some(({ text }) => text === name)) {
    const body = after.bodyOf({ shape: { kind: "ref", name, text: name }, home }).shape;
    const other = [...(succession?.successors.values() ?? [])].find((one) => after.bodyOf(one).shape !== body);
    return other && { name, kind: "split", place: other.place, now: other.shape.text };
  }
  const leaves = targets.flatMap((shape) => after.leavesOf({ shape, home }));
  const isVariant = leaves.some(({ written }) => written.shape.text === name);
  // A variant that was merged into its union and has come back is what its alias stood in for.
  if (isVariant && type.isAlias) return undefined;
  return {
    name,
    kind: isVariant ? "variant" : "elsewhere",
    place: succession?.place,
    now: textOf(targets) || undefined,
  };
}

/** How the names change between an old file and its new text. */
export function changesOf(lineage: Lineage, old: Outline, now: Outline): NameChanges {
  const { versions, successions, newTypes, newValues } = lineage;
  const had = exportsOf(old);
  const has: Exports = versions.isOneScope ? { types: newTypes, values: newValues } : exportsOf(now);
  const types: TypeAlias[] = [];
  const values: ValueAlias[] = [];
  const gone: NameChanges["gone"][number][] = [];
  const moved: MovedName[] = [];

  const aliases = new Map<string, TypeAlias>();
  for (const name of had.types) {
    const type = lineage.oldType(name, old);
    if (type === undefined || (!type.isAlias && !successions.has(type) && isHelper(lineage, name))) continue;
    const targets = lineage.targetsOf(type);
    const alias = { name, targets, isNew: !type.isAlias };
    aliases.set(name, alias);
    if (has.types.has(name)) moved.push(...[moveOf(lineage, type, targets, now) ?? []].flat());
    else if (targets.length > 0 && (!now.scope.has(name) || targets.some(({ text }) => text === name)))
      types.push(alias);
    else gone.push({ name, place: successions.get(type)?.place });
  }

  for (const name of [...had.values].filter((one) => !has.values.has(one))) {
    const family = familiesOf(name).find(
      ([verb, one]) => aliases.has(one) && (verb === "" || had.values.has(`parse${one}`)),
    );
    if (family === undefined) {
      if (!isHelper(lineage, name)) gone.push({ name });
      continue;
    }
    const [prefix, owner, suffix] = family;
    const type = aliases.get(owner);
    const [first, ...others] = type?.targets.filter(({ text }) => text !== "null") ?? [];
    const target = first && others.length === 0 ? prefix + first.text + suffix : "";
    const isFree = !now.scope.has(name);
    if (newValues.has(target) && (target === name || isFree)) values.push({ name, target });
    else if (type && types.includes(type) && isFree)
      values.push({ name, type, members: lineage.oldValue(name, old)?.members });
    else gone.push({ name });
  }
  return { types, values, gone, moved };
}
