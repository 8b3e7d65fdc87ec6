export type Scalar = string | number | boolean;

/** A JSON value as `JSON.parse` gives it, except that an integer literal past 2^53 is an exact `bigint`. */
export type Json = null | Scalar | bigint | Json[] | JsonObject;

export interface JsonObject {
  [key: string]: Json;
}

/** The keys and indexes that lead from the root of one sample to one value. */
export type JsonPath = readonly (string | number)[];

export type JsonKind = "null" | "boolean" | "number" | "string" | "array" | "object";

export function kindOf(value: Json): JsonKind {
  if (value === null) return "null";
  if (Array.isArray(value)) return "array";
  const type = typeof value;
  return type === "bigint" ? "number" : (type as JsonKind);
}

export function isObject(value: unknown): value is JsonObject {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** One key as a JSONPath step: `.name`, or `['any key']` with quotes and control characters escaped. */
export function keyStep(key: string): string {
  return /^[A-Za-z_]\w*$/.test(key) ? `.${key}` : `[${quoteInPath(key)}]`;
}

export function quoteInPath(text: string): string {
  return `'${JSON.stringify(text).slice(1, -1).replaceAll('\\"', '"').replaceAll("'", "\\'")}'`;
}

/** A path as messages show it: `$.orders[1].quantity`. */
export function formatPath(path: JsonPath): string {
  return `$${path.map((step) => (typeof step === "number" ? `[${step}]` : keyStep(step))).join("")}`;
}
