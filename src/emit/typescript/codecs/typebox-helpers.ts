import type { Helpers } from "../module.js";

/**
 * `Value.Decode` does not keep the promises: it turns "1" into 1, drops keys such as `constructor`, names no path when
 * a codec throws, and takes time that doubles with each level of a recursive union. So the module walks the schema, which
 * is JSON Schema in both lines of TypeBox.
 */
const walker: Helpers = {
  decodeWith: `
function #decodeWith<S extends #TSchema>(
  schema: S,
  value: unknown,
  key?: #Key,
): #StaticDecode<S> {
  return #walk(schema, value, "decode", key) as #StaticDecode<S>;
}`,
  encodeWith: `
function #encodeWith(schema: #TSchema, value: unknown): unknown {
  return #walk(schema, value, "encode");
}`,
  Way: 'type #Way = "decode" | "encode";',
  SchemaNode: `
/** The keywords of JSON Schema that the schemas here are made of. */
interface #SchemaNode {
  type?: string;
  const?: unknown;
  default?: unknown;
  not?: object;
  allOf?: object[];
  anyOf?: #SchemaNode[];
  $ref?: string;
  $defs?: Record<string, #SchemaNode>;
  properties?: Record<string, #SchemaNode>;
  required?: string[];
  additionalProperties?: #SchemaNode | boolean;
  patternProperties?: Record<string, #SchemaNode>;
  items?: #SchemaNode | #SchemaNode[];
  minItems?: number;
  maxItems?: number;
  uniqueItems?: boolean;
  minLength?: number;
  maxLength?: number;
  pattern?: string;
}`,
  walk: `
/**
 * Checks a value and runs the codecs in its schema. Unlike Value.Decode, it
 * coerces nothing, loses no key, and names the path inside unions and codecs.
 */
function #walk(
  start: #SchemaNode,
  input: unknown,
  way: #Way,
  key?: #Key,
  defs: #SchemaNode["$defs"] = {},
): unknown {
  try {
    const decoders: ((value: unknown) => unknown)[] = [];
    let [schema, value] = [start, input];
    for (let next: #SchemaNode | undefined = start; next;) {
      schema = next;
      defs = schema.$defs ?? defs;
      const codec = #codecOf(schema, way);
      if (codec && way === "encode") value = codec(value);
      else if (codec) decoders.unshift(codec);
      const members = schema.anyOf;
      next = members ? #select(members, value, way, defs) : undefined;
      if (schema.$ref !== undefined) next = defs[schema.$ref];
    }
    if (schema.type === "array" && (schema.items ?? schema.maxItems === 0)) {
      const results = [];
      for (const [at, item, inner] of #itemsOf(schema, value)) {
        results.push(#walk(inner, item, way, at, defs));
      }
      value = results;
    } else if (schema.properties ?? schema.patternProperties) {
      const entries: [string, unknown][] = [];
      for (const [name, item, inner] of #entriesOf(schema, value, way)) {
        entries.push([name, #walk(inner, item, way, name, defs)]);
      }
      value = Object.fromEntries(entries);
    } else if (way === "decode" && !schema.allOf) {
      // A codec is given a bigint where the schema can only say "integer".
      const isWide = typeof value === "bigint" && decoders.length > 0;
      const problem = #problemOf(schema, isWide ? 0 : value);
      if (problem !== undefined) throw new #DecodeError(problem, []);
    }
    return decoders.reduce((result, decode) => decode(result), value);
  } catch (error) {
    throw #within(key, error);
  }
}`,
  itemsOf: `
function #itemsOf(
  schema: #SchemaNode,
  value: unknown,
): [number, unknown, #SchemaNode][] {
  if (!Array.isArray(value)) return #fail("an array", value);
  const { items = [], minItems = 0 } = schema;
  const maxItems = Array.isArray(items) ? items.length : schema.maxItems;
  if (value.length < minItems) #fail("more items", value);
  if (value.length > (maxItems ?? Infinity)) #fail("fewer items", value);
  if (schema.uniqueItems && new Set(value).size < value.length) {
    #fail("unique items", value);
  }
  return value.map((item: unknown, at) => {
    return [at, item, Array.isArray(items) ? (items[at] ?? {}) : items];
  });
}`,
  entriesOf: `
function #entriesOf(
  schema: #SchemaNode,
  value: unknown,
  way: #Way,
): [string, unknown, #SchemaNode][] {
  const { properties = {}, required = [], patternProperties = {} } = schema;
  const [others = schema.additionalProperties] =
    Object.values(patternProperties);
  const json = { ...#asObject(value) };
  for (const [key, property] of Object.entries(properties)) {
    if (json[key] !== undefined || way === "encode") continue;
    if (required.includes(key)) #fail("a value", undefined, key);
    json[key] = property.default;
  }
  const entries: [string, unknown, #SchemaNode][] = [];
  for (const [key, item] of Object.entries(json)) {
    const inner = (#own(properties, key) as #SchemaNode | undefined) ?? others;
    if (item === undefined || inner === undefined) continue;
    if (inner) entries.push([key, item, inner === true ? {} : inner]);
    else if (way === "decode") #fail("no such key", item, key);
  }
  return entries;
}`,
  select: `
/** The member of a union that a value is meant for, by its kind and its tag. */
function #select(
  members: #SchemaNode[],
  value: unknown,
  way: #Way,
  defs: Record<string, #SchemaNode>,
): #SchemaNode {
  const isTag = (schema: #SchemaNode): boolean =>
    !#codecOf(schema, way) &&
    (schema.anyOf?.every(isTag) ??
      (schema.const ?? schema.pattern ?? schema.not) !== undefined);
  // 2 is a fit. 1 is a likely intent, whose own error is the one to report.
  const score = (schema: #SchemaNode, given: unknown, refs = defs): number => {
    let item = given;
    try {
      if (way === "encode") item = (#codecOf(schema, way) ?? ((a) => a))(given);
    } catch {
      return 0;
    }
    const known = schema.$defs ?? refs;
    const inner = schema.$ref === undefined ? undefined : known[schema.$ref];
    const others = inner ? [inner] : schema.anyOf;
    if (others) return Math.max(...others.map((a) => score(a, item, known)));
    if (schema.type === "array") return Array.isArray(item) ? 2 : 0;
    if (schema.type !== "object") {
      const scalar = typeof item === "bigint" ? 0 : item;
      if (#problemOf(schema, scalar) === undefined) return 2;
      return Number(schema.const === undefined && schema.type === typeof item);
    }
    if (!#isObject(item)) return 0;
    const json = item;
    const fits = Object.entries(schema.properties ?? {})
      .filter(([key, tag]) => isTag(tag) && json[key] !== undefined)
      .map(([key, tag]) => #problemOf(tag, json[key]) === undefined);
    const isWhole = schema.required?.every((key) => json[key] !== undefined);
    if (!fits.includes(false)) return isWhole === false ? 1 : 2;
    return fits[0] ? 1 : 0;
  };
  const found =
    members.find((member) => score(member, value) === 2) ??
    members.find((member) => score(member, value) === 1);
  return found ?? #fail("a member of the union", value);
}`,
  typed: `
/** The same schema, with a static type that says only what it decodes to. */
function #typed<T>(schema: #TSchema): #Typed<T> {
  return schema as #Typed<T>;
}`,
  Typed: "type #Typed<T> = #TUnsafe<T>;",
  cleaned: `
/** A copy of a valid value, without the keys that its schema does not keep. */
function #cleaned(schema: object, value: unknown): unknown {
  const { items, properties, additionalProperties } = schema as {
    items?: object | object[];
    properties?: Record<string, object>;
    additionalProperties?: boolean;
  };
  if (items && Array.isArray(value)) {
    const tuple: object[] = Array.isArray(items) ? (items as object[]) : [];
    return value.map((item, at) => #cleaned(tuple[at] ?? items, item));
  }
  if (!properties) return value;
  const json = value as Record<string, unknown>;
  const copy = additionalProperties ? { ...json } : {};
  for (const [key, inner] of Object.entries(properties)) {
    if (json[key] !== undefined) copy[key] = #cleaned(inner, json[key]);
  }
  return copy;
}`,
  immutable: `
/** The same schema, typed as a read-only array. */
function #immutable<S extends #TSchema>(
  schema: S,
): #Typed<Readonly<#StaticDecode<S>>> {
  return #typed(schema);
}`,
  withDefault: `
/** A property that the wire may lack, but that is there once it is decoded. */
function #withDefault<S extends #TSchema>(schema: S, value: unknown): S {
  const optional: unknown = #Type.Optional(schema);
  return Object.assign(optional as S, { default: value });
}`,
};

