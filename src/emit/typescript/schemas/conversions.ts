import { dateFormatOf, textFormats } from "../../../model/formats.js";
import type { DateType, FallbackType, FromTextType, PickType, Type, UnwrapType } from "../../../model/model.js";
import { decode, decoder } from "../adapters/decode.js";
import { encode } from "../adapters/encode.js";
import type { Scope } from "../adapters/scope.js";
import { userImport } from "../emitter.js";
import { array, arrow, binary, type Code, call, entry, memberText, object, ternary } from "../syntax/expressions.js";
import { typeName } from "../type-text.js";
import type { FieldSchema } from "./backend.js";
import { shapeFor } from "./parts.js";
import { convert, type SchemaScope } from "./scope.js";
import { heldValue, substitute } from "./values.js";

/** Gives the schema of a type inside the one that is being written. */
export type Inner = (type: Type, scope: SchemaScope) => Code;

/** The furthest position that a `pick` spells out as a tuple. */
const LONGEST_PREFIX = 4;

const same = (): Code => arrow("(value)", "value");

/** The functions that `plain` has for a type, on top of a schema of its wire. */
function byPlainCode(type: Type, from: Code, scope: SchemaScope, parameter = "value", code: Scope = scope): Code {
  const named = decoder(type, code, parameter);
  const signature = `(${parameter}): ${typeName(type, scope)}`;
  const writes = (): Code => {
    const name = type.kind === "date" ? "date" : "value";
    const written = encode(type, name, code);
    // A function that may lead back to this schema must declare its result.
    return arrow(type.kind === "array" && written !== name ? `(${name}): unknown[]` : `(${name})`, written);
  };
  const reads = typeof named === "string" ? named : arrow(signature, decode(type, parameter, code));
  return convert(type, { from, decode: reads, canFail: true, encode: writes }, scope);
}

function oneOf(members: readonly Code[], { spelling }: SchemaScope): Code {
  return members.length === 1 ? (members[0] as Code) : spelling.union(members);
}

function envelope(fields: Readonly<Record<string, Code>>, { spelling }: SchemaScope): Code {
  const list = Object.entries(fields).map(([key, schema]): FieldSchema => ({ key, schema, optional: false }));
  return spelling.object(shapeFor(list, "strip"));
}

function dateSchema(type: DateType, scope: SchemaScope): Code {
  const { spelling } = scope;
  const isIso = type.formats.join() === "iso";
  if (isIso && spelling.isoDate !== undefined) return spelling.isoDate();
  const numbers = (...keys: string[]): Code =>
    envelope(Object.fromEntries(keys.map((key) => [key, spelling.number({})])), scope);
  const wires = {
    string: () => (isIso ? spelling.timestamp?.() : undefined) ?? spelling.string({}),
    number: () => spelling.number({}),
    object: () =>
      envelope({ date: numbers("year", "month", "day"), time: numbers("hour", "minute", "second", "nano") }, scope),
  };
  const kinds = new Set(type.formats.map((format) => dateFormatOf(format).wire));
  return byPlainCode(
    type,
    oneOf(
      [...kinds].map((kind) => wires[kind]()),
      scope,
    ),
    scope,
  );
}

function fromTextSchema(type: FromTextType, scope: SchemaScope): Code {
  const { spelling, module, seesBigIntegers } = scope;
  if (type.to === "boolean") {
    const from = spelling.union([spelling.literal(["true", "false"]), spelling.scalar("boolean")]);
    const decode = arrow("(value)", binary("||", binary("===", "value", "true"), binary("===", "value", '"true"')));
    const encode = (): Code => arrow("(value)", ternary("value", '"true"', '"false"'));
    return convert(type, { from, decode, canFail: false, encode }, scope);
  }
  // A pattern in JSON Schema has no flags.
  const text = spelling.string({ pattern: textFormats[type.to].source.replace("e", "[eE]") });
  if (type.to === "bigint") return byPlainCode(type, spelling.union([text, spelling.wideNumber("integer")]), scope);
  if (seesBigIntegers) return byPlainCode(type, spelling.union([text, spelling.wideNumber("number")]), scope);
  const from = spelling.union([text, spelling.number({})]);
  // "1e999" fits the pattern, but is no finite number.
  if (!spelling.checksResults) return byPlainCode(type, from, scope);
  const through = (global: string): Code => arrow("(value)", call(module.global(global), "value"));
  return convert(type, { from, decode: through("Number"), canFail: false, encode: () => through("String") }, scope);
}

