import type { Helpers } from "../module.js";
import { keyKeeping, riskyKeys } from "../runtime/library.js";

const DECODING = "type #Decoding<T> = #Type<(In: unknown) => #Out<T>>;";

/** `text` is what an error calls its description. */
const shared = (text: "problem" | "message"): Helpers => ({
  decodeWith: `
function #decodeWith<T>(schema: { infer: T }, value: unknown, key?: #Key): T {
  const result = (schema as unknown as (value: unknown) => unknown)(value);
  if (!(result instanceof #type.errors)) return result as T;
  const first = [...result].find(Boolean);
  const path = [...(first?.path ?? [])] as #Key[];
  throw #within(key, new #DecodeError(first?.${text} ?? "", path));
}`,
  orError: `
/** The same function, except that what it throws becomes an error. */
function #orError<In, Out>(
  decode: (input: In) => Out,
): (input: In, ctx: #Traversal) => Out | #ArkError {
  return (input, ctx) => {
    try {
      return decode(input);
    } catch (error) {
      const { problem, path } = #within(undefined, error);
      return ctx.error({ ${text === "problem" ? "expected: problem, problem" : "message: problem"}, relativePath: path });
    }
  };
}`,
  notArray: `
/** ArkType would take an array for an object that requires no key. */
function #notArray(value: object, ctx: #Traversal): boolean {
  return !Array.isArray(value) || ctx.mustBe("an object");
}`,
});

export const arktype3Helpers: Helpers = {
  ...shared("message"),
  Decoding: DECODING,
  encodeWith: `
function #encodeWith<T>(schema: { infer: T }, value: T): unknown {
  const encoder = schema as unknown as { encode(value: T): unknown };
  const result = encoder.encode(value);
  return result instanceof #type.errors ? result.throw() : result;
}`,
  adapt: `
/** A Type from two functions, of which \`decode\` validates. */
function #adapt<T>(
  wire: string,
  held: string,
  adapter: { decode: (value: unknown) => T; encode: (value: T) => unknown },
): #Decoding<T> {
  const schema: unknown = #codec(#type.raw(wire), #type.raw(held), {
    decode: #orError(adapter.decode),
    encode: (value) => adapter.encode(value as T),
  });
  return schema as #Decoding<T>;
}`,
};

/** Before 2.2, ArkType does not export the types that describe a morph. */
export const arktype2Helpers = (hasMorphTypes: boolean): Helpers => ({
  ...shared("problem"),
  ...keyKeeping(riskyKeys.inherited, true),
  ...(!hasMorphTypes && { Traversal: 'type #Traversal = Parameters<Parameters<#Type["narrow"]>[0]>[1];' }),
  Decoding: hasMorphTypes ? DECODING : "type #Decoding<T> = #Type<T>;",
  tryPipe: `
/** Like \`from.pipe(decode)\`, but what \`decode\` throws becomes an error. */
function #tryPipe<From extends { infer: unknown }, T>(
  from: From,
  decode: (value: From["infer"]) => T,
): #Decoding<T> {
  const morph = #orError<unknown, T>(decode);
  const schema: unknown = (from as unknown as #Type).pipe(morph);
  return schema as #Decoding<T>;
}`,
  adapt: `
/** A Type from a function that validates. */
function #adapt<T>(wire: string, decode: (value: unknown) => T): #Decoding<T> {
  return #tryPipe(#type.raw(wire), decode);
}`,
  finiteNumber: `
/** JSON.parse reads 1e999 as Infinity, which could not be written back. */
const #finiteNumber: #Type<number> = #type("number")
  .atLeast(-Number.MAX_VALUE)
  .atMost(Number.MAX_VALUE);`,
});
