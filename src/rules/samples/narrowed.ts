import type { Declaration, Evidence, Model, Property } from "../../model/model.js";
import { lookupIn, referencesIn } from "../../model/walk.js";
import { keysOf, resolve } from "../../model/wire.js";
import { isNarrowing } from "../assemble/evidence.js";
import { idsLeadingTo } from "../references.js";

function hasNarrowing({ type, evidence }: Declaration): boolean {
  if (evidence.some(isNarrowing)) return true;
  return type.kind === "object" && type.properties.some((property) => property.evidence.some(isNarrowing));
}

/** The part of a model in which a rule may reject a sample. The rest accepts the samples, so needs no check. */
export interface Narrowed {
  /** The declarations that lead to such a rule. */
  readonly ids: ReadonlySet<number>;
  /** The rules that are recorded on a declaration, as no property is around their place. */
  readonly onDeclarations: readonly Evidence[];
  /** The model without the properties that lead to none, save for tags. */
  readonly model: Model;
}

export function narrowedPart(model: Model): Narrowed {
  const narrowing = model.declarations.filter(hasNarrowing).map(({ id }) => id);
  if (narrowing.length === 0) return { ids: new Set(), onDeclarations: [], model };
  const ids = idsLeadingTo(model, narrowing);
  const lookup = lookupIn(model);
  const matters = ({ type, evidence, layout }: Property): boolean =>
    evidence.some(isNarrowing) ||
    layout === "group" ||
    resolve(type, lookup).kind === "literal" ||
    referencesIn(type).some((id) => ids.has(id));
  const declarations = model.declarations.map((declaration): Declaration => {
    const { type } = declaration;
    if (type.kind !== "object") return declaration;
    const omitted = [...(type.omitted ?? []), ...type.properties.filter((one) => !matters(one)).flatMap(keysOf)];
    return { ...declaration, type: { ...type, properties: type.properties.filter(matters), omitted } };
  });
  const onDeclarations = model.declarations.flatMap(({ evidence }) => evidence.filter(isNarrowing));
  return { ids, onDeclarations, model: { ...model, declarations } };
}
