import type { Declaration, EnumType } from "../../../model/model.js";
import { enumMemberNames } from "../../../naming/enum-members.js";
import type { Doc } from "../../layout/doc.js";
import type { Emitter } from "../emitter.js";
import { array, call, memberText } from "../syntax/expressions.js";
import { quote } from "../syntax/literals.js";
import { returns, switchOn } from "../syntax/statements.js";
import { MOST_LISTED } from "./kinds.js";

/** The members of an enum as the program spells them. */
export function enumMembers(name: string, type: EnumType, { options }: Emitter): string[] {
  if (options.enumStyle !== "enum") return type.values.map(quote);
  return enumMemberNames(type.values).map((key) => memberText(name, key));
}

/** Whether the decoder of a declaration takes the key of its value as a check does, and so needs no `nested`. */
export function takesKey(declaration: Declaration, { analysis }: Emitter): boolean {
  const { type } = declaration;
  return type.kind === "enum" && type.fallback === undefined && !analysis.isRoot(declaration);
}

/** The statements that decode `value` as an enum. A switch takes half the time of a search in an array. */
export function decodeEnum(name: string, type: EnumType, emitter: Emitter, ...key: [] | [string]): Doc[] {
  const { module } = emitter;
  const { values, open, fallback } = type;
  const members = enumMembers(name, type, emitter);
  if (fallback !== undefined) {
    const other = members[values.indexOf(fallback)] ?? quote(fallback);
    return [returns(call(module.use("asMemberOr"), "value", other, array(members)))];
  }
  if (open) return [returns(call(module.use("asString"), "value", ...key))];
  if (values.length === 0) return [returns(call(module.use("asNever"), "value", ...key))];
  const listed = values.map((value) => JSON.stringify(value)).join(" | ");
  const expected = quote(values.length > MOST_LISTED ? `a known ${name}` : listed);
  return [
    switchOn("value", [
      { labels: members, body: returns("value") },
      { labels: [], body: returns(call(module.use("fail"), expected, "value", ...key)) },
    ]),
  ];
}
