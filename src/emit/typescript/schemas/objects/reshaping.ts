import type { Declaration, ObjectType, Property } from "../../../../model/model.js";
import type { Doc } from "../../../layout/doc.js";
import { objectLiteral, type Part } from "../../adapters/assemble.js";
import { decode, wireValue } from "../../adapters/decode.js";
import { programKinds } from "../../adapters/kinds.js";
import { programParts, readProperties } from "../../adapters/read-object.js";
import type { Body } from "../../adapters/scope.js";
import { wireParts } from "../../adapters/write-object.js";
import { binary, type Code, call, entry, literal, object, spread, ternary } from "../../syntax/expressions.js";
import { quote } from "../../syntax/literals.js";
import { assignment, returns } from "../../syntax/statements.js";
import type { SchemaScope } from "../scope.js";
import { heldValue } from "../values.js";
import type { Extension, SharedFunctions } from "./shapes.js";

// The two functions between an object's keys and its names. The library has converted the values by then.

const asDecoded = (_: unknown, value: Code): Code => value;

/** The value of a property whose own key is absent: that of its first alias, or its default. */
function otherValue(property: Property, scope: SchemaScope): Code {
  const { key, type, aliases = [], default: value, nullAsAbsent, optional } = property;
  if (aliases.length === 0) return heldValue(type, value ?? null, scope);
  const places = [
    ...aliases.map((alias) => wireValue("wire", alias, scope)),
    ...(value === undefined ? [] : [literal(value)]),
  ];
  const found =
    nullAsAbsent || places.length === 1 ? binary("??", ...places) : call(scope.module.use("firstDefined"), ...places);
  if (!optional) return decode(type, found, scope, quote(key));
  const isAbsent = (place: Code): Code =>
    nullAsAbsent ? binary("==", place, "null") : binary("===", place, "undefined");
  const absences = places.map(isAbsent);
  return ternary(binary("&&", ...absences), "undefined", decode(type, found, scope, quote(key)));
}

function resolved(property: Property, scope: SchemaScope): Code {
  const own = wireValue("wire", property.key, scope);
  const other = otherValue(property, scope);
  const kinds = programKinds(property.type, scope.analysis);
  const keepsNull = !property.nullAsAbsent && (kinds.includes("null") || kinds.includes("other"));
  return keepsNull ? ternary(binary("!==", own, "undefined"), own, other) : binary("??", own, other);
}

/** Where every base has functions of its own, they do its part. */
function inherited({ bases, own }: Extension, whole: ObjectType): { functions: SharedFunctions[]; type: ObjectType } {
  const functions = bases.flatMap((base) => base.functions ?? []);
  return functions.length === bases.length ? { functions, type: own } : { functions: [], type: whole };
}

/** Whether the function that `reader` gives may throw. */
export function canFail(type: ObjectType, scope: SchemaScope): boolean {
  return readProperties(type, scope).some(({ aliases = [] }) => aliases.length > 0);
}

export function reader(whole: ObjectType, extension: Extension, scope: SchemaScope): Body {
  const { functions, type } = inherited(extension, whole);
  const later = readProperties(type, scope).filter((property) => scope.forms.isResolvedLater(property));
  const parts = [
    ...functions.map(({ decode }): Part => ({ value: call(decode, "json") })),
    ...programParts(type, asDecoded, scope),
  ];
  const result = returns(objectLiteral(parts, scope));
  if (later.length === 0) return { parameter: "json", statements: [result] };
  const values = later.map((property): Doc => entry(property.key, resolved(property, scope)));
  return { parameter: "wire", statements: [assignment("const json", object([spread("wire"), ...values])), result] };
}

export function writer({ name }: Declaration, whole: ObjectType, extension: Extension, scope: SchemaScope): Body {
  const { module, spelling, forms } = scope;
  const { functions, type } = inherited(extension, whole);
  const parameter = module.local(name);
  const [own, setup] = wireParts(type, parameter, asDecoded, scope);
  const parts = [...functions.map(({ encode }): Part => ({ value: call(encode(), parameter) })), ...own];
  const json = objectLiteral(parts, scope);
  // A library that tries each variant's encoder in turn must find the keys of the wrong ones absent.
  const isTried =
    spelling.triesVariants && forms.variants.markOf(whole) && typeof json === "object" && json.form === "object";
  const result = isTried ? call(module.use("withoutUndefined"), json) : json;
  if (forms.otherKeys(whole) !== "rest") return { parameter, statements: [...setup, returns(result)] };
  // A library types an object with typed other keys as if its listed keys had that type too.
  return { parameter, statements: [...setup, returns(call(module.use("asWire"), result))] };
}
