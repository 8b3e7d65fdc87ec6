import type { Declaration, Model, Type } from "../../../model/model.js";
import { childrenOf, mapChildren } from "../../../model/walk.js";
import { freeId } from "./bases.js";

/** Compilers and schema libraries recurse into a type that has no name, and give up well before the nesting limit. */
const DEEPEST_INLINE = 12;

const isUnion = (type: Type): boolean => type.kind === "tagged" || type.kind === "shaped";

function holdsTypeToName(type: Type, depth: number): boolean {
  for (const child of childrenOf(type)) {
    if (mustBeNamed(child, depth + 1) || holdsTypeToName(child, depth + 1)) return true;
  }
  return false;
}

function mustBeNamed(type: Type, depth: number): boolean {
  return isUnion(type) || (depth >= DEEPEST_INLINE && childrenOf(type).length > 0);
}

/** Hoists each inline union of objects, and each type that is nested too deeply, into a declaration of its own. */
export function nameInlineTypes(model: Model, claim: (name: string) => string): Model {
  if (!model.declarations.some(({ type }) => holdsTypeToName(type, 0))) return model;
  let nextId = freeId(model);
  const declarations = model.declarations.flatMap((owner) => {
    const added: Declaration[] = [owner];
    const rewrite = (type: Type, depth: number): Type =>
      mapChildren(type, (child) => {
        if (!mustBeNamed(child, depth + 1)) return rewrite(child, depth + 1);
        const name = claim(`${owner.name}${isUnion(child) ? "Variant" : "Level"}`);
        added.push({ id: nextId, name, type: child, evidence: [] });
        return { kind: "ref", id: nextId++ };
      });
    for (const [index, declaration] of added.entries()) {
      added[index] = { ...declaration, type: rewrite(declaration.type, 0) };
    }
    return added;
  });
  return { ...model, declarations };
}
