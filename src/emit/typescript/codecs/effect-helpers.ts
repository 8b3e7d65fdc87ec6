import type { Helpers } from "../module.js";
import { keyKeeping, riskyKeys } from "../runtime/library.js";

const STRICTLY = '\n  const options = { onExcessProperty: "error" } as const;';

const held = (result: string): string => `
/** What the program holds. A variant is known by a test. */
function #held<T>(test?: (value: unknown) => boolean): #Schema.${result} {
  const is = (value: unknown): value is T =>
    value !== undefined && (test?.(value) ?? true);
  return #Schema.declare(is);
}`;

const decodeWith4 = (name: string, options: string): string => `
function #${name}<T>(
  schema: #Schema.Codec<T, unknown>,
  value: unknown,
  key?: #Key,
): T {${options}
  const result = #Schema.decodeUnknownResult(schema)(value${options && ", options"});
  if (result._tag === "Success") return result.success;
  const format = #SchemaIssue.makeFormatterStandardSchemaV1();
  const first = format(result.failure.issue).issues.find(Boolean);
  const path = (first?.path ?? []) as #Key[];
  throw #within(key, new #DecodeError(first?.message ?? "", path));
}`;

export const effect4Helpers: Helpers = {
  decodeWith: decodeWith4("decodeWith", ""),
  decodeStrictly: decodeWith4("decodeStrictly", STRICTLY),
  encodeWith: `
function #encodeWith<T>(schema: #Schema.Codec<T, unknown>, value: T): unknown {
  return #Schema.encodeSync(schema)(value);
}`,
  held: held("declare<T>"),
  integer: `
/** Any integer. Schema.Int would refuse one past 2^53. */
const #integer: #Schema.Number = #Schema.Number.check(
  #Schema.makeFilter(Number.isInteger, { expected: "an integer" }),
);`,
  tryTransform: `
/** A transformation in which what \`decode\` throws becomes an issue. */
function #tryTransform<T, Wire>(adapter: {
  decode: (value: NoInfer<Wire>) => T;
  encode: (value: T) => NoInfer<Wire>;
}): #SchemaTransformation.Transformation<T, Wire> {
  return #SchemaTransformation.transformEffect<T, Wire>({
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
}`,
  adapt: `
/** A schema from two functions, of which \`decode\` validates. */
function #adapt<T>(adapter: {
  decode: (value: unknown) => T;
  encode: (value: T) => unknown;
}): #Schema.Codec<T, unknown> {
  return #Schema.Unknown.pipe(#Schema.decodeTo(#held<T>(), #tryTransform(adapter)));
}`,
  withRest: `
/** A struct whose other keys hold \`rest\`. A record would apply to all keys. */
function #withRest<Struct extends #Schema.Struct<#Schema.Struct.Fields>>(
  struct: Struct,
  rest: #Schema.Top,
): #Schema.Codec<Struct["Type"], Struct["Encoded"]> {
  const known = Object.keys(struct.fields);
  const isOther = #Schema.makeFilter((key: string) => !known.includes(key));
  const record = #Schema.Record(#Schema.String.check(isOther), rest);
  return #Schema.StructWithRest(struct, [record]) as never;
}`,
};

const decodeWith3 = (name: string, options: string): string => `
function #${name}<T, Wire>(
  schema: #Schema.Schema<T, Wire>,
  value: unknown,
  key?: #Key,
): T {${options}
  const result = #Schema.decodeUnknownEither(schema)(value${options && ", options"});
  if (result._tag === "Right") return result.right;
  // Each member of a union reports an issue. The deepest is from the right one.
  const issues = #ParseResult.ArrayFormatter.formatErrorSync(result.left);
  const { message, path } = issues.reduce((deepest, issue) =>
    issue.path.length > deepest.path.length ? issue : deepest,
  );
  throw #within(key, new #DecodeError(message, path as #Key[]));
}`;

export const effect3Helpers: Helpers = {
  ...keyKeeping(riskyKeys.proto),
  decodeWith: decodeWith3("decodeWith", ""),
  decodeStrictly: decodeWith3("decodeStrictly", STRICTLY),
  encodeWith: `
function #encodeWith<T, Wire>(schema: #Schema.Schema<T, Wire>, value: T): Wire {
  return #Schema.encodeSync(schema)(value);
}`,
  held: held("Schema<T>"),
  integer: `
/** Any integer. Schema.Int would refuse one past 2^53. */
const #integer: #Schema.Schema<number> = #Schema.Number.pipe(
  #Schema.filter(Number.isInteger, { jsonSchema: { type: "integer" } }),
);`,
  present: `
/** Any value. With Schema.Unknown, a required key could be absent. */
const #present: #Schema.Schema<unknown> = #Schema.Unknown.pipe(
  #Schema.filter((value) => value !== undefined || "is missing"),
);`,
  tryTransform: `
/** Like Schema.transform, but what \`decode\` throws becomes an issue. */
function #tryTransform<Read, Wire, T>(
  from: #Schema.Schema<Read, Wire>,
  to: #Schema.Schema<T>,
  adapter: { decode: (value: Read) => T; encode: (value: T) => NoInfer<Read> },
): #Schema.Schema<T, Wire> {
  return #Schema.transformOrFail(from, to, {
    decode: (value, _, ast) => {
      try {
        return #ParseResult.succeed(adapter.decode(value));
      } catch (error) {
        const { problem, path } = #within(undefined, error);
        const issue = path.reduceRight<#ParseResult.ParseIssue>(
          (inner, key) => new #ParseResult.Pointer(key, value, inner),
          new #ParseResult.Type(ast, value, problem),
        );
        return #ParseResult.fail(issue);
      }
    },
    encode: (value) => #ParseResult.succeed(adapter.encode(value)),
  });
}`,
  adapt: `
/** A schema from two functions, of which \`decode\` validates. */
function #adapt<T>(adapter: {
  decode: (value: unknown) => T;
  encode: (value: T) => unknown;
}): #Schema.Schema<T, unknown> {
  return #tryTransform(#Schema.Unknown, #held<T>(), adapter);
}`,
  withRest: `
/** A struct whose other keys hold \`rest\`. A record would apply to all keys. */
function #withRest<Fields extends #Schema.Struct.Fields>(
  struct: #Schema.Struct<Fields>,
  rest: #Schema.Schema.All,
): #Schema.Struct<Fields> {
  const known = Object.keys(struct.fields);
  const key = #Schema.String.pipe(#Schema.filter((key) => !known.includes(key)));
  return #Schema.Struct(struct.fields, { key, value: rest }) as never;
}`,
};
