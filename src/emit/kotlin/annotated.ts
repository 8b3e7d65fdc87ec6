import { components } from "../../model/cycles.js";
import type { ObjectType, Property, TaggedType, Type } from "../../model/model.js";
import { childrenOf, referencesIn } from "../../model/walk.js";
import { wireKinds } from "../../model/wire.js";
import type { Analysis } from "./analysis.js";
import type { KotlinDeclaration } from "./classes.js";
import { defaultOf } from "./defaults.js";
import type { Annotations } from "./libraries/library.js";

/** Where a value stands: as a property or a root, in a collection there, or deeper. */
type Depth = 0 | 1 | 2;

/** Decides which classes the library reads and writes by their annotations. The others get generated adapters. */
export class Annotated {
  private readonly classes = new Set<KotlinDeclaration>();

  constructor(
    private readonly analysis: Analysis,
    private readonly library: Annotations | undefined,
  ) {
    if (library === undefined) return;
    const { declarations } = analysis;
    const exact = analysis.reachableFrom(declarations.flatMap(({ type }) => triedIn(type)).map(analysis.lookup));
    for (const one of declarations) if (!exact.has(one) && this.suffices(one, library)) this.classes.add(one);

    // Each step from an adapter to the library copies the JSON, so a recursive type must not take one at each level.
    const cycles = components(declarations, (one) => analysis.usedBy(one));
    const families = declarations.map((one) => [one, ...analysis.variantsOf(one)]);
    const together = [...cycles, ...families].filter(({ length }) => length > 1);
    for (let size = -1; size !== this.classes.size; ) {
      size = this.classes.size;
      for (const set of together) {
        if (set.some((one) => one.form !== "alias" && !this.has(one))) for (const one of set) this.classes.delete(one);
      }
    }
    // An adapter reads an enum or a value class in one line, where handing it to the library would take a parser.
    for (const one of declarations) {
      if (one.form === "alias" || this.has(one)) continue;
      for (const used of analysis.usedBy(one))
        if (used.type.kind === "enum" || used.type.kind === "brand") this.classes.delete(used);
    }
  }

  has(declaration: KotlinDeclaration): boolean {
    return this.classes.has(declaration);
  }

  /** Whether the library itself can be asked for a root. */
  coversRoot(root: KotlinDeclaration): boolean {
    if (root.form !== "alias") return this.has(root);
    const { library, analysis } = this;
    if (library === undefined || analysis.typeOf(root.type).nullable) return false;
    // Nothing can annotate the elements of a root, which is why it counts as one level down.
    const classes = referencesIn(root.type).map(analysis.lookup);
    return this.covers(root.type, 1, library) && classes.every((one) => this.has(one));
  }

  private suffices(declaration: KotlinDeclaration, library: Annotations): boolean {
    const { type, form } = declaration;
    if (form !== "class") return false;
    if (type.kind === "object") return this.coversObject(type, library);
    if (type.kind === "tagged") return this.coversUnion(declaration, type, library);
    if (type.kind === "brand") return library.valueClasses && this.covers(type.of, 2, library);
    if (type.kind !== "enum" || type.fallback !== undefined) return false;
    return type.open ? library.valueClasses : type.values.every(isPlainName);
  }

  private coversObject(type: ObjectType, library: Annotations): boolean {
    const { analysis } = this;
    const { names, others } = analysis.fieldsOf(type);
    if (names.size === 0 || others || analysis.isGroup(type) || analysis.rejectsOtherKeys(type)) return false;
    const tag = this.tags().get(type);
    return type.properties.every((one) => one.key === tag || (names.has(one) && this.coversProperty(one, library)));
  }

  private tagKeys?: Map<Type, string>;

  /** For each variant of a tagged union, the key that the library writes for it. */
  private tags(): Map<Type, string> {
    const { analysis } = this;
    this.tagKeys ??= new Map(
      analysis.declarations.flatMap((union) => {
        const { type } = union;
        return type.kind === "tagged" ? analysis.variantsOf(union).map((one) => [one.type, type.key] as const) : [];
      }),
    );
    return this.tagKeys;
  }

