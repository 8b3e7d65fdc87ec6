import type { MixedType, ObjectType, Property, Type } from "../../../model/model.js";
import { nameOf } from "../../../model/walk.js";
import { nonNull } from "../adapters/decode.js";
import { readProperties } from "../adapters/read-object.js";
import { writesDifferently } from "../analysis.js";
import type { Emitter } from "../emitter.js";
import { isInherited } from "../syntax/literals.js";
import type { Backend, Form, Spelling } from "./backend.js";

/** Some libraries compile an object into one function with a variable for each key, whose frame must fit the stack. */
const MOST_KEYS = 5000;

/** Decides how each type reaches a library: in the library's own terms wherever those mean what the model does. */
export class Forms {
  private readonly known = new Map<Type, Form>();

  constructor(
    private readonly emitter: Emitter,
    private readonly backend: Backend,
    private readonly spelling: Spelling,
  ) {}

  readonly of = (type: Type): Form => {
    let form = this.known.get(type);
    if (form === undefined) {
      form = this.decide(type);
      this.known.set(type, form);
    }
    return form;
  };

  /** Libraries read inherited keys as if they were data, or drop them, and take an empty shape for anything at all. */
  hasUnsupportedKeys(type: ObjectType): boolean {
    const { analysis } = this.emitter;
    const names = [
      ...analysis.wireFields(type).flatMap(({ path }) => path),
      ...analysis.programProperties(type).map(nameOf),
    ];
    const keys = readProperties(type, this.emitter).map(({ key }) => key);
    if (keys.length === 0 || keys.length > (this.backend.mostKeys ?? MOST_KEYS)) return true;
    return [...keys, ...names].some((key) => isInherited(key) || this.backend.unfitKeys?.test(key));
  }

  /** Whether the library fills in this default itself. A literal of any other type would not be typed as its input. */
  hasNativeDefault(property: Property): boolean {
    const { type, default: value, nullAsAbsent, aliases = [] } = property;
    if (this.spelling.withDefault === undefined || value === undefined || nullAsAbsent || aliases.length > 0)
      return false;
    if (type.kind === "array") return Array.isArray(value) && value.length === 0 && !type.skipInvalid;
    return typeof value === type.kind && this.of(type) === "native";
  }

  /** The keys that are known, so neither kept nor rejected, but not read. */
  ignoredKeys(type: ObjectType): string[] {
    if (this.emitter.options.unknownKeys === "strip") return [];
    const read = new Set(readProperties(type, this.emitter).flatMap(({ key, aliases = [] }) => [key, ...aliases]));
    return this.emitter.analysis.knownKeys(type).filter((key) => !read.has(key));
  }

  /** Whether the library can tell the members apart in both directions. */
  isNativeMixed(type: MixedType, formOf: (member: Type) => Form): boolean {
    // A union inside another may itself be found to need adapting, too late for this one.
    const isPlain = (member: Type): boolean => this.emitter.analysis.resolve(member).kind !== "mixed";
    const isPossible = nonNull(type) !== undefined || type.members.every((member) => formOf(member) === "native");
    return isPossible && type.members.every(isPlain) && !this.spelling.refuses?.(type, formOf);
  }

  private decide(type: Type): Form {
    const { analysis } = this.emitter;
    switch (type.kind) {
      case "unknown":
      case "null":
      case "boolean":
      case "string":
      case "literal":
      case "map":
        return "native";
      case "tuple":
        return this.spelling.refuses?.(type, this.of) ? "adapted" : "native";
      case "number":
        return analysis.hasBigIntegers() ? "adapted" : "native";
      case "enum":
        return type.fallback === undefined ? "native" : "adapted";
      case "array":
        return type.skipInvalid ? "adapted" : "native";
      case "ref":
        return this.of(analysis.resolve(type));
      case "brand":
        return "reshaped";
      case "object":
        return this.decideObject(type);
      case "mixed":
        return this.isNativeMixed(type, this.of) ? "native" : "adapted";
      case "tagged": {
        const showsTags = analysis.unions
          .ownVariants(type)
          .every((one) => one.tagPath.length === 1 && analysis.unions.tagOf(one.type)?.key === type.key);
        const isPossible = !type.open && showsTags && type.variants.every((one) => this.of(one) !== "adapted");
        return isPossible && !this.spelling.refuses?.(type, this.of) ? "native" : "adapted";
      }
      case "bigint":
      case "date":
      case "shaped":
      case "fromText":
      case "embedded":
      case "unwrap":
      case "pick":
      case "fallback":
      case "custom":
        return "adapted";
    }
  }

  private decideObject(type: ObjectType): Form {
    const properties = this.emitter.analysis.wireProperties(type);
    const needsPreparing = (property: Property): boolean =>
      (property.aliases ?? []).length > 0 || (property.default !== undefined && !this.hasNativeDefault(property));
    // One schema cannot require a key on the way in and leave it out on the way out.
    const isAsymmetric = (property: Property): boolean => property.only !== undefined || writesDifferently(property);
    if (this.hasUnsupportedKeys(type) || this.ignoredKeys(type).length > 0) return "adapted";
    if (properties.some(needsPreparing) || (this.backend.twoWay && properties.some(isAsymmetric))) return "adapted";
    const isReshaped = (property: Property): boolean =>
      nameOf(property) !== property.key || property.layout !== undefined || property.nullAsAbsent === true;
    return type.properties.some(isReshaped) ? "reshaped" : "native";
  }
}
