import type { Property } from "../../../model/model.js";
import type { KotlinType } from "../analysis.js";

/**
 * Kotlin helpers by name, and by where they stand: in the class `#Json`, in its companion, or in the object
 * `#Adapters`. `#name` in code is a use of that helper, and a file has only the helpers that are used.
 */
export type Helpers = { readonly [Home in "json" | "companion" | "adapters"]?: Readonly<Record<string, string>> };

/** What a library does by itself for an annotated class, and how its annotations are spelled. */
export interface Annotations {
  /** It can leave out one property that is null and write another. */
  readonly optionals: boolean;
  /** It tells `List<String?>` from `List<String>`. */
  readonly nullableElements: boolean;
  readonly valueClasses: boolean;
  /** It loses the path of an error inside a variant whose tag is not the first key. */
  readonly needsTagFirst: boolean;
  /** `tag` is given for a variant of a union. */
  onDataClass(tag: string | undefined): string[];
  onEnumOrValueClass(): string[];
  onEnumEntry(value: string): string;
  onProperty(property: AnnotatedProperty): string[];
  onUnion(union: AnnotatedUnion): string[];
}

export interface AnnotatedProperty {
  readonly property: Property;
  /** The name in Kotlin is not the key. */
  readonly isRenamed: boolean;
  /** The Kotlin type, with no alias in it. */
  readonly type: string;
}

export interface AnnotatedUnion {
  readonly name: string;
  readonly key: string;
  readonly variants: readonly { readonly name: string; readonly tag: string }[];
}

/** A class with a generated adapter. `read` is an expression of the JSON `it`, and `write` of the value `it`. */
export interface Adapter {
  readonly name: string;
  readonly read: string;
  readonly write: string;
}

/** All that the library must be told about a model. */
export interface Registry {
  readonly adapters: readonly Adapter[];
  /** The names of the annotated classes. */
  readonly annotated: readonly string[];
  readonly unions: readonly AnnotatedUnion[];
  /** The annotated classes have a timestamp; they have a value of unknown type. */
  readonly hasInstant: boolean;
  readonly hasUnknown: boolean;
}

/** A root that the library reads by itself: a class, or `List` or `Map` with its arguments. */
export interface RootType {
  readonly name: string;
  readonly arguments: readonly RootType[];
}

/**
 * What one library spells in its own way. Its code calls helpers as `#name`, and the two classes that hold them are
 * `#Json` and `#Adapters`.
 */
export interface Library {
  /** The type of any JSON value. */
  readonly unknown: KotlinType;
  /** Absent where annotations are never enough. */
  readonly annotations?: Annotations;
  /**
   * It must have `unknown`, `parseTree` and `printTree`. With annotations it also has `bind` and `unbind`, by which an
   * adapter hands an annotated class to the library.
   */
  readonly helpers: Helpers;
  /** What a failure to decode throws, and the arguments that it takes before its message. */
  readonly exception: { readonly name: string; readonly before?: string };
  /** The declaration of `#Adapters` up to its brace, and the members that it has beside its helpers. */
  register(registry: Registry): { readonly head: string; readonly members: readonly string[] };
  /** The annotation that ties a class to its adapter, where the library finds adapters by annotation. */
  onAdaptedClass?(name: string): string;
  /** The bodies of the functions for a root that the library reads by itself, from `text` and from `value`. */
  rootFunctions?(type: RootType, value: string): { readonly parse: string; readonly stringify: string };
}
