import { components } from "../../model/cycles.js";
import type { Declaration, ObjectType, Type } from "../../model/model.js";
import { mapChildren, referencesIn } from "../../model/walk.js";
import { toText } from "../../model/wording.js";
import type { Draft, DraftDeclaration } from "../convert/draft.js";

/** Merges the declarations that say nothing of their own, and gives those that the roots then reach, the roots first. */
export function simplify({ declarations, roots }: Draft): Declaration[] {
  const merged = new Map<number, number>();
  const final = (id: number): number => {
    let at = id;
    for (let next = merged.get(at); next !== undefined; next = merged.get(at)) at = next;
    return at;
  };
  const draftOf = (id: number): DraftDeclaration => declarations[id] as DraftDeclaration;
  const rewrite = (type: Type): Type =>
    type.kind === "ref" ? { kind: "ref", id: final(type.id) } : mapChildren(type, rewrite);

  // `type Pet = X` and `interface X` become `interface Pet`. Bodies come last, so that a definition keeps its shape.
  const isBody = (id: number): boolean => draftOf(id).role === "body";
  const ids = [...declarations.keys()];
  for (const id of [...ids.filter((one) => !isBody(one)), ...ids.filter(isBody)]) {
    const alias = draftOf(id);
    while (!merged.has(id) && alias.type.kind === "ref" && final(alias.type.id) !== id) {
      const target = final(alias.type.id);
      if (!absorbs(alias, draftOf(target))) break;
      merged.set(target, id);
      alias.type = draftOf(target).type;
      alias.doc ??= draftOf(target).doc;
    }
  }

  // From the leaves up, so that equal objects have equal references by the time that they are compared.
  const alike = new Map<string, number>();
  const inside = (id: number): number[] => referencesIn(draftOf(id).type).map(final);
  for (const id of components(roots, inside).flat()) {
    const draft = draftOf(id);
    if (draft.role !== undefined) continue;
    const type = rewrite(draft.type);
    const base =
      type.kind === "object" ? type.bases?.find((one) => addsNothing(type, rewrite(draftOf(one.id).type))) : undefined;
    // `{id, name}` under two keys may be two things. One list of values is one set.
    const text = toText([type.kind === "enum" || draft.key, draft.title, draft.doc, type]);
    const same = base?.id ?? alike.get(text);
    if (same === undefined) alike.set(text, id);
    else if (final(same) !== id) merged.set(id, same);
  }

  const reached = new Set(roots);
  for (const id of reached) for (const next of inside(id)) reached.add(next);
  return [...reached].map((id) => {
    const { type, title, doc } = draftOf(id);
    return { id, name: "", ...(title && { title }), type: rewrite(type), ...(doc && { doc }), evidence: [] };
  });
}

/** Whether an alias takes the place of its target: any takes an unnamed one, and a root a definition that is no root. */
function absorbs(alias: DraftDeclaration, target: DraftDeclaration): boolean {
  return (
    target.role === undefined || (target.role === "named" && (alias.role === "document" || alias.role === "definition"))
  );
}

/** A variant often repeats what the union around it says, such as that its tag is required. It is then just that variant. */
function addsNothing(object: ObjectType, base: Type): boolean {
  if (base.kind !== "object" || base.properties.length !== object.properties.length) return false;
  const meaning = ({ properties, rest, closed }: ObjectType): string =>
    toText([properties.map((property) => toText({ ...property, doc: undefined })).sort(), rest, closed]);
  return meaning(object) === meaning(base);
}
