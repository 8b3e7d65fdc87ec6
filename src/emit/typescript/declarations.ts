import type { Declaration, EnumType, ObjectType, Property, TaggedType, Type } from "../../model/model.js";
import { contains, nameOf } from "../../model/walk.js";
import { enumMemberNames } from "../../naming/enum-members.js";
import {
  type Doc,
  flatText,
  group,
  hanging,
  hardLine,
  ifBroken,
  indent,
  join,
  line,
  phrase,
  softLine,
} from "../layout/doc.js";
import { isOptionalInProgram, otherKeysPolicy } from "./analysis.js";
import type { Emitter } from "./emitter.js";
import { documented } from "./syntax/comments.js";
import { bracketed, docOf, entry, object } from "./syntax/expressions.js";
import { isInherited, keyText, quote, scalarText } from "./syntax/literals.js";
import { block } from "./syntax/statements.js";
import {
  alternatives,
  mapOf,
  OTHER_STRINGS,
  scopeOf,
  type TypeScope,
  unionBody,
  withoutRedundant,
} from "./type-text.js";

/** `head = A | B`, breaking before each alternative when the line is too long. */
function withType(head: string, members: readonly Doc[]): Doc {
  return members.length > 1 ? withUnion(head, members) : group([head, hanging(members[0] ?? "never"), ";"]);
}

function withUnion(head: string, members: readonly Doc[]): Doc {
  return phrase(`${head} ${members.map(flatText).join(" | ")};`, () => [head, group(unionBody(members, line)), ";"]);
}

/** `head A | B;` for a member of an object type. */
function member(head: string, members: readonly Doc[]): Doc {
  if (members.length > 1) return withUnion(head, members);
  const only = members[0] ?? "never";
  return typeof only === "string" ? `${head} ${only};` : [head, " ", only, ";"];
}

/** An object that lacks an optional key such as `toString` still has the inherited method, and TypeScript knows it. */
function inheritedMethod(property: Property, scope: TypeScope): string[] {
  const name = nameOf(property);
  const shows = isOptionalInProgram(property) && isInherited(name) && !name.startsWith("__");
  return shows && property.type.kind !== "unknown" ? [`typeof ${scope.global("Object")}.prototype.${name}`] : [];
}

function signature(property: Property, scope: TypeScope, withUndefined: boolean): Doc {
  const optional = isOptionalInProgram(property);
  const members = [...alternatives(property.type, scope), ...inheritedMethod(property, scope)];
  if (optional && withUndefined && members[0] !== "unknown") {
    if (members[0] === "never") members.shift();
    members.push("undefined");
  }
  const head = `${scope.options.readonly ? "readonly " : ""}${keyText(nameOf(property))}${optional ? "?:" : ":"}`;
  return documented(property.doc, member(head, members), 1);
}

/** TypeScript wants an index signature to cover the listed properties too. */
function restType(rest: Type, properties: readonly Property[], scope: TypeScope): Doc[] {
  const members = withoutRedundant([rest, ...properties.map(({ type }) => type)], scope);
  if (members[0] === "unknown") return members;
  const methods = properties.flatMap((property) => inheritedMethod(property, scope));
  return [...members, ...methods, ...(properties.some(isOptionalInProgram) ? ["undefined"] : [])];
}

function objectDeclaration(name: string, bases: readonly Doc[], members: readonly Doc[], scope: TypeScope): Doc {
  const head = `export type ${name} =`;
  if (members.length === 0 && bases.length === 0) return withType(head, [mapOf("never", scope)]);
  if (scope.options.declaration === "type" || (members.length === 0 && bases.length === 1)) {
    return intersection(head, bases, members.length === 0 ? undefined : block(members));
  }
  if (bases.length < 2) return [join(" extends ", [`export interface ${name}`, ...bases]), " ", block(members)];
  const listed = group(indent([line, join([",", line], bases)]));
  return [group([`export interface ${name}`, indent([line, "extends", listed])]), " ", block(members)];
}

/** `head A & B & { ... };` */
function intersection(head: string, names: readonly Doc[], body: Doc | undefined): Doc {
  const [first, ...others] = names;
  if (first === undefined) return withType(head, [body ?? ""]);
  const tail = body === undefined ? [] : [" & ", others.length === 0 ? body : indent(body)];
  return withType(head, [group([first, ...others.map((name) => indent([" &", line, name])), tail])]);
}

/** `Pet`, or `Omit<Pet, "owner">`. */
function baseType(name: string, omitted: readonly string[], scope: TypeScope): Doc {
  if (omitted.length === 0) return name;
  const keys = group([ifBroken("| "), join([line, "| "], omitted.map(quote))]);
  return group([scope.global("Omit"), "<", indent([softLine, name, ",", line, keys]), softLine, ">"]);
}

function declareObject(name: string, type: ObjectType, emitter: Emitter, scope: TypeScope): Doc {
  const { analysis, options } = emitter;
  const { bases, own, omitted } = analysis.inheritance(type);
  const members = analysis
    .programProperties({ ...type, properties: own })
    .map((property) => signature(property, scope, emitter.passesUndefined));
  const index = `${options.readonly ? "readonly " : ""}[key: string]:`;
  const keeps = (object: Type): boolean => object.kind === "object" && otherKeysPolicy(object, options) === "keep";
  if (type.rest !== undefined)
    members.push(member(index, restType(type.rest, analysis.programProperties(type), scope)));
  else if (keeps(type) && !bases.some((base) => keeps(base.type))) members.push(member(index, ["unknown"]));
  const names = bases.map((base) => baseType(base.name, omitted?.get(base) ?? [], scope));
  return objectDeclaration(name, names, members, scope);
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

/** The name of the type for the variants that an open union does not know. */
export function catchAllName({ id, name }: Declaration, { module }: Emitter): string {
  return module.claimOnce(`catch-all ${id}`, `Unknown${name}`);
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
  const text = "A variant that the samples did not show, as it was received.";
  return documented({ text }, objectDeclaration(name, [], members, scope));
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
    const add = (doc: Doc): void => module.add("types", name, documented(declaration.doc, doc), declaration);
    if (type.kind === "object") add(declareObject(name, type, emitter, scope));
    else if (type.kind === "enum") add(declareEnum(name, type, scope));
    else if (type.kind === "brand") add(declareBrand(declaration, emitter, scope));
    else if (type.kind === "tagged" && type.open && options.codec !== "types") {
      const catchAll = catchAllName(declaration, emitter);
      add(withType(`export type ${name} =`, [...alternatives(type, scope), catchAll]));
      module.add("types", catchAll, declareCatchAll(catchAll, type, emitter, scope), declaration);
    } else {
      const indexSignatures = contains(type, ({ kind }) => kind === "map") && analysis.isRecursive(declaration);
      add(withType(`export type ${name} =`, alternatives(type, { ...scope, indexSignatures })));
    }
  }
}
