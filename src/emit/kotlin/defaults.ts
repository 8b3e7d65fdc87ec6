import { isObject, type Json } from "../../model/json.js";
import type { Property, Type } from "../../model/model.js";
import { type Analysis, isWhole } from "./analysis.js";
import { withoutNull } from "./classes.js";
import { enumEntryNames } from "./names.js";
import { doubleLiteral, literal } from "./syntax.js";

/** The `default` of a property as a default argument, where that is a scalar, an enum entry or a plain collection. */
export function defaultOf(property: Property, analysis: Analysis): string | undefined {
  return property.default === undefined ? undefined : argumentFor(property.type, property.default, analysis);
}

function argumentFor(given: Type, value: Json, analysis: Analysis): string | undefined {
  const type = analysis.expand(given);
  if (type.kind === "fallback") return value === null ? undefined : argumentFor(type.of, value, analysis);
  if (type.kind === "mixed") {
    const [member = type] = withoutNull(type.members);
    return value === null ? "null" : argumentFor(member, value, analysis);
  }
  if (type.kind === "string" || type.kind === "boolean") return literal(value);
  if (type.kind === "number" && typeof value === "number") {
    return !isWhole(type) ? doubleLiteral(value) : Number.isSafeInteger(value) ? String(value) : undefined;
  }
  if (type.kind === "map" && isObject(value) && Object.keys(value).length === 0) return "emptyMap()";
  if (type.kind === "array" && Array.isArray(value)) {
    const items = value.map((item) => argumentFor(type.item, item, analysis));
    return items.length === 0 ? "emptyList()" : items.includes(undefined) ? undefined : `listOf(${items.join(", ")})`;
  }
  if (type.kind !== "ref") return undefined;
  const { name, type: target } = analysis.lookup(type.id);
  const entry = target.kind === "enum" && enumEntryNames(target.values)[target.values.indexOf(String(value))];
  return entry ? `${name}.${entry}` : undefined;
}
