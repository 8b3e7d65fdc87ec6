import type { Declaration, EnumType, ObjectType, Property, TaggedType } from "../../model/model.js";
import { nameOf } from "../../model/walk.js";
import { enumMemberNames } from "../../naming/enum-members.js";
import { type Doc, flatText, group, hanging, hardLine, ifBroken, indent, line, phrase } from "../layout/doc.js";
import { contains, isOptionalInProgram } from "./analysis.js";
import type { Emitter } from "./emitter.js";
import { bracketed, docOf, entry, object } from "./syntax/expressions.js";
import { isInherited, keyText, quote, scalarText } from "./syntax/literals.js";
import { block } from "./syntax/statements.js";
import { alternatives, OTHER_STRINGS, scopeOf, type TypeScope, unionBody } from "./type-text.js";

/** `head = A | B`, breaking before each alternative when the line is too long. */
function withType(head: string, members: readonly Doc[]): Doc {
  return members.length > 1 ? withUnion(head, members) : group([head, hanging(members[0] ?? "never"), ";"]);
}

function withUnion(head: string, members: readonly Doc[]): Doc {
  return phrase(`${head} ${members.map(flatText).join(" | ")};`, () => [head, group(unionBody(members, line)), ";"]);
}

function signature(property: Property, scope: TypeScope, withUndefined: boolean): Doc {
  const name = nameOf(property);
  const optional = isOptionalInProgram(property);
  const members = alternatives(property.type, scope);
  // An object that lacks such a key still has the inherited method, and TypeScript knows it.
  if (optional && isInherited(name) && !name.startsWith("__")) members.push(`${scope.global("Object")}["${name}"]`);
  if (optional && withUndefined && property.type.kind !== "unknown") members.push("undefined");
  const head = `${scope.options.readonly ? "readonly " : ""}${keyText(name)}${optional ? "?:" : ":"}`;
  if (members.length > 1) return withUnion(head, members);
  const only = members[0] ?? "never";
  return typeof only === "string" ? `${head} ${only};` : [head, " ", only, ";"];
}

function objectDeclaration(name: string, members: readonly Doc[], { options }: TypeScope): Doc {
  return options.declaration === "type"
    ? [`export type ${name} = `, block(members), ";"]
    : [`export interface ${name} `, block(members)];
}

function declareObject(name: string, type: ObjectType, emitter: Emitter, scope: TypeScope): Doc {
  const { readonly, unknownKeys } = emitter.options;
  const members = emitter.analysis
    .programProperties(type)
    .map((property) => signature(property, scope, emitter.passesUndefined));
  if (unknownKeys === "keep") members.push(`${readonly ? "readonly " : ""}[key: string]: unknown;`);
  return objectDeclaration(name, members, scope);
}

function declareEnum(name: string, type: EnumType, scope: TypeScope): Doc {
  const members = alternatives(type, scope);
  if (scope.options.enumStyle === "union") return withType(`export type ${name} =`, members);
  const names = enumMemberNames(type.values);
  const pairs = type.values.map((value, index) => [names[index] as string, quote(value)] as const);
  if (scope.options.enumStyle === "enum") {
    return [
      `export enum ${name} `,
      bracketed(
        "{",
        pairs.map(([key, value]) => `${keyText(key)} = ${value}`),
        "}",
        true,
      ),
    ];
  }
  const values = object(
    pairs.map(([key, value]) => entry(key, value)),
    true,
  );
  const others = members.filter((member) => member === OTHER_STRINGS);
  return [
    [`export const ${name} = `, docOf(values), " as const;", hardLine, hardLine],
    withType(`export type ${name} =`, [`(typeof ${name})[keyof typeof ${name}]`, ...others]),
  ];
}

/**
 * The catch-all has a tag of its own and holds the JSON apart. With the unseen tag itself, typed `string`, the known
 * variants would no longer narrow.
 */
function declareCatchAll(name: string, union: TaggedType, { analysis }: Emitter, scope: TypeScope): Doc {
  const { tag, json } = analysis.unions.catchAllNames(union);
  const readonly = scope.options.readonly ? "readonly " : "";
  const members = [
    `${readonly}${keyText(tag)}: ${scalarText(analysis.unknownTag())};`,
    `${readonly}${json}: ${scope.global("Record")}<string, unknown>;`,
  ];
  const comment = "/** A variant that the samples did not show, as it was received. */";
  return [comment, hardLine, objectDeclaration(name, members, scope)];
}

function declareBrand({ name, type }: Declaration, { brandMark }: Emitter, scope: TypeScope): Doc {
  const base = alternatives(type, scope).map(flatText);
  const mark =
    brandMark?.(name) ?? group(["{", indent([line, `readonly __brand: ${quote(name)}`, ifBroken(";")]), line, "}"]);
  return [`export type ${name} = `, base.length > 1 ? `(${base.join(" | ")})` : base, " & ", mark, ";"];
}

/** Adds every type of the model to the module, the roots first. */
export function declareTypes(emitter: Emitter): void {
  const { analysis, module, options } = emitter;
  const scope = scopeOf(emitter);
  for (const declaration of analysis.model.declarations) {
    const { name, type } = declaration;
    const add = (doc: Doc): void => module.add("types", name, doc, declaration);
    if (type.kind === "object") add(declareObject(name, type, emitter, scope));
    else if (type.kind === "enum") add(declareEnum(name, type, scope));
    else if (type.kind === "brand") add(declareBrand(declaration, emitter, scope));
    else if (type.kind === "tagged" && type.open && options.codec !== "types") {
      const catchAll = module.claim(`Unknown${name}`);
      add(withType(`export type ${name} =`, [...alternatives(type, scope), catchAll]));
      module.add("types", catchAll, declareCatchAll(catchAll, type, emitter, scope), declaration);
    } else {
      const indexSignatures = contains(type, ({ kind }) => kind === "map") && analysis.isRecursive(declaration);
      add(withType(`export type ${name} =`, alternatives(type, { ...scope, indexSignatures })));
    }
  }
}
