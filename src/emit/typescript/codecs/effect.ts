import type { Backend, FieldSchema } from "../schemas/backend.js";
import { bothWays, shapeOf, valueList } from "../schemas/parts.js";
import { array, arrow, type Code, call, cast, entry, method, object } from "../syntax/expressions.js";
import { quote, scalarText } from "../syntax/literals.js";

const SCALARS = { unknown: "Unknown", null: "Null", boolean: "Boolean", number: "Finite", string: "String" };
const from = "effect";

const decodeWith = (name: string, options: string): string => `
function #${name}<T>(
  schema: #Schema.Codec<T, unknown>,
  value: unknown,
  key?: #Key,
): T {${options}
  const result = #Schema.decodeUnknownResult(schema)(value${options && ", options"});
  if (result._tag === "Success") return result.success;
  const format = #SchemaIssue.makeFormatterStandardSchemaV1();
  const [first] = format(result.failure.issue).issues;
  const { message = "", path = [] } = first ?? {};
  throw #within(key, new #DecodeError(message, path as #Key[]));
}`;

export const effect: Backend = {
  imports: {
    Effect: { from, name: "Effect" },
    Schema: { from, name: "Schema" },
    SchemaIssue: { from, name: "SchemaIssue" },
    SchemaTransformation: { from, name: "SchemaTransformation" },
  },
  twoWay: true,
  helpers: {
    decodeWith: decodeWith("decodeWith", ""),
    decodeStrictly: decodeWith("decodeStrictly", '\n  const options = { onExcessProperty: "error" } as const;'),
    encodeWith: `
function #encodeWith<T>(schema: #Schema.Codec<T, unknown>, value: T): unknown {
  return #Schema.encodeSync(schema)(value);
}`,
    held: `
/** What the program holds. A variant is known by its tag, if that is given. */
function #held<T>(name?: string, tags?: unknown[]): #Schema.declare<T> {
  return #Schema.declare((value): value is T => {
    if (name === undefined || tags === undefined) return value !== undefined;
    return #isObject(value) && tags.includes(value[name]);
  });
}`,
    adapt: `
/** A schema from two functions. What \`decode\` throws becomes an issue. */
function #adapt<T>(adapter: {
  decode: (value: unknown) => T;
  encode: (value: T) => unknown;
}): #Schema.Codec<T, unknown> {
  const transformation = #SchemaTransformation.transformEffect<T, unknown>({
    decode: (value) => {
      try {
        return #Effect.succeed(adapter.decode(value));
      } catch (error) {
        const { problem: message, path } = #within(undefined, error);
        const issue = new #SchemaIssue.InvalidValue({ message });
        return #Effect.fail(new #SchemaIssue.Pointer(path, issue));
      }
    },
    encode: (value) => #Effect.succeed(adapter.encode(value)),
  });
  return #Schema.Unknown.pipe(#Schema.decodeTo(#held<T>(), transformation));
}`,
  },
  spelling: ({ module, options }) => {
    const member = (name: string): string => `${module.use("Schema")}.${name}`;
    const s = (name: string, ...args: Code[]): Code => call(member(name), ...args);
    const list = (schema: Code): Code => (options.readonly ? schema : s("mutable", schema));
    const schemaType = (name: string): string => member(`Codec<${name}, unknown>`);
    const map = (value: Code): Code => s("Record", member("String"), value);
    const struct = (fields: readonly FieldSchema[]): Code =>
      s(
        "Struct",
        shapeOf(fields, (schema) => s("optional", schema)),
      );
    const rejects = options.unknownKeys === "reject";
    return {
      scalar: (kind) => member(SCALARS[kind]),
      literal: (values) =>
        values.length === 1 ? s("Literal", ...values.map(scalarText)) : s("Literals", valueList(values)),
      nativeEnum: (name) => s("Enum", name),
      array: (item) => list(s("Array", item)),
      tuple: (items) => list(s("Tuple", array(items))),
      map,
      object: (fields) =>
        options.unknownKeys === "keep"
          ? s("StructWithRest", struct(fields), array([map(member("Unknown"))]))
          : struct(fields),
      // A converted member takes any value, so null has to be tried before it.
      nullable: (schema, form) =>
        form === "native" ? s("NullOr", schema) : s("Union", array([member("Null"), schema])),
      union: (members) => s("Union", array(members)),
      tagged: (_, variants) => s("Union", array(variants)),
      lazy: (schema, name) => s("suspend", arrow(`(): ${schemaType(name)}`, schema)),
      reshape: (reshaping) => {
        const { tag, typeName } = reshaping;
        const held = call(
          `${module.use("held")}<${typeName}>`,
          ...(tag ? [quote(tag.name), valueList(tag.values)] : []),
        );
        const transformation = call(`${module.use("SchemaTransformation")}.transform`, bothWays(reshaping));
        return method(reshaping.from, "pipe", s("decodeTo", held, transformation));
      },
      adapt: (adapting) => call(module.use("adapt"), bothWays(adapting)),
      typed: (schema, name) => cast(schema, schemaType(name)),
      decodeWith: rejects ? "decodeStrictly" : "decodeWith",
      decodeRoot: (schema) => {
        const settings = rejects ? [object([entry("onExcessProperty", '"error"')])] : [];
        return call(`${member("decodeUnknownSync")}(${schema})`, "value", ...settings);
      },
      encodeRoot: (schema, value) => call(`${member("encodeSync")}(${schema})`, value),
    };
  },
};
