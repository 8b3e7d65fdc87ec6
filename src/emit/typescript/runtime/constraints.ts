import type { Helpers } from "../module.js";

/** The checks behind a schema's constraints. Each limit has the name and the meaning that it has in JSON Schema. */
export const constraints: Helpers = {
  asInteger: `
function #asInteger(value: unknown, key?: #Key): number {
  if (Number.isInteger(value)) return value as number;
  return #fail("an integer", value, key);
}`,
  asRoundedInteger: `
/** An integer past 2^53 is parsed as a bigint, also where a number will do. */
function #asRoundedInteger(value: unknown, key?: #Key): number {
  return #asInteger(typeof value === "bigint" ? Number(value) : value, key);
}`,
  inRange: `
function #inRange<T extends number | bigint>(
  value: unknown,
  decode: (value: unknown, key?: #Key) => T,
  range: {
    minimum?: number;
    maximum?: number;
    exclusiveMinimum?: number;
    exclusiveMaximum?: number;
  },
  key?: #Key,
): T {
  const { minimum = -Infinity, exclusiveMinimum = -Infinity } = range;
  const { maximum = Infinity, exclusiveMaximum = Infinity } = range;
  const refuse = (words: string, limit: number) =>
    #fail(\`\${words} \${String(limit)}\`, value, key);
  const number = decode(value, key);
  if (number < minimum) refuse("at least", minimum);
  if (number > maximum) refuse("at most", maximum);
  if (number <= exclusiveMinimum) refuse("more than", exclusiveMinimum);
  if (number >= exclusiveMaximum) refuse("less than", exclusiveMaximum);
  return number;
}`,
  lengthOf: String.raw`
/** The length in code points, so that an emoji counts once. */
function #lengthOf(text: string): number {
  return text.replace(/[\ud800-\udbff][\udc00-\udfff]/g, " ").length;
}`,
  asLimitedString: `
function #asLimitedString(
  value: unknown,
  limits: { minLength?: number; maxLength?: number; pattern?: RegExp },
  key?: #Key,
): string {
  const { minLength = 0, maxLength = Infinity, pattern } = limits;
  const refuse = (words: string, limit: number | RegExp) =>
    #fail(\`\${words} \${String(limit)}\`, value, key);
  const text = #asString(value, key);
  const length = #lengthOf(text);
  if (length < minLength) refuse("a length of at least", minLength);
  if (length > maxLength) refuse("a length of at most", maxLength);
  if (pattern && !pattern.test(text)) refuse("a match for", pattern);
  return text;
}`,
  ItemLimits: "type #ItemLimits = { minItems?: number; maxItems?: number };",
  asLimitedArray: `
function #asLimitedArray<T>(
  value: unknown,
  decode: #Decoder<T>,
  { minItems = 0, maxItems = Infinity }: #ItemLimits,
  key?: #Key,
): T[] {
  const refuse = (words: string, limit: number) =>
    #fail(\`\${words} \${String(limit)}\`, value, key);
  const items = #asArray(value, decode, key);
  if (items.length < minItems) refuse("a length of at least", minItems);
  if (items.length > maxItems) refuse("a length of at most", maxItems);
  return items;
}`,
  asUniqueArray: `
function #asUniqueArray<T>(
  value: unknown,
  decode: #Decoder<T>,
  limits: #ItemLimits,
  key?: #Key,
): T[] {
  const items = #asLimitedArray(value, decode, limits, key);
  return #areUnique(value as unknown[]) ? items : #fail("no repeats", value, key);
}`,
  areUnique: `
/** Whether no two JSON values are equal, whatever the order of their keys. */
function #areUnique(items: readonly unknown[]): boolean {
  const spell = (item: unknown): string => {
    if (Array.isArray(item)) return \`[\${item.map(spell).join()}]\`;
    if (typeof item === "string") return JSON.stringify(item);
    if (!#isObject(item)) return String(item);
    const keys = Object.keys(item).sort();
    return \`{\${keys.map((key) => spell([key, item[key]])).join()}}\`;
  };
  return new Set(items.map(spell)).size === items.length;
}`,
};
