import { components } from "../../model/cycles.js";
import { once } from "../../model/memo.js";
import type { Declaration, Model, ObjectType, Property, Type } from "../../model/model.js";
import { contains, nameOf, referencesIn } from "../../model/walk.js";
import type { Options } from "../../options/options.js";
import { ExtensionRules, type Inheritance } from "./inheritance.js";
import { ModelIndex } from "./model-index.js";
import { Unions } from "./unions.js";

/** Whether a rule changes when a property is written: `only: "decode"`, `writeNull` or `omitEmpty`. */
export function writesDifferently(property: Property): boolean {
  return property.only === "decode" || property.writeNull !== undefined || property.omitEmpty === true;
}

export function isOptionalInProgram(property: Property): boolean {
  return property.optional || property.only === "encode";
}

/** What becomes of the keys that an object does not list. With `rest` they are validated and kept. */
export function otherKeysPolicy({ rest, closed }: ObjectType, options: Options): Options["unknownKeys"] | "rest" {
  if (rest !== undefined) return "rest";
  return closed ? "reject" : options.unknownKeys;
}

/** Whether this node itself differs between the wire and the program, leaving the types inside it aside. */
function convertsItself(type: Type): boolean {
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
    case "array":
    case "tuple":
    case "map":
    case "mixed":
    case "shaped":
    case "fallback":
    case "brand":
      return false;
    case "object":
      return type.properties.some(
        (property) => nameOf(property) !== property.key || property.layout !== undefined || writesDifferently(property),
      );
    case "tagged":
      return type.open;
    case "date":
    case "fromText":
    case "embedded":
    case "unwrap":
    case "pick":
    case "custom":
      return true;
  }
}

/** What emitters ask about a model. Each answer is worked out once, and only if it is asked for. */
export class Analysis extends ModelIndex {
  readonly unions: Unions = new Unions(this);
  private readonly extension: ExtensionRules;

  constructor(model: Model, options: Options) {
    super(model);
    this.extension = new ExtensionRules(this.declaration, options);
  }

  /** The strongly connected components of the declarations, each after those that it refers to. */
  readonly groups = once(() =>
    components(this.model.declarations, ({ type }) => referencesIn(type).map(this.declaration)),
  );

  readonly hasBigIntegers = once(() =>
    this.anywhere((type) => type.kind === "bigint" || (type.kind === "fromText" && type.to === "bigint")),
  );

  /** The tag of every catch-all variant. No known variant has it. */
  readonly unknownTag = once(() => {
    let tag = "unknown";
    while (this.anywhere((type) => type.kind === "literal" && type.values.includes(tag))) tag = `_${tag}`;
    return tag;
  });

  private readonly converting = once(() => {
    const ids = new Set<number>();
    const test = (type: Type): boolean => (type.kind === "ref" ? ids.has(type.id) : convertsItself(type));
    for (const group of this.groups()) {
      if (group.some(({ type }) => contains(type, test))) for (const { id } of group) ids.add(id);
    }
    return test;
  });

  /** For each declaration that only tagged unions refer to, the key of their tag, provided that they agree on it. */
  private readonly checkedTags = once(() => {
    const keys = new Map<number, string | undefined>(this.roots.map(({ id }) => [id, undefined]));
    for (const { type } of this.model.declarations) {
      const key = type.kind === "tagged" ? type.key : undefined;
      for (const id of referencesIn(type)) keys.set(id, keys.has(id) && keys.get(id) !== key ? undefined : key);
    }
    return keys;
  });

  private readonly recursive = once(() => {
    const isCycle = ([first, second]: Declaration[]): boolean =>
      second !== undefined || (first !== undefined && referencesIn(first.type).includes(first.id));
    return new Set(this.groups().filter(isCycle).flat());
  });

  private readonly inheritances = new Map<ObjectType, Inheritance>();

  private readonly heirCounts = once(() => {
    const counts = new Map<Declaration, number>();
    for (const { type } of this.model.declarations) {
      if (type.kind !== "object" || type.bases === undefined) continue;
      for (const base of this.inheritance(type).bases) counts.set(base, (counts.get(base) ?? 0) + 1);
    }
    return counts;
  });

  /** The ids of the roots and of the declarations that some value has as its type. */
  private readonly instantiated = once(() => {
    const ids = this.roots.map(({ id }) => id);
    for (const { type } of this.model.declarations) {
      referencesIn(type.kind === "object" ? { ...type, bases: [] } : type, ids);
    }
    return new Set(ids);
  });

  inheritance(object: ObjectType): Inheritance {
    const known = this.inheritances.get(object) ?? this.extension.inheritanceOf(object);
    if (object.bases !== undefined) this.inheritances.set(object, known);
    return known;
  }

  /** How many objects extend this one directly. */
  heirCount(base: Declaration): number {
    return this.heirCounts().get(base) ?? 0;
  }

  /** Whether a declaration is there only to be extended, so that its adapters never meet a whole value. */
  isAbstract(declaration: Declaration): boolean {
    return this.heirCount(declaration) > 0 && !this.instantiated().has(declaration.id);
  }

  isRecursive(declaration: Declaration): boolean {
    return this.recursive().has(declaration);
  }

  anywhere(test: (type: Type) => boolean): boolean {
    return this.model.declarations.some(({ type }) => contains(type, test));
  }

  /** Whether a value of this type must be converted before it is JSON again, as a `Date` or a renamed key must. */
  converts(type: Type): boolean {
    return contains(type, this.converting());
  }

  /** The key of a variant's tag, if every caller of its decoder has switched on that key, so that it needs no check. */
  checkedTag(id: number): string | undefined {
    return this.checkedTags().get(id);
  }
}
