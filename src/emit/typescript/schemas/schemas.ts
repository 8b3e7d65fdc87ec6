import type { Declaration, MixedType, Type } from "../../../model/model.js";
import type { Doc } from "../../layout/doc.js";
import { decodeDeclaration, encodeBody } from "../adapters/bodies.js";
import { decode, decoder, nonNull } from "../adapters/decode.js";
import { describe, identityOf } from "../adapters/functions.js";
import { parsedKinds, programKinds } from "../adapters/kinds.js";
import type { Body, Scope } from "../adapters/scope.js";
import { arrow, type Code, cast } from "../syntax/expressions.js";
import { assignment, lambda, returns } from "../syntax/statements.js";
import { typeName } from "../type-text.js";
import type { Form, Spelling } from "./backend.js";
import type { Forms } from "./forms.js";

/** What schemas are written in. */
export interface SchemaScope extends Scope {
  readonly spelling: Spelling;
  readonly forms: Forms;
  /** A declaration's schema, as the one that is being written can reach it. */
  readonly reference: (declaration: Declaration) => Code;
  /** Whether that is through an adapted reference. */
  readonly isDeferred: (declaration: Declaration) => boolean;
  /** The constants that hold adapted types, by the identity of the type. */
  readonly adapted: Map<string, string>;
}

/** The adapted types that many models have. Their constants count as helpers. */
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

/** A function: its name, or its body. */
type Adapter<Inline> = string | Inline;

/** A schema that takes any value and leaves the work to plain code. `held` is the type by which the program knows it. */
export function adapt(
  held: Type,
  decode: Adapter<readonly Doc[]>,
  encode: () => Adapter<Body>,
  scope: SchemaScope,
): Code {
  const name = typeName(held, scope);
  return scope.spelling.adapt({
    type: held,
    wire: parsedKinds(held, scope.analysis),
    program: programKinds(held, scope.analysis),
    // With both results declared, TypeScript need not look into functions that lead back to this schema.
    decode: typeof decode === "string" ? decode : lambda(`(value): ${name}`, decode),
    encode: () => {
      const body = encode();
      return typeof body === "string" ? body : lambda(`(${body.parameter}): unknown`, body.statements);
    },
  });
}

function adaptUnnamed(type: Type, scope: SchemaScope): Code {
  const isUnion = type.kind === "mixed" && nonNull(type) === undefined;
  const encode = (): Adapter<Body> =>
    isUnion && scope.analysis.converts(type) ? scope.encoding.functionFor(type) : encodeBody(type, scope);
  const named = decoder(type, scope, "value");
  return adapt(type, typeof named === "string" ? named : [returns(decode(type, "value", scope))], encode, scope);
}

/** A constant that holds the adapted form of a type that has no declaration, or of a reference. */
export function adaptedConstant(type: Type, scope: SchemaScope): string {
  const identity = identityOf(type);
  const known = scope.adapted.get(identity);
  if (known !== undefined) return known;
  const common = COMMON.get(identity);
  const name = scope.module.claim(`${common ?? (type.kind === "ref" ? "Deferred" : "") + describe(type, scope)}Schema`);
  scope.adapted.set(identity, name);
  const schema = (common === "IsoDate" ? scope.spelling.isoDate?.() : undefined) ?? adaptUnnamed(type, scope);
  scope.module.add("schemas", name, assignment(`const ${name}`, schema), common !== undefined);
  return name;
}

/** A member may turn out to be adapted only as it is reached, and then takes any value, which its union must know. */
function mixedSchema(type: MixedType, scope: SchemaScope): Code {
  const { spelling, forms, analysis } = scope;
  const formOf = (member: Type): Form =>
    member.kind === "ref" && scope.isDeferred(analysis.declaration(member.id)) ? "adapted" : forms.of(member);
  if (!forms.isNativeMixed(type, formOf)) return adaptedConstant(type, scope);
  const other = nonNull(type);
  if (other !== undefined) return spelling.nullable(schemaOf(other, scope), formOf(other));
  return spelling.union(type.members.map((member) => schemaOf(member, scope)));
}

/** The schema of a type that is no object, enum or brand. */
export function schemaOf(type: Type, scope: SchemaScope): Code {
  const { spelling, forms } = scope;
  const inner = (child: Type): Code => schemaOf(child, scope);
  if (type.kind === "ref") return scope.reference(scope.analysis.declaration(type.id));
  if (forms.of(type) === "adapted") return adaptedConstant(type, scope);
  switch (type.kind) {
    case "unknown":
    case "null":
    case "boolean":
    case "number":
    case "string":
      return spelling.scalar(type.kind);
    case "literal":
      return spelling.literal(type.values);
    case "array":
      return spelling.array(inner(type.item));
    case "tuple":
      return spelling.tuple(type.items.map(inner));
    case "map":
      return spelling.map(inner(type.value));
    case "mixed":
      return mixedSchema(type, scope);
    case "tagged":
      return spelling.tagged(type.key, type.variants.map(inner));
    case "bigint":
    case "date":
    case "fromText":
    case "embedded":
    case "unwrap":
    case "pick":
    case "fallback":
    case "custom":
      return adaptedConstant(type, scope);
    case "object":
    case "enum":
    case "brand":
    case "shaped":
      throw new Error(`A type of kind ${type.kind} must be a declaration`);
  }
}

/** The schema of a declaration, left wholly to plain code. */
export function adaptDeclaration(declaration: Declaration, scope: SchemaScope): Code {
  const { id, name, type } = declaration;
  return adapt({ kind: "ref", id }, decodeDeclaration(declaration, scope), () => encodeBody(type, scope, name), scope);
}

/** The schema of a declaration that is no object. */
export function declaredSchema(declaration: Declaration, scope: SchemaScope): Code {
  const { id, name, type } = declaration;
  const { spelling, options } = scope;
  if (type.kind !== "ref" && scope.forms.of(type) === "adapted") return adaptDeclaration(declaration, scope);
  if (type.kind === "brand") {
    return spelling.reshape({
      type: { kind: "ref", id },
      typeName: name,
      from: schemaOf(type.of, scope),
      decode: arrow("(value)", cast("value", name)),
      encode: () => arrow("(value)", "value"),
    });
  }
  if (type.kind !== "enum") return schemaOf(type, scope);
  if (type.open) return spelling.scalar("string");
  return options.enumStyle === "enum" ? spelling.nativeEnum(name) : (spelling.enum ?? spelling.literal)(type.values);
}
