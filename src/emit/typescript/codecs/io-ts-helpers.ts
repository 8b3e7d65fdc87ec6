import type { Helpers } from "../module.js";
import { keyKeeping, riskyKeys } from "../runtime/library.js";

export const ioTsHelpers: Helpers = {
  ...keyKeeping(riskyKeys.proto),
  decodeWith: `
function #decodeWith<T>(type: #t.Type<T, unknown>, json: unknown, key?: #Key): T {
  const result = type.decode(json);
  if (result._tag === "Right") return result.right;
  // Each member of a union reports an error. The deepest is from the right one.
  const depth = ({ context }: #t.ValidationError): number =>
    context.length - (context.slice(-1).pop()?.type === #t.null ? 0.5 : 0);
  const { context, message } = result.left.reduce((deepest, error) =>
    depth(error) > depth(deepest) ? error : deepest,
  );
  // A step into a member of a union or an intersection stays on the same value.
  const path = context.slice(1).flatMap(({ key, actual }, index): #Key[] => {
    const holder = context.slice(index, index + 1).pop()?.actual;
    if (Object.is(holder, actual)) return [];
    return [Array.isArray(holder) && /^\\d+$/.test(key) ? Number(key) : key];
  });
  const expected = context.slice(-1).pop()?.type.name ?? "another value";
  const problem = message ?? \`expected \${expected}\`;
  throw new #DecodeError(problem, key === undefined ? path : [key, ...path]);
}`,
  encodeWith: `
function #encodeWith<T>(codec: #t.Encoder<T, unknown>, value: T): unknown {
  return codec.encode(value);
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
function #exactLength<T>(
  length: number,
  tuple: #t.Type<T, unknown>,
): #t.Type<T, unknown> {
  return #guarded(tuple, (value, context) =>
    Array.isArray(value) && value.length !== length
      ? #t.failure(value, context)
      : tuple.validate(value, context),
  );
}`,
  noOtherKeys: `
function #noOtherKeys<T>(
  codec: #t.Type<T, unknown>,
  keys: string[],
): #t.Type<T, unknown> {
  return #guarded(codec, (value, context) => {
    const json = #isObject(value) ? value : {};
    const key = Object.keys(json).find((name) => !keys.includes(name));
    if (key === undefined) return codec.validate(value, context);
    const place = #t.appendContext(context, key, #t.never, json[key]);
    return #t.failure(json[key], place, "expected no such key");
  });
}`,
  present: `
/** Any value. With t.unknown, a required key could be absent. */
const #present: #t.Type<unknown> = #t.refinement(
  #t.unknown,
  (value): boolean => value !== undefined,
  "a value",
);`,
  finiteNumber: `
/** JSON.parse reads 1e999 as Infinity, which could not be written back. */
const #finiteNumber: #t.Type<number> = #t.refinement(#t.number, Number.isFinite);`,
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
  convert: `
/** A codec with two functions on top. What \`decode\` throws is a failure. */
function #convert<Wire, T>(
  codec: #t.Type<Wire, unknown>,
  adapter: { decode: (value: Wire) => T; encode: (value: T) => Wire },
  is = (value: unknown): boolean => value !== undefined,
): #t.Type<T, unknown> {
  const validate: #t.Validate<unknown, T> = (value, context) => {
    const result = codec.validate(value, context);
    if (result._tag === "Left") return result;
    try {
      return #t.success(adapter.decode(result.right));
    } catch (error) {
      const { problem, path } = #within(undefined, error);
      const steps = path.map((key) => {
        return { key: String(key), type: #t.unknown, actual: [key] };
      });
      return #t.failure(value, [...context, ...steps], problem);
    }
  };
  const encode = (value: T): unknown => codec.encode(adapter.encode(value));
  return new #t.Type(codec.name, is as #t.Is<T>, validate, encode);
}`,
  adapt: `
/** A codec from two functions, of which \`decode\` validates. */
function #adapt<T>(adapter: {
  decode: (value: unknown) => T;
  encode: (value: T) => unknown;
}): #t.Type<T, unknown> {
  return #convert(#t.unknown, adapter);
}`,
  withDefault: `
function #withDefault<T>(
  codec: #t.Type<T, unknown>,
  wire: unknown,
): #t.Type<T, unknown> {
  return #guarded(codec, (value, context) =>
    value === undefined
      ? codec.validate(wire, context)
      : codec.validate(value, context),
  );
}`,
};
