import { namedDateFormats } from "../model/formats.js";
import type { Json } from "../model/json.js";

/** The heading that a rule stands under in the reference. */
export type RuleGroup = "Names" | "Types" | "Presence" | "Fallbacks" | "Structure" | "Writing";

/** The part of JSON Schema that describes the value of a rule. */
export interface ValueSchema {
  readonly type?: "string" | "number" | "integer" | "boolean" | "array" | "object";
  readonly description?: string;
  readonly enum?: readonly (string | boolean)[];
  readonly examples?: readonly string[];
  readonly anyOf?: readonly ValueSchema[];
  readonly minimum?: number;
  readonly minLength?: number;
  readonly items?: ValueSchema;
  readonly minItems?: number;
  readonly uniqueItems?: boolean;
  readonly properties?: Readonly<Record<string, ValueSchema>>;
  readonly required?: readonly string[];
  readonly additionalProperties?: ValueSchema | false;
  readonly minProperties?: number;
}

export interface RuleDefinition {
  readonly group: RuleGroup;
  /** Markdown. */
  readonly description: string;
  readonly schema: ValueSchema;
  /** The schema in words, to follow "must be". */
  readonly expects: string;
  readonly example: Json;
  /**
   * `key` needs a property of an object. `place` fits anywhere. `value` does too, and beside `unwrap` or `pick` it
   * describes what they take out.
   */
  readonly on: "key" | "place" | "value";
  /** It needs adapter code. For `as` and `open`, that depends on the value or the place. */
  readonly converts: boolean;
}

const asValues = [
  "string",
  "enum",
  "map",
  "object",
  "tuple",
  "unknown",
  "date",
  "number",
  "boolean",
  "bigint",
  "json",
] as const;

/** The rules for one path. Values are wire values. */
export interface Rules {
  readonly name?: string;
  readonly typeName?: string;
  readonly aliases?: readonly string[];
  readonly as?: (typeof asValues)[number];
  readonly values?: readonly string[];
  readonly tag?: string | false;
  readonly open?: boolean;
  readonly dateFormats?: readonly string[];
  readonly brand?: string;
  readonly custom?: { readonly from: string; readonly type: string; readonly decode: string; readonly encode: string };
  readonly nullable?: boolean;
  readonly optional?: boolean;
  readonly omit?: boolean;
  readonly since?: number;
  readonly until?: number;
  readonly default?: Json;
  readonly onNull?: Json;
  readonly onMismatch?: Json;
  readonly enumFallback?: string;
  readonly skipInvalid?: boolean;
  readonly unwrap?: readonly string[];
  readonly pick?: "first" | "last" | number;
  readonly group?: Readonly<Record<string, readonly string[]>>;
  readonly flatten?: boolean;
  readonly only?: "decode" | "encode";
  readonly writeNull?: boolean;
  readonly omitEmpty?: boolean;
}

export type RuleName = keyof Rules;

/** Maps a JSONPath over one sample, as it is on the wire, to the rules for that place. */
export type RuleSet = Readonly<Record<string, Rules>>;

const word: ValueSchema = { type: "string", minLength: 1 };
const texts: ValueSchema = { type: "array", items: { type: "string" }, minItems: 1 };
const distinctTexts: ValueSchema = { ...texts, uniqueItems: true };

const aName = { schema: word, expects: "a name" };
const aSwitch = { schema: { type: "boolean" }, expects: "true or false", example: true } as const;
const aVersion = { schema: { type: "number" }, expects: "a number", example: 2 } as const;
const aWireValue = { schema: {}, expects: "a JSON value", example: 0 };

