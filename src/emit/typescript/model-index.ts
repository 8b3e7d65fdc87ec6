import type { Declaration, Model, ObjectType, Property, Type } from "../../model/model.js";
import { lookupIn, nameOf, rootsOf } from "../../model/walk.js";
import { resolve } from "../../model/wire.js";

/** A property and its path in the program: `["span", "from"]` for the key `from` in the group `span`. */
export interface Field {
  readonly property: Property;
  readonly path: readonly string[];
}

/** Follows the references of a model, and lists an object's properties as the wire or the program has them. */
export class ModelIndex {
  readonly declaration: (id: number) => Declaration;
  readonly roots: readonly Declaration[];
  private readonly rootIds: ReadonlySet<number>;

  constructor(readonly model: Model) {
    this.declaration = lookupIn(model);
    this.roots = rootsOf(model);
    this.rootIds = new Set(this.roots.map(({ id }) => id));
  }

  isRoot({ id }: Declaration): boolean {
    return this.rootIds.has(id);
  }

  /** The type behind any references. */
  resolve(type: Type): Type {
    return resolve(type, this.declaration);
  }

  objectOf(type: Type): ObjectType {
    const found = this.resolve(type);
    if (found.kind !== "object") throw new Error(`Expected an object in the model, found ${found.kind}`);
    return found;
  }

  /** The properties that have a key in this object on the wire. A group is replaced by its members. */
  wireFields(object: ObjectType, within: readonly string[] = []): Field[] {
    return object.properties.flatMap((property) => {
      const path = [...within, nameOf(property)];
      return property.layout === "group" ? this.wireFields(this.objectOf(property.type), path) : { property, path };
    });
  }

  /** Like `wireFields`, without the paths. It copies nothing unless the object has a group. */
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

  /** The properties of this object in the program. A flattened object is replaced by its properties. */
  programProperties(object: ObjectType): readonly Property[] {
    if (!object.properties.some(({ layout }) => layout === "flatten")) return object.properties;
    return object.properties.flatMap((property) =>
      property.layout === "flatten" ? this.programProperties(this.objectOf(property.type)) : property,
    );
  }
}
