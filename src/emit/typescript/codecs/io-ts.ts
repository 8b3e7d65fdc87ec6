import type { Scalar } from "../../../model/json.js";
import { nonNull } from "../adapters/decode.js";
import type { Backend, FieldSchema } from "../schemas/backend.js";
import { bothWays, shapeOf, valueList } from "../schemas/parts.js";
import { array, arrow, type Code, call, cast, entry, object } from "../syntax/expressions.js";
import { quote, scalarText } from "../syntax/literals.js";
import type { Variant } from "../unions.js";

/** `t.tuple` has no type for a longer one. */
const LONGEST_TUPLE = 5;

/** The helpers that stand in for codecs that accept too much. */
const NARROWED: Readonly<Record<string, string>> = { unknown: "present", number: "finiteNumber" };

export const ioTs: Backend = {
  imports: { t: { from: "io-ts", name: "*" } },
  twoWay: true,
  exactOptionals: true,
  dropsKeys: ["__proto__"],
  helpers: {
    decodeWith: `
function #decodeWith<T>(
  codec: #t.Decoder<unknown, T>,
  value: unknown,
  key?: #Key,
) {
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
    guarded: `
/** The codec behind a check of its input. A union still finds its tag. */
function #guarded<T>(
  codec: #t.Type<T, unknown>,
  validate: #t.Validate<unknown, T>,
): #t.Type<T, unknown> {
  const { name, is, encode } = codec;
  return new #t.RefinementType(name, is, validate, encode, codec, () => true);
}`,
    exactLength: `
/** io-ts would cut a longer array down to the tuple. */
function #exactLength<T>(length: number, tuple: #t.Type<T, unknown>) {
  return #guarded(tuple, (value, context) =>
    Array.isArray(value) && value.length !== length
      ? #t.failure(value, context)
      : tuple.validate(value, context),
  );
}`,
    noOtherKeys: `
function #noOtherKeys<T>(codec: #t.Type<T, unknown>, keys: string[]) {
  return #guarded(codec, (value, context) => {
    const json = #isObject(value) ? value : {};
    const key = Object.keys(json).find((name) => !keys.includes(name));
    if (key === undefined) return codec.validate(value, context);
    const place = #t.appendContext(context, key, #t.never, json[key]);
    return #t.failure(json[key], place, "expected no such key");
  });
}`,
    noProto: `
/** In copying an object, io-ts would make its key __proto__ the prototype. */
function #noProto<T>(codec: #t.Type<T, unknown>) {
  return #guarded(codec, (value, context) => {
    const hasKey = #isObject(value) && Object.hasOwn(value, "__proto__");
    const safe = hasKey ? #withoutKeys(value, ["__proto__"]) : value;
    return codec.validate(safe, context);
  });
}`,
    anyKeys: `
/** A record that also keeps a key named __proto__, which io-ts would drop. */
function #anyKeys<T>(record: #t.Type<T, unknown>): #t.Type<T, unknown> {
  const swapped = #reshape<T, T>(record, { decode: #swapKeys, encode: #swapKeys });
  return new #t.Type<T, unknown>(
    record.name,
    record.is,
    (value, context) => swapped.validate(#swapKeys(value), context),
    (value) => #swapKeys(swapped.encode(value)),
  );
}`,
    present: `
/** Any value. With t.unknown, a required key could be absent. */
const #present = #t.refinement(
  #t.unknown,
  (value): boolean => value !== undefined,
  "a value",
);`,
    finiteNumber: `
