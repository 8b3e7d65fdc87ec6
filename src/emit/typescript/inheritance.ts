import type { Declaration, ObjectType, Property, Type } from "../../model/model.js";
import { childrenOf, nameOf } from "../../model/walk.js";
import { type Lookup, resolve } from "../../model/wire.js";
import type { PropertyRules } from "./rewrites/bases.js";

/** An object as an extension of others. */
export interface Inheritance {
  /** The bases that TypeScript can extend. Each is an object. */
  readonly bases: readonly Declaration[];
  /** The properties that no base has, or that one has in a wider form. */
  readonly own: readonly Property[];
}

/** The fields of a model that make no difference to TypeScript code. */
const NO_DIFFERENCE = ["evidence", "whole"];

/** Whether two parts of a model say the same, leaving aside the fields named in `ignored` at any depth. */
function isAlike(a: unknown, b: unknown, ignored: readonly string[]): boolean {
  if (a === b) return true;
  if (typeof a !== "object" || typeof b !== "object" || a === null || b === null) return false;
  const [left, right] = [a as Record<string, unknown>, b as Record<string, unknown>];
  for (const key in left) {
    // These three hold JSON, whose keys may have any name.
    const holdsJson = key === "default" || key === "onNull" || key === "onMismatch";
    if (!ignored.includes(key) && !isAlike(left[key], right[key], holdsJson ? [] : ignored)) return false;
  }
  for (const key in right)
    if (right[key] !== undefined && left[key] === undefined && !ignored.includes(key)) return false;
  return Array.isArray(a) === Array.isArray(b);
}

/** Whether TypeScript surely takes a value of the type `narrow` for a `wide`. */
function isSubtype(narrow: Type, wide: Type, lookup: Lookup): boolean {
  if (isAlike(narrow, wide, [...NO_DIFFERENCE, "constraints"])) return true;
  const [from, to] = [resolve(narrow, lookup), resolve(wide, lookup)];
  if (from === to || to.kind === "unknown") return true;
  if (narrow.kind === "mixed") return narrow.members.every((member) => isSubtype(member, wide, lookup));
  if (wide.kind === "mixed") return wide.members.some((member) => isSubtype(narrow, member, lookup));
  if (to.kind === "tagged" || to.kind === "shaped")
    return childrenOf(to).some((variant) => isSubtype(narrow, variant, lookup));
  if (from.kind === "enum") return to.kind === "string";
  if (from.kind !== "literal") return false;
  const listed: readonly unknown[] = to.kind === "literal" ? to.values : [];
  return from.values.every((value) => typeof value === to.kind || listed.includes(value));
}

/** Whether `property` may stand in an interface that extends one with `inherited`. */
function canOverride(property: Property, inherited: Property, lookup: Lookup): boolean {
  if (nameOf(property) !== nameOf(inherited) || property.layout !== inherited.layout) return false;
  if (property.layout === "flatten") return isAlike(property, inherited, NO_DIFFERENCE);
  const isOptional = (one: Property): boolean => one.optional || one.only === "encode";
  return (isOptional(inherited) || !isOptional(property)) && isSubtype(property.type, inherited.type, lookup);
}

/** What TypeScript allows between a base and an object that extends it. */
export function propertyRules(lookup: Lookup): PropertyRules {
  return {
    isSame: (a, b) => isAlike(a, b, NO_DIFFERENCE),
    canOverride: (property, inherited) => canOverride(property, inherited, lookup),
  };
}

/** A base is left out where TypeScript might refuse it. That loses nothing, since an object lists all its properties. */
export function inheritanceOf(object: ObjectType, lookup: Lookup): Inheritance {
  if (!object.bases?.length) return { bases: [], own: object.properties };
  const byKey = new Map(object.properties.map((property) => [property.key, property]));
  const bases: Declaration[] = [];
  const inherited = new Set<Property>();
  const overridden = new Set<Property>();
  for (const { id } of object.bases) {
    const base = lookup(id);
    const { type } = base;
    if (type.kind !== "object" || type.rest !== undefined || type.properties.length === 0 || bases.includes(base))
      continue;
    const pairs = type.properties.flatMap((wide) => {
      const property = byKey.get(wide.key);
      return property && canOverride(property, wide, lookup) ? { property, wide } : [];
    });
    if (pairs.length < type.properties.length) continue;
    bases.push(base);
    for (const { property, wide } of pairs)
      (isAlike(property, wide, NO_DIFFERENCE) ? inherited : overridden).add(property);
  }
  return { bases, own: object.properties.filter((property) => !inherited.has(property) || overridden.has(property)) };
}
