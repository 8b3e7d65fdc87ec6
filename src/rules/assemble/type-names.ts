import type { NamingRules } from "../../model/naming-rules.js";
import type { Draft } from "../draft.js";
import { type RuleSource, refuse, showSource } from "../entry.js";
import { aliasedIds, sameType } from "../types.js";
import { equalCopies } from "./equal-copies.js";

/** A root's name is taken. A type that the root merely unwraps to goes by it already, so needs no name of its own. */
function reserveRootName(draft: Draft, root: number, rootName: string, { companionsOf }: NamingRules): void {
  const held = aliasedIds(draft.lookup(root).type);
  const companions = companionsOf(rootName);
  for (const [id, { name, source }] of draft.requestedNames) {
    if (name === rootName && held.includes(id) && draft.lookup(id).name === "") draft.requestedNames.delete(id);
    else if ((name === rootName && id !== root) || companions.includes(name) || companionsOf(name).includes(rootName)) {
      refuse(source, `${name} clashes with the name of the model, ${rootName}`);
    }
  }
}

/** A name asked for one copy goes to all that equal it, unless they were asked to have different names. */
function nameEqualCopies(draft: Draft, ids: readonly number[]): void {
  const classes = equalCopies(draft, ids);
  const asked = new Map<number | undefined, Set<string>>();
  for (const [id, { name }] of draft.requestedNames)
    asked.set(classes.get(id), (asked.get(classes.get(id)) ?? new Set<string>()).add(name));
  for (const id of ids) {
    const [only, second] = asked.get(classes.get(id)) ?? [];
    const name = draft.requestedNames.get(id)?.name ?? (second === undefined ? only : undefined);
    if (name !== undefined) draft.update(id, { name });
  }
}

/** The first declaration of each name. The others of that name will become it, so they must be the same type. */
function firstOfEachName(draft: Draft, ids: readonly number[], { companionsOf }: NamingRules): Map<string, number> {
  const found = new Map<string, { id: number; source: RuleSource }>();
  for (const id of ids) {
    const request = draft.requestedNames.get(id);
    if (request === undefined) continue;
    const first = found.get(request.name) ?? { id, source: request.source };
    found.set(request.name, first);
    if (sameType({ kind: "ref", id }, { kind: "ref", id: first.id }, draft.lookup)) continue;
    const other = showSource(first.source);
    const where = other === showSource(request.source) ? "that this path matches" : `here and at ${other}`;
    refuse(request.source, `${request.name} would name different types ${where}`);
  }
  for (const name of found.keys()) {
    for (const companion of companionsOf(name)) {
      const taker = found.get(companion);
      if (taker !== undefined) refuse(taker.source, `${companion} is a name that the code for ${name} needs`);
    }
  }
  return new Map([...found].map(([name, { id }]) => [name, id]));
}

/** Gives declarations the names that `typeName` and `brand` ask for. Returns the one that stands for each name. */
export function grantNames(
  draft: Draft,
  ids: readonly number[],
  rootNames: readonly string[],
  naming: NamingRules,
): Map<string, number> {
  if (draft.requestedNames.size === 0) return new Map();
  for (const [index, root] of draft.roots.entries()) reserveRootName(draft, root, rootNames[index] ?? "", naming);
  nameEqualCopies(draft, ids);
  return firstOfEachName(draft, ids, naming);
}
