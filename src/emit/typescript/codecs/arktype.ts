import type { Scalar } from "../../../model/json.js";
import { nonNull } from "../adapters/decode.js";
import { type Kind, parsedKinds, programKinds } from "../adapters/kinds.js";
import type { Backend } from "../schemas/backend.js";
import { bothWays, fitsArray } from "../schemas/parts.js";
import { array, type Code, call, cast, entry, memberText, method, object } from "../syntax/expressions.js";
import { quote, scalarText } from "../syntax/literals.js";

/** The text of a definition that is a string, such as `"number[]"`. Those hold nothing that needs an escape. */
const textOf = (code: Code): string | undefined =>
  typeof code === "string" && code.startsWith('"') ? code.slice(1, -1) : undefined;

/** Whether code makes a `Type`, and is not a mere definition, which has no methods. */
const isType = (code: Code): boolean =>
  typeof code === "string" ? textOf(code) === undefined : code.form !== "object" && code.form !== "array";

const isPlainLiteral = (value: Scalar): boolean =>
  typeof value === "string" ? /^[\w .:/+-]*$/.test(value) : /^(true|false|-?\d{1,15})$/.test(String(value));

function arrayOf(item: Code): Code {
  if (isType(item)) return method(item, "array");
  const text = textOf(item);
  return text === undefined ? array([item, '"[]"']) : quote(text.includes("|") ? `(${text})[]` : `${text}[]`);
}

/** ArkType's `number` is finite. */
const NOT_FINITE = ["number.Infinity", "number.NegativeInfinity", "number.NaN"];
const ANY_KIND = ["string", "number", "bigint", "boolean", "object", "null", ...NOT_FINITE];

/** ArkType refuses a union whose converted member could take what another does, so each says what it takes. */
function domains(kinds: readonly Kind[]): string {
  const names = kinds.flatMap((kind) =>
    kind === "other" ? ANY_KIND : kind === "array" || kind === "date" ? "object" : kind,
  );
  return quote([...new Set(names)].join(" | "));
}

/** The most declarations in one scope. TypeScript parses a scope's strings in types, and gives up on a large one. */
const LARGEST_SCOPE = 12;