const problemOf = (errors: string): string => `
/** Strings are checked here, since TypeBox does not count code points. */
function #problemOf(schema: #SchemaNode, value: unknown): string | undefined {
  const { type, minLength = 0, maxLength = Infinity, pattern } = schema;
  if (type === "string" && typeof value === "string" && !("const" in schema)) {
    const isLimited = minLength > 0 || maxLength < Infinity;
    const length = isLimited ? #lengthOf(value) : 0;
    if (length < minLength) return "is too short";
    if (length > maxLength) return "is too long";
    if (pattern === undefined) return undefined;
    const matches = new RegExp(pattern, "u").test(value);
    return matches ? undefined : \`must match \${pattern}\`;
  }
${errors}
}`;

const adapt = (builder: string): string => `
/** A schema from two functions, of which \`decode\` validates. */
function #adapt<T>(
  wire: #TSchema,
  adapter: { decode: (value: unknown) => T; encode: (value: T) => unknown },
): #Typed<T> {
  const codec = #Type.${builder}(#typed<unknown>(wire));
  return #typed(codec.Decode(adapter.decode).Encode(adapter.encode));
}`;

export const typebox1Helpers: Helpers = {
  ...walker,
  validate: `
function #validate<S extends #TSchema>(
  schema: S,
  value: unknown,
): #StaticDecode<S> {
  for (const { instancePath, message } of #Value.Errors(schema, value)) {
    throw new TypeError(\`\${instancePath || "/"} \${message}\`);
  }
  return #cleaned(schema, value) as #StaticDecode<S>;
}`,
  codecOf: `
function #codecOf(
  schema: #SchemaNode,
  way: #Way,
): ((value: unknown) => unknown) | undefined {
  return #Type.IsCodec(schema) ? schema["~codec"][way] : undefined;
}`,
  problemOf: problemOf(`  if (#Value.Check(schema, value)) return undefined;
  return #Value.Errors(schema, value)[0]?.message ?? "is invalid";`),
  adapt: adapt("Codec"),
};

