import type { Scalar } from "../../../model/json.js";
import type { Constraints, Declaration, Type } from "../../../model/model.js";
import type { Options } from "../../../options/options.js";
import type { Kind } from "../adapters/kinds.js";
import type { Emitter } from "../emitter.js";
import type { Helpers, Importable, Module } from "../module.js";
import type { Code } from "../syntax/expressions.js";

/**
 * One version of a schema library. It says only how the library spells things: what a conversion does is written once,
 * in `adapters/`, and reaches the library as a pair of functions on top of a schema of the wire.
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
  /** The keys that the library loses, as given to `keyKeeping`, whose helpers the back end must include. */
  readonly riskyKeys?: string;
  /** Where it loses them besides maps and objects that keep other keys. Strict objects are those that reject them. */
  readonly alsoLosesKeysIn?: "strict objects" | "objects whose values change" | "all objects";
  /** The type that marks a brand, where the library has its own. */
  readonly brandMark?: (module: Module) => (name: string) => string;
  readonly spelling: (emitter: Emitter) => Spelling;
}

/**
 * How a type reaches the library: in its own terms; as a schema of the wire with two functions on top; or as two
 * functions alone, which then do the validating.
 */
export type Form = "native" | "converted" | "adapted";

export interface FieldSchema {
  readonly key: string;
  readonly schema: Code;
  readonly optional: boolean;
}

/** What an object does with the keys that it does not list. */
export type OtherKeys = Options["unknownKeys"] | { readonly rest: Code };

export interface Shape {
  /** The names of the object schemas whose fields this one also has. */
  readonly bases: readonly string[];
  readonly fields: readonly FieldSchema[];
  readonly others: OtherKeys;
  /** Every key, those of the bases too. */
  readonly keys: readonly string[];
  /** Whether an array would pass in a library that only looks for keys, since it lacks none that is required. */
  readonly fitsArray: boolean;
}

/** How the program's value shows which variant of a union it is: by a property, or by that property's value. */
export interface Mark {
  readonly name: string;
  readonly values?: readonly Scalar[];
  /** The union is closed and the wire has the same tag, so a library that looks variants up by tag needs no test. */
  readonly isWireTag: boolean;
}

export type HeldScalar = "string" | "number" | "boolean" | "bigint" | "date";

/** Two functions between the wire's value and the program's. */
export interface Adapter {
  readonly typeName: string;
  /** The kinds of value on each side. */
  readonly wire: readonly Kind[];
  readonly program: readonly Kind[];
  readonly decode: Code;
  /** Only a two-way library may ask for it. */
  readonly encode: () => Code;
  /** For a union, the schemas of its members, of which every valid value fits one. */
  readonly members?: (() => Code[]) | undefined;
}

export interface Conversion extends Omit<Adapter, "wire" | "encode" | "members"> {
  /** The schema of the wire. */
  readonly from: Code;
  /** What the program holds, if the library has a schema for just that. */
  readonly scalar?: HeldScalar | undefined;
  /** Whether `decode` may throw, which must become one of the library's own errors. */
  readonly canFail: boolean;
  /** Absent where the schema only decodes. */
  readonly encode?: (() => Code) | undefined;
  readonly mark?: Mark | undefined;
}

/** The value that stands in for a missing or a wrong one. */
export interface Substitute {
  /** Whether it is a scalar, and the same on the wire and in the program. */
  readonly isConstant: boolean;
  readonly wire: () => Code;
  /** The program's value if it is constant, else a function that makes it. */
  readonly held: () => Code;
}

export interface Tagged {
  readonly typeName: string;
  readonly key: string;
  readonly variants: readonly Code[];
  /** For an open union, the variant that takes every other tag. */
  readonly catchAll?: Code | undefined;
  /** Whether each variant is an object schema with no conversion on top, whose tags are of one literal or all strings. */
  readonly isBare: boolean;
  /** Whether the type of some variant's schema says only what it decodes to. */
  readonly isOpaque: boolean;
}

/** Declarations that refer to each other by name, for a library that wants them in one place. */
export interface Cycles {
  readonly ref: (name: string) => Code;
  readonly define: (definitions: Code) => Code;
  readonly take: (definitions: string, name: string) => Code;
  readonly canHold: (group: readonly Declaration[], formOf: (type: Type) => Form) => boolean;
  /** Whether a reference may stand beneath a conversion. */
  readonly convert?: boolean;
}

