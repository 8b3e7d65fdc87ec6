import type { Declaration, Model, ObjectType, Property, RefType, Type } from "./model.js";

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

/** Every root, the first declaration first. */
export function rootsOf(model: Model): Declaration[] {
  return model.roots?.map(lookupIn(model)) ?? [rootOf(model)];
}

const none: readonly Type[] = [];

function besideProperties({ rest, bases = [] }: ObjectType): readonly Type[] {
  return rest === undefined ? bases : [rest, ...bases];
}

/** The types directly inside a type. References are not followed. */
export function childrenOf(type: Type): readonly Type[] {
  switch (type.kind) {
    case "array":
      return [type.item];
    case "tuple":
      return type.rest === undefined ? type.items : [...type.items, type.rest];
    case "map":
      return [type.value];
    case "object":
      return [...type.properties.map((property) => property.type), ...besideProperties(type)];
    case "mixed":
      return type.members;
    case "tagged":
      return type.variants;
    case "shaped":
      return type.variants.map((variant) => variant.type);
    case "embedded":
    case "unwrap":
    case "pick":
    case "fallback":
    case "brand":
    case "custom":
      return [type.of];
    case "unknown":
    case "null":
    case "boolean":
    case "number":
    case "bigint":
    case "string":
    case "literal":
    case "enum":
    case "date":
    case "fromText":
    case "ref":
      return none;
  }
}

/** A copy of a type with each type directly inside it replaced. `change` must turn a variant into a `ref`. */
export function mapChildren(type: Type, change: (child: Type) => Type): Type {
  switch (type.kind) {
    case "array":
      return { ...type, item: change(type.item) };
    case "tuple":
      return { ...type, items: type.items.map((item) => change(item)), ...(type.rest && { rest: change(type.rest) }) };
    case "map":
      return { ...type, value: change(type.value) };
    case "object":
      return {
        ...type,
        properties: type.properties.map((property) => ({ ...property, type: change(property.type) })),
        ...(type.rest && { rest: change(type.rest) }),
        ...(type.bases && { bases: type.bases.map((base) => change(base) as RefType) }),
      };
    case "mixed":
      return { ...type, members: type.members.map((member) => change(member)) };
    case "tagged":
      return { ...type, variants: type.variants.map((variant) => change(variant) as RefType) };
    case "shaped":
      return { ...type, variants: type.variants.map(({ key, type }) => ({ key, type: change(type) as RefType })) };
    case "embedded":
    case "unwrap":
    case "pick":
    case "fallback":
    case "brand":
    case "custom":
      return { ...type, of: change(type.of) };
    case "unknown":
    case "null":
    case "boolean":
    case "number":
    case "bigint":
    case "string":
    case "literal":
    case "enum":
    case "date":
    case "fromText":
    case "ref":
      return type;
  }
}

/** The ids that a type refers to, in reading order and with repeats. */
export function referencesIn(type: Type, found: number[] = []): number[] {
  if (type.kind === "ref") found.push(type.id);
  else for (const child of childrenOf(type)) referencesIn(child, found);
  return found;
}
