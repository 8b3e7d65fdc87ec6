import { isObject, type Json, type JsonPath } from "../../model/json.js";
import type { Model, Property, Type } from "../../model/model.js";
import { lookupIn } from "../../model/walk.js";
import { memberFor, own, resolve, variantFinder } from "../../model/wire.js";

/** A comment of a sample, and the member that it is about. With an empty path it is about the whole sample. */
export interface SampleComment {
  readonly sample: Json;
  readonly path: JsonPath;
  readonly text: string;
}

/** Makes the comments of a root's samples the docs of its properties. Of several for one property, the first counts. */
export function withComments(model: Model, rootId: number, comments: readonly SampleComment[]): Model {
  if (comments.length === 0) return model;
  const propertyAt = propertyFinder(model);
  const docs = new Map<Property | undefined, string>();
  for (const { sample, path, text } of comments) {
    const property = propertyAt({ kind: "ref", id: rootId }, sample, path);
    if (!docs.has(property)) docs.set(property, text);
  }
  const rootText = comments.find(({ path }) => path.length === 0)?.text;
  const documented = (property: Property): Property => {
    const text = docs.get(property);
    return text === undefined ? property : { ...property, doc: property.doc ?? { text } };
  };
  const declarations = model.declarations.map((declaration) => {
    const { id, type, doc } = declaration;
    return {
      ...declaration,
      ...(type.kind === "object" && { type: { ...type, properties: type.properties.map(documented) } }),
      ...(id === rootId && rootText !== undefined && { doc: doc ?? { text: rootText } }),
    };
  });
  return { ...model, declarations };
}

/** Follows a path through a sample and its type together, since the sample tells which variant of a union is meant. */
function propertyFinder(model: Model): (root: Type, sample: Json, path: JsonPath) => Property | undefined {
  const lookup = lookupIn(model);
  const variantOf = variantFinder(lookup);

  const chosen = (given: Type | undefined, value: Json): Type | undefined => {
    const type = given && resolve(given, lookup);
    if (type?.kind === "mixed") return chosen(memberFor(type, value, lookup), value);
    const isUnion = type?.kind === "tagged" || type?.kind === "shaped";
    return isUnion && isObject(value) ? chosen(variantOf(type, value), value) : type;
  };

  return (root, sample, path) => {
    let type: Type | undefined = root;
    let value = sample;
    let property: Property | undefined;
    for (const step of path) {
      const holder: Type | undefined = chosen(type, value);
      property = holder?.kind === "object" ? holder.properties.find(({ key }) => key === step) : undefined;
      type = property?.type ?? (holder && typeInside(holder, step));
      value = (Array.isArray(value) ? value[Number(step)] : isObject(value) ? own(value, String(step)) : null) ?? null;
    }
    return property;
  };
}

function typeInside(holder: Type, step: string | number): Type | undefined {
  if (holder.kind === "array") return holder.item;
  if (holder.kind === "tuple") return holder.items[Number(step)];
  if (holder.kind === "map") return holder.value;
  return holder.kind === "object" ? holder.rest : undefined;
}
