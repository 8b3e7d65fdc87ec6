import { components } from "../../model/cycles.js";
import type { Declaration, Model, Type } from "../../model/model.js";
import { childrenOf, lookupIn, mapChildren, nameOf, referencesIn, rootsOf } from "../../model/walk.js";
import { singular } from "../../naming/singular.js";
import { pascal, wordsOf } from "../../naming/words.js";
import { legalName, Namespace } from "./names.js";
import { kotlinNaming } from "./reserved.js";

/** A declaration of the model, or one that only Kotlin needs. */
export interface KotlinDeclaration extends Declaration {
  /** `class` is the class that the type calls for. A `wrapper` is a data class with one property of the type. */
  readonly form: "class" | "alias" | "wrapper";
}

export interface KotlinModel extends Model {
  readonly declarations: readonly KotlinDeclaration[];
  /** The names of the classes, and those that they must avoid. */
  readonly names: Namespace;
}

export const withoutNull = (members: readonly Type[]): Type[] => members.filter(({ kind }) => kind !== "null");

/** Whether Kotlin can say this type only by declaring a class for it. */
function needsClass(type: Type): boolean {
  switch (type.kind) {
    case "object":
    case "enum":
    case "tagged":
    case "shaped":
    case "brand":
    case "tuple":
      return true;
    case "mixed":
      return withoutNull(type.members).length > 1;
    case "unknown":
    case "null":
    case "boolean":
    case "number":
    case "bigint":
    case "string":
    case "literal":
    case "date":
    case "array":
    case "map":
    case "ref":
    case "fromText":
    case "embedded":
    case "unwrap":
    case "pick":
    case "fallback":
    case "custom":
      return false;
  }
}

/** Gives each tuple, union and set of strings that has no declaration one, named for the place where it stands. */
function declareClasses(model: Model, names: Namespace): Declaration[] {
  let nextId = model.declarations.reduce((highest, { id }) => Math.max(highest, id), 0) + 1;
  const ids = new Map<string, number>();
  const added: Declaration[] = [];

  /** The same type under the same key is one class, so that the variants of a union can share the property. */
  function declare(type: Type, owner: string, words: readonly string[]): Type {
    const signature = JSON.stringify([words, type], (_, value) => (typeof value === "bigint" ? `${value}n` : value));
    let id = ids.get(signature);
    if (id === undefined) {
      id = nextId++;
      ids.set(signature, id);
      const wanted = legalName(owner + (pascal(words) || "Value"));
      const name = names.claim(kotlinNaming.isReserved(wanted) ? `${wanted}Value` : wanted);
      added.push({ id, name, type: inside(type, name, []), evidence: [] });
    }
    return { kind: "ref", id };
  }

  function atUse(type: Type, owner: string, words: readonly string[]): Type {
    if (type.kind === "literal" && type.values.length > 1 && type.values.every((value) => typeof value === "string"))
      return declare({ kind: "enum", values: type.values, open: false }, owner, words);
    if (!needsClass(type)) return inside(type, owner, words);
    if (type.kind !== "mixed" || !hasNull(type)) return declare(type, owner, words);
    const union = declare({ ...type, members: withoutNull(type.members) }, owner, words);
    return { kind: "mixed", members: [union, { kind: "null" }] };
  }

  function inside(type: Type, owner: string, words: readonly string[]): Type {
    if (type.kind === "object") {
      const properties = type.properties.map((property) => ({
        ...property,
        type: atUse(property.type, owner, wordsOf(nameOf(property))),
      }));
      return { ...type, properties, bases: undefined, rest: type.rest && atUse(type.rest, owner, ["entry"]) };
    }
    const isCollection = type.kind === "array" || type.kind === "map";
    const inner = !isCollection ? words : words.length > 0 ? singular(words) : ["item"];
    return mapChildren(type, (child) => atUse(child, owner, inner));
  }

  const hasNull = (type: Type): boolean => type.kind === "mixed" && type.members.some(({ kind }) => kind === "null");

  return model.declarations.flatMap((declaration) => {
    const legal = legalName(declaration.name);
    const name = legal === declaration.name ? legal : names.claim(legal);
    const type = (hasNull(declaration.type) ? atUse : inside)(declaration.type, name, []);
    return [{ ...declaration, name, type }, ...added.splice(0)];
  });
}

/** Whether a library reads this type by itself, once it has the adapters of the classes in it. */
function needsNoAdapter(type: Type, aliasAt: (id: number) => Type | undefined): boolean {
  if (type.kind === "ref") {
    const alias = aliasAt(type.id);
    return alias === undefined || needsNoAdapter(alias, aliasAt);
  }
  if (type.kind === "map") return needsNoAdapter(type.value, aliasAt);
  if (type.kind === "mixed") return type.members.every((member) => needsNoAdapter(member, aliasAt));
  if (type.kind === "array") return !type.skipInvalid && !type.constraints && needsNoAdapter(type.item, aliasAt);
  if (type.kind === "number" || type.kind === "string") return type.constraints === undefined;
  return type.kind === "unknown" || type.kind === "null" || type.kind === "boolean";
}

/**
 * The model with a declaration for each class that Kotlin needs. An alias cannot hold itself, and a library cannot
 * find an adapter by an alias, so a recursive alias and a root that converts each become a class of one property.
 */
export function withClasses(model: Model, reservedNames: readonly string[]): KotlinModel {
  const names = new Namespace([...reservedNames, ...model.declarations.map(({ name }) => name)], (name) =>
    // Each class is a file once it is compiled, and not every file system tells `Url` from `URL`.
    name.toLowerCase(),
  );
  const declarations = declareClasses(model, names);
  const lookup = lookupIn({ declarations });
  const aliases = new Set(declarations.filter(({ type }) => !needsClass(type)).map(({ id }) => id));
  const wrappers = new Set<number>();
  const wrap = (id: number): void => void (aliases.delete(id) && wrappers.add(id));

  const aliasesIn = (id: number): number[] => referencesIn(lookup(id).type).filter((next) => aliases.has(next));
  for (const cycle of components(aliases, aliasesIn)) {
    if (cycle.some((id) => cycle.length > 1 || aliasesIn(id).includes(id))) cycle.forEach(wrap);
  }
  const aliasAt = (id: number): Type | undefined => (aliases.has(id) ? lookup(id).type : undefined);
  for (const { id } of rootsOf(model)) if (!needsNoAdapter({ kind: "ref", id }, aliasAt)) wrap(id);

  return {
    declarations: declarations.map((declaration) => ({
      ...declaration,
      form: wrappers.has(declaration.id) ? "wrapper" : aliases.has(declaration.id) ? "alias" : "class",
    })),
    roots: model.roots,
    names,
  };
}

/** A type and all the types inside it. References are not followed. */
export function typesIn(type: Type): Type[] {
  return [type, ...childrenOf(type).flatMap(typesIn)];
}