export interface Spelling {
  /** `unknown` is any value, but not an absent one. `any` is for where absence is allowed or cannot occur. */
  readonly scalar: (kind: "unknown" | "any" | "never" | "null" | "boolean") => Code;
  readonly number: (constraints: Constraints) => Code;
  readonly string: (constraints: Constraints) => Code;
  /** A JSON number that the parser may have made a bigint. The conversion on top of it checks the rest. */
  readonly wideNumber: (type: "integer" | "number") => Code;
  /** At least one value. */
  readonly literal: (values: readonly Scalar[]) => Code;
  /** A TypeScript enum. */
  readonly nativeEnum: (name: string) => Code;
  /** With `uniqueItems`, the items are scalars. */
  readonly array: (item: Code, constraints: Constraints) => Code;
  readonly tuple: (items: readonly Code[]) => Code;
  readonly map: (value: Code) => Code;
  readonly object: (shape: Shape) => Code;
  readonly nullable: (schema: Code, form: Form) => Code;
  /** The first member that fits, in both directions. */
  readonly union: (members: readonly Code[]) => Code;
  readonly tagged: (union: Tagged) => Code;
  readonly withDefault: (schema: Code, value: Substitute) => Code;
  readonly brand: (schema: Code, name: string) => Code;
  readonly convert: (conversion: Conversion) => Code;
  readonly adapt: (adapter: Adapter) => Code;

  /** The type of any schema that decodes to the named type. */
  readonly schemaType: (typeName: string) => string;
  /** The same schema, with that type. */
  readonly typed: (schema: Code, typeName: string) => Code;
  /** The type that a schema decodes to. */
  readonly outputType: (schema: string) => string;
  /** The bodies of a root's two functions. */
  readonly decodeRoot: (schema: string, value: Code) => Code;
  readonly encodeRoot?: (schema: string, value: Code) => Code;

  /** Whether a schema can be given the type `schemaType` only through `typed`. */
  readonly isInvariant?: boolean;
  /** The type of what a schema encodes to, where the library can tell more than `unknown`. */
  readonly wireType?: (schema: string) => string;
  /** The helper that stands in for `decodeWith`, where an option calls for another. */
  readonly decodeWith?: string;
  /** Whether the library checks what `decode` returns against `Conversion.scalar`. */
  readonly checksResults?: boolean;
  /** Whether the library encodes a union by running the encoder of each variant on the value. */
  readonly triesVariants?: boolean;
  /** Whether `withDefault` takes only a constant. */
  readonly constantDefaults?: boolean;
  /**
   * Whether the library cannot say this type, gets it wrong or is slow on it, so that it must be adapted. A union inside
   * a tagged one has passed already.
   */
  readonly refuses?: (type: Type, formOf: (type: Type) => Form) => boolean;
  /** Whether the schema of this shape can be one of `Shape.bases`. */
  readonly isExtendable: (shape: Shape) => boolean;
  /** Whether a key that a base also has would be decoded by both. */
  readonly intersectsBases?: boolean;
  /** A reference to a schema that is declared later. Without it, such a reference is adapted. */
  readonly lazy?: (schema: string, typeName: string) => Code;
  readonly cycles?: Cycles;
  /** What makes a definition a schema of its own, where the two differ. */
  readonly declared?: (definition: Code) => Code;

  // Words that only some libraries have. Without them, the shared code does the same work.
  readonly enum?: (values: readonly string[]) => Code;
  /** A string that is none of these tags. Without it, an open union is adapted. */
  readonly otherTag?: (tags: readonly string[]) => Code;
  /** An array that starts with these items, and goes on with any number of `rest`. */
  readonly tupleWithRest?: (items: readonly Code[], rest: Code) => Code;
  /** The substitute for any value that the schema rejects. The key must still be present. */
  readonly orElse?: (schema: Code, value: Substitute) => Code;
  /** A string, read as this member where it is not in the enum. */
  readonly memberOr?: (members: Code, other: Code) => Code;
  /** The wire side of an RFC 3339 timestamp. It may take more than the conversion does. */
  readonly timestamp?: () => Code;
  /** The whole schema of such a timestamp, which must take just what `plain` does. */
  readonly isoDate?: () => Code;
}
