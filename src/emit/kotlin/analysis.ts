import type { Scalar } from "../../model/json.js";
import type { ObjectType, PrimitiveType, Property, RefType, TaggedType, Type } from "../../model/model.js";
import { childrenOf, referencesIn, rootsOf } from "../../model/walk.js";
import { onTheWire, resolve } from "../../model/wire.js";
import type { Options } from "../../options/options.js";
import { type KotlinDeclaration, type KotlinModel, withoutNull } from "./classes.js";
import { propertyNames, propertyNamespace } from "./names.js";

export interface KotlinType {
  /** Without the question mark. */
  readonly name: string;
  readonly nullable: boolean;
}

export const typeText = ({ name, nullable }: KotlinType): string => (nullable ? `${name}?` : name);

/** The properties of the class for an object. */
export interface Fields {
  /** Those of flattened objects are among them, and constants such as a tag are not. */
  readonly names: ReadonlyMap<Property, string>;
  /** The map of the keys that the model does not list, where they are kept. */
  readonly others?: { readonly name: string; readonly type: Type };
}

export const isWhole = ({ whole, constraints }: PrimitiveType): boolean => Boolean(whole || constraints?.integer);

/** What the parts of the emitter ask about a model. */
export class Analysis {
  /** The declarations that the code needs. A base or a flattened object has no class unless it is also a value. */
  readonly declarations: readonly KotlinDeclaration[];
  readonly roots: readonly KotlinDeclaration[];
  private readonly byId: ReadonlyMap<number, KotlinDeclaration>;
  private readonly groups = new Set<Type>();
  private readonly parents = new Map<number, KotlinDeclaration[]>();
  private readonly fields = new Map<ObjectType, Fields>();

  /** `unknown` is the library's type for any JSON value. */
  constructor(
    model: KotlinModel,
    private readonly options: Options,
    private readonly unknown: KotlinType,
  ) {
    this.byId = new Map(model.declarations.map((declaration) => [declaration.id, declaration]));
    this.roots = rootsOf(model).map(({ id }) => this.lookup(id));
    const used = this.reachableFrom(this.roots);
    this.declarations = model.declarations.filter((declaration) => used.has(declaration));
    for (const declaration of model.declarations) {
      if (declaration.type.kind !== "object") continue;
      for (const { layout, type } of declaration.type.properties) {
        if (layout === "group") this.groups.add(this.objectOf(type));
      }
    }
    for (const union of this.declarations) {
      for (const variant of this.variantsOf(union)) this.parents.set(variant.id, [...this.unionsOf(variant), union]);
    }
  }

  readonly lookup = (id: number): KotlinDeclaration => {
    const declaration = this.byId.get(id);
    if (declaration === undefined) throw new Error(`The model has no declaration ${id}`);
    return declaration;
  };

  /** The type behind any aliases. A reference in the result is to a class. */
  expand(type: Type): Type {
    let at = type;
    while (at.kind === "ref" && this.lookup(at.id).form === "alias") at = this.lookup(at.id).type;
    return at;
  }

  classOf(type: Type): KotlinDeclaration {
    const expanded = this.expand(type);
    if (expanded.kind !== "ref") throw new Error(`A ${expanded.kind} is no class`);
    return this.lookup(expanded.id);
  }

  objectOf(given: Type): ObjectType {
    const { type, name } = this.classOf(given);
    if (type.kind !== "object") throw new Error(`${name} is no object`);
    return type;
  }

  /** The declarations that the code for one declaration names. */
  usedBy({ type }: KotlinDeclaration): KotlinDeclaration[] {
    const inner =
      type.kind === "object"
        ? [...this.lifted(type).map((one) => one.type), ...(type.rest ? [type.rest] : [])]
        : [type];
    return inner.flatMap((one) => referencesIn(one)).map(this.lookup);
  }

  reachableFrom(starts: readonly KotlinDeclaration[]): Set<KotlinDeclaration> {
    const found = new Set(starts);
    for (const declaration of found) for (const next of this.usedBy(declaration)) found.add(next);
    return found;
  }

  /** The classes that implement the sealed interface of a tagged union or a union by shape. */
  variantsOf({ type }: KotlinDeclaration): KotlinDeclaration[] {
    return type.kind === "tagged" || type.kind === "shaped" ? childrenOf(type).map((one) => this.classOf(one)) : [];
  }

  /** The sealed interfaces that a class implements. */
  unionsOf({ id }: KotlinDeclaration): readonly KotlinDeclaration[] {
    return this.parents.get(id) ?? [];
  }

  /** The objects that a class stands for: itself, or the variants of a union at any depth. */
  objectsIn(declaration: KotlinDeclaration): ObjectType[] {
    if (declaration.type.kind === "object") return [declaration.type];
    return this.variantsOf(declaration).flatMap((variant) => this.objectsIn(variant));
  }

