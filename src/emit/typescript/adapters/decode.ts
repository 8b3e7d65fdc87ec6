import type { MixedType, Type } from "../../../model/model.js";
import { type Emitter, userImport } from "../emitter.js";
import { array, arrow, binary, type Code, call, literal, member, ternary } from "../syntax/expressions.js";
import { isInherited, quote, scalarText } from "../syntax/literals.js";
import { arrayCheck, type HelperCall, numberCheck, stringCheck } from "./constraints.js";
import { dateReader } from "./dates.js";
import { takesKey } from "./enums.js";
import type { Scope } from "./scope.js";

const CHECKS = { unknown: "asUnknown", null: "asNull", boolean: "asBoolean" };
/** The checks that have a twin which also takes null. */
const NULLABLE_CHECKS = ["asString", "asNumber", "asBoolean"];
const TEXT_CHECKS = { number: "asNumberText", boolean: "asBooleanText", bigint: "asBigIntText" };

/** The type beside null in `T | null`, if that is all there is. */
export function nonNull({ members }: MixedType): Type | undefined {
  return members.length === 2 && members[1]?.kind === "null" ? members[0] : undefined;
}

/** Reads a key of a wire object. A key such as `toString` is read only if the object itself has it. */
export function wireValue(json: Code, key: string, { module, options }: Emitter): Code {
  if (isInherited(key)) return call(module.use("own"), json, quote(key));
  return member(json, key, options.keyAccess === "brackets");
}

/** `JSON.parse`, or what stands in for it where there are big integers. */
export function jsonFunction(name: "parse" | "stringify", { analysis, module }: Emitter): string {
  return analysis.hasBigIntegers() ? module.use(`${name}Json`) : `${module.global("JSON")}.${name}`;
}

/** The helper that decodes a type in one call, and the arguments that stand between the value and the key. */
function helperCall(type: Type, scope: Scope): HelperCall | undefined {
  const { module } = scope;
  switch (type.kind) {
    case "unknown":
    case "null":
    case "boolean":
      return [module.use(CHECKS[type.kind])];
    case "number":
    case "bigint":
      return numberCheck(type, scope);
    case "string":
      return stringCheck(type, scope);
    case "literal":
      if (type.values.length === 0) return [module.use("asNever")];
      if (type.values.length === 1) return [module.use("asLiteral"), ...type.values.map(scalarText)];
      return [module.use("asOneOf"), array(type.values.map(scalarText))];
    case "date":
      return dateReader(type, scope);
    case "fromText":
      return [module.use(TEXT_CHECKS[type.to])];
    case "array":
      if (!type.skipInvalid) return arrayCheck(type, () => decoder(type.item, scope), scope);
      return type.constraints === undefined ? [module.use("asValidItems"), decoder(type.item, scope)] : undefined;
    case "map":
      return [module.use("asRecord"), decoder(type.value, scope)];
    case "mixed": {
      const other = nonNull(type);
      if (other === undefined) return undefined;
      const item = decoder(other, scope);
      const direct = NULLABLE_CHECKS.find((check) => module.nameOf(check) === item);
      return direct === undefined ? [module.use("orNull"), item] : [module.use(`${direct}OrNull`)];
    }
    case "enum":
    case "tuple":
    case "object":
    case "tagged":
    case "shaped":
    case "ref":
    case "embedded":
    case "unwrap":
    case "pick":
    case "fallback":
    case "brand":
    case "custom":
      return undefined;
  }
}

/** A function that decodes a type, as an expression. */
export function decoder(type: Type, scope: Scope, parameter = "item"): Code {
  const name = functionName(type, scope);
  if (name !== undefined) return name;
  const check = helperCall(type, scope);
  if (check === undefined) return arrow(`(${parameter})`, decodeWrapper(type, parameter, scope));
  const [helper, ...extra] = check;
  return extra.length === 0 ? helper : arrow(`(${parameter})`, call(helper, parameter, ...extra));
}

function functionName(type: Type, scope: Scope): string | undefined {
  if (type.kind === "ref") return scope.decoding.functionOf(scope.analysis.declaration(type.id));
  const needsStatements = type.kind === "tuple" || (type.kind === "mixed" && nonNull(type) === undefined);
  return needsStatements ? scope.decoding.functionFor(type) : undefined;
}

/** An expression that validates a wire value and gives what the program holds. `key` is the value's step in a path. */
export function decode(type: Type, value: Code, scope: Scope, key?: string): Code {
  const keys = key === undefined ? [] : [key];
  const check = helperCall(type, scope);
  if (check !== undefined) return call(check[0], value, ...check.slice(1), ...keys);
  const name = functionName(type, scope);
  if (type.kind === "ref") {
    const declaration = scope.analysis.declaration(type.id);
    if (name === undefined) return scope.decoding.bySchema(declaration, value, key);
    if (takesKey(declaration, scope)) return call(name, value, ...keys);
  }
  if (key !== undefined) return call(scope.module.use("nested"), value, name ?? decoder(type, scope, "value"), key);
  return name === undefined ? decodeWrapper(type, value, scope) : call(name, value);
}

/** Decodes a type that a rule has wrapped around another, such as an envelope or a fallback. */
function decodeWrapper(type: Type, value: Code, scope: Scope): Code {
  const { module } = scope;
  switch (type.kind) {
    case "embedded":
      return decode(type.of, call(module.use("asDocument"), value, jsonFunction("parse", scope)), scope);
    case "unwrap":
      return decode(type.of, wireValue(call(module.use("asObject"), value), type.key, scope), scope, quote(type.key));
    case "pick":
      return call(
        module.use("itemAt"),
        value,
        type.position === "last" ? "-1" : String(type.position),
        decoder(type.of, scope),
      );
    case "fallback": {
      const { of, onNull, onMismatch } = type;
      const given = onNull === undefined ? value : ternary(binary("===", value, "null"), literal(onNull), value);
      if (onMismatch === undefined) return decode(of, given, scope);
      return call(module.use("orFallback"), given, decoder(of, scope), literal(onMismatch));
    }
    case "array": {
      // The constraints hold for the array as it comes, before `skipInvalid` drops anything.
      const { constraints, ...unlimited } = type;
      return decode(unlimited, decode({ kind: "array", item: { kind: "unknown" }, constraints }, value, scope), scope);
    }
    case "custom":
      return call(userImport(scope, type.from, type.decode), decode(type.of, value, scope));
    case "unknown":
    case "null":
    case "boolean":
    case "number":
    case "bigint":
    case "string":
    case "literal":
    case "date":
    case "fromText":
    case "tuple":
    case "map":
    case "mixed":
    case "ref":
      return decode(type, value, scope);
    case "enum":
    case "object":
    case "tagged":
    case "shaped":
    case "brand":
      throw new Error(`A type of kind ${type.kind} must be a declaration`);
  }
}
