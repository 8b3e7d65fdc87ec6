import type { Declaration, EnumType, MixedType, TaggedType, Type } from "../../../model/model.js";
import { childrenOf, contains, referencesIn } from "../../../model/walk.js";
import { decodeDeclaration, encodeBody } from "../adapters/bodies.js";
import { decode, decoder, nonNull } from "../adapters/decode.js";
import { decodeEnum, enumMembers } from "../adapters/enums.js";
import { describe, identityOf } from "../adapters/functions.js";
import { programKinds } from "../adapters/kinds.js";
import type { Body } from "../adapters/scope.js";
import { catchAllName } from "../declarations.js";
import { arrow, type Code, call, entry, memberText, object } from "../syntax/expressions.js";
import { capitalized, quote } from "../syntax/literals.js";
import { lambda, returns } from "../syntax/statements.js";
import { typeName } from "../type-text.js";
import type { Form } from "./backend.js";
import { isNumber } from "./big-integers.js";
import { convertedSchema } from "./conversions.js";
import { shapeFor } from "./parts.js";
import { adapt, convert, type SchemaScope } from "./scope.js";

/** The conversions that many models have. Their constants count as helpers. */
const COMMON = new Map<string, string>([
  [identityOf({ kind: "date", formats: ["iso"] }), "IsoDate"],
  [identityOf({ kind: "date", formats: ["isoLocal"] }), "LocalDate"],
  [identityOf({ kind: "date", formats: ["epochSeconds"] }), "EpochSeconds"],
  [identityOf({ kind: "date", formats: ["epochMillis"] }), "EpochMillis"],
  [identityOf({ kind: "number" }), "RoundedNumber"],
  [identityOf({ kind: "bigint" }), "BigInteger"],
  [identityOf({ kind: "fromText", to: "number" }), "NumberText"],
  [identityOf({ kind: "fromText", to: "boolean" }), "BooleanText"],
  [identityOf({ kind: "fromText", to: "bigint" }), "BigIntegerText"],
]);

/** A name for the schema of a type that has no declaration, such as `WrappedUser`. */
function nounFor(type: Type, scope: SchemaScope): string {
  const noun = describe(type, scope);
  if (type.kind === "custom") return capitalized(type.type.replaceAll(".", ""));
  if (type.kind === "fallback") return `${noun}OrDefault`;
  if (type.kind === "array" && type.skipInvalid) return `Valid${noun}`;
  const prefixes: Partial<Record<Type["kind"], string>> = {
    ref: "Deferred",
    unwrap: "Wrapped",
    pick: "Picked",
    embedded: "Embedded",
  };
  return (prefixes[type.kind] ?? "") + noun;
}

/** The same type without what only other languages use, so that `1` and `1.5` share one schema. */
function withoutHints(type: Type): Type {
  if (type.kind !== "number" && type.kind !== "bigint") return type;
  return type.constraints === undefined ? { kind: type.kind } : type;
}

function constantFor(type: Type, form: Form, scope: SchemaScope, schema: () => Code): string {
  const identity = identityOf(withoutHints(type));
  const isWide = scope.seesBigIntegers && type.kind !== "number" && contains(type, isNumber);
  const common = isWide ? undefined : COMMON.get(identity);
  const name = `${common ?? nounFor(type, scope)}Schema`;
  const key = `${form} ${isWide} ${identity}`;
  return scope.writer.constant(
    { key, name, held: typeName(type, scope), form, isCommon: common !== undefined },
    schema,
  );
}

/** The schemas of a closed union's members, if all that they refer to is written by now. */
function membersOf(type: Type, scope: SchemaScope): (() => Code[]) | undefined {
  const { analysis } = scope;
  const isClosed =
    type.kind === "mixed" || type.kind === "shaped" || (type.kind === "tagged" && !analysis.unions.isOpen(type));
  if (!isClosed || referencesIn(type).some((id) => analysis.isRecursive(analysis.declaration(id)))) return undefined;
  return () => childrenOf(type).map((member) => schemaOf(member, scope));
}

