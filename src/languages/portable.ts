import { pascalCase } from "change-case";
import pluralize from "pluralize";
import type { Scalar } from "../model/json.js";
import type { Declaration, Model, ObjectType, Property, Type } from "../model/model.js";
import { lookupIn, rootsOf } from "../model/walk.js";
import { type Lookup, onTheWire, wireKinds } from "../model/wire.js";
import type { Options } from "../options/options.js";
import { type Alternatives, alternativesOf, type Loss } from "./alternatives.js";

/**
 * Merging two unions makes a type for the pair, whose properties may merge further pairs. Past this many such types
 * for each declaration of the model, what is left becomes a map.
 */
const mergesPerDeclaration = 4;

export interface Portable {
  /** Its root is a tuple of the types of the source's roots, in their order. */
  readonly model: Model;
  /** What was lost, with the names of the types that lost it. */
  readonly losses: ReadonlyMap<Loss, ReadonlySet<string>>;
  /** By the id of each class that merges the variants of a union. */
  readonly requiredNulls: ReadonlyMap<number, readonly RequiredNull[]>;
}

/** A key that is optional in a merged class, although some variants must have it, if only with null. */
export interface RequiredNull {
  readonly key: string;
  /** Each is known by the values of its tags or, if it has none, by the keys that it always has. */
  readonly variants: readonly {
    readonly tags: readonly { readonly key: string; readonly values: readonly Scalar[] }[];
    readonly keys: readonly string[];
  }[];
}

/** Where a type is used: the name of the type that holds it, and the name that a new type would get there. */
interface Usage {
  readonly owner: string;
  readonly name: string;
}

/** Builds the portable model. Objects wait in a queue, so that long chains and cycles need no deep stack. */
class Builder {
  readonly declarations: { id: number; name: string; type: Type; evidence: [] }[] = [];
  readonly losses = new Map<Loss, Set<string>>();
  readonly requiredNulls = new Map<number, RequiredNull[]>();
  private readonly lookup: Lookup;
  private readonly ids = new Map<string, number>();
  private readonly names: Set<string>;
  private readonly queue: (() => void)[] = [];
  /** Each declared union with its objects, the smallest first. */
  private readonly unions: { declaration: Declaration; objects: Set<Declaration> }[];

  constructor(
    private readonly source: Model,
    private readonly options: Options,
  ) {
    this.lookup = lookupIn(source);
    this.names = new Set(source.declarations.map(({ name }) => name));
    this.unions = source.declarations
      .filter(({ type }) => type.kind === "tagged" || type.kind === "shaped")
      .map((declaration) => ({
        declaration,
        objects: alternativesOf([declaration.type], this.lookup, () => {}).objects,
      }))
      .sort((one, other) => one.objects.size - other.objects.size);
  }

  /** The types of the roots, once all that they lead to is declared. */
  build(): Type[] {
    const roots = rootsOf(this.source).map(({ id, name }) =>
      this.typeFor([{ kind: "ref", id }], { owner: name, name: `${name}Element` }, new Set()),
    );
    for (const fill of this.queue) fill();
    return roots;
  }

  private recordLoss(loss: Loss, name: string): void {
    this.losses.set(loss, (this.losses.get(loss) ?? new Set<string>()).add(name));
  }

  private declare(key: string, name: () => string, type: (name: string, id: number) => Type): Type {
    const known = this.ids.get(key);
    if (known !== undefined) return { kind: "ref", id: known };
    const declaration: Builder["declarations"][number] = {
      id: this.ids.size,
      name: name(),
      type: { kind: "unknown" },
      evidence: [],
    };
    this.ids.set(key, declaration.id);
    this.declarations.push(declaration);
    this.queue.push(() => {
      declaration.type = type(declaration.name, declaration.id);
    });
    return { kind: "ref", id: declaration.id };
  }

  private freshName(wanted: string): string {
    let name = wanted;
    for (let count = 2; this.names.has(name); count++) name = `${wanted}${count}`;
    this.names.add(name);
    return name;
  }

  /** `within` holds the named arrays and maps around this type, up to the nearest object: candidates one again is a cycle. */
  private typeFor(types: readonly Type[], usage: Usage, within: ReadonlySet<Declaration>): Type {
    const found = alternativesOf(types, this.lookup, (loss, name) => this.recordLoss(loss, name ?? usage.owner));
    const { scalars, items, values, objects, aliases } = found;
    if (scalars.has("unknown")) return { kind: "unknown" };
    const cycle = (items ?? values) && [...aliases].find((alias) => within.has(alias));
    if (cycle) {
      this.recordLoss("recursiveArray", cycle.name);
      return { kind: "unknown" };
    }

    const inside = (inner: readonly Type[]): Type =>
      this.typeFor(inner, { ...usage, name: pluralize.singular(usage.name) }, new Set([...within, ...aliases]));
    const members = this.scalarsFor(found, usage);
    if (items) members.push({ kind: "array", item: inside(items) });
    if (values && objects.size > 0) this.recordLoss("merge", usage.owner);
    if (values) members.push({ kind: "map", value: objects.size > 0 ? { kind: "unknown" } : inside(values) });
    else if (objects.size > 0) members.push(this.objectFor(objects, usage));
    if (scalars.has("null")) members.push({ kind: "null" });
    return members.length > 1 ? { kind: "mixed", members } : (members[0] ?? { kind: "unknown" });
  }

