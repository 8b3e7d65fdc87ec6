import { array, arrow, type Code, call, cast, entry, object } from "../layout/expressions.js";
import { quote, scalarText } from "../layout/literals.js";
import type { Backend, FieldSchema } from "../schemas/backend.js";
import { bothWays, shapeOf, valueList } from "../schemas/parts.js";

export const ioTs: Backend = {
  imports: { t: { from: "io-ts", name: "*" } },
  twoWay: true,
  cutsChains: true,
  dropsKeys: ["__proto__"],
  helpers: {
    decodeWith: `
function #decodeWith<T>(codec: #t.Decoder<unknown, T>, value: unknown, key?: #Key) {
  const result = codec.decode(value);
  if (result._tag === "Right") return result.right;
  // Each member of a union reports an error. The deepest is from the right one.
  const depth = ({ context }: #t.ValidationError): number =>
    context.length - (context.at(-1)?.type === #t.null ? 0.5 : 0);
  const { context, message } = result.left.reduce((deepest, error) =>
    depth(error) > depth(deepest) ? error : deepest,
  );
  // A step into a member of a union or an intersection stays on the same value.
  const path = context.slice(1).flatMap(({ key, actual }, index): #Key[] => {
    const holder = context[index]?.actual;
    if (Object.is(holder, actual)) return [];
    return [Array.isArray(holder) && /^\\d+$/.test(key) ? Number(key) : key];
  });
  const problem = message ?? \`expected \${context.at(-1)?.type.name}\`;
  throw new #DecodeError(problem, key === undefined ? path : [key, ...path]);
}`,
    encodeWith: `
function #encodeWith<T>(codec: #t.Encoder<T, unknown>, value: T): unknown {
  return codec.encode(value);
}`,
    reshape: `
/** A codec whose values pass through two functions that cannot fail. */
function #reshape<Wire, T>(
  codec: #t.Type<Wire, unknown>,
  adapter: { decode: (value: Wire) => T; encode: (value: T) => Wire },
): #t.Type<T, unknown> {
  return new #t.Type<T, unknown>(
    codec.name,
    (value): value is T => value !== undefined,
    (value, context) => {
      const result = codec.validate(value, context);
      if (result._tag === "Left") return result;
      return #t.success(adapter.decode(result.right));
    },
    (value) => codec.encode(adapter.encode(value)),
  );
}`,
    adapt: `
/** A codec from two functions. What \`decode\` throws becomes a failure. */
function #adapt<T>(adapter: {
  decode: (value: unknown) => T;
  encode: (value: T) => unknown;
}): #t.Type<T, unknown> {
  return new #t.Type<T, unknown>(
    "adapted",
    (value): value is T => value !== undefined,
    (value, context) => {
      try {
        return #t.success(adapter.decode(value));
      } catch (error) {
        const { problem, path } = #within(undefined, error);
        const step = (key: #Key) => ({
          key: String(key),
          type: #t.unknown,
          actual: [key],
        });
        return #t.failure(value, [...context, ...path.map(step)], problem);
      }
    },
    adapter.encode,
  );
}`,
    checked: `
/** The codec, for values that first pass a test. */
function #checked<T>(
  codec: #t.Type<T, unknown>,
  test: (value: unknown, context: #t.Context) => #t.Errors,
): #t.Type<T, unknown> {
  const validate: #t.Validate<unknown, T> = (value, context) => {
    const errors = test(value, context);
    return errors.length > 0 ? #t.failures(errors) : codec.validate(value, context);
  };
  return new #t.Type(codec.name, codec.is, validate, codec.encode);
}`,
    exactLength: `
/** io-ts would cut a longer array down to the tuple. */
function #exactLength<T>(length: number, tuple: #t.Type<T, unknown>) {
  return #checked(tuple, (value, context) =>
    Array.isArray(value) && value.length !== length ? [{ value, context }] : [],
  );
}`,
    noOtherKeys: `
function #noOtherKeys<T>(codec: #t.Type<T, unknown>, keys: string[]) {
  return #checked(codec, (value, context) =>
    Object.keys(#isObject(value) ? value : {})
      .filter((key) => !keys.includes(key))
      .map((key) => #t.appendContext(context, key, #t.never, undefined))
      .map((context) => ({ value, context, message: "expected no such key" })),
  );
}`,
    anyKeys: `
/** A record that also keeps a key named __proto__, which io-ts would drop. */
function #anyKeys<T>(record: #t.Type<T, unknown>): #t.Type<T, unknown> {
  const swapped = #reshape(record, { decode: #swapKeys, encode: #swapKeys });
  return new #t.Type<T, unknown>(
    record.name,
    record.is,
    (value, context) => swapped.validate(#swapKeys(value), context),
    (value) => #swapKeys(swapped.encode(value)),
  );
}`,
    present: `
/** Any value. With t.unknown, a required key could be absent. */
const #present = #t.refinement(#t.unknown, (value) => value !== undefined, "a value");`,
    memberOf: `
function #memberOf<const T>(values: T[]): #t.Type<T, unknown> {
  const is = (value: unknown): value is T => values.includes(value as T);
  return new #t.Type<T, unknown>(
    values.map((value) => JSON.stringify(value)).join(" | "),
    is,
    (value, context) => (is(value) ? #t.success(value) : #t.failure(value, context)),
    #t.identity,
  );
}`,
  },
  spelling: ({ module, options, facts }) => {
    const member = (name: string): string => `${module.use("t")}.${name}`;
    const t = (name: string, ...args: Code[]): Code => call(member(name), ...args);
    const shape = (name: string, fields: readonly FieldSchema[]): Code =>
      t(
        name,
        shapeOf(fields, (schema) => schema),
      );
    const schemaType = (name: string): string => member(`Type<${name}, unknown>`);
    return {
      scalar: (kind) => (kind === "unknown" ? module.use("present") : member(kind)),
      literal: (values) => {
        if (values.length === 1) return t("literal", ...values.map(scalarText));
        const areKeys = values.every((value) => typeof value === "string" && /^[^\d_]/.test(value));
        if (!areKeys) return call(module.use("memberOf"), valueList(values));
        return t("keyof", object(values.map((value) => entry(String(value), "null"))));
      },
      nativeEnum: (name) => call(module.use("memberOf"), call(`${module.global("Object")}.values`, name)),
      array: (item) => t(options.readonly ? "readonlyArray" : "array", item),
      tuple: (items) => {
        const tuple = t("tuple", array(items));
        return call(module.use("exactLength"), String(items.length), options.readonly ? t("readonly", tuple) : tuple);
      },
      map: (value) => call(module.use("anyKeys"), t("record", member("string"), value)),
      object: (fields) => {
        const required = fields.filter(({ optional }) => !optional);
        const optional = fields.filter(({ optional }) => optional);
        if (optional.length === 0 && options.unknownKeys === "strip") return shape("strict", fields);
        const whole =
          required.length > 0 && optional.length > 0
            ? t("intersection", array([shape("type", required), shape("partial", optional)]))
            : shape(optional.length === 0 ? "type" : "partial", fields);
        if (options.unknownKeys === "keep") return whole;
        if (options.unknownKeys === "strip") return t("exact", whole);
        return call(module.use("noOtherKeys"), whole, valueList(fields.map(({ key }) => key)));
      },
      // A converted member takes any value, so null has to be tried before it.
      nullable: (schema, form) =>
        t("union", array(form === "native" ? [schema, member("null")] : [member("null"), schema])),
      union: (members) => t("union", array(members)),
      tagged: (_, variants) => t("union", array(variants)),
      // io-ts finds a tag only as a single literal in a bare object, and otherwise decodes every variant in full. It
      // encodes any other union by testing the whole value against each member.
      refuses: (union, formOf) => {
        if (union.kind !== "tagged") return false;
        const variants = facts.variants(union);
        const isBare = variants.every(({ type, tags }) => tags.length === 1 && formOf(type) === "native");
        return !isBare || variants.length < 2 || union.variants.length < 2 || options.unknownKeys === "reject";
      },
      lazy: (schema, name) => t("recursion", quote(name), arrow(`(): ${schemaType(name)}`, schema)),
      reshape: (reshaping) => call(module.use("reshape"), reshaping.from, bothWays(reshaping)),
      adapt: (adapting) => call(`${module.use("adapt")}<${adapting.typeName}>`, bothWays(adapting)),
      typed: (schema, name) => cast(schema, schemaType(name)),
      decodeRoot: (schema) => call(module.use("decodeWith"), schema, "value"),
      encodeRoot: (schema, value) => call(`${schema}.encode`, value),
    };
  },
};
