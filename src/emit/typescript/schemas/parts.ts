import type { Scalar } from "../../../model/json.js";
import type { Constraints } from "../../../model/model.js";
import type { Doc } from "../../layout/doc.js";
import type { Module } from "../module.js";
import { array, arrow, binary, type Code, call, entry, object, spread } from "../syntax/expressions.js";
import { quote, regExpLiteral, scalarText } from "../syntax/literals.js";
import type { Conversion, FieldSchema, Mark, OtherKeys, Shape } from "./backend.js";

// Pieces that several libraries spell alike.

export function valueList(values: readonly Scalar[]): Code {
  return array(values.map(scalarText));
}

/** Whether an array seems to have this key. Its methods count, since an `unknown` would take one. */
export const isArrayKey = (key: string): boolean => key in Array.prototype || /^\d+$/.test(key);

/** The shape of an object that extends none and has no default. */
export function shapeFor(fields: readonly FieldSchema[], others: OtherKeys): Shape {
  const fitsArray = fields.every(({ key, optional }) => optional || isArrayKey(key));
  return { bases: [], fields, others, keys: fields.map(({ key }) => key), fitsArray };
}

/** `{ ...Base.member, key: schema }`, a line for each key. */
export function fieldsObject(
  { bases, fields }: Pick<Shape, "bases" | "fields">,
  optional: (schema: Code) => Code,
  member = "",
): Code {
  const own = fields.map((field) => entry(field.key, field.optional ? optional(field.schema) : field.schema));
  return object([...bases.map((base) => spread(`${base}.${member}`)), ...own], true);
}

export function bothWays(decode: Code, encode: Code, ...more: Doc[]): Code {
  return object([...more, entry("decode", decode), entry("encode", encode)], true);
}

/** For a library whose conversions must have both directions. */
export function encoderOf({ encode }: Conversion): Code {
  if (encode === undefined) throw new Error("A library that encodes was given a conversion that does not");
  return encode();
}

/** A function whose parameter takes its type from its place. That of a helper is `unknown`, which fits no pipe. */
export function inferable(decode: Code): Code {
  return typeof decode === "string" ? arrow("(value)", call(decode, "value")) : decode;
}

/** A function that tells whether the program's value is the marked variant. */
export function markTest({ name, values = [] }: Mark, module: Module): Code {
  return call(module.use("having"), quote(name), ...values.map(scalarText));
}

/** A pattern as a literal. It gets the flag `u` only where that may change what it matches. */
export function regExp(pattern: string): string {
  const isAscii = /^[ -~]*$/.test(pattern) && !/\\[pPuDSWB]|(?<!\\)\.|\\\\\.|\[\^/.test(pattern);
  return regExpLiteral(pattern, isAscii ? "" : "u");
}

/** A pattern for any string but these. */
export function otherThan(tags: readonly string[]): string {
  return `^(?!(?:${tags.map((tag) => tag.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&")).join("|")})$)`;
}

type Bound = "minimum" | "maximum" | "exclusiveMinimum" | "exclusiveMaximum";
type Limit = Bound | "minLength" | "maxLength" | "minItems" | "maxItems";

/** The limits that are set, each with the library's word for it. */
export function limits(
  constraints: Constraints,
  words: Partial<Record<Limit, string>>,
): [word: string, value: string][] {
  return Object.entries(words).flatMap(([keyword, word]) => {
    const value = constraints[keyword as Limit];
    return value === undefined ? [] : [[word, scalarText(value)]];
  });
}

/** Whether the bounds alone keep a number below 2^53, where some libraries end their integers. */
export function isWithinSafeIntegers(constraints: Constraints): boolean {
  const { minimum, maximum, exclusiveMinimum, exclusiveMaximum } = constraints;
  const bounds = [minimum ?? exclusiveMinimum, maximum ?? exclusiveMaximum];
  return bounds.every((bound) => bound !== undefined && Math.abs(bound) <= Number.MAX_SAFE_INTEGER);
}

/** A check that a library has no word for. */
export interface Refinement {
  readonly test: Code;
  /** What the value must be, such as "at least 2 characters". */
  readonly expected: string;
}

/**
 * For a library that counts UTF-16 units where a schema counts code points: the limits on which the two agree, and
 * refinements for the others.
 */
export function lengthChecks({ minLength, maxLength }: Constraints, module: Module): [Constraints, Refinement[]] {
  const check = (operator: string, words: string, limit: number): Refinement => ({
    test: arrow("(text)", binary(operator, call(module.use("lengthOf"), "text"), String(limit))),
    expected: `${words} ${limit} character${limit === 1 ? "" : "s"}`,
  });
  const countsMin = minLength !== undefined && minLength > 1;
  const countsMax = maxLength !== undefined && maxLength > 0;
  return [
    { minLength: countsMin ? undefined : minLength, maxLength: countsMax ? undefined : maxLength },
    [
      ...(countsMin ? [check(">=", "at least", minLength)] : []),
      ...(countsMax ? [check("<=", "at most", maxLength)] : []),
    ],
  ];
}

export function uniqueness({ uniqueItems }: Constraints, module: Module): Refinement[] {
  if (!uniqueItems) return [];
  const test = arrow("(items)", binary("===", `new ${module.global("Set")}(items).size`, "items.length"));
  return [{ test, expected: "unique items" }];
}