  private coversProperty(property: Property, library: Annotations): boolean {
    const { analysis } = this;
    const { key, type, optional, aliases = [], only, writeNull, omitEmpty, layout, nullAsAbsent } = property;
    if (!isPlainName(key) || aliases.length > 0 || only || writeNull !== undefined || omitEmpty || layout) return false;
    if (property.default !== undefined && (nullAsAbsent || defaultOf(property, analysis) === undefined)) return false;
    if (optional && (!library.optionals || wireKinds(type, analysis.lookup).includes("null"))) return false;
    return this.covers(type, 0, library);
  }

  /** A library writes the tag of a variant only as a member of its one union, so a variant may have no other use. */
  private coversUnion(union: KotlinDeclaration, { key, open }: TaggedType, library: Annotations): boolean {
    const { analysis } = this;
    if (open || !isPlainName(key)) return false;
    return analysis.variantsOf(union).every((variant) => {
      if (variant.type.kind !== "object" || this.useCounts().get(variant) !== 1) return false;
      const { properties } = variant.type;
      const tag = (library.needsTagFirst ? properties.slice(0, 1) : properties).find((one) => one.key === key);
      if (tag === undefined || tag.aliases?.length || tag.default !== undefined || tag.only) return false;
      const value = analysis.constantOf(tag);
      return typeof value === "string" && isPlainName(value);
    });
  }

  private uses?: Map<KotlinDeclaration, number>;

  private useCounts(): Map<KotlinDeclaration, number> {
    if (this.uses !== undefined) return this.uses;
    const { analysis } = this;
    this.uses = new Map();
    for (const used of [...analysis.roots, ...analysis.declarations.flatMap((one) => analysis.usedBy(one))]) {
      this.uses.set(used, (this.uses.get(used) ?? 0) + 1);
    }
    return this.uses;
  }

  private covers(given: Type, depth: Depth, library: Annotations): boolean {
    const { analysis } = this;
    const type = analysis.expand(given);
    const deeper = depth === 0 ? 1 : 2;
    switch (type.kind) {
      case "boolean":
        return true;
      case "string":
      case "number":
        return Object.keys(type.constraints ?? {}).every((keyword) => keyword === "integer");
      case "unknown":
        return library.nullableElements || depth < 2;
      case "date":
        return depth === 0 && type.formats.join() === "iso";
      case "array":
        return !type.skipInvalid && !type.constraints && this.covers(type.item, deeper, library);
      case "map":
        return this.covers(type.value, deeper, library);
      case "mixed": {
        const members = type.members.filter(({ kind }) => kind !== "null");
        const fits = depth === 0 || library.nullableElements;
        return fits && members.length === 1 && members.every((member) => this.covers(member, depth, library));
      }
      case "ref": {
        const { type: target, form } = analysis.lookup(type.id);
        const isOpenEnum = target.kind === "enum" && target.open && target.fallback === undefined;
        if (form === "class" && (target.kind === "brand" || isOpenEnum) && !library.valueClasses) return false;
        // A library deals with null before it asks an adapter.
        return !wireKinds(target, analysis.lookup).includes("null");
      }
      case "null":
      case "bigint":
      case "literal":
      case "fromText":
      case "embedded":
      case "unwrap":
      case "pick":
      case "fallback":
      case "custom":
      case "object":
      case "enum":
      case "tuple":
      case "tagged":
      case "shaped":
      case "brand":
        return false;
    }
  }
}

/** Annotations take the empty string, or a NUL, to mean that no name is given. */
function isPlainName(name: string): boolean {
  return name.trim() !== "" && name !== "\0";
}

/**
 * The declarations under a rule whose outcome depends on just which values are refused. A library is more lenient
 * than an adapter in small ways, so these are never left to it.
 */
function triedIn(type: Type): number[] {
  const isTried =
    type.kind === "embedded" ||
    (type.kind === "array" && type.skipInvalid) ||
    (type.kind === "fallback" && type.onMismatch !== undefined) ||
    (type.kind === "mixed" && type.overlapping);
  return isTried ? referencesIn(type) : childrenOf(type).flatMap(triedIn);
}
