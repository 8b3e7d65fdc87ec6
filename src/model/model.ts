import type { Json, Scalar } from "./json.js";

/**
 * What inference makes, rules rewrite and emitters read. Each node says what the wire holds, what the program holds
 * and which conversion joins the two. It is plain data, so it can cross to and from a worker.
 */
export interface Model {
  /** The first root comes first. Once named, the rest follow in reading order. */
  readonly declarations: readonly Declaration[];
  /**
   * The ids of the roots, in the order in which they were asked for; read it through `rootsOf`. No id stands twice: of
   * two roots with one type, one is a `ref` to the other. Absent where the first declaration is the only root.
   */
  readonly roots?: readonly number[];
}

/** A named type. Objects and enums occur only as the type of a declaration, and every cycle passes through a `ref`. */
export interface Declaration {
  readonly id: number;
  /** Empty until naming, unless a rule chose it. */
  readonly name: string;
  /** What the input calls this type, such as a schema's `title`. Naming prefers it to any name of its own making. */
  readonly title?: string;
  readonly type: Type;
  readonly doc?: Doc;
  readonly evidence: readonly Evidence[];
}

/** What a doc comment says. It comes from the input, so an emitter must keep it text. */
export interface Doc {
  readonly text?: string;
  readonly deprecated?: true;
}

/** Why one decision fell as it did. */
export interface Evidence {
  readonly decision:
    | "required"
    | "optional"
    | "nullable"
    | "mixed"
    | "unknown"
    | "string"
    | "enum"
    | "date"
    | "bigint"
    | "map"
    | "tuple"
    | "union"
    | "shared"
    | "rule";
  /** Such as "null in 3 of 40". It may quote keys, so show it as text. */
  readonly text: string;
  /** How often the deciding thing was seen: the 3 of "null in 3 of 40". Absent where nothing was counted. */
  readonly count?: number;
  /** How often it could have been: the 40. */
  readonly total?: number;
  /** Set where the samples leave the decision in doubt: the estimated chance, from 0 to 1, that more would change it. */
  readonly doubt?: number;
}

export type Type =
  | PrimitiveType
  | LiteralType
  | EnumType
  | DateType
  | ArrayType
  | TupleType
  | MapType
  | ObjectType
  | MixedType
  | TaggedType
  | ShapedType
  | RefType
  | FromTextType
  | EmbeddedType
  | UnwrapType
  | PickType
  | FallbackType
  | BrandType
  | CustomType;

/** `bigint` is a JSON integer of any size, held exactly. `unknown` is any JSON value, passed through. */
export interface PrimitiveType {
  readonly kind: "unknown" | "null" | "boolean" | "number" | "bigint" | "string";
  /** For a number: it is surely an integer. Only languages that have an integer type use this. */
  readonly whole?: true;
  readonly constraints?: Constraints;
}

/**
 * What a schema demands of a number, a string or an array beyond its type. Decoders enforce it. Each keyword means
 * what it does in JSON Schema 2020-12, so lengths count code points and a pattern may match anywhere.
 */
export interface Constraints {
  readonly integer?: true;
  readonly minimum?: number;
  readonly maximum?: number;
  readonly exclusiveMinimum?: number;
  readonly exclusiveMaximum?: number;
  readonly minLength?: number;
  readonly maxLength?: number;
  /** The source of a regular expression that is valid with the flag `u`. */
  readonly pattern?: string;
  readonly minItems?: number;
  readonly maxItems?: number;
  readonly uniqueItems?: true;
}

/** The tag of a variant, with several values where tags share one shape. Also a schema's `const`, or its `enum` of numbers. */
export interface LiteralType {
  readonly kind: "literal";
  readonly values: readonly Scalar[];
}

export interface EnumType {
  readonly kind: "enum";
  readonly values: readonly string[];
  /** Other strings pass through. */
  readonly open: boolean;
  /** The member, one of `values`, that other strings decode to. It wins over `open`. */
  readonly fallback?: string;
}

/** A `Date`. Every format is read and the first is written. */
export interface DateType {
  readonly kind: "date";
  /** `iso`, `isoLocal`, `epochSeconds`, `epochMillis`, `javaTime`, or a pattern of `yyyy MM dd HH mm ss SSS`. */
  readonly formats: readonly string[];
}

export interface ArrayType {
  readonly kind: "array";
  readonly item: Type;
  /** Elements that do not decode are dropped. */
  readonly skipInvalid?: boolean;
  readonly constraints?: Constraints;
}

export interface TupleType {
  readonly kind: "tuple";
  readonly items: readonly Type[];
  /** The type of any number of further elements: `[string, number, ...boolean[]]`. Only a schema gives it. */
  readonly rest?: Type;
}

export interface MapType {
  readonly kind: "map";
  readonly value: Type;
}