/** Every rule, defined once. Validation, the project file's schema and the reference all derive from this. */
export const ruleDefinitions: Readonly<Record<RuleName, RuleDefinition>> = {
  name: {
    ...aName,
    group: "Names",
    on: "key",
    converts: true,
    example: "email",
    description: "The name of the property in the program. The key on the wire stays.",
  },
  typeName: {
    ...aName,
    group: "Names",
    on: "value",
    converts: false,
    example: "Wallet",
    description: "The name of the type, used as typed. A type that had no declaration gets one.",
  },
  aliases: {
    schema: distinctTexts,
    expects: "a list of different keys",
    group: "Names",
    on: "key",
    converts: true,
    example: ["email_address"],
    description: "Other keys to read, in order, when the path's own key is absent. The path's own key is written.",
  },
  as: {
    schema: { type: "string", enum: asValues },
    expects: `one of ${asValues.join(", ")}`,
    group: "Types",
    on: "value",
    converts: false,
    example: "number",
    description:
      "What the value is: `string`, `enum`, `map`, `object`, `tuple`, `unknown` or `date`; `number`, `boolean` or " +
      "`bigint`, also from text and then written back as text; `json`, a document inside a string.",
  },
  values: {
    schema: texts,
    expects: "a list of strings",
    group: "Types",
    on: "value",
    converts: false,
    example: ["PRO", "TEAM"],
    description: "Members of the enum that the samples do not show. Makes a string an enum.",
  },
  tag: {
    schema: { anyOf: [{ type: "string" }, { type: "boolean", enum: [false] }] },
    expects: "a key or false",
    group: "Types",
    on: "value",
    converts: false,
    example: "kind",
    description: "The key that tells these objects apart, or `false` to merge them into one type.",
  },
  open: {
    ...aSwitch,
    group: "Types",
    on: "value",
    converts: false,
    description:
      "Keep the values of this enum, or the variants of this tagged union, that the samples do not show, as the " +
      "options `unknownEnumValues` and `unknownVariants` do everywhere. `false` rejects them here.",
  },
  dateFormats: {
    schema: { ...distinctTexts, items: { ...word, examples: [...namedDateFormats, "yyyy-MM-dd"] } },
    expects: "a list of different date formats",
    group: "Types",
    on: "value",
    converts: true,
    example: ["iso", "epochSeconds"],
    description:
      "Makes a `Date`. All formats are read and the first is written: `iso`, `isoLocal`, `epochSeconds`, " +
      "`epochMillis`, `javaTime`, or a pattern as Java writes it, such as `dd MMM yyyy HH:mm:ss XX`. No offset means UTC.",
  },
  brand: {
    ...aName,
    group: "Types",
    on: "value",
    converts: false,
    example: "UserId",
    description: "A nominal type of this name, over a string, number, boolean or bigint.",
  },
  custom: {
    schema: {
      type: "object",
      properties: {
        from: {
          ...word,
          description: "The module. A relative path starts at `modelsmith.json`; elsewhere it is written as given.",
        },
        type: { ...word, description: "The exported type that the program holds." },
        decode: { ...word, description: "From the wire value: `toMoney`, `Money.fromJson` or `new Money`." },
        encode: { ...word, description: "To the wire value: `fromMoney` or `Money.toJson`." },
      },
      required: ["from", "type", "decode", "encode"],
      additionalProperties: false,
    },
    expects: "an object with from, type, decode and encode",
    group: "Types",
    on: "value",
    converts: true,
    example: { from: "./money.js", type: "Money", decode: "new Money", encode: "Money.toJson" },
    description: "Your own functions or class, imported from a module. `decode` is given the validated wire value.",
  },
  nullable: {
    ...aSwitch,
    group: "Presence",
    on: "place",
    converts: false,
    description: "Whether the value may be null, whatever the samples show.",
  },
  optional: {
    ...aSwitch,
    group: "Presence",
    on: "key",
    converts: false,
    description: "Whether the property may be absent, whatever the samples show.",
  },
  omit: {
    ...aSwitch,
    group: "Presence",
    on: "key",
    converts: false,
    description: "Leave the property out of the model: it is neither read nor written.",
  },
  since: {
    ...aVersion,
    group: "Presence",
    on: "key",
    converts: false,
    description: "The first `apiVersion` that has the property. With no `apiVersion` it is optional.",
  },
  until: {
    ...aVersion,
    group: "Presence",
    on: "key",
    converts: false,
    description: "The first `apiVersion` that lacks the property. With no `apiVersion` it is optional.",
  },
  default: {
    ...aWireValue,
    group: "Fallbacks",
    on: "key",
    converts: true,
    description: "The wire value to read when the property is absent.",
  },
  onNull: {
    ...aWireValue,
    group: "Fallbacks",
    on: "place",
    converts: true,
    description: "The wire value to read in place of null.",
  },
  onMismatch: {
    ...aWireValue,
    group: "Fallbacks",
    on: "place",
    converts: true,
    description: "The wire value to read in place of one that does not decode.",
  },
  enumFallback: {
    schema: { type: "string" },
    expects: "a string",
    group: "Fallbacks",
    on: "value",
    converts: true,
    example: "UNKNOWN",
    description: "The member that other strings decode to, added if it is new. Makes a string an enum.",
  },
  skipInvalid: {
    ...aSwitch,
    group: "Fallbacks",
    on: "value",
    converts: true,
    description: "Drop the elements of this array that do not decode.",
  },
  unwrap: {
    schema: texts,
    expects: "a list of keys",
    group: "Structure",
    on: "place",
    converts: true,
    example: ["result", "items"],
    description: "Step into an envelope by these keys. Encoding wraps the value again.",
  },
  pick: {
    schema: {
      anyOf: [
        { type: "string", enum: ["first", "last"] },
        { type: "integer", minimum: 0 },
      ],
    },
    expects: '"first", "last" or a position counted from 0',
    group: "Structure",
    on: "place",
    converts: true,
    example: "first",
    description: 'Hold one element of an array: `"first"`, `"last"` or a position from 0. Follows `unwrap`.',
  },
  group: {
    schema: { type: "object", additionalProperties: distinctTexts, minProperties: 1 },
    expects: "an object that maps each name to a list of different keys",
    group: "Structure",
    on: "value",
    converts: true,
    example: { price: ["amount", "currency"] },
    description: "Gather keys of this object into nested objects, each under a name.",
  },
  flatten: {
    ...aSwitch,
    group: "Structure",
    on: "key",
    converts: true,
    description: "Lift the properties of this object into its parent.",
  },
  only: {
    schema: { type: "string", enum: ["decode", "encode"] },
    expects: '"decode" or "encode"',
    group: "Writing",
    on: "key",
    converts: true,
    example: "decode",
    description: '`"decode"`: read and never written. `"encode"`: written and never read.',
  },
  writeNull: {
    ...aSwitch,
    group: "Writing",
    on: "key",
    converts: true,
    description: "`true` writes null for an absent value. `false` leaves a null out.",
  },
  omitEmpty: {
    ...aSwitch,
    group: "Writing",
    on: "key",
    converts: true,
    description: "Leave an empty array or map out when writing, and read an absent one as empty.",
  },
};

export const ruleEntries = Object.entries(ruleDefinitions) as readonly [RuleName, RuleDefinition][];
