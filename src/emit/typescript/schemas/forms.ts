import type { MixedType, ObjectType, Property, TaggedType, Type } from "../../../model/model.js";
import { childrenOf, nameOf } from "../../../model/walk.js";
import { keysOf } from "../../../model/wire.js";
import { nonNull } from "../adapters/decode.js";
import { type Kind, parsedKinds, programKinds } from "../adapters/kinds.js";
import { readProperties } from "../adapters/read-object.js";
import { otherKeysPolicy, writesDifferently } from "../analysis.js";
import type { Emitter } from "../emitter.js";
import { isInherited } from "../syntax/literals.js";
import type { Backend, Form, Spelling } from "./backend.js";
import { reaching } from "./reach.js";
import { RiskyKeys } from "./risky-keys.js";
import { heldScalar, isConstant, isVerbatim } from "./values.js";
import { Variants } from "./variants.js";

/** Some libraries compile an object into one function with a variable for each key, whose frame must fit the stack. */
const MOST_KEYS = 5000;

const areDistinct = (kinds: readonly Kind[]): boolean =>
  !kinds.includes("other") && new Set(kinds).size === kinds.length;

/** The properties whose rules change only what is written. No schema can read one shape and write another. */
function hasWriteRule(property: Property): boolean {
  return property.only !== undefined || writesDifferently(property);
}

/** Decides how each type reaches a library: in the library's own terms wherever those mean what the model does. */
export class Forms {
  readonly variants: Variants;
  readonly riskyKeys: RiskyKeys;
  /** Whether a type decodes to less than the wire has, or to something else. */
  private readonly changesValues: (type: Type) => boolean;
  private readonly known = new Map<Type, Form>();

  constructor(
    private readonly emitter: Emitter,
    private readonly backend: Backend,
    private readonly spelling: Spelling,
  ) {
    const { analysis } = emitter;
    this.variants = new Variants(analysis);
    this.riskyKeys = new RiskyKeys(emitter, backend);
    this.changesValues = reaching(analysis, (type) => {
      if (type.kind === "object" && this.otherKeys(type) === "strip") return true;
      if (type.kind === "object" && type.properties.some((property) => property.default !== undefined)) return true;
      return type.kind !== "mixed" && this.of(type) !== "native";
    });
  }

  readonly of = (type: Type): Form => {
    let form = this.known.get(type);
    if (form === undefined) {
      form = this.riskyKeys.needPlainCode(type) ? "adapted" : this.decide(type);
      if (form !== "adapted" && this.spelling.refuses?.(type, this.of)) form = "adapted";
      this.known.set(type, form);
    }
    return form;
  };

  /** What an object does with a key that it does not know. */
  otherKeys(type: ObjectType): ReturnType<typeof otherKeysPolicy> {
    return type.rest?.kind === "unknown" ? "keep" : otherKeysPolicy(type, this.emitter.options);
  }

  /** Whether the library fills in this default itself. If not, the conversion of the object does. */
  hasNativeDefault({ type, default: value, nullAsAbsent, aliases = [] }: Property): boolean {
    if (value === undefined || nullAsAbsent || aliases.length > 0) return false;
    return !this.spelling.constantDefaults || isConstant(type, value, this.emitter);
  }

  /** Whether the object's conversion must find a property's value: under an alias, or in its default. */
  isResolvedLater(property: Property): boolean {
    return keysOf(property).length > 1 || (property.default !== undefined && !this.hasNativeDefault(property));
  }

  /** The keys that are known, so neither kept nor rejected, but not read. */
  ignoredKeys(type: ObjectType): string[] {
    if (this.otherKeys(type) === "strip") return [];
    const read = new Set(readProperties(type, this.emitter).flatMap(keysOf));
    return this.emitter.analysis.knownKeys(type).filter((key) => !read.has(key));
  }

  /** Whether the schema of a member takes, when it encodes, any value that it is given. */
  encodesAnything(member: Type, formOf: (member: Type) => Form = this.of): boolean {
    return formOf(member) !== "native" && heldScalar(member, this.emitter) === undefined;
  }

  /** Whether the library can tell the members apart in both directions. */
  isNativeMixed(type: MixedType, formOf: (member: Type) => Form): boolean {
    const { analysis } = this.emitter;
    const { members } = type;
    // A union inside another may itself be found to need adapting, too late for this one.
    if (members.some((member) => analysis.resolve(member).kind === "mixed")) return false;
    if (this.spelling.refuses?.(type, formOf)) return false;
    if (nonNull(type) !== undefined) return true;
    if (members.some((member) => formOf(member) === "adapted")) return false;
    // Where every member gives back what it was given, it does not matter which one fits.
    if (type.overlapping) return !members.some((member) => this.isRecursive(member) || this.changesValues(member));
    if (!areDistinct(members.flatMap((member) => parsedKinds(member, analysis)))) return false;
    if (!this.backend.twoWay) return true;
    const held = members.flatMap((member) => programKinds(member, analysis));
    return areDistinct(held) && members.filter((member) => this.encodesAnything(member, formOf)).length < 2;
  }

