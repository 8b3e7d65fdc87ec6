import type { Helpers } from "../module.js";

/**
 * `Value.Decode` does not keep the promises: it turns "1" into 1, drops keys such as `constructor`, names no path when
 * a codec throws, and takes time that doubles with each level of a recursive union. So the module walks the schema.
 */
export const typeboxHelpers: Helpers = {
  validate: `
function #validate<S extends #TSchema>(schema: S, value: unknown) {
  const [error] = #Value.Errors(schema, value);
  if (error) {
    throw new TypeError(\`\${error.instancePath || "/"} \${error.message}\`);
  }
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
  start: #TSchema,
  input: unknown,
  way: #Way,
  refs: #TProperties,
  key?: #Key,
): unknown {
  try {
    const { schema, defs } = #select(start, input, way, refs);
    let value = way === "encode" ? #convert(schema, input, way) : input;
    const members = #membersOf(schema, value, way);
    if (members !== undefined) {
      const results = [];
      for (const member of members) {
        results.push(#walk(member.schema, member.value, way, defs, member.key));
      }
      value = Array.isArray(value) ? results : #objectOf(members, results);
    }
    return way === "decode" ? #convert(schema, value, way) : value;
  } catch (error) {
    throw #within(key, error);
  }
}`,
  Way: 'type #Way = "decode" | "encode";',
  Member: "type #Member = { key: #Key; schema: #TSchema; value: unknown };",
  convert: `
function #convert(schema: #TSchema, value: unknown, way: #Way): unknown {
  return #Type.IsCodec(schema) ? schema["~codec"][way](value) : value;
}`,
  objectOf: `
function #objectOf(members: #Member[], values: unknown[]): object {
  return Object.fromEntries(members.map(({ key }, at) => [key, values[at]]));
}`,
  membersOf: `
/** What an array or an object holds. Anything else is checked here. */
function #membersOf(
  schema: #TSchema,
  value: unknown,
  way: #Way,
): #Member[] | undefined {
  if (#Type.IsArray(schema) || #Type.IsTuple(schema)) {
    if (!Array.isArray(value)) return #fail("an array", value);
    const tuple = #Type.IsTuple(schema) ? schema.items : undefined;
    if (tuple && tuple.length !== value.length) return #fail("a tuple", value);
    return value.map((value: unknown, key) => {
      return { key, schema: tuple?.[key] ?? schema.items, value };
    });
  }
  if (!#Type.IsObject(schema) && !#Type.IsRecord(schema)) {
    if (way === "encode" || #Value.Check(schema, value)) return undefined;
    const [error] = #Value.Errors(schema, value);
    throw new #DecodeError(error?.message ?? "is invalid", []);
  }
  const json = #asObject(value);
  const isMap = #Type.IsRecord(schema);
  const missing =
    !isMap && schema.required?.find((key) => json[key] === undefined);
  if (typeof missing === "string") return #fail("a value", undefined, missing);
  const others: unknown = Reflect.get(schema, "additionalProperties");
  return Object.entries(json).flatMap(([key, value]) => {
    const known = isMap
      ? #Type.RecordValue(schema)
      : #own(schema.properties, key);
    const one = known ?? (others && #Type.Unknown());
    if (one === false && way === "decode") #fail("no such key", value, key);
    return one && value !== undefined
      ? [{ key, schema: one as #TSchema, value }]
      : [];
  });
}`,
  select: `
/** Follows references, and picks a union's member by kind or by first key. */
function #select(
  start: #TSchema,
  value: unknown,
  way: #Way,
  refs: #TProperties,
): #Choice {
  const choices = (schema: #TSchema, defs: #TProperties): #Choice[] => {
    if (#Type.IsCyclic(schema))
      return choices(#Type.Ref(schema.$ref), schema.$defs);
    if (#Type.IsRef(schema)) return choices(defs[schema.$ref] as #TSchema, defs);
    if (!#Type.IsUnion(schema) || #Type.IsCodec(schema))
      return [{ schema, defs }];
    return schema.anyOf.flatMap((member) => choices(member, defs));
  };
  const all = choices(start, refs);
  const byTag = all.filter(({ schema }) => #Type.IsObject(schema)).length > 1;
  const found = all.find(({ schema }) => {
    if (all.length === 1) return true;
    if (#Type.IsArray(schema) || #Type.IsTuple(schema)) {
      return Array.isArray(value);
    }
    if (#Type.IsRecord(schema)) return #isObject(value);
    if (!#Type.IsObject(schema)) {
      return #Type.IsCodec(schema) || #Value.Check(schema, value);
    }
    if (!byTag || !#isObject(value)) return #isObject(value);
    const json = way === "encode" ? #convert(schema, value, way) : value;
    const [key = "", tag = {}] = Object.entries(schema.properties)[0] ?? [];
    return #Value.Check(tag, #asObject(json)[key]);
  });
  return found ?? #fail("a member of the union", value);
}`,
  Choice: "type #Choice = { schema: #TSchema; defs: #TProperties };",
  adapt: `
/** A codec from two functions, of which \`decode\` validates. */
function #adapt<T>(
  wire: #TSchema,
  adapter: { decode: (value: unknown) => T; encode: (value: T) => unknown },
) {
  const codec = #Type.Codec(#typed<unknown>(wire));
  return codec.Decode(adapter.decode).Encode(adapter.encode);
}`,
  typed: `
/** The same schema, with a static type that says only what it decodes to. */
function #typed<T>(schema: #TSchema): #TUnsafe<T> {
  return schema as #TUnsafe<T>;
}`,
};
