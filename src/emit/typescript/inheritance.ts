import type { Declaration, ObjectType, Property, Type } from "../../model/model.js";
import { childrenOf, nameOf } from "../../model/walk.js";
import { type Lookup, resolve } from "../../model/wire.js";
import type { Options } from "../../options/options.js";
import type { PropertyRules } from "./rewrites/bases.js";

/** An object as an extension of others. */
export interface Inheritance {
  /** The bases that TypeScript can extend. Each is an object. */
  readonly bases: readonly Declaration[];
  /** The properties that no base has, or that one has in another form. */
  readonly own: readonly Property[];
  /** For a base, the names of the properties that must be omitted from it, since `own` may contradict them. */
  readonly omitted?: ReadonlyMap<Declaration, readonly string[]>;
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

/** Whether two properties are read and written in the same way. */
export const convertsAlike = (a: Property, b: Property): boolean => isAlike(a, b, [...NO_DIFFERENCE, "doc"]);

/** Whether `property` is a tag such as `"cat"` where `inherited` has `string` or a list, and is otherwise the same. */
export function narrowsTag(property: Property, inherited: Property, lookup: Lookup): boolean {
  const [tag, wide] = [resolve(property.type, lookup), resolve(inherited.type, lookup)];
  if (tag.kind !== "literal" || property.optional) return false;
  const listed: readonly unknown[] = "values" in wide ? wide.values : [];
  const isBare = !("constraints" in wide && wide.constraints !== undefined);
  const fits = tag.values.every((value) => (typeof value === wide.kind && isBare) || listed.includes(value));
  return fits && convertsAlike({ ...inherited, type: property.type, optional: false }, property);
}

/** What TypeScript allows between a base and an object that extends it. */
export class ExtensionRules implements PropertyRules {
  constructor(
    private readonly lookup: Lookup,
    private readonly options: Options,
  ) {}

  isSame(a: Property, b: Property): boolean {
    return isAlike(a, b, NO_DIFFERENCE);
  }

  canOverride(property: Property, inherited: Property): boolean {
    if (!this.standsAlike(property, inherited)) return false;
    const isOptional = (one: Property): boolean => one.optional || one.only === "encode";
    return (isOptional(inherited) || !isOptional(property)) && this.isSubtype(property.type, inherited.type);
  }

  /** A base is left out where TypeScript might refuse it. That loses nothing, since an object lists all its properties. */
  inheritanceOf(object: ObjectType): Inheritance {
    if (!object.bases?.length) return { bases: [], own: object.properties };
    const byKey = new Map(object.properties.map((property) => [property.key, property]));
    const omitted = new Map<Declaration, string[]>();
    const inherited = new Set<Property>();
    const overridden = new Set<Property>();
    for (const { id } of object.bases) {
      const base = this.lookup(id);
      const { type } = base;
      if (type.kind !== "object" || type.rest !== undefined || type.properties.length === 0) continue;
      const pairs = type.properties.flatMap((wide) => {
        const property = byKey.get(wide.key);
        return property && this.standsAlike(property, wide) ? { property, wide } : [];
      });
      const contradicted = pairs.filter(({ property, wide }) => !this.canOverride(property, wide));
      // `Omit` would reduce a type with an index signature to that signature.
      const mostOmitted = this.options.unknownKeys === "keep" ? 0 : pairs.length / 2;
      if (pairs.length < type.properties.length || contradicted.length > mostOmitted) continue;
      omitted.set(
        base,
        contradicted.map(({ wide }) => nameOf(wide)),
      );
      for (const { property, wide } of pairs) (this.isSame(property, wide) ? inherited : overridden).add(property);
    }
    const own = object.properties.filter((property) => !inherited.has(property) || overridden.has(property));
    return { bases: [...omitted.keys()], own, omitted };
  }

  /** Whether the two stand under the same names in the program. */
  private standsAlike(a: Property, b: Property): boolean {
    return nameOf(a) === nameOf(b) && a.layout === b.layout && (a.layout !== "flatten" || this.isSame(a, b));
  }

  /** Whether TypeScript surely takes a value of the type `narrow` for a `wide`. */
  private isSubtype(narrow: Type, wide: Type): boolean {
    if (isAlike(narrow, wide, [...NO_DIFFERENCE, "constraints"])) return true;
    const [from, to] = [resolve(narrow, this.lookup), resolve(wide, this.lookup)];
    if (from === to || to.kind === "unknown") return true;
    if (narrow.kind === "mixed") return narrow.members.every((member) => this.isSubtype(member, wide));
    if (narrow.kind === "array" && wide.kind === "array") return this.isSubtype(narrow.item, wide.item);
    if (wide.kind === "mixed" || to.kind === "tagged" || to.kind === "shaped") {
      return childrenOf(to).some((member) => this.isSubtype(narrow, member));
    }
    if (from.kind !== "literal" && from.kind !== "enum") return false;
    const { values } = from;
    if (values.every((value) => typeof value === to.kind)) return true;
    // The members of a TypeScript enum are not the strings that they stand for.
    const isNominal = this.options.enumStyle === "enum" && (from.kind === "enum" || to.kind === "enum");
    if (isNominal || (from.kind === "enum" && from.open) || !("values" in to)) return false;
    return values.every((value) => (to.values as readonly unknown[]).includes(value));
  }
}
