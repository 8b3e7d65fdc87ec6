import { components } from "../../model/cycles.js";
import type { Declaration, Model, ObjectType, Property, Type } from "../../model/model.js";
import { childrenOf, lookupIn, nameOf, referencesIn, rootOf } from "../../model/walk.js";
import { once } from "./once.js";
import { Unions } from "./unions.js";

/** A property with the names that lead to it in the program, which are several inside a group. */
export interface Field {
  readonly property: Property;
  readonly path: readonly string[];
}

/** Whether a property is written in another way than it is held, or not at all. */
export function writesDifferently(property: Property): boolean {
  return property.only === "decode" || property.writeNull !== undefined || property.omitEmpty === true;
}

export function isOptionalInProgram(property: Property): boolean {
  return property.optional || property.only === "encode";
}

/** Whether the program holds this node in another form than the wire, whatever lies inside it. */
function convertsItself(type: Type): boolean {
  switch (type.kind) {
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
    default:
      return false;
  }
}

export function contains(type: Type, test: (type: Type) => boolean): boolean {
  if (test(type)) return true;
  if (type.kind === "object") return type.properties.some((property) => contains(property.type, test));
  const children = childrenOf(type);
  return children.length > 0 && children.some((child) => contains(child, test));
}

/** What emitters ask about a model. Each answer is worked out once, and only if it is asked for. */
export class Analysis {
  readonly declaration: (id: number) => Declaration;
  readonly unions: Unions = new Unions(this);

  constructor(readonly model: Model) {
    this.declaration = lookupIn(model);
  }

  /** The declarations in groups that refer to each other, each group after those that it refers to. */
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

  /** For each declaration, the key that all its users have dispatched on, or undefined if one has not. */
  private readonly checkedTags = once(() => {
    const keys = new Map<number, string | undefined>([[rootOf(this.model).id, undefined]]);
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

  isRecursive(declaration: Declaration): boolean {
    return this.recursive().has(declaration);
  }

  anywhere(test: (type: Type) => boolean): boolean {
    return this.model.declarations.some(({ type }) => contains(type, test));
  }

  /** Whether a value of this type needs work before it can be written. */
  converts(type: Type): boolean {
    return contains(type, this.converting());
  }

  /** The key of the tag, if a declaration is only ever reached through it. */
  checkedTag(id: number): string | undefined {
    return this.checkedTags().get(id);
  }

  /** The type behind any references. */
  resolve(type: Type): Type {
    let found = type;
    while (found.kind === "ref") found = this.declaration(found.id).type;
    return found;
  }

  objectOf(type: Type): ObjectType {
    const found = this.resolve(type);
    if (found.kind !== "object") throw new Error(`Expected an object in the model, found ${found.kind}`);
    return found;
  }

  /** The properties that have a key in this object on the wire: those of groups in place of the groups. */
  wireFields(object: ObjectType, within: readonly string[] = []): Field[] {
    return object.properties.flatMap((property) => {
      const path = [...within, nameOf(property)];
      return property.layout === "group" ? this.wireFields(this.objectOf(property.type), path) : { property, path };
    });
  }

  /** The same without their paths, which for most objects is no work. */
  wireProperties(object: ObjectType): readonly Property[] {
    if (!object.properties.some(({ layout }) => layout === "group")) return object.properties;
    return this.wireFields(object).map(({ property }) => property);
  }

  /** Every wire key that the object knows of, whether or not it reads it. */
  knownKeys(object: ObjectType): string[] {
    const keys = object.properties.flatMap(({ key, type, layout, aliases = [] }) =>
      layout === "group" ? this.knownKeys(this.objectOf(type)) : [key, ...aliases],
    );
    return [...keys, ...(object.omitted ?? [])];
  }

  /** The properties that have a name in this object in the program: those of flattened objects in their place. */
  programProperties(object: ObjectType): readonly Property[] {
    if (!object.properties.some(({ layout }) => layout === "flatten")) return object.properties;
    return object.properties.flatMap((property) =>
      property.layout === "flatten" ? this.programProperties(this.objectOf(property.type)) : property,
    );
  }
}
