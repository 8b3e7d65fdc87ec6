import type { Helpers } from "../module.js";

/**
 * `Value.Decode` does not keep the promises: it turns "1" into 1, drops keys such as `constructor`, names no path when
 * a codec throws, and takes time that doubles with each level of a recursive union. So the module walks the schema.
 */
export const typeboxHelpers: Helpers = {
  validate: `
function #validate<S extends #TSchema>(schema: S, value: unknown) {
  const [error] = #Value.Errors(schema, value);
  if (error) throw new TypeError(\`\${error.instancePath || "/"} \${error.message}\`);
  return #Value.Clean(schema, structuredClone(value)) as #StaticDecode<S>;
}`,
  decodeWith: `
function #decodeWith<S extends #TSchema>(schema: S, value: unknown, key?: #Key) {
  return #walk(schema, value, "decode", {}, key) as #StaticDecode<S>;
}`,
  encodeWith: `
function #encodeWith(schema: #TSchema, value: unknown): unknown {
  return #walk(schema, value, "encode", {});
}`,
  walk: `
/**
 * Checks a value and runs the codecs in its schema. Unlike Value.Decode, it
 * coerces nothing, loses no key, and names the path inside unions and codecs.
 */
function #walk(
  schema: #TSchema,
  input: unknown,
  way: "decode" | "encode",
  refs: #TProperties,
  key?: #Key,
): unknown {
  const defs = #Type.IsCyclic(schema) ? schema.$defs : refs;
  const codec = #Type.IsCodec(schema) ? schema["~codec"] : undefined;
  try {
    let value = codec && way === "encode" ? codec.encode(input) : input;
    if (#Type.IsCyclic(schema) || #Type.IsRef(schema)) {
      value = #walk(defs[schema.$ref] as #TSchema, value, way, defs);
    } else if (#Type.IsUnion(schema)) {
      const member = schema.anyOf.find((one) => #leadsTo(one, value, way, defs));
      if (member === undefined) #fail("a member of the union", value);
      value = #walk(member, value, way, defs);
    } else if (#Type.IsArray(schema) || #Type.IsTuple(schema)) {
      const tuple = #Type.IsTuple(schema) ? schema.items : undefined;
      if (!Array.isArray(value)) #fail("an array", value);
      if (tuple && tuple.length !== value.length) #fail("a tuple", value);
      value = value.map((item: unknown, index) =>
        #walk(tuple?.[index] ?? schema.items, item, way, defs, index),
      );
    } else if (#Type.IsObject(schema) || #Type.IsRecord(schema)) {
      const entries: [string, unknown][] = [];
      for (const [name, one, item] of #membersOf(schema, value, way)) {
        entries.push([name, #walk(one, item, way, defs, name)]);
      }
      value = Object.fromEntries(entries);
    } else if (way === "decode" && !#Value.Check(schema, value)) {
      throw new #DecodeError(#Value.Errors(schema, value)[0]?.message ?? "", []);
    }
    return codec && way === "decode" ? codec.decode(value) : value;
  } catch (error) {
    throw #within(key, error);
  }
}`,
  membersOf: `
/** The entries of an object that pass, each with its schema. */
function #membersOf(schema: #TSchema, value: unknown, way: string) {
  const json = #asObject(value);
  const entries = Object.entries(json).filter(([, item]) => item !== undefined);
  if (!#Type.IsObject(schema)) {
    const one = #Type.IsRecord(schema) ? #Type.RecordValue(schema) : schema;
    return entries.map(([name, item]) => [name, one, item] as const);
  }
  const missing = schema.required?.find((name) => json[name] === undefined);
  if (missing !== undefined) #fail("a value", undefined, missing);
  const others = Reflect.get(schema, "additionalProperties") as unknown;
  return entries.flatMap(([name, item]) => {
    const one = #own(schema.properties, name) ?? (others && #Type.Unknown());
    if (one === false && way === "decode") #fail("no such key", item, name);
    return one ? [[name, one as #TSchema, item] as const] : [];
  });
}`,
  leadsTo: `
/** Whether a value is meant for this member of a union, by its kind and its tag. */
function #leadsTo(
  schema: #TSchema,
  input: unknown,
  way: "decode" | "encode",
  refs: #TProperties,
): boolean {
  if (#Type.IsCyclic(schema) || #Type.IsRef(schema)) {
    const defs = #Type.IsCyclic(schema) ? schema.$defs : refs;
    return #leadsTo(defs[schema.$ref] as #TSchema, input, way, defs);
  }
  if (#Type.IsUnion(schema)) {
    return schema.anyOf.some((one) => #leadsTo(one, input, way, refs));
  }
  if (#Type.IsArray(schema) || #Type.IsTuple(schema)) return Array.isArray(input);
  if (#Type.IsRecord(schema)) return #isObject(input);
  const codec = #Type.IsCodec(schema) ? schema["~codec"] : undefined;
  if (!#Type.IsObject(schema)) return !!codec || #Value.Check(schema, input);
  if (!#isObject(input)) return false;
  const value = codec && way === "encode" ? codec.encode(input) : input;
  return Object.entries(schema.properties).every(
    ([name, one]) => !#isTag(one) || #Value.Check(one, #asObject(value)[name]),
  );
}`,
  isTag: `
function #isTag(schema: #TSchema): boolean {
  if (#Type.IsUnion(schema)) return schema.anyOf.every(#Type.IsLiteral);
  return #Type.IsLiteral(schema) && !#Type.IsOptional(schema);
}`,
  adapt: `
/** A codec from two functions, of which \`decode\` validates. */
function #adapt<T>(
  wire: #TSchema,
  adapter: { decode: (value: unknown) => T; encode: (value: T) => unknown },
) {
  return #Type.Codec(#typed<unknown>(wire))
    .Decode(adapter.decode)
    .Encode(adapter.encode);
}`,
  typed: `
/** The same schema, with a static type that says only what it decodes to. */
function #typed<T>(schema: #TSchema): #TUnsafe<T> {
  return schema as #TUnsafe<T>;
}`,
};
