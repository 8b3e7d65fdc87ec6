import { isObject, type Json } from "../../../model/json.js";
import type { Type } from "../../../model/model.js";
import { decode } from "../adapters/decode.js";
import type { Scope } from "../adapters/scope.js";
import type { Emitter } from "../emitter.js";
import { arrow, type Code, call, literal } from "../syntax/expressions.js";
import { typeName } from "../type-text.js";
import type { HeldScalar, Substitute } from "./backend.js";

/** Whether a type is of scalars that the program holds, and spells, just as the wire does. */
export function isVerbatim(given: Type, emitter: Emitter): boolean {
  const type = emitter.analysis.resolve(given);
  if (type.kind === "mixed") return type.members.every((member) => isVerbatim(member, emitter));
  if (type.kind === "enum") return type.fallback === undefined && emitter.options.enumStyle !== "enum";
  return ["null", "boolean", "number", "string", "literal"].includes(type.kind);
}

export function isConstant(type: Type, value: Json, emitter: Emitter): boolean {
  return (typeof value !== "object" || value === null) && typeof value !== "bigint" && isVerbatim(type, emitter);
}

/** The scalar that the program holds for a type, if it may be any value of that kind. */
export function heldScalar(given: Type, emitter: Emitter): HeldScalar | undefined {
  const type = emitter.analysis.resolve(given);
  if (type.kind === "fromText") return type.to;
  if (type.kind === "custom" || type.kind === "brand") return undefined;
  if ("of" in type) return heldScalar(type.of, emitter);
  const scalars: readonly HeldScalar[] = ["string", "number", "boolean", "bigint", "date"];
  return scalars.find((kind) => kind === type.kind);
}

/** An expression for what the program holds in place of a wire value that a rule gives. */
export function heldValue(type: Type, value: Json, scope: Scope): Code {
  const { kind } = scope.analysis.resolve(type);
  const isEmpty = typeof value === "object" && value !== null && Object.keys(value).length === 0;
  const isSame = isConstant(type, value, scope) || (isEmpty && (kind === "array" || kind === "map"));
  return isSame ? literal(value) : decode(type, literal(value), scope);
}

/** Whether TypeScript might not take the value for the input of its schema: for an unknown key, or an enum's member. */
function needsCast(type: Type, value: Json, emitter: Emitter): boolean {
  if (isObject(value)) return Object.keys(value).length > 0;
  if (Array.isArray(value)) return value.some((item: Json) => needsCast(type, item, emitter));
  const { kind } = emitter.analysis.resolve(type);
  return typeof value === "string" && emitter.options.enumStyle === "enum" && kind !== "string" && kind !== "date";
}

export function substitute(type: Type, value: Json, scope: Scope): Substitute {
  const constant = isConstant(type, value, scope);
  return {
    isConstant: constant,
    wire: () => (needsCast(type, value, scope) ? call(scope.module.use("asWire"), literal(value)) : literal(value)),
    held: () => (constant ? literal(value) : arrow(`(): ${typeName(type, scope)}`, heldValue(type, value, scope))),
  };
}