/** A constant that holds the adapted form of a type that has no declaration, or of a reference. */
export function adaptedConstant(type: Type, scope: SchemaScope): string {
  return constantFor(type, "adapted", scope, () => {
    const isUnion = type.kind === "mixed" && nonNull(type) === undefined;
    const encode = (): string | Body =>
      isUnion && scope.analysis.converts(type) ? scope.encoding.functionFor(type) : encodeBody(type, scope);
    const named = decoder(type, scope, "value");
    return adapt(
      type,
      typeof named === "string" ? named : [returns(decode(type, "value", scope))],
      encode,
      scope,
      membersOf(type, scope),
    );
  });
}

function converted(type: Type, scope: SchemaScope): Code {
  const { analysis, spelling, writer } = scope;
  const write = (): Code => convertedSchema(type, schemaOf, scope);
  if (referencesIn(type).some((id) => writer.isLocal(analysis.declaration(id)))) {
    return spelling.cycles?.convert ? write() : adaptedConstant(type, scope);
  }
  // The library's own word for this reads best where it is used.
  if (type.kind === "fallback" && type.onMismatch !== undefined) return write();
  return constantFor(type, "converted", scope, write);
}

/** A member may turn out to be adapted only as it is reached, and then takes any value, which its union must know. */
function mixedSchema(type: MixedType, scope: SchemaScope): Code {
  const { spelling, forms, analysis, writer } = scope;
  const formOf = (member: Type): Form => {
    if (member.kind === "ref" && writer.isDeferred(analysis.declaration(member.id))) return "adapted";
    return member.kind === "number" && scope.seesBigIntegers ? "converted" : forms.of(member);
  };
  if (!forms.isNativeMixed(type, formOf)) return adaptedConstant(type, scope);
  const other = nonNull(type);
  if (other !== undefined) return spelling.nullable(schemaOf(other, scope), formOf(other));
  if (type.members.length === 0) return spelling.scalar("never");
  // In encoding, a `Date` would pass for an object that requires no key.
  const rank = (member: Type): number =>
    forms.encodesAnything(member, formOf) ? 2 : Number(programKinds(member, analysis).includes("object"));
  const needsOrder = scope.twoWay && type.members.some((member) => formOf(member) !== "native");
  const members = needsOrder ? [...type.members].sort((a, b) => rank(a) - rank(b)) : type.members;
  return spelling.union(members.map((member) => schemaOf(member, scope)));
}

/** The variant of an open union that takes every tag that the others lack, and holds the JSON as it came. */
function catchAllSchema(declaration: Declaration, union: TaggedType, scope: SchemaScope): Code | undefined {
  const { analysis, spelling, writer } = scope;
  if (!union.open || spelling.otherTag === undefined) return undefined;
  const tags = analysis.unions.ownVariants(union).flatMap((variant) => variant.tags.map(String));
  const names = analysis.unions.catchAllNames(union);
  const tag = { key: union.key, schema: spelling.otherTag(tags), optional: false };
  const value = object([entry(names.tag, quote(analysis.unknownTag())), entry(names.json, "json")]);
  const held = catchAllName(declaration, scope);
  const write = (): Code =>
    spelling.convert({
      from: spelling.object(shapeFor([tag], "keep")),
      typeName: held,
      program: ["object"],
      mark: { name: names.tag, values: [analysis.unknownTag()], isWireTag: false },
      decode: arrow(`(json): ${held}`, value),
      canFail: false,
      encode: scope.twoWay
        ? () => arrow("(value)", call(scope.module.use("asWire"), memberText("value", names.json)))
        : undefined,
    });
  return writer.constant({ key: held, name: `${held}Schema`, held, form: "converted", isCommon: false }, write);
}

function taggedSchema(declaration: Declaration, union: TaggedType, scope: SchemaScope): Code {
  const { analysis, forms, spelling, writer } = scope;
  const own = analysis.unions.ownVariants(union);
  const isBare = own.every(
    ({ type, tags }) =>
      forms.of(type) === "native" && (tags.length === 1 || tags.every((tag) => typeof tag === "string")),
  );
  return spelling.tagged({
    typeName: declaration.name,
    key: union.key,
    variants: union.variants.map((variant) => schemaOf(variant, scope)),
    catchAll: catchAllSchema(declaration, union, scope),
    isBare: isBare && own.length === union.variants.length,
    isOpaque: union.variants.some(({ id }) => writer.isOpaque(analysis.declaration(id))),
  });
}

