import type { Declaration, Type } from "../../../model/model.js";
import type { Doc } from "../../layout/doc.js";
import { cast } from "../syntax/expressions.js";
import { returns } from "../syntax/statements.js";
import { decode, nonNull } from "./decode.js";
import { encode } from "./encode.js";
import { decodeEnum } from "./enums.js";
import { decodeObject, type Guarantees } from "./read-object.js";
import { decodeMixed, decodeShaped, decodeTagged, decodeTuple } from "./read-union.js";
import type { Body, Scope } from "./scope.js";
import { encodeObject } from "./write-object.js";
import { encodeMixed, encodeShaped, encodeTagged } from "./write-union.js";

/** The statements that decode `value` as a type that is no object, enum or brand. */
export function decodeBody(type: Type, scope: Scope): Doc[] {
  if (type.kind === "tagged") return decodeTagged(type, scope);
  if (type.kind === "shaped") return decodeShaped(type, scope);
  if (type.kind === "tuple") return decodeTuple(type, scope);
  if (type.kind === "mixed" && nonNull(type) === undefined) return decodeMixed(type, scope);
  return [returns(decode(type, "value", scope))];
}

/** The statements that decode `value` as a declaration. */
export function decodeDeclaration(declaration: Declaration, scope: Scope, given?: Guarantees): Doc[] {
  const { name, type } = declaration;
  if (type.kind === "object") return decodeObject(declaration, type, scope, given);
  if (type.kind === "enum") return decodeEnum(name, type, scope);
  if (type.kind === "brand") return [returns(cast(decode(type.of, "value", scope), name))];
  return decodeBody(type, scope);
}

/** The function that encodes a type. `name` is that of its declaration, if it has one. */
export function encodeBody(type: Type, scope: Scope, name?: string): Body {
  const parameter = name === undefined ? "value" : scope.module.local(name);
  const body = (statements: Doc[]): Body => ({ parameter, statements });
  if (!scope.analysis.converts(type)) return body([returns(parameter)]);
  if (type.kind === "object") return encodeObject(name ?? "", type, scope);
  if (type.kind === "tagged") return body(encodeTagged(type, parameter, scope));
  if (type.kind === "shaped") return body(encodeShaped(type, parameter, scope));
  if (type.kind === "mixed" && nonNull(type) === undefined) return body(encodeMixed(type, parameter, scope));
  return body([returns(encode(type, parameter, scope))]);
}