/** JSON.parse reads 1e999 as Infinity, which could not be written back. */
const #finiteNumber = #t.refinement(#t.number, Number.isFinite, "number");`,
    memberOf: `
function #memberOf<const T>(values: T[]): #t.Type<T, unknown> {
  const is = (value: unknown): value is T => values.includes(value as T);
  return new #t.Type<T, unknown>(
    values.map((value) => JSON.stringify(value)).join(" | "),
    is,
    (value, context) =>
      is(value) ? #t.success(value) : #t.failure(value, context),
    #t.identity,
  );
}`,
  },
  spelling: ({ module, options, analysis }) => {
    const member = (name: string): string => `${module.use("t")}.${name}`;
    const t = (name: string, ...args: Code[]): Code => call(member(name), ...args);
    const shape = (name: string, fields: readonly FieldSchema[]): Code =>
      t(
        name,
        shapeOf(fields, (schema) => schema),
      );
    const schemaType = (name: string): string => member(`Type<${name}, unknown>`);
    const isRecursive = analysis.model.declarations.some((declaration) => analysis.isRecursive(declaration));
    /** The codecs that give back the very value that they were given, so that io-ts copies no object for them. */
    const unchanging = new Set<Code>();
    const unchanged = (codec: Code, parts: readonly Code[] = []): Code => {
      if (parts.every((part) => unchanging.has(part))) unchanging.add(codec);
      return codec;
    };
    const scalar = (kind: string): Code => {
      const helper = NARROWED[kind];
      return unchanged(helper === undefined ? member(kind) : module.use(helper));
    };
    const union = (members: readonly Code[]): Code => unchanged(t("union", array(members)), members);
    const literal = (values: readonly Scalar[]): Code => {
      if (values.length === 1) return t("literal", ...values.map(scalarText));
      const areKeys = values.every((value) => typeof value === "string" && /^[^\d_]/.test(value));
      if (!areKeys) return call(module.use("memberOf"), valueList(values));
      return t("keyof", object(values.map((value) => entry(String(value), "null"))));
    };
    const objectOf = (fields: readonly FieldSchema[]): Code => {
      const required = fields.filter(({ optional }) => !optional);
      const optional = fields.filter(({ optional }) => optional);
      const strips = options.unknownKeys === "strip";
      if (optional.length === 0) return shape(strips ? "strict" : "type", fields);
      const partial = shape("partial", optional);
      const whole = required.length === 0 ? partial : t("intersection", array([shape("type", required), partial]));
      return strips ? t("exact", whole) : whole;
    };
    return {
      scalar,
      literal: (values) => unchanged(literal(values)),
      nativeEnum: (name) => call(module.use("memberOf"), call(`${module.global("Object")}.values`, name)),
      array: (item) => unchanged(t(options.readonly ? "readonlyArray" : "array", item), [item]),
      tuple: (items) => {
        const tuple = t("tuple", array(items));
        return call(module.use("exactLength"), String(items.length), options.readonly ? t("readonly", tuple) : tuple);
      },
      map: (value) => call(module.use("anyKeys"), t("record", member("string"), value)),
      object: (fields) => {
        const codec = objectOf(fields);
        if (options.unknownKeys === "reject") {
          return call(module.use("noOtherKeys"), codec, valueList(fields.map(({ key }) => key)));
        }
        return fields.every(({ schema }) => unchanging.has(schema)) ? codec : call(module.use("noProto"), codec);
      },
      // A converted member takes any value, and a first member that is recursive is looked into before it exists.
      nullable: (schema, form) =>
        union(form === "native" && !isRecursive ? [schema, scalar("null")] : [scalar("null"), schema]),
      union,
      tagged: (_, variants) => t("union", array(variants)),
      refuses: (type, formOf) => {
        if (type.kind === "tuple") return type.items.length === 0 || type.items.length > LONGEST_TUPLE;
        if (type.kind === "mixed") return isRecursive && !nonNull(type) && type.members[0]?.kind === "ref";
        // io-ts finds a tag only as a single literal in a bare object, and otherwise decodes every variant in full.
        const isBare = ({ type, tags }: Variant): boolean => tags.length === 1 && formOf(type) === "native";
        return type.kind === "tagged" && (type.variants.length < 2 || !analysis.unions.ownVariants(type).every(isBare));
      },
      lazy: (schema, name) => t(`recursion<${name}, unknown>`, quote(name), arrow(`(): ${schemaType(name)}`, schema)),
      reshape: (reshaping) => call(module.use("reshape"), reshaping.from, bothWays(reshaping)),
      adapt: (adapting) => call(module.use("adapt"), bothWays(adapting)),
      typed: (schema, name) => cast(schema, schemaType(name)),
      decodeRoot: (schema) => call(module.use("decodeWith"), schema, "value"),
      encodeRoot: (schema, value) => call(`${schema}.encode`, value),
    };
  },
};
