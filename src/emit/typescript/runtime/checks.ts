import type { Helpers } from "../module.js";

/** How a decoder fails, in a module with no library: with a `TypeError` whose message starts with the path. */
export const plainFailures: Helpers = {
  fail: `
function #fail(expected: string, value: unknown, key?: #Key): never {
  const path = typeof key === "number" ? \`$[\${key}]\` : key ? \`$.\${key}\` : "$";
  const kind = Array.isArray(value) ? "array" : typeof value;
  const found = value === null ? "null" : kind;
  throw new TypeError(\`\${path}: expected \${expected}, found \${found}\`);
}`,
  within: `
/** The error, with one more step at the start of its path. */
function #within(key: #Key | undefined, error: unknown): unknown {
  if (key === undefined) return error;
  const step = typeof key === "number" ? \`[\${key}]\` : \`.\${key}\`;
  const text = error instanceof Error ? error.message : String(error);
  const rest = /^\\$[.[:]/.test(text) ? text.slice(1) : \`: \${text}\`;
  const cause = (error instanceof Error && error.cause) || error;
  return new TypeError(\`$\${step}\${rest}\`, { cause });
}`,
};

/**
 * The checks that decoders are made of. Each takes the key of its value last and uses it only to fail, so that valid
 * data pays nothing for the path.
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
  if (typeof value === "number" && Number.isFinite(value)) return value;
  return #fail("a number", value, key);
}`,
  asRoundedNumber: `
/** An integer past 2^53 is parsed as a bigint, also where a number will do. */
function #asRoundedNumber(value: unknown, key?: #Key): number {
  return #asNumber(typeof value === "bigint" ? Number(value) : value, key);
}`,
  asBigInt: `
function #asBigInt(value: unknown, key?: #Key): bigint {
  if (typeof value === "bigint") return value;
  if (typeof value === "number" && value % 1 === 0) return BigInt(value);
  return #fail("an integer", value, key);
}`,
  asBoolean: `
function #asBoolean(value: unknown, key?: #Key): boolean {
  return typeof value === "boolean" ? value : #fail("a boolean", value, key);
}`,
  asNull: `
function #asNull(value: unknown, key?: #Key): null {
  return value === null ? value : #fail("null", value, key);
}`,
  asUnknown: `
function #asUnknown(value: unknown, key?: #Key): unknown {
  return value === undefined ? #fail("a value", value, key) : value;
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
  const items: T[] = [];
  try {
    for (const item of value) items.push(decode(item));
  } catch (error) {
    throw #within(key, #within(items.length, error));
  }
  return items;
}`,
  asTuple: `
function #asTuple(value: unknown, length: number): unknown[] {
  if (Array.isArray(value) && value.length === length) return value;
  return #fail(\`an array of length \${length}\`, value);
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
  own: `
/** The value of a key that an object may otherwise inherit, such as toString. */
function #own(object: object, key: string): unknown {
  return Object.getOwnPropertyDescriptor(object, key)?.value;
}`,
};
