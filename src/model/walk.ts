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
  // Until V8 has optimised a switch, it tries the cases in turn, so the commonest kinds come first.
  switch (type.kind) {
    case "string":
    case "number":
    case "boolean":
    case "ref":
    case "null":
    case "unknown":
    case "bigint":
    case "literal":
    case "enum":
    case "date":
    case "fromText":
      return none;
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

/** Whether a type, or one inside it, passes a test. References are not followed, and bases are left out. */
export function contains(type: Type, test: (type: Type) => boolean): boolean {
  if (test(type)) return true;
  if (type.kind === "object") {
    if (type.rest !== undefined && contains(type.rest, test)) return true;
    for (const property of type.properties) if (contains(property.type, test)) return true;
    return false;
  }
  const children = childrenOf(type);
  for (let index = 0; index < children.length; index++) if (contains(children[index] as Type, test)) return true;
  return false;
}

/** The ids that a type refers to, in reading order and with repeats. */
export function referencesIn(type: Type, found: number[] = []): number[] {
  if (type.kind === "ref") found.push(type.id);
  else if (type.kind === "object") {
    for (const property of type.properties) referencesIn(property.type, found);
    for (const child of besideProperties(type)) referencesIn(child, found);
  } else {
    const children = childrenOf(type);
    if (children !== none) for (const child of children) referencesIn(child, found);
  }
  return found;
}