  /** The values of the tag `key` that lead to a class. Where a variant has several strings, they are an enum by now. */
  tagsOf(declaration: KotlinDeclaration, key: string): Scalar[] {
    return this.objectsIn(declaration).flatMap((object): readonly Scalar[] => {
      const tag = onTheWire(object, this.lookup).properties.find((property) => property.key === key);
      const type = tag && resolve(tag.type, this.lookup);
      if (type?.kind !== "literal" && type?.kind !== "enum") throw new Error(`A variant lacks the tag ${key}`);
      return type.values;
    });
  }

  /** The variant that takes the unseen tags of a union that has no catch-all of its own. */
  openVariantOf({ variants }: TaggedType): RefType | undefined {
    return variants.find((variant) => {
      const { type } = this.classOf(variant);
      return type.kind === "tagged" && (type.open || this.openVariantOf(type) !== undefined);
    });
  }

  /** An object that `group` made shares one JSON object with its parent, which sees to the keys that neither has. */
  isGroup(type: ObjectType): boolean {
    return this.groups.has(type);
  }

  /** The one value that a property always has, as the tag of a variant does. The class need not hold it. */
  constantOf({ type, optional, only }: Property): Scalar | undefined {
    return type.kind === "literal" && type.values.length === 1 && !optional && only !== "encode"
      ? type.values[0]
      : undefined;
  }

  private lifted({ properties }: ObjectType): Property[] {
    return properties.flatMap((one) => (one.layout === "flatten" ? this.lifted(this.objectOf(one.type)) : [one]));
  }

  fieldsOf(type: ObjectType): Fields {
    const known = this.fields.get(type);
    if (known !== undefined) return known;
    const properties = this.lifted(type).filter((property) => this.constantOf(property) === undefined);
    const namespace = propertyNamespace();
    const names = propertyNames(properties, this.options, namespace);
    const keeps = this.options.unknownKeys === "keep" && !type.closed && !this.isGroup(type);
    const rest: Type | undefined = type.rest ?? (keeps ? { kind: "unknown" } : undefined);
    const fields = {
      names: new Map(properties.map((property, index) => [property, names[index] ?? ""])),
      others: rest && { name: namespace.claim("additionalProperties"), type: rest },
    };
    this.fields.set(type, fields);
    return fields;
  }

  rejectsOtherKeys(type: ObjectType): boolean {
    return (type.closed || (this.options.unknownKeys === "reject" && type.rest === undefined)) && !this.isGroup(type);
  }

  isOptional({ optional, only }: Property): boolean {
    return optional || only === "encode";
  }

  /** Whether null and absence are written differently, so that the class must hold three states. */
  hasThreeStates(property: Property): boolean {
    const { type, writeNull, only, nullAsAbsent } = property;
    const differs = writeNull === undefined && only !== "decode" && !nullAsAbsent;
    return differs && this.isOptional(property) && this.typeOf(type).nullable;
  }

  propertyType(property: Property): string {
    const type = this.typeOf(property.type);
    if (this.hasThreeStates(property)) return `Optional<${type.name}>?`;
    return typeText({ ...type, nullable: type.nullable || this.isOptional(property) });
  }

  /** What the program holds for a type, with its aliases by name or spelled out. */
  typeOf(type: Type, aliases: "named" | "expanded" = "named"): KotlinType {
    const of = (name: string): KotlinType => ({ name, nullable: false });
    switch (type.kind) {
      case "unknown":
        return this.unknown;
      case "null":
        return { name: "Nothing", nullable: true };
      case "boolean":
        return of("Boolean");
      case "number":
        return of(isWhole(type) ? "Long" : "Double");
      case "bigint":
        return of("BigInteger");
      case "string":
        return of("String");
      case "date":
        return of("Instant");
      case "fromText":
        return this.typeOf({ kind: type.to });
      case "literal":
        return of(literalType(type.values));
      case "array":
        return of(`List<${typeText(this.typeOf(type.item, aliases))}>`);
      case "map":
        return of(`Map<String, ${typeText(this.typeOf(type.value, aliases))}>`);
      case "mixed": {
        const [member = { kind: "null" }] = withoutNull(type.members);
        const inner = this.typeOf(member, aliases);
        return type.members.length > 1 ? { ...inner, nullable: true } : inner;
      }
      case "ref": {
        const { form, name, type: target } = this.lookup(type.id);
        // The name of a nullable alias would hide its question mark.
        const expanded = form === "alias" ? this.typeOf(target, aliases) : undefined;
        return expanded && (expanded.nullable || aliases === "expanded") ? expanded : of(name);
      }
      case "embedded":
      case "unwrap":
      case "pick":
      case "fallback":
        return this.typeOf(type.of, aliases);
      case "custom":
        return of(type.type);
      case "object":
      case "enum":
      case "tuple":
      case "tagged":
      case "shaped":
      case "brand":
        throw new Error(`A ${type.kind} must have a declaration`);
    }
  }
}

export function literalType(values: readonly Scalar[]): "String" | "Boolean" | "Long" | "Double" | "Any" {
  if (values.every((value) => typeof value === "string")) return "String";
  if (values.every((value) => typeof value === "boolean")) return "Boolean";
  if (values.every(Number.isSafeInteger)) return "Long";
  return values.every((value) => typeof value === "number") ? "Double" : "Any";
}
