import { textFormats } from "../../../model/formats.js";
import type { Helpers } from "../module.js";

/** The helpers behind the rules and options that change values or keys. Every codec uses these same ones. */
export const conversions: Helpers = {
  asNumberText: `
function #asNumberText(value: unknown, key?: #Key): number {
  const numeric = ${textFormats.number};
  const isText = typeof value === "string" && numeric.test(value);
  const number = isText || typeof value === "bigint" ? Number(value) : value;
  if (typeof number === "number" && Number.isFinite(number)) return number;
  return #fail("a number, or one as text", value, key);
}`,
  asBooleanText: `
function #asBooleanText(value: unknown, key?: #Key): boolean {
  if (value === true || value === "true") return true;
  if (value === false || value === "false") return false;
  return #fail("a boolean, or one as text", value, key);
}`,
  asBigIntText: `
function #asBigIntText(value: unknown, key?: #Key): bigint {
  const isText = typeof value === "string" && ${textFormats.bigint}.test(value);
  return #asBigInt(isText ? BigInt(value) : value, key);
}`,
  asDocument: `
function #asDocument(value: unknown, parse: (text: string) => unknown): unknown {
  const text = #asString(value);
  try {
    return parse(text);
  } catch {
    return #fail("JSON in a string", value);
  }
}`,
  asMemberOr: `
function #asMemberOr<const T>(value: unknown, other: T, members: T[]): T {
  const text = #asString(value);
  return members.find((member) => member === text) ?? other;
}`,
  orFallback: `
function #orFallback<T>(value: unknown, decode: #Decoder<T>, other: unknown): T {
  if (value === undefined) return #fail("a value", value);
  try {
    return decode(value);
  } catch {
    return decode(other);
  }
}`,
  asValidItems: `
/** The elements that decode. The others are dropped. */
function #asValidItems<T>(value: unknown, decode: #Decoder<T>, key?: #Key): T[] {
  if (!Array.isArray(value)) return #fail("an array", value, key);
  return value.flatMap((item: unknown) => {
    try {
      return [decode(item)];
    } catch {
      return [];
    }
  });
}`,
  itemAt: `
/** One element of an array. The position -1 is the last. */
function #itemAt<T>(value: unknown, position: number, decode: #Decoder<T>): T {
  if (!Array.isArray(value)) return #fail("an array", value);
  const index = position < 0 ? Math.max(value.length - 1, 0) : position;
  if (index >= value.length) return #fail("an element", undefined, index);
  return #nested(value[index], decode, index);
}`,
  mapValues: `
function #mapValues<T>(
  map: Record<string, T>,
  encode: (item: T) => unknown,
): Record<string, unknown> {
  const entries = Object.entries(map);
  return Object.fromEntries(entries.map(([key, item]) => [key, encode(item)]));
}`,
  writeRest: `
/** Encodes the values that an index signature holds, as their own type. */
function #writeRest(map: object, encode: (item: never) => unknown): object {
  return #mapValues(map as Record<string, never>, encode);
}`,
  writeItems: `
/** Encodes the elements at the end of a tuple, as their own type. */
function #writeItems(
  rest: unknown[],
  encode: (item: never) => unknown,
): unknown[] {
  return (rest as never[]).map((item) => encode(item));
}`,
  isEmpty: `
function #isEmpty(value: unknown): boolean {
  if (Array.isArray(value)) return value.length === 0;
  if (!#isObject(value) || value instanceof Date) return false;
  return Object.keys(value).length === 0;
}`,
  withKeys: `
function #withKeys<T extends object, const K extends keyof T>(
  object: T,
  keys: K[],
): Pick<T, K> {
  const present = keys.filter((key) => #hasOwn(object, key));
  const entries = present.map((key) => [key, object[key]] as const);
  return Object.fromEntries(entries) as Pick<T, K>;
}`,
  withoutKeys: `
function #withoutKeys(object: object, keys: string[]): Record<string, unknown> {
  const entries = Object.entries(object);
  return Object.fromEntries(entries.filter(([key]) => !keys.includes(key)));
}`,
  Defined: "type #Defined<T> = { [K in keyof T]: Exclude<T[K], undefined> };",
  withoutUndefined: `
function #withoutUndefined<T extends object>(object: T): #Defined<T> {
  const kept = Object.entries(object).filter(([, item]) => item !== undefined);
  return Object.fromEntries(kept) as #Defined<T>;
}`,
  withoutNulls: `
function #withoutNulls(
  json: Record<string, unknown>,
  keys: string[],
): Record<string, unknown> {
  const nulls = keys.filter((key) => json[key] === null);
  return #withoutKeys(json, nulls);
}`,
  withAliases: `
/** Moves the first alias that is present to its key, if that key is absent. */
function #withAliases(
  json: Record<string, unknown>,
  aliases: Record<string, string[]>,
): Record<string, unknown> {
  const moved = Object.entries(aliases).flatMap(([key, others]) => {
    const found = [key, ...others].find((name) => #hasOwn(json, name));
    return found === undefined ? [] : [[key, json[found]] as const];
  });
  const rest = #withoutKeys(json, Object.values(aliases).flat());
  return { ...rest, ...Object.fromEntries(moved) };
}`,
  withDefaults: `
function #withDefaults(
  json: Record<string, unknown>,
  defaults: Record<string, unknown>,
): Record<string, unknown> {
  const present = Object.entries(json).filter(([, item]) => item !== undefined);
  return { ...defaults, ...Object.fromEntries(present) };
}`,
  asOneShape: `
/** An object that does not mix the keys of several shapes. */
function #asOneShape(
  value: unknown,
  shapes: string[][],
): Record<string, unknown> {
  const json = #asObject(value);
  const isListed = (key: string) => shapes.some((keys) => keys.includes(key));
  const found = Object.keys(json).filter(
    (key) => json[key] !== undefined && isListed(key),
  );
  const fits = (keys: string[]) => found.every((key) => keys.includes(key));
  if (shapes.some(fits)) return json;
  return #fail(\`one shape, not a mix of \${found.join(", ")}\`, value);
}`,
  rejectOtherKeys: `
function #rejectOtherKeys(json: Record<string, unknown>, keys: string[]): void {
  for (const key of Object.keys(json)) {
    if (!keys.includes(key)) #fail("no such key", json[key], key);
  }
}`,
};
