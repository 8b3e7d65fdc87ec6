import type { Scalar } from "../../../model/json.js";
import type { Type } from "../../../model/model.js";
import type { Kind } from "../adapters/kinds.js";
import type { Emitter } from "../emitter.js";
import type { Helpers, Importable, Module } from "../module.js";
import type { Code } from "../syntax/expressions.js";
import type { Tag } from "../unions.js";

/**
 * A schema library. It says only how the library spells things: what a conversion does is written once, in
 * `adapters/`, and reaches the library as a pair of functions.
 */
export interface Backend {
  /** What `module.use` can import from the library, by local name. */
  readonly imports: Readonly<Record<string, Importable>>;
  /**
   * It must include `decodeWith(schema, value, key?)`, which throws a `DecodeError`, and where the library encodes,
   * `encodeWith(schema, value)`.
   */
  readonly helpers: Helpers;
  /** Whether schemas also encode. If not, the module gets plain encoders. */
  readonly twoWay: boolean;
  /** Whether the library types an optional key as one that never holds `undefined`. */
  readonly exactOptionals?: boolean;
  /** The keys that the library's object schemas cannot have, beside those that every object inherits. */
  readonly unfitKeys?: RegExp;
  /** The most keys in one object schema that TypeScript can check, where that is fewer than usual. */
  readonly mostKeys?: number;
  /** The unknown keys that the library drops although it is told to keep them. */
  readonly dropsKeys?: readonly string[];
  /** The type that marks a brand, where the library has its own. */
  readonly brandMark?: (module: Module) => (name: string) => string;
  readonly spelling: (emitter: Emitter) => Spelling;
}

/**
 * How a type reaches the library: in its own terms; as that, reshaped by functions that cannot fail; or as any value,
 * adapted by functions that do the validating.
 */
export type Form = "native" | "reshaped" | "adapted";

export interface FieldSchema {
  readonly key: string;
  readonly schema: Code;
  readonly optional: boolean;
}

export interface Conversion {
  /** The type that the program holds. */
  readonly type: Type;
  readonly decode: Code;
  /** Only a two-way library may ask for it. */
  readonly encode: () => Code;
}

export interface Reshaping extends Conversion {
  readonly typeName: string;
  readonly from: Code;
  /** For a variant, how the program's value shows that it is this one. */
  readonly tag?: Tag | undefined;
}

export interface Adapting extends Conversion {
  readonly wire: readonly Kind[];
  readonly program: readonly Kind[];
}

/** Declarations that refer to each other by name, for a library that wants them in one place. */
export interface Cycles {
  readonly ref: (name: string) => Code;
  readonly define: (definitions: Code) => Code;
  readonly take: (definitions: string, name: string) => Code;
  readonly canHold: (names: readonly string[]) => boolean;
}

export interface Spelling {
  readonly scalar: (kind: "unknown" | "null" | "boolean" | "number" | "string") => Code;
  readonly literal: (values: readonly Scalar[]) => Code;
  /** A TypeScript enum. */
  readonly nativeEnum: (name: string) => Code;
  readonly array: (item: Code) => Code;
  readonly tuple: (items: readonly Code[]) => Code;
  readonly map: (value: Code) => Code;
  /** It follows the option `unknownKeys`. */
  readonly object: (fields: readonly FieldSchema[]) => Code;
  readonly nullable: (schema: Code, form: Form) => Code;
  /** Members that differ in their kind of value. */
  readonly union: (members: readonly Code[]) => Code;
  readonly tagged: (key: string, variants: readonly Code[]) => Code;
  readonly reshape: (reshaping: Reshaping) => Code;
  readonly adapt: (adapting: Adapting) => Code;
  /** The same schema, with a type that says no more than what it decodes to. */
  readonly typed: (schema: Code, typeName: string) => Code;
  /** The bodies of the root's two functions. */
  readonly decodeRoot: (schema: string) => Code;
  readonly encodeRoot?: (schema: string, value: string) => Code;

  /** The type of what a schema encodes to, where the library can tell more than `unknown`. */
  readonly wireType?: (schema: string) => string;
  /** The helper that stands in for `decodeWith`, where an option calls for another. */
  readonly decodeWith?: string;
  /** Whether the library encodes a union by running the encoder of each variant on the value. */
  readonly triesVariants?: boolean;
  /**
   * Whether the library gets this union or tuple wrong, or is slow on it, so that it must be adapted. A union inside a
   * tagged one has passed already.
   */
  readonly refuses?: (type: Type, formOf: (type: Type) => Form) => boolean;
  /** A reference to a schema that is declared later. Without it, such a reference is adapted. */
  readonly lazy?: (schema: string, typeName: string) => Code;
  readonly cycles?: Cycles;
  /** What makes a definition a schema of its own, where the two differ. */
  readonly declared?: (definition: Code) => Code;
  /** The library's own idioms, for where they mean just what the shared code does. */
  readonly enum?: (values: readonly string[]) => Code;
  readonly isoDate?: () => Code;
  readonly withDefault?: (schema: Code, wire: Code) => Code;
}
