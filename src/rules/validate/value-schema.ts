import { isObject } from "../../model/json.js";
import { limits } from "../../model/limits.js";
import type { ValueSchema } from "../../options/rules.js";

/** Rules can come from a program, which may pass what JSON cannot hold. */
function isJson(value: unknown, depth = 0): boolean {
  if (typeof value === "number") return Number.isFinite(value);
  if (typeof value !== "object") return ["string", "boolean", "bigint"].includes(typeof value);
  if (value === null) return true;
  const plain = Array.isArray(value) || Object.prototype.toString.call(value) === "[object Object]";
  return plain && depth < limits.nesting && Object.values(value).every((part) => isJson(part, depth + 1));
}

function fitsObject(schema: ValueSchema, value: Readonly<Record<string, unknown>>): boolean {
  const { properties = {}, required = [], minProperties = 0, additionalProperties = {} } = schema;
  const fitsKey = (key: string): boolean => {
    const own = Object.hasOwn(properties, key) ? properties[key] : additionalProperties;
    return !!own && fits(own, value[key]);
  };
  const keys = Object.keys(value);
  return keys.length >= minProperties && required.every((key) => keys.includes(key)) && keys.every(fitsKey);
}

/** Whether a value is one that the schema of a rule allows. */
export function fits(schema: ValueSchema, value: unknown): boolean {
  if (schema.anyOf !== undefined) return schema.anyOf.some((choice) => fits(choice, value));
  if (schema.enum !== undefined) return schema.enum.some((choice) => choice === value);
  switch (schema.type) {
    case undefined:
      return isJson(value);
    case "boolean":
      return typeof value === "boolean";
    case "string":
      return typeof value === "string" && value.length >= (schema.minLength ?? 0);
    case "number":
      return Number.isFinite(value);
    case "integer":
      return Number.isSafeInteger(value) && Number(value) >= (schema.minimum ?? Number.NEGATIVE_INFINITY);
    case "array":
      return (
        Array.isArray(value) &&
        value.length >= (schema.minItems ?? 0) &&
        value.every((item) => fits(schema.items ?? {}, item)) &&
        (!schema.uniqueItems || new Set(value).size === value.length)
      );
    case "object":
      return isObject(value) && fitsObject(schema, value);
  }
}