function unwrapSchema(type: UnwrapType, inner: Inner, scope: SchemaScope): Code {
  const seesBigIntegers = scope.seesBigIntegers || scope.bigIntegers.staysExact([type.key]);
  const from = envelope({ [type.key]: inner(type.of, { ...scope, seesBigIntegers }) }, scope);
  const decode = arrow(`(json): ${typeName(type, scope)}`, memberText("json", type.key));
  const encode = (): Code => arrow("(value)", object([entry(type.key, "value")]));
  return convert(type, { from, decode, canFail: false, encode }, scope);
}

function pickSchema(type: PickType, inner: Inner, scope: SchemaScope): Code {
  const { spelling } = scope;
  const { position, of } = type;
  // Elements that are not picked are not looked at, but writing fills them with the picked one as the wire has it.
  const isSpelled =
    position !== "last" && position < LONGEST_PREFIX && (position === 0 || !scope.analysis.converts(of));
  if (!isSpelled || spelling.tupleWithRest === undefined) {
    return byPlainCode(type, spelling.array(spelling.scalar("any"), {}), scope, "items");
  }
  const items = [...Array.from({ length: position }, () => spelling.scalar("unknown")), inner(of, scope)];
  const decode = arrow(`(items): ${typeName(type, scope)}`, `items[${position}]`);
  const tuple = `[${items.map(() => typeName(of, scope)).join(", ")}]`;
  const encode = (): Code => arrow(`(value): ${tuple}`, array(items.map(() => "value")));
  return convert(
    type,
    { from: spelling.tupleWithRest(items, spelling.scalar("any")), decode, canFail: false, encode },
    scope,
  );
}

/** A type that also takes null. */
export function orNull(type: Type): Type {
  if (type.kind === "unknown" || type.kind === "null") return type;
  if (type.kind !== "mixed") return { kind: "mixed", members: [type, { kind: "null" }] };
  return { ...type, members: [...type.members.filter(({ kind }) => kind !== "null"), { kind: "null" }] };
}

function fallbackSchema(type: FallbackType, inner: Inner, scope: SchemaScope): Code {
  const { of, onNull, onMismatch } = type;
  if (onMismatch !== undefined) {
    const tried = onNull === undefined ? of : { kind: "fallback" as const, of, onNull };
    return scope.spelling.orElse?.(inner(tried, scope), substitute(of, onMismatch, scope)) ?? inner(tried, scope);
  }
  if (onNull === undefined) return inner(of, scope);
  const decode = arrow(`(value): ${typeName(type, scope)}`, binary("??", "value", heldValue(of, onNull, scope)));
  return convert(type, { from: inner(orNull(of), scope), decode, canFail: false, encode: same }, scope);
}

/** The schema of a type whose form is `converted`, and that is no object, enum or brand. */
export function convertedSchema(type: Type, inner: Inner, scope: SchemaScope): Code {
  const { spelling } = scope;
  switch (type.kind) {
    case "bigint":
      return byPlainCode(type, spelling.wideNumber("integer"), scope);
    case "number":
      return byPlainCode(type, spelling.wideNumber("number"), scope);
    case "mixed": {
      const from = spelling.wideNumber("number");
      const hasNull = type.members.some(({ kind }) => kind === "null");
      return byPlainCode(type, hasNull ? spelling.nullable(from, "native") : from, scope);
    }
    case "date":
      return dateSchema(type, scope);
    case "fromText":
      return fromTextSchema(type, scope);
    case "array":
      return byPlainCode(type, spelling.array(spelling.scalar("any"), {}), scope, "items");
    case "embedded": {
      // The root's function cannot protect the keys of a document that is still text.
      const code = scope.forms.riskyKeys.canOccurIn(type) ? scope.plain : scope;
      return byPlainCode(type, spelling.string({}), scope, "text", code);
    }
    case "unwrap":
      return unwrapSchema(type, inner, scope);
    case "pick":
      return pickSchema(type, inner, scope);
    case "fallback":
      return fallbackSchema(type, inner, scope);
    case "custom": {
      const run = (path: string): Code => call(userImport(scope, type.from, path), "value");
      const decode = arrow(`(value): ${typeName(type, scope)}`, run(type.decode));
      // The user's function may declare any result.
      const encode = (): Code => arrow("(value)", call(scope.module.use("asWire"), run(type.encode)));
      return convert(type, { from: inner(type.of, scope), decode, canFail: true, encode }, scope);
    }
    case "unknown":
    case "null":
    case "boolean":
    case "string":
    case "literal":
    case "enum":
    case "tuple":
    case "map":
    case "object":
    case "tagged":
    case "shaped":
    case "ref":
    case "brand":
      throw new Error(`A type of kind ${type.kind} has no conversion of its own`);
  }
}