  private isRecursive(type: Type): boolean {
    const { analysis } = this.emitter;
    if (type.kind === "ref") return analysis.isRecursive(analysis.declaration(type.id));
    return childrenOf(type).some((child) => this.isRecursive(child));
  }

  private decide(type: Type): Form {
    const { analysis } = this.emitter;
    switch (type.kind) {
      case "unknown":
      case "null":
      case "boolean":
      case "number":
      case "string":
      case "map":
      case "literal":
        return "native";
      case "tuple":
        return type.rest === undefined || this.spelling.tupleWithRest !== undefined ? "native" : "adapted";
      case "enum":
        return type.fallback === undefined ? "native" : "converted";
      case "array": {
        // Two items may differ on the wire and yet decode alike.
        const comparesWire = type.constraints?.uniqueItems && !isVerbatim(type.item, this.emitter);
        return type.skipInvalid || comparesWire ? "converted" : "native";
      }
      case "ref":
        return this.of(analysis.resolve(type));
      case "brand":
        return this.of(type.of);
      case "object":
        return this.decideObject(type);
      case "mixed":
        if (isAnyNumber(type)) return "converted";
        return this.isNativeMixed(type, this.of) ? "native" : "adapted";
      case "tagged":
        return this.isNativeTagged(type) ? "native" : "adapted";
      case "shaped": {
        const isPossible = type.variants.every((variant) => this.of(variant.type) !== "adapted");
        return isPossible && this.variants.areExclusive(type) ? "native" : "adapted";
      }
      case "fallback":
        if (type.onMismatch !== undefined) return this.spelling.orElse === undefined ? "adapted" : "converted";
        return takesOnlyWireNull(type.of, this.emitter) ? "converted" : "adapted";
      case "unwrap":
        return this.isUnfitKey(type.key) ? "adapted" : "converted";
      case "bigint":
      case "date":
      case "fromText":
      case "embedded":
      case "pick":
      case "custom":
        return "converted";
    }
  }

  private isNativeTagged(union: TaggedType): boolean {
    const { unions } = this.emitter.analysis;
    const showsTags = unions.ownVariants(union).every(({ type, tagPath, property }) => {
      const isPlain = tagPath.length === 1 && keysOf(property).length === 1 && property.default === undefined;
      return isPlain && property.type.kind === "literal" && unions.tagOf(type)?.key === union.key;
    });
    if (!showsTags || union.variants.some((variant) => this.of(variant) === "adapted")) return false;
    const inner = union.variants.flatMap((variant) => unions.unionAt(variant) ?? []);
    if (!union.open) return !inner.some((one) => unions.isOpen(one));
    const kinds = [...unions.tagKinds(union)].join();
    return this.spelling.otherTag !== undefined && inner.length === 0 && kinds === "string";
  }

  private isUnfitKey(key: string): boolean {
    return isInherited(key) || (this.backend.unfitKeys?.test(key) ?? false);
  }

  /** Libraries read inherited keys as if they were data, or drop them, and take an empty shape for anything at all. */
  private hasUnsupportedKeys(type: ObjectType): boolean {
    const { analysis } = this.emitter;
    const names = [
      ...analysis.wireFields(type).flatMap(({ path }) => path),
      ...analysis.programProperties(type).map(nameOf),
    ];
    const read = readProperties(type, this.emitter);
    if (read.length === 0 || read.length > (this.backend.mostKeys ?? MOST_KEYS)) return true;
    const keys = [...read.flatMap(keysOf), ...this.ignoredKeys(type), ...this.variants.forbiddenKeys(type)];
    return [...keys, ...names].some((key) => this.isUnfitKey(key));
  }

  private decideObject(type: ObjectType): Form {
    if (this.hasUnsupportedKeys(type)) return "adapted";
    // A schema that encodes must obey these rules too, or it would write what `only: "decode"` keeps back.
    if (this.backend.twoWay && this.emitter.analysis.wireProperties(type).some(hasWriteRule)) return "adapted";
    const isMoved = (property: Property): boolean =>
      nameOf(property) !== property.key || property.layout !== undefined || property.nullAsAbsent === true;
    const isConverted =
      type.properties.some((property) => isMoved(property) || this.isResolvedLater(property)) ||
      this.ignoredKeys(type).length > 0;
    return isConverted ? "converted" : "native";
  }
}

/** `number | bigint`, where the size of the value chooses the member. */
export function isAnyNumber({ members }: MixedType): boolean {
  const kinds = members.map(({ kind }) => kind).filter((kind) => kind !== "null");
  return kinds.length === 2 && kinds.includes("number") && kinds.includes("bigint");
}

/** Whether a type decodes to null from nothing but a null on the wire. */
function takesOnlyWireNull(type: Type, { analysis }: Emitter): boolean {
  const members = type.kind === "mixed" ? type.members : [type];
  return members.every((member) => {
    const kinds = member.kind === "null" ? [] : programKinds(member, analysis);
    return !kinds.includes("null") && !kinds.includes("other");
  });
}
