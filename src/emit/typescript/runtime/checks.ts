import { WIDTH } from "../../layout/printer.js";
import type { Helpers } from "../module.js";

/** How a decoder fails, in a module with no library: with a `TypeError` whose message starts with the path. */
export const plainFailures: Helpers = {
  fail: `
function #fail(expected: string, value: unknown, key?: #Key): never {
  const step = typeof key === "number" ? \`[\${String(key)}]\` : key && \`.\${key}\`;
  const kind = Array.isArray(value) ? "array" : typeof value;
  const found = value === null ? "null" : kind;
  throw new TypeError(\`$\${step ?? ""}: expected \${expected}, found \${found}\`);
}`,
  within: `
/** The error, with one more step at the start of its path. */
function #within(key: #Key | undefined, thrown: unknown): Error {
  const error = thrown instanceof Error ? thrown : new Error(String(thrown));
  if (key === undefined) return error;
  const step = typeof key === "number" ? \`[\${String(key)}]\` : \`.\${key}\`;
  const text = error.message;
  const rest = /^\\$[.[:]/.test(text) ? text.slice(1) : \`: \${text}\`;
  const cause = (error as { cause?: unknown }).cause ?? thrown;
  return Object.assign(new TypeError(\`$\${step}\${rest}\`), { cause });
}`,
};

/**
 * The checks that decoders are made of. Each takes the key of its value last and uses it only to fail, so that valid
 * data pays nothing for the path. The common ones are short and take no function, since V8 inlines only so many bytes
 * into a decoder, and a call through a parameter is slow wherever it is not inlined.
 */
export const checks: Helpers = {
  Key: "type #Key = string | number;",
  Mutable: "type #Mutable<T> = { -readonly [K in keyof T]: T[K] };",
  asString: `
function #asString(value: unknown, key?: #Key): string {
  return typeof value === "string" ? value : #fail("a string", value, key);
}`,
  asNumber: `
function #asNumber(value: unknown, key?: #Key): number {
  if (Number.isFinite(value)) return value as number;
  return #fail("a number", value, key);
}`,
  asRoundedNumber: `
/** An integer past 2^53 is parsed as a bigint, also where a number will do. */
function #asRoundedNumber(value: unknown, key?: #Key): number {
  return #asNumber(typeof value === "bigint" ? Number(value) : value, key);
}`,
  asBoolean: `
function #asBoolean(value: unknown, key?: #Key): boolean {
  return typeof value === "boolean" ? value : #fail("a boolean", value, key);
}`,
  asStringOrNull: `
function #asStringOrNull(value: unknown, key?: #Key): string | null {
  return value === null ? null : #asString(value, key);
}`,
  asNumberOrNull: `
function #asNumberOrNull(value: unknown, key?: #Key): number | null {
  return value === null ? null : #asNumber(value, key);
}`,
  asBooleanOrNull: `
function #asBooleanOrNull(value: unknown, key?: #Key): boolean | null {
  return value === null ? null : #asBoolean(value, key);
}`,
  asNull: `
function #asNull(value: unknown, key?: #Key): null {
  return value === null ? value : #fail("null", value, key);
}`,
  asUnknown: `
function #asUnknown(value: unknown, key?: #Key): unknown {
  return value === undefined ? #fail("a value", value, key) : value;
}`,
  asNever: `
function #asNever(value: unknown, key?: #Key): never {
  return #fail("nothing", value, key);
}`,
  asLiteral: `
function #asLiteral<const T>(value: unknown, only: T, key?: #Key): T {
  return value === only ? only : #fail(JSON.stringify(only), value, key);
}`,
  asOneOf: `
function #asOneOf<const T>(value: unknown, values: T[], key?: #Key): T {
  if (values.includes(value as T)) return value as T;
  return #fail(values.map((one) => JSON.stringify(one)).join(" | "), value, key);
}`,
  isObject: `
function #isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}`,
  isArray: `
function #isArray(value: unknown): value is readonly unknown[] {
  return Array.isArray(value);
}`,
  asObject: `
function #asObject(value: unknown): Record<string, unknown> {
  if (typeof value === "object" && value !== null && !Array.isArray(value)) {
    return value as Record<string, unknown>;
  }
  return #fail("an object", value);
}`,
  asArray: `
function #asArray<T>(value: unknown, decode: #Decoder<T>, key?: #Key): T[] {
  if (!Array.isArray(value)) return #fail("an array", value, key);
  const items = new Array<T>(value.length);
  let index = 0;
  try {
    for (; index < items.length; index++) items[index] = decode(value[index]);
  } catch (error) {
    throw #within(key, #within(index, error));
  }
  return items;
}`,
  asTuple: `
function #asTuple(value: unknown, length: number): unknown[] {
  if (Array.isArray(value) && value.length === length) return value;
  return #fail(\`an array of length \${String(length)}\`, value);
}`,
  asOpenTuple: `
function #asOpenTuple(value: unknown, length: number): unknown[] {
  if (Array.isArray(value) && value.length >= length) return value;
  return #fail(\`an array of length \${String(length)} or more\`, value);
}`,
  itemsFrom: `
function #itemsFrom<T>(
  items: unknown[],
  start: number,
  decode: #Decoder<T>,
): T[] {
  const rest = items.slice(start);
  return rest.map((item, index) => #nested(item, decode, start + index));
}`,
  asRecord: `
function #asRecord<T>(
  value: unknown,
  decode: #Decoder<T>,
  key?: #Key,
): Record<string, T> {
  // The copy has each key as its own, so even __proto__ is safe to assign.
  const map = { ...#nested(value, #asObject, key) };
  for (const name of Object.keys(map)) {
    try {
      map[name] = decode(map[name]);
    } catch (error) {
      throw #within(key, #within(name, error));
    }
  }
  return map as Record<string, T>;
}`,
  Decoder: "type #Decoder<T> = (value: unknown) => T;",
  nested: `
function #nested<T>(value: unknown, decode: #Decoder<T>, key?: #Key): T {
  try {
    return decode(value);
  } catch (error) {
    throw #within(key, error);
  }
}`,
  orNull: `
function #orNull<T>(value: unknown, decode: #Decoder<T>, key?: #Key): T | null {
  return value === null ? null : #nested(value, decode, key);
}`,
  hasOwn: `
function #hasOwn(object: object, key: PropertyKey): boolean {
  return Object.prototype.hasOwnProperty.call(object, key);
}`,
  own: `
/** The value of a key that an object may otherwise inherit, such as toString. */
function #own(object: object, key: string): unknown {
  return Object.getOwnPropertyDescriptor(object, key)?.value;
}`,
};

/** The check of a `bigint`. `parse` is how its message names the function that reads text exactly. */
export function bigIntCheck(parse: string): Helpers {
  const expected = `"an exact integer, as ${parse} reads it"`;
  const space = `  const expected = ${expected};`.length > WIDTH ? "\n    " : " ";
  return {
    asBigInt: `
function #asBigInt(value: unknown, key?: #Key): bigint {
  if (typeof value === "bigint") return value;
  if (Number.isSafeInteger(value)) return BigInt(value as number);
  if (!Number.isInteger(value)) return #fail("an integer", value, key);
  // Past 2^53, JSON.parse has already lost the last digits.
  const expected =${space}${expected};
  return #fail(expected, value, key);
}`,
  };
}