export interface ObjectType {
  readonly kind: "object";
  readonly properties: readonly Property[];
  /** Keys that are known but neither read nor written: never rejected as unknown, never kept. */
  readonly omitted?: readonly string[];
  /**
   * The type of the value under every other key, as in `{"total": 2, "en": {...}, "fr": {...}}`. Such keys are data:
   * they are validated, kept and never renamed, whatever `unknownKeys` says.
   */
  readonly rest?: Type;
  /** Other keys are rejected, whatever `unknownKeys` says. Never beside `rest`. */
  readonly closed?: true;
  /**
   * Objects that this one extends. `properties` still lists what it inherits, so this changes no meaning: an emitter
   * may leave out the properties of a base where they stand here unchanged, or ignore the base.
   */
  readonly bases?: readonly RefType[];
}

export interface Property {
  /** The key on the wire. */
  readonly key: string;
  /** The name in the program. Undefined until naming, unless a rule chose it; read it through `nameOf`. */
  readonly name?: string;
  readonly type: Type;
  /** It may be absent, on the wire and in the program. Never true beside `default`. */
  readonly optional: boolean;
  /** Further keys to read, in order, when `key` is absent. */
  readonly aliases?: readonly string[];
  /** The wire value that is decoded in place of an absent one. */
  readonly default?: Json;
  /** Null on the wire is read as absence. `type` then has no null, and the property is optional or has a default. */
  readonly nullAsAbsent?: boolean;
  /** `decode`: read, never written. `encode`: written when present, never read, so optional in the program. */
  readonly only?: "decode" | "encode";
  /** `true` writes null for an absent value; `false` leaves a null out. */
  readonly writeNull?: boolean;
  /** An empty array or map is left out when writing. */
  readonly omitEmpty?: boolean;
  /**
   * `group`: the wire has no such key; `type` refers to an object whose keys stand in this object on the wire.
   * `flatten`: the program has no such name; `type` refers to an object whose properties stand in this object there.
   * Either way the property is required and not null, and no key or name clashes.
   */
  readonly layout?: "group" | "flatten";
  /**
   * For a key that can say what its object is, as `object` does in `{"object": "user"}`: the one string that every sample
   * had here. Only naming reads it; the type accepts others.
   */
  readonly constant?: string;
  readonly doc?: Doc;
  readonly evidence: readonly Evidence[];
}

/**
 * Members that differ in their kind of JSON value, such as `string | Detail | null`; null comes last. `number` may
 * stand beside `bigint`: an integer past 2^53 is then a `bigint`, and every other number a `number`.
 */
export interface MixedType {
  readonly kind: "mixed";
  readonly members: readonly Type[];
  /**
   * Members may share a kind, as in a schema's `anyOf` of objects without a tag. A value is then that member, among those
   * that accept it, which knows the most of its keys; of several such, the first.
   */
  readonly overlapping?: true;
}

/**
 * Objects told apart by the value of one key. Each variant refers to an object in which that key is a required
 * `literal`, or to another union on the same key. No value leads to two variants.
 */
export interface TaggedType {
  readonly kind: "tagged";
  readonly key: string;
  readonly variants: readonly RefType[];
  /** An unseen tag decodes to a catch-all variant, which encodes back unchanged. */
  readonly open: boolean;
}

/** Objects told apart by shape: the first variant whose `key` is present. Only that variant has the key. */
export interface ShapedType {
  readonly kind: "shaped";
  readonly variants: readonly { readonly key: string; readonly type: RefType }[];
}

export interface RefType {
  readonly kind: "ref";
  readonly id: number;
}

/** A value that is read from text or from its own kind of JSON value, and written as text. */
export interface FromTextType {
  readonly kind: "fromText";
  readonly to: "number" | "boolean" | "bigint";
}

/** A JSON document inside a string. */
export interface EmbeddedType {
  readonly kind: "embedded";
  readonly of: Type;
}

/** An envelope on the wire, of which the program holds the value at `key`. Its other keys are ignored. */
export interface UnwrapType {
  readonly kind: "unwrap";
  readonly key: string;
  readonly of: Type;
}

/** An array on the wire, of which the program holds one element. Writing repeats it up to its position. */
export interface PickType {
  readonly kind: "pick";
  /** Counted from 0. */
  readonly position: number | "last";
  readonly of: Type;
}

/** Wire values that are decoded in place of null, and in place of anything else that `of` rejects. */
export interface FallbackType {
  readonly kind: "fallback";
  readonly of: Type;
  readonly onNull?: Json;
  /** Also covers a null that `of` rejects, where there is no `onNull`. */
  readonly onMismatch?: Json;
}

/** A nominal type over a string, number, boolean or bigint. It is always the type of a declaration, which names it. */
export interface BrandType {
  readonly kind: "brand";
  readonly of: Type;
}

/**
 * The user's own conversion. `decode` is given the validated wire value, so `of` holds no conversion. `type`, `decode`
 * and `encode` each name an export of the module `from`, or a member of one, such as `Money.fromJson`. `decode` may
 * also be `new Money`.
 */
export interface CustomType {
  readonly kind: "custom";
  readonly of: Type;
  readonly from: string;
  readonly type: string;
  readonly decode: string;
  readonly encode: string;
}