/** Early releases of TypeBox 1 lose a codec inside a record, and the type of an optional `TUnsafe`. */
export const earlyTypebox1Helpers: Helpers = {
  ...typebox1Helpers,
  Typed: "type #Typed<T> = #TCodec<#TUnknown, T>;",
  recordOf: `
/** Type.Record would drop the codec of its values. */
function #recordOf<S extends #TSchema>(
  value: S,
): #Typed<Record<string, #StaticDecode<S>>> {
  const record = #Type.Record(#Type.String(), #Type.Unknown());
  const patternProperties = { "^.*$": value };
  return #typed(Object.assign(record, { patternProperties }));
}`,
};

export const typebox0Helpers: Helpers = {
  ...walker,
  validate: `
function #validate<S extends #TSchema>(
  schema: S,
  value: unknown,
): #StaticDecode<S> {
  const error = #Value.Errors(schema, value).First();
  if (error) throw new TypeError(\`\${error.path || "/"} \${error.message}\`);
  return #cleaned(schema, value) as #StaticDecode<S>;
}`,
  codecOf: `
function #codecOf(
  schema: #SchemaNode,
  way: #Way,
): ((value: unknown) => unknown) | undefined {
  if (!#KindGuard.IsTransform(schema)) return undefined;
  return schema[#TransformKind][way === "decode" ? "Decode" : "Encode"];
}`,
  problemOf: problemOf(`  const checked = schema as #TSchema;
  if (!#KindGuard.IsKind(schema)) return undefined;
  return #Value.Errors(checked, value).First()?.message;`),
  adapt: adapt("Transform"),
};