export const arktype: Backend = {
  imports: {
    type: { from: "arktype", name: "type" },
    scope: { from: "arktype", name: "scope" },
    Out: { from: "arktype", name: "Out", typeOnly: true },
    Traversal: { from: "arktype", name: "Traversal", typeOnly: true },
    Type: { from: "arktype", name: "Type", typeOnly: true },
    codec: { from: "arktype/codecs", name: "codec" },
  },
  twoWay: true,
  mostKeys: 500,
  // These read as operators, and not all of them have an escape.
  unfitKeys: /^(\+|@|\.\.\.|[[\\].*|.*[?\\])$/s,
  helpers: {
    Decoding: "type #Decoding<T> = #Type<(In: unknown) => #Out<T>>;",
    decodeWith: `
function #decodeWith<T>(schema: { infer: T }, value: unknown, key?: #Key): T {
  const result: unknown = (schema as #Type)(value);
  if (!(result instanceof #type.errors)) return result as T;
  const { message = "", path = [] } = result.issues[0] ?? {};
  throw #within(key, new #DecodeError(message, [...path] as #Key[]));
}`,
    encodeWith: `
function #encodeWith<T>(schema: { infer: T }, value: T): unknown {
  const result: unknown = (schema as #Type).encode(value);
  return result instanceof #type.errors ? result.throw() : result;
}`,
    adapt: `
/** A Type from two functions. What \`decode\` throws becomes an error. */
function #adapt<T>(
  wire: string,
  held: string,
  adapter: { decode: (value: unknown) => T; encode: (value: T) => unknown },
): #Decoding<T> {
  const schema: unknown = #codec(#type.raw(wire), #type.raw(held), {
    decode: (value, ctx) => {
      try {
        return adapter.decode(value);
      } catch (error) {
        const { problem, path } = #within(undefined, error);
        return ctx.error({ message: problem, relativePath: path });
      }
    },
    encode: (value) => adapter.encode(value as T),
  });
  return schema as #Decoding<T>;
}`,
    notArray: `
/** ArkType would take an array for an object that requires no key. */
function #notArray(value: object, ctx: #Traversal): boolean {
  return !Array.isArray(value) || ctx.mustBe("an object");
}`,
  },
  spelling: ({ module, options, analysis }) => {
    const type = (member = ""): string => module.use("type") + member;
    const asType = (code: Code): Code => (isType(code) ? code : call(type(), code));
    // A name in a scope means nothing to the methods of a Type from outside it.
    let isInScope = false;
    const or = (members: readonly Code[]): Code => {
      const texts = members.map(textOf);
      if (texts.every((text) => text !== undefined)) return quote(texts.join(" | "));
      return members.reduce((left, right) =>
        isType(left) && !isInScope ? method(left, "or", right) : array([left, '"|"', right]),
      );
    };
    const literal = (values: readonly Scalar[]): Code => {
      if (!values.every(isPlainLiteral)) return call(type(".enumerated"), ...values.map(scalarText));
      return quote(values.map((value) => (typeof value === "string" ? `'${value}'` : value)).join(" | "));
    };
    const onlyObjects = (definition: Code): Code => array([definition, '":"', module.use("notArray")]);
    const hasNoNull = (kinds: readonly Kind[]): boolean => !kinds.includes("null") && !kinds.includes("other");
    // An optional property may hold undefined, as far as its type goes, and ArkType checks what it encodes.
    const encodes = analysis.model.declarations.some((declaration) => analysis.converts(declaration.type));
    // The types of what is encoded must also agree on being read-only.
    const dropsNulls = analysis.anywhere(
      (type) => type.kind === "object" && type.properties.some((one) => one.nullAsAbsent),
    );
    const freezes = options.readonly && (encodes || dropsNulls);
    const frozen = (list: Code): Code => (freezes ? method(asType(list), "readonly") : list);
    return {
      scalar: quote,
      literal,
      nativeEnum: (name) => call(type(".valueOf"), name),
      array: (item) => frozen(arrayOf(item)),
      tuple: (items) => frozen(array(items)),
      map: (value) => onlyObjects(object([entry("[string]", value)])),
      object: (fields) => {
        const others =
          options.unknownKeys === "keep" ? [] : [entry("+", options.unknownKeys === "strip" ? '"delete"' : '"reject"')];
        const entries = fields.map(({ key, schema, optional }) =>
          entry(
            optional ? `${key}?` : key,
            optional && encodes && schema !== '"unknown"' ? or([schema, '"undefined"']) : schema,
          ),
        );
        const definition = object([...others, ...entries], true);
        return fitsArray(fields) ? onlyObjects(definition) : definition;
      },
      nullable: (schema) => or([schema, '"null"']),
      union: or,
      tagged: (_, variants) => (variants.every(isType) ? call(type(".or"), ...variants) : or(variants)),
      refuses: (union, formOf) => {
        if (union.kind !== "mixed") return false;
        const other = nonNull(union);
        if (other === undefined)
          return parsedKinds(union, analysis).filter((kind) => kind === "array" || kind === "object").length > 1;
        return (
          formOf(other) !== "native" &&
          !(hasNoNull(parsedKinds(other, analysis)) && hasNoNull(programKinds(other, analysis)))
        );
      },
      cycles: {
        canHold: (names) => !freezes && names.length <= LARGEST_SCOPE && names.every((name) => /^[A-Z]\w*$/.test(name)),
        ref: (name) => {
          isInScope = true;
          return quote(name);
        },
        define: (definitions) => {
          isInScope = false;
          return method(call(module.use("scope"), definitions), "export");
        },
        take: memberText,
      },
      declared: asType,
      reshape: (reshaping) => {
        const { tag, typeName } = reshaping;
        const shown = tag
          ? object([entry(tag.name, literal(tag.values))])
          : domains(programKinds(reshaping.type, analysis));
        return call(
          module.use("codec"),
          reshaping.from,
          method(call(type(), shown), `as<${typeName}>`),
          bothWays(reshaping),
        );
      },
      adapt: (adapting) =>
        call(module.use("adapt"), domains(adapting.wire), domains(adapting.program), bothWays(adapting)),
      typed: (schema, name) => cast(cast(schema, "unknown"), `${module.use("Decoding")}<${name}>`),
      decodeRoot: (schema) => method(schema, "assert", "value"),
      encodeRoot: (schema, value) => call(module.use("encodeWith"), schema, value),
    };
  },
};
