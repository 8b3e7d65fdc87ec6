import type { Declaration, Model, Property, RefType, Type } from "./model.js";

export function nameOf(property: Property): string {
  return property.name ?? property.key;
}

/** Finds the declarations of a model by id. */
export function lookupIn(model: Model): (id: number) => Declaration {
  const byId = new Map<number, Declaration>();
  for (const declaration of model.declarations) byId.set(declaration.id, declaration);
  return (id) => {
    const declaration = byId.get(id);
    if (declaration === undefined) throw new Error(`The model has no declaration ${id}`);
    return declaration;
  };
}

export function rootOf(model: Model): Declaration {
  const [root] = model.declarations;
  if (root === undefined) throw new Error("The model has no root");
  return root;
}

const none: readonly Type[] = [];

/** The types directly inside a type. References are not followed. */
export function childrenOf(type: Type): readonly Type[] {
  switch (type.kind) {
    case "array":
      return [type.item];
    case "tuple":
      return type.items;
    case "map":
      return [type.value];
    case "object":
      return type.properties.map((property) => property.type);
    case "mixed":
      return type.members;
    case "tagged":
      return type.variants;
    case "shaped":
      return type.variants.map((variant) => variant.type);
    default:
      return "of" in type ? [type.of] : none;
  }
}

/** A copy of a type with each type directly inside it replaced. `change` must turn a variant into a `ref`. */
export function mapChildren(type: Type, change: (child: Type) => Type): Type {
  switch (type.kind) {
    case "array":
      return { ...type, item: change(type.item) };
    case "tuple":
      return { ...type, items: type.items.map((item) => change(item)) };
    case "map":
      return { ...type, value: change(type.value) };
    case "object":
      return { ...type, properties: type.properties.map((property) => ({ ...property, type: change(property.type) })) };
    case "mixed":
      return { ...type, members: type.members.map((member) => change(member)) };
    case "tagged":
      return { ...type, variants: type.variants.map((variant) => change(variant) as RefType) };
    case "shaped":
      return { ...type, variants: type.variants.map(({ key, type }) => ({ key, type: change(type) as RefType })) };
    default:
      return "of" in type ? { ...type, of: change(type.of) } : type;
  }
}

/** The ids that a type refers to, in reading order and with repeats. */
export function referencesIn(type: Type, found: number[] = []): number[] {
  if (type.kind === "ref") found.push(type.id);
  else if (type.kind === "object") for (const property of type.properties) referencesIn(property.type, found);
  else for (const child of childrenOf(type)) referencesIn(child, found);
  return found;
}
