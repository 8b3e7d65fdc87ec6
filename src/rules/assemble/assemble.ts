import { components } from "../../model/cycles.js";
import type { Model, Type } from "../../model/model.js";
import type { NamingRules } from "../../model/naming-rules.js";
import { referencesIn, rootsOf } from "../../model/walk.js";
import type { Draft } from "../draft.js";
import { mapReferences } from "../types.js";
import { dropBrokenBases } from "./bases.js";
import { equalCopies } from "./equal-copies.js";
import { mergeNarrowings } from "./evidence.js";
import { grantNames } from "./type-names.js";

/** Puts the type of each site back in its place. One that contains itself stays a declaration. */
function inlineSites(draft: Draft): void {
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
  for (const id of draft.reachable()) inline(id);
}

/** Matching gave each root a declaration of its own. Where that only refers to another, the other is the root again. */
function unwrapRoots(draft: Draft): void {
  const wasAlias = rootsOf(draft.model).map(({ type }) => type.kind === "ref");
  const replaced = new Map<number, number>();
  draft.roots = draft.roots.map((root, index) => {
    const { type, evidence } = draft.lookup(root);
    if (type.kind !== "ref" || wasAlias[index]) return root;
    draft.update(type.id, { evidence: [...draft.lookup(type.id).evidence, ...evidence] });
    if (draft.shared.has(root)) replaced.set(root, type.id);
    return type.id;
  });
  for (const id of replaced.size === 0 ? [] : draft.reachable()) {
    const type = mapReferences(draft.lookup(id).type, (target) => ({
      kind: "ref",
      id: replaced.get(target) ?? target,
    }));
    draft.update(id, { type });
  }
}

/** Makes a model of a draft, in which the copies that ended up equal are one declaration again. */
export function assembleModel(draft: Draft, rootNames: readonly string[], naming: NamingRules): Model {
  inlineSites(draft);
  unwrapRoots(draft);
  dropBrokenBases(draft);
  const ids = [...draft.reachable()];
  const named = grantNames(draft, ids, rootNames, naming);
  const firstEqual = equalCopies(draft, ids);
  const merged = (id: number): number => named.get(draft.lookup(id).name) ?? firstEqual.get(id) ?? id;
  for (const id of draft.narrowings.size === 0 ? [] : ids)
    if (merged(id) !== id) mergeNarrowings(draft, id, merged(id));
  for (const id of ids) {
    draft.update(id, { type: mapReferences(draft.lookup(id).type, (target) => ({ kind: "ref", id: merged(target) })) });
  }

  // A root's functions bear its name. That name stays, as an alias, where its type has another or is another root.
  const taken = new Set<number>();
  const roots = draft.roots.map(merged).map((id, index) => {
    const { name } = draft.lookup(id);
    if (taken.has(id) || (name !== "" && name !== rootNames[index]))
      return draft.declare("root", { kind: "ref", id }).id;
    taken.add(id);
    return id;
  });
  return { declarations: [...draft.reachable(roots)].map(draft.lookup), ...(draft.model.roots && { roots }) };
}
