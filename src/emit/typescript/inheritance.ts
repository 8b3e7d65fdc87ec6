import type { Declaration, ObjectType, Property, Type } from "../../model/model.js";
import { nameOf } from "../../model/walk.js";
import { isAlike } from "./bases.js";
import type { ModelIndex } from "./model-index.js";

/** An object as an extension of others. */
export interface Inheritance {
  /** The bases that TypeScript can extend. Each is an object. */
  readonly bases: readonly Declaration[];
  /** The properties that no base has, or that one has in a wider form. */
  readonly own: readonly Property[];
}

/** The fields of a model that make no difference to TypeScript code. */
export const NOT_IN_TYPESCRIPT = ["whole"];

const NO_DIFFERENCE = ["evidence", ...NOT_IN_TYPESCRIPT];

/** Whether TypeScript surely takes a value of the type `narrow` for a `wide`. */
function isSubtype(narrow: Type, wide: Type, index: ModelIndex): boolean {
  if (isAlike(narrow, wide, [...NO_DIFFERENCE, "constraints"])) return true;
  const [from, to] = [index.resolve(narrow), index.resolve(wide)];
  if (from === to || to.kind === "unknown") return true;
  if (narrow.kind === "mixed") return narrow.members.every((member) => isSubtype(member, wide, index));
  if (wide.kind === "mixed") return wide.members.some((member) => isSubtype(narrow, member, index));
  if (from.kind === "enum") return to.kind === "string";
  if (from.kind !== "literal") return false;
  const listed: readonly unknown[] = to.kind === "literal" ? to.values : [];
  return from.values.every((value) => typeof value === to.kind || listed.includes(value));
}

/** Whether `property` may stand in an interface that extends one with `inherited`. */
function canOverride(property: Property, inherited: Property, index: ModelIndex): boolean {
  if (nameOf(property) !== nameOf(inherited) || property.layout !== inherited.layout) return false;
  if (property.layout === "flatten") return isAlike(property, inherited, NO_DIFFERENCE);
  const isOptional = (one: Property): boolean => one.optional || one.only === "encode";
  return (isOptional(inherited) || !isOptional(property)) && isSubtype(property.type, inherited.type, index);
}

/** A base is left out where TypeScript might refuse it. That loses nothing, since an object lists all its properties. */
export function inheritanceOf(object: ObjectType, index: ModelIndex): Inheritance {
  if (!object.bases?.length) return { bases: [], own: object.properties };
  const byKey = new Map(object.properties.map((property) => [property.key, property]));
  const bases: Declaration[] = [];
  const inherited = new Set<Property>();
  const overridden = new Set<Property>();
  for (const { id } of object.bases) {
    const base = index.declaration(id);
    const { type } = base;
    if (type.kind !== "object" || type.rest !== undefined || type.properties.length === 0 || bases.includes(base))
      continue;
    const pairs = type.properties.flatMap((wide) => {
      const property = byKey.get(wide.key);
      return property && canOverride(property, wide, index) ? { property, wide } : [];
    });
    if (pairs.length < type.properties.length) continue;
    bases.push(base);
    for (const { property, wide } of pairs)
      (isAlike(property, wide, NO_DIFFERENCE) ? inherited : overridden).add(property);
  }
  return { bases, own: object.properties.filter((property) => !inherited.has(property) || overridden.has(property)) };
}