/** The schema of a type that needs no declaration. */
export function schemaOf(type: Type, scope: SchemaScope): Code {
  const { spelling, forms } = scope;
  const inner = (child: Type): Code => schemaOf(child, scope);
  if (type.kind === "ref") return scope.writer.reference(scope.analysis.declaration(type.id));
  const form = forms.of(type);
  if (form === "adapted") return adaptedConstant(type, scope);
  if (form === "converted") return converted(type, scope);
  switch (type.kind) {
    case "unknown":
    case "null":
    case "boolean":
      return spelling.scalar(type.kind);
    case "number":
      return scope.seesBigIntegers ? converted(type, scope) : spelling.number(type.constraints ?? {});
    case "string":
      return spelling.string(type.constraints ?? {});
    case "literal":
      return type.values.length === 0 ? spelling.scalar("never") : spelling.literal(type.values);
    case "array":
      return spelling.array(presentSchema(type.item, scope), type.constraints ?? {});
    case "tuple":
      if (type.rest === undefined || spelling.tupleWithRest === undefined) return spelling.tuple(type.items.map(inner));
      return spelling.tupleWithRest(type.items.map(inner), presentSchema(type.rest, scope));
    case "map":
      return spelling.map(presentSchema(type.value, scope));
    case "mixed":
      return mixedSchema(type, scope);
    case "bigint":
    case "date":
    case "fromText":
    case "embedded":
    case "unwrap":
    case "pick":
    case "fallback":
    case "custom":
      return converted(type, scope);
    case "object":
    case "enum":
    case "brand":
    case "tagged":
    case "shaped":
      throw new Error(`A type of kind ${type.kind} must be a declaration`);
  }
}

/** Like `schemaOf`, for a place where absence is allowed or cannot occur. */
export function presentSchema(type: Type, scope: SchemaScope): Code {
  return type.kind === "unknown" ? scope.spelling.scalar("any") : schemaOf(type, scope);
}

/** The schema of a declaration, left wholly to plain code. */
export function adaptDeclaration(declaration: Declaration, scope: SchemaScope): Code {
  const { id, name, type } = declaration;
  return adapt(
    { kind: "ref", id },
    decodeDeclaration(declaration, scope),
    () => encodeBody(type, scope, name),
    scope,
    membersOf(type, scope),
  );
}

function enumSchema({ id, name }: Declaration, type: EnumType, scope: SchemaScope): Code {
  const { spelling, options } = scope;
  const members = (): Code =>
    options.enumStyle === "enum" ? spelling.nativeEnum(name) : (spelling.enum ?? spelling.literal)(type.values);
  if (type.fallback === undefined) return type.open ? spelling.string({}) : members();
  const other = enumMembers(name, type, scope)[type.values.indexOf(type.fallback)];
  if (spelling.memberOr !== undefined && other !== undefined) return spelling.memberOr(members(), other);
  const decode = lambda(`(value): ${name}`, decodeEnum(name, type, scope));
  const encode = (): Code => arrow("(value)", "value");
  return convert({ kind: "ref", id }, { from: spelling.string({}), decode, canFail: false, encode }, scope);
}

/** The schema of a declaration that is no object. */
export function declaredSchema(declaration: Declaration, scope: SchemaScope): Code {
  const { name, type } = declaration;
  const { spelling } = scope;
  const form = scope.forms.of(type);
  if (type.kind === "brand") return spelling.brand(schemaOf(type.of, scope), name);
  if (type.kind !== "ref" && form === "adapted") return adaptDeclaration(declaration, scope);
  if (type.kind === "enum") return enumSchema(declaration, type, scope);
  if (type.kind === "tagged") return taggedSchema(declaration, type, scope);
  if (type.kind === "shaped") return spelling.union(type.variants.map((variant) => schemaOf(variant.type, scope)));
  return schemaOf(type, scope);
}