  private scalarsFor({ scalars, strings, enums }: Alternatives, usage: Usage): Type[] {
    const members: Type[] = [];
    if (scalars.has("boolean")) members.push({ kind: "boolean" });
    if (scalars.has("number")) members.push({ kind: "number" });
    // `bigint` becomes the schema's "integer", which quicktype renders as the integer type of the language.
    if (scalars.has("bigint") || (scalars.has("whole") && !scalars.has("number"))) members.push({ kind: "bigint" });

    const [only, another] = enums;
    const isTag = enums.size === 0 && strings.size > 0;
    if (
      scalars.has("string") ||
      (scalars.has("date") && strings.size > 0) ||
      (isTag && this.options.unknownVariants === "keep")
    ) {
      members.push({ kind: "string" });
    } else if (scalars.has("date")) members.push({ kind: "date", formats: ["iso"] });
    else if (strings.size > 0) {
      const isDeclared =
        another === undefined && only?.type.kind === "enum" && only.type.values.length === strings.size;
      const key = isDeclared ? `enum ${only.id}` : JSON.stringify([...strings].sort());
      const name = (): string => (isDeclared ? only.name : this.freshName(usage.name));
      members.push(this.declare(key, name, () => ({ kind: "enum", values: [...strings], open: false })));
    }
    return members;
  }

  /** The class for a value that may be any of these objects: that of the smallest union that has them all, or a new one. */
  private objectFor(candidates: ReadonlySet<Declaration>, usage: Usage): Type {
    const union =
      candidates.size > 1
        ? this.unions.find(({ objects }) => [...candidates].every((one) => objects.has(one)))
        : undefined;
    const objects = [...(union?.objects ?? candidates)];
    const declared = objects.length === 1 ? objects[0] : union?.declaration;
    const key = objects
      .map(({ id }) => id)
      .sort()
      .join();
    if (
      declared === undefined &&
      !this.ids.has(key) &&
      this.ids.size > mergesPerDeclaration * this.source.declarations.length
    ) {
      this.recordLoss("merge", usage.owner);
      return { kind: "map", value: { kind: "unknown" } };
    }
    return this.declare(
      key,
      () => declared?.name ?? this.freshName(usage.name),
      (name, id) => {
        const merged = this.merge(objects, name);
        const nulls = this.nullsRequiredBy(objects, merged);
        if (nulls.length > 0) this.requiredNulls.set(id, nulls);
        return merged;
      },
    );
  }

  private nullsRequiredBy(objects: readonly Declaration[], merged: ObjectType): RequiredNull[] {
    const optional = new Set(merged.properties.filter((one) => one.optional).map(({ key }) => key));
    const takesNull = ({ type }: Property): boolean => wireKinds(type, this.lookup).includes("null");
    const byKey = new Map<string, RequiredNull["variants"][number][]>();
    for (const object of objects) {
      const required = onTheWire(object.type as ObjectType, this.lookup).properties.filter((one) => !one.optional);
      const tags = required.flatMap(({ key, type }) => (type.kind === "literal" ? [{ key, values: type.values }] : []));
      const own = required.filter(({ key }) => optional.has(key));
      const keys = tags.length > 0 ? [] : own.filter((one) => !takesNull(one)).map(({ key }) => key);
      if (tags.length + keys.length === 0) continue;
      for (const { key } of own.filter(takesNull)) byKey.set(key, [...(byKey.get(key) ?? []), { tags, keys }]);
    }
    return [...byKey].map(([key, variants]) => ({ key, variants }));
  }

  private merge(objects: readonly Declaration[], owner: string): ObjectType {
    if (objects.some(({ type }) => (type as ObjectType).rest !== undefined)) this.recordLoss("rest", owner);
    const byKey = new Map<string, Property[]>();
    for (const property of objects.flatMap(({ type }) => onTheWire(type as ObjectType, this.lookup).properties)) {
      byKey.set(property.key, [...(byKey.get(property.key) ?? []), property]);
    }
    const properties = [...byKey].map(([key, occurrences]): Property => {
      const types = occurrences.flatMap(({ type, nullAsAbsent }): Type[] =>
        nullAsAbsent ? [type, { kind: "null" }] : [type],
      );
      return {
        key,
        type: this.typeFor(types, { owner, name: owner + pascalCase(key) }, new Set()),
        optional: occurrences.length < objects.length || occurrences.some(({ optional }) => optional),
        evidence: [],
      };
    });
    return { kind: "object", properties };
  }
}

/**
 * The model reduced to what every language has: classes, enums, arrays, maps, and unions of different kinds of value. quicktype
 * would merge the variants of a union itself, but anew for each place, which on recursive unions never ends.
 */
export function portable(model: Model, options: Options): Portable {
  const builder = new Builder(model, options);
  const roots: Declaration = { id: -1, name: "", type: { kind: "tuple", items: builder.build() }, evidence: [] };
  const { declarations, losses, requiredNulls } = builder;
  return { model: { declarations: [roots, ...declarations] }, losses, requiredNulls };
}
