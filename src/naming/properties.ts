import type { Declaration, ObjectType, Property } from "../model/model.js";
import { nameOf } from "../model/walk.js";
import type { Options } from "../options/options.js";
import { capitalize, pascal, wordsOf } from "./words.js";

type Convention = Options["propertyNaming"];

function convert(key: string, convention: Exclude<Convention, "preserve">): string {
  const words = wordsOf(key);
  const [first, ...rest] = words;
  if (first === undefined) return key;
  switch (convention) {
    case "camelCase":
      return first.toLowerCase() + rest.map(capitalize).join("");
    case "PascalCase":
      return pascal(words);
    case "snake_case":
      return words.join("_").toLowerCase();
  }
}

/**
 * Names the properties of each object. A key keeps its spelling where its converted name is taken, so `user_id`
 * beside `userId` stays as it is. Objects that `flatten` joins into one in the program are named together.
 */
export function nameProperties(declarations: readonly Declaration[], options: Options): Declaration[] {
  const { propertyNaming, sortProperties } = options;
  const objects = new Map<number, ObjectType>();
  for (const { id, type } of declarations) if (type.kind === "object") objects.set(id, type);
  const names = new Map<Property, string>();

  if (propertyNaming !== "preserve") {
    const converted = new Map<string, string>();
    const wanted = ({ key }: Property): string => {
      const name = converted.get(key) ?? convert(key, propertyNaming);
      converted.set(key, name);
      return name;
    };
    const tagKeys = new Set(declarations.flatMap(({ type }) => (type.kind === "tagged" ? [type.key] : [])));
    const scopes = [...objects.values()].map((object) => inScope(object, objects));
    const blocked = new Set(scopes.flatMap((scope) => clashing(scope, wanted)));
    // A tag must have one name in every variant, so a clash in one holds for all.
    const blockedTags = new Set([...blocked].filter(isTag).map(({ key }) => key));
    for (const property of scopes.flat()) {
      const staysAsIs =
        blocked.has(property) || (tagKeys.has(property.key) && isTag(property) && blockedTags.has(property.key));
      names.set(property, staysAsIs ? property.key : wanted(property));
    }
  }

  return declarations.map((declaration) => {
    const { type } = declaration;
    if (type.kind !== "object") return declaration;
    if (names.size === 0 && !sortProperties && type.properties.every(({ name }) => name === undefined))
      return declaration;
    const properties = distinctly(type.properties, names);
    if (sortProperties) properties.sort((one, other) => (nameOf(one) < nameOf(other) ? -1 : 1));
    return { ...declaration, type: { ...type, properties } };
  });
}

function isTag({ type }: Property): boolean {
  return type.kind === "literal";
}

/** The properties that share one object in the program. */
function inScope(object: ObjectType, objects: ReadonlyMap<number, ObjectType>): Property[] {
  return object.properties.flatMap((property) => {
    const inner = property.layout === "flatten" && property.type.kind === "ref" && objects.get(property.type.id);
    return inner ? inScope(inner, objects) : [property];
  });
}

/** The properties that cannot have the name they want. One that already has it, or that a rule named, goes first. */
function clashing(scope: readonly Property[], wanted: (property: Property) => string): Property[] {
  const taken = new Set(scope.map(nameOf));
  return scope.filter((property) => {
    const name = wanted(property);
    if (property.name !== undefined || name === property.key) return false;
    if (taken.has(name)) return true;
    taken.add(name);
    return false;
  });
}

/** A key that a rule gave away as another property's name makes way with an underscore. */
function distinctly(properties: readonly Property[], names: ReadonlyMap<Property, string>): Property[] {
  const chosen = new Set(
    properties.flatMap(({ name, layout }) => (name === undefined || layout === "flatten" ? [] : [name])),
  );
  const all = new Set(properties.map((property) => property.name ?? names.get(property) ?? property.key));
  return properties.map((property) => {
    if (property.name !== undefined || property.layout === "flatten") return property;
    let name = names.get(property) ?? property.key;
    if (chosen.has(name)) while (all.has(name)) name += "_";
    all.add(name);
    return name === property.key ? property : { ...property, name };
  });
}
