import type { Scalar } from "../../../model/json.js";
import { array, type Code, entry, object } from "../syntax/expressions.js";
import { scalarText } from "../syntax/literals.js";
import type { Conversion, FieldSchema } from "./backend.js";

/** Pieces that several libraries spell alike. */

export function valueList(values: readonly Scalar[]): Code {
  return array(values.map(scalarText));
}

/** `{ key: schema }`, a line for each key. */
export function shapeOf(fields: readonly FieldSchema[], optional: (schema: Code) => Code): Code {
  return object(
    fields.map((field) => entry(field.key, field.optional ? optional(field.schema) : field.schema)),
    true,
  );
}

export function bothWays({ decode, encode }: Conversion): Code {
  return object([entry("decode", decode), entry("encode", encode())], true);
}

/**
 * Whether an array would pass for this object in a library that only looks for keys: no key is required that an array
 * lacks. Methods do not count, since no JSON value is a function; an `unknown` would take one.
 */
export function fitsArray(fields: readonly FieldSchema[]): boolean {
  return fields.every(({ key, optional }) => optional || key in Array.prototype || /^\d+$/.test(key));
}
