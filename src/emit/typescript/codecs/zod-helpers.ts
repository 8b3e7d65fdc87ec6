import type { Helpers } from "../module.js";
import { keyKeeping } from "../runtime/library.js";

/** What the helpers must spell differently for each line of Zod. */
export interface Dialect {
  readonly isMini: boolean;
  readonly isZod3: boolean;
  readonly twoWay: boolean;
  readonly riskyKeys: string;
}

export function schemaType({ isMini, isZod3 }: Dialect, z: string, held: string): string {
  return isZod3
    ? `${z}.ZodType<${held}, ${z}.ZodTypeDef, unknown>`
    : `${z}.${isMini ? "ZodMiniType" : "ZodType"}<${held}>`;
}

function adapt(dialect: Dialect): string {
  const type = schemaType(dialect, "#z", "T");
  if (dialect.twoWay) {
    return `
/** A schema from two functions, of which \`decode\` validates. */
function #adapt<T>(adapter: {
  decode: (value: unknown) => T;
  encode: (value: T) => unknown;
}): ${type} {
  return #z.codec(#z.unknown(), #z.custom<T>(), {
    decode: #orIssue(adapter.decode),
    encode: adapter.encode,
  });
}`;
  }
  const schema = dialect.isMini
    ? "#z.pipe(#z.unknown(), #z.transform(#orIssue(decode)))"
    : "#z.unknown().transform(#orIssue(decode))";
  const signature = dialect.isZod3 ? "(\n  decode: (value: unknown) => T,\n)" : "(decode: (value: unknown) => T)";
  return `
/** A schema from a function that validates. */
function #adapt<T>${signature}: ${type} {
  return ${schema};
}`;
}

export function zodHelpers(dialect: Dialect): Helpers {
  const { isZod3, isMini } = dialect;
  const type = schemaType(dialect, "#z", "T");
  const report = isZod3
    ? 'context.addIssue({ code: "custom", path, message, fatal: true })'
    : 'context.issues.push({ code: "custom", path, message, input })';
  // From a branded schema, Zod 4's `ZodType<T>` would infer the type without its brand.
  const [generic, given, output] = isZod3
    ? ["T", type, "T"]
    : [`Schema extends #z.${isMini ? "ZodMiniType" : "ZodType"}`, "Schema", "#z.output<Schema>"];
  return {
    ...keyKeeping(dialect.riskyKeys),
    decodeWith: `
function #decodeWith<${generic}>(
  schema: ${given},
  value: unknown,
  key?: #Key,
): ${output} {
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  const issue = result.error.issues.find(Boolean);
  const path = ${isZod3 ? "issue?.path ?? []" : "(issue?.path ?? []) as #Key[]"};
  throw #within(key, new #DecodeError(issue?.message ?? "", path));
}`,
    encodeWith: `
function #encodeWith<T>(schema: ${type}, value: T): unknown {
  return #z.encode(schema, value);
}`,
    orIssue: `
/** The same function, except that what it throws becomes an issue. */
function #orIssue<In, Out>(
  decode: (input: In) => Out,
): (input: In, context: #z.${isZod3 ? "RefinementCtx" : "core.ParsePayload"}) => Out {
  return (input, context) => {
    try {
      return decode(input);
    } catch (error) {
      const { problem: message, path } = #within(undefined, error);
      ${report};
      return #z.NEVER;
    }
  };
}`,
    adapt: adapt(dialect),
    Present: "type #Present = string | number | bigint | boolean | object | null;",
    integer: `
/** Any integer. z.int() would refuse one past 2^53. */
const #integer: #z.${isMini ? "ZodMiniNumber<number>" : "ZodNumber"} = #z
  .number()
  .check(#z.refine(Number.isInteger, "Expected an integer"))
  .${isMini ? "register(#z.globalRegistry, " : "meta("}{ type: "integer" });`,
    present: isZod3
      ? `
/** Any value. With z.unknown(), a required key could be absent. */
const #present: #z.ZodType<#Present> = #z.custom<#Present>(
  (value) => value !== undefined,
  "Required",
);`
      : `
/** Any value. With z.unknown(), a required key could be absent. */
const #present: #z.${isMini ? "ZodMiniCustom" : "ZodCustom"} = #z.custom((value) => value !== undefined);`,
  };
}
