import type { Helpers } from "../module.js";

/** Unions whose members may accept the same value, so that they must be tried in turn. */
export const overlaps: Helpers = {
  AnyOf: `
/** One member of a union. Without keys, it knows every key. */
type #AnyOf = {
  decode: #Decoder<unknown>;
  encode?: (value: never) => unknown;
  keys?: string[];
};`,
  likeliestFirst: `
/** The members by how few of the value's keys they do not know. */
function #likeliestFirst(value: unknown, members: #AnyOf[]): #AnyOf[] {
  const found = #isObject(value) ? Object.keys(value) : [];
  const unknownTo = ({ keys }: #AnyOf): number =>
    keys ? found.filter((key) => !keys.includes(key)).length : 0;
  return members.slice().sort((a, b) => unknownTo(a) - unknownTo(b));
}`,
  asAnyOf: `
/** The likeliest member that accepts the value. Else the deepest error. */
function #asAnyOf<T extends #AnyOf>(
  value: unknown,
  members: T[],
): ReturnType<T["decode"]> {
  const errors: Error[] = [];
  for (const { decode } of #likeliestFirst(value, members)) {
    try {
      return decode(value) as ReturnType<T["decode"]>;
    } catch (error) {
      errors.push(#within(undefined, error));
    }
  }
  const depth = ({ message }: Error): number =>
    message.slice(0, message.indexOf(": ")).split(/[.[]/).length;
  throw errors.reduce((best, one) => (depth(one) > depth(best) ? one : best));
}`,
  writeAnyOf: `
/** Encodes a value as the likeliest member whose decoder accepts the result. */
function #writeAnyOf(value: unknown, members: #AnyOf[]): unknown {
  const written: unknown[] = [];
  for (const { decode, encode } of #likeliestFirst(value, members)) {
    try {
      const json = encode ? encode(value as never) : value;
      written.push(json);
      decode(json);
      return json;
    } catch {
      // It may be the next member.
    }
  }
  return written.length > 0 ? written[0] : #fail("a member of its union", value);
}`,
};
