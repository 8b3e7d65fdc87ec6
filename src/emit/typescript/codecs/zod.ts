import type { Backend } from "../schemas/backend.js";
import { bothWays, shapeOf, valueList } from "../schemas/parts.js";
import {
  array,
  arrow,
  binary,
  type Code,
  call,
  cast,
  entry,
  memberText,
  method,
  object,
} from "../syntax/expressions.js";
import { quote, scalarText } from "../syntax/literals.js";

const OBJECTS = { strip: "object", keep: "looseObject", reject: "strictObject" };

export const zod: Backend = {
  imports: { z: { from: "zod", name: "z" } },
  twoWay: true,
  dropsKeys: ["__proto__"],
  helpers: {
    decodeWith: `
function #decodeWith<T>(schema: #z.ZodType<T>, value: unknown, key?: #Key): T {
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  const { message = "", path = [] } = result.error.issues[0] ?? {};
  throw #within(key, new #DecodeError(message, path as #Key[]));
}`,
    encodeWith: `
function #encodeWith<T>(schema: #z.ZodType<T>, value: T): unknown {
  return schema.encode(value);
}`,
    adapt: `
/** A schema from two functions. What \`decode\` throws becomes an issue. */
function #adapt<T>(adapter: {
  decode: (value: unknown) => T;
  encode: (value: T) => unknown;
}): #z.ZodType<T> {
  return #z.codec(#z.unknown(), #z.unknown() as #z.ZodType<T, T>, {
    decode: (input, { issues }) => {
      try {
        return adapter.decode(input);
      } catch (error) {
        const { problem: message, path } = #within(undefined, error);
        issues.push({ code: "custom", path, message, input });
        return #z.NEVER;
      }
    },
    encode: adapter.encode,
  });
}`,
    anyKeys: `
/** A record that also keeps a key named __proto__, which Zod would drop. */
function #anyKeys<Schema extends #z.ZodType>(record: Schema) {
  return #z.codec(#z.unknown(), record.overwrite(#swapKeys), {
    decode: (value) => #swapKeys(value) as #z.input<Schema>,
    encode: #swapKeys,
  });
}`,
  },
  spelling: ({ module, options }) => {
    const z = (name: string, ...args: Code[]): Code => call(`${module.use("z")}.${name}`, ...args);
    const frozen = (schema: Code): Code => (options.readonly ? method(schema, "readonly") : schema);
    const schemaType = (name: string): string => `${module.use("z")}.ZodType<${name}>`;
    return {
      scalar: (kind) => z(kind),
      literal: (values) => {
        if (values.length === 1) return z("literal", ...values.map(scalarText));
        return z(values.every((value) => typeof value === "string") ? "enum" : "literal", valueList(values));
      },
      nativeEnum: (name) => z("enum", name),
      array: (item) => frozen(z("array", item)),
      tuple: (items) => frozen(z("tuple", array(items))),
      map: (value) => call(module.use("anyKeys"), z("record", z("string"), value)),
      object: (fields) =>
        z(
          OBJECTS[options.unknownKeys],
          shapeOf(fields, (schema) => method(schema, "optional")),
        ),
      nullable: (schema) => method(schema, "nullable"),
      union: (members) => z("union", array(members)),
      tagged: (key, variants) => z("discriminatedUnion", quote(key), array(variants)),
      lazy: (schema, name) => z("lazy", arrow(`(): ${schemaType(name)}`, schema)),
      reshape: (reshaping) => {
        const { from, tag, typeName } = reshaping;
        // Zod finds the variant to encode by the key of the tag. Where that was renamed, it tries each in turn.
        const tests =
          tag === undefined || tag.name === tag.key
            ? []
            : tag.values.map((value) =>
                binary("===", memberText(`(value as ${typeName})`, tag.name), scalarText(value)),
              );
        const guard = tests.length === 0 ? [] : [arrow("(value)", binary("||", ...tests))];
        return z("codec", from, z(`custom<${typeName}>`, ...guard), bothWays(reshaping));
      },
      adapt: (adapting) => call(module.use("adapt"), bothWays(adapting)),
      isoDate: () => {
        const decode = arrow("(text)", call(`new ${module.global("Date")}`, "text"));
        const encode = arrow("(date)", method("date", "toISOString"));
        const functions = object([entry("decode", decode), entry("encode", encode)], true);
        return z("codec", z("iso.datetime", object([entry("offset", "true")])), z("date"), functions);
      },
      withDefault: (schema, wire) => method(schema, "prefault", wire),
      typed: (schema, name) => cast(schema, schemaType(name)),
      wireType: (schema) => `${module.use("z")}.input<typeof ${schema}>`,
      decodeRoot: (schema) => method(schema, "parse", "value"),
      encodeRoot: (schema, value) => method(schema, "encode", value),
    };
  },
};
