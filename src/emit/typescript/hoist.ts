import type { Declaration, Model, Type } from "../../model/model.js";
import { childrenOf, mapChildren } from "../../model/walk.js";

/** Compilers and schema libraries recurse into a type that has no name, and give up well before the nesting limit. */
const DEEPEST_INLINE = 12;

const isUnion = (type: Type): boolean => type.kind === "tagged" || type.kind === "shaped";

function needsHoisting(type: Type, depth: number): boolean {
  for (const child of childrenOf(type)) if (holdsOrIsUnnamed(child, depth + 1)) return true;
  return false;
}

function holdsOrIsUnnamed(type: Type, depth: number): boolean {
  return mustBeNamed(type, depth) || needsHoisting(type, depth);
}

function mustBeNamed(type: Type, depth: number): boolean {
  return isUnion(type) || (depth >= DEEPEST_INLINE && childrenOf(type).length > 0);
}

/** Gives a declaration of its own to each union of objects that has none, and to the depths of a very nested type. */
export function hoisted(model: Model, claim: (name: string) => string): Model {
  if (!model.declarations.some(({ type }) => needsHoisting(type, 0))) return model;
  let nextId = model.declarations.reduce((most, { id }) => Math.max(most, id), 0) + 1;
  const declarations = model.declarations.flatMap((owner) => {
    const family: Declaration[] = [owner];
    const rewrite = (type: Type, depth: number): Type =>
      mapChildren(type, (child) => {
        if (!mustBeNamed(child, depth + 1)) return rewrite(child, depth + 1);
        const name = claim(`${owner.name}${isUnion(child) ? "Variant" : "Level"}`);
        family.push({ id: nextId, name, type: child, evidence: [] });
        return { kind: "ref", id: nextId++ };
      });
    for (const [index, declaration] of family.entries()) {
      family[index] = { ...declaration, type: rewrite(declaration.type, 0) };
    }
    return family;
  });
  return { declarations };
}
