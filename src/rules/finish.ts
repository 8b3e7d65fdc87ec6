import { companionsOf } from "../emit/typescript/reserved.js";
import { components } from "../model/cycles.js";
import type { Model, RefType, Type } from "../model/model.js";
import { childrenOf, mapChildren, referencesIn } from "../model/walk.js";
import type { Draft } from "./draft.js";
import { refuse } from "./entry.js";
import { showPath } from "./path.js";
import { anyOf, outline, sameType, standsFor } from "./types.js";

function mapReferences(type: Type, change: (id: number) => Type): Type {
  if (type.kind === "ref") return change(type.id);
  const mapped = mapChildren(type, (child) => mapReferences(child, change));
  if (mapped.kind !== "mixed") return mapped;
  return anyOf(mapped.members.flatMap((member) => (member.kind === "mixed" ? member.members : member)));
}

/** Puts the type of each site back in its place. One that contains itself stays a declaration. Returns the root. */
function inlineSites(draft: Draft, root: number): number {
  const sites = new Set(draft.sites.map(({ id }) => id));
  const inlined = new Set<number>();
  const inline = (id: number): void => {
    const replace = (target: number): Type =>
      inlined.has(target) ? draft.lookup(target).type : { kind: "ref", id: target };
    draft.update(id, { type: mapReferences(draft.lookup(id).type, replace) });
  };
  const inner = (id: number): number[] => referencesIn(draft.lookup(id).type).filter((target) => sites.has(target));
  for (const [id, ...others] of components(sites, inner)) {
    if (id === undefined || others.length > 0 || inner(id).includes(id)) continue;
    inline(id);
    inlined.add(id);
  }
  for (const id of draft.reachable(root)) inline(id);

  const { type, evidence } = draft.lookup(root);
  if (type.kind !== "ref") return root;
  draft.update(type.id, { evidence: [...draft.lookup(type.id).evidence, ...evidence] });
  return type.id;
}

function fullOutline(type: Type): string {
  return `${outline(type)}(${childrenOf(type).map(fullOutline).join()})`;
}

/** Each id with the first that has the same key. */
function firstOfEach(ids: readonly number[], keyOf: (id: number) => string): Map<number, number> {
  const firsts = new Map<string, number>();
  return new Map(
    ids.map((id) => {
      const key = keyOf(id);
      const first = firsts.get(key) ?? id;
      firsts.set(key, first);
      return [id, first];
    }),
  );
}

/** Each declaration with the first that equals it: of one origin, name and outline, and referring to equals. */
function equals(draft: Draft, ids: readonly number[]): Map<number, number> {
  const count = (classes: Map<number, number>): number => new Set(classes.values()).size;
  const references = new Map(ids.map((id) => [id, referencesIn(draft.lookup(id).type)]));
  let classes = firstOfEach(ids, (id) => {
    const { name, type } = draft.lookup(id);
    return `${draft.originOf(id)} ${name} ${fullOutline(type)}`;
  });
  for (;;) {
    const before = classes;
    classes = firstOfEach(ids, (id) => [id, ...(references.get(id) ?? [])].map((each) => before.get(each)).join());
    if (count(classes) === count(before)) return classes;
  }
}

/** The name of the model is the root's. What the root only unwraps to bears it already, so needs no other. */
function reserveRootName(draft: Draft, root: number, rootName: string): void {
  const held = standsFor(draft.lookup(root).type);
  const companions = companionsOf(rootName);
  for (const [id, { name, path }] of draft.requests) {
    if (name === rootName && held.includes(id) && draft.lookup(id).name === "") draft.requests.delete(id);
    else if ((name === rootName && id !== root) || companions.includes(name) || companionsOf(name).includes(rootName)) {
      refuse(path, `${name} clashes with the name of the model, ${rootName}`);
    }
  }
}

/** A name asked for one copy goes to all that equal it, unless they were asked to have different names. */
function grantNames(draft: Draft, ids: readonly number[]): void {
  const classes = equals(draft, ids);
  const asked = new Map<number | undefined, Set<string>>();
  for (const [id, { name }] of draft.requests)
    asked.set(classes.get(id), (asked.get(classes.get(id)) ?? new Set<string>()).add(name));
  for (const id of ids) {
    const [only, second] = asked.get(classes.get(id)) ?? [];
    const name = draft.requests.get(id)?.name ?? (second === undefined ? only : undefined);
    if (name !== undefined) draft.update(id, { name });
  }
}

/** Types that were given one name become one type. Returns the declaration that bears each name. */
function bearers(draft: Draft, ids: readonly number[]): Map<string, number> {
  const found = new Map<string, { id: number; path: string }>();
  for (const id of ids) {
    const request = draft.requests.get(id);
    if (request === undefined) continue;
    const first = found.get(request.name) ?? { id, path: request.path };
    found.set(request.name, first);
    if (sameType({ kind: "ref", id }, { kind: "ref", id: first.id }, draft.lookup)) continue;
    const where = first.path === request.path ? "that this path matches" : `here and at ${showPath(first.path)}`;
    refuse(request.path, `${request.name} would name different types ${where}`);
  }
  for (const name of found.keys()) {
    const taken = companionsOf(name).find((companion) => found.has(companion));
    if (taken !== undefined) refuse(found.get(taken)?.path ?? "", `${taken} is a name that the code for ${name} needs`);
  }
  return new Map([...found].map(([name, { id }]) => [name, id]));
}

/** Makes a model of a draft, in which the copies that ended up equal are one declaration again. */
export function finish(draft: Draft, draftRoot: number, rootName: string): Model {
  const root = inlineSites(draft, draftRoot);
  const ids = [...draft.reachable(root)];
  reserveRootName(draft, root, rootName);
  if (draft.requests.size > 0) grantNames(draft, ids);
  const named = bearers(draft, ids);
  const classes = equals(draft, ids);
  const merged = (id: number): number => named.get(draft.lookup(id).name) ?? classes.get(id) ?? id;
  for (const id of ids) {
    draft.update(id, { type: mapReferences(draft.lookup(id).type, (target) => ({ kind: "ref", id: merged(target) })) });
  }
  // The functions bear the name of the model, so that name stays, as an alias, where a rule gives the root another.
  const itself: RefType = { kind: "ref", id: merged(root) };
  const { name } = draft.lookup(itself.id);
  const { id } = name === "" || name === rootName ? itself : draft.declare("root", itself);
  return { declarations: [...draft.reachable(id)].map(draft.lookup) };
}
