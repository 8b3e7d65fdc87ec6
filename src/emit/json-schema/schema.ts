import { type JsonKind, type JsonObject, kindOf, type Scalar } from "../../model/json.js";
import type {
  Constraints,
  Declaration,
  Doc,
  Model,
  ObjectType,
  Property,
  RefType,
  ShapedType,
  TaggedType,
  Type,
} from "../../model/model.js";
import { lookupIn, rootsOf } from "../../model/walk.js";
import { foreignKeys, keysOf, type Lookup, onTheWire, resolve, tagsOf } from "../../model/wire.js";
import type { Options } from "../../options/options.js";
import { dateSchema, textSchemas } from "./formats.js";

interface UnionSummary {
  readonly isOpen: boolean;
  readonly tagKinds: ReadonlySet<JsonKind>;
}

/** What the schema of one type needs of the whole definitions. */
interface Definitions {
  readonly lookup: Lookup;
  /** What holds for a tagged union together with the unions inside it. */
  summaryOf(union: TaggedType): UnionSummary;
  refer(id: number): JsonObject;
  readonly closed: boolean;
}

/** Several schemas as one. A plain type beside null gets the short form, `"type": ["string", "null"]`. */
function anyOf(schemas: readonly JsonObject[]): JsonObject {
  const flat = schemas.flatMap((schema) => (hasOnly(schema, "anyOf") ? (schema.anyOf as JsonObject[]) : [schema]));
  const members = [...new Map(flat.map((one) => [hasOnly(one, "type") ? one.type : one, one])).values()];
  const [first = {}, second, third] = members;
  if (second === undefined) return first;
  const short = third === undefined && second.type === "null" && typeof first.type === "string" && !("enum" in first);
  return short ? { ...first, type: [first.type as string, "null"] } : { anyOf: members };
}

function hasOnly(schema: JsonObject, keyword: string): boolean {
  return Object.keys(schema).join() === keyword;
}

function orNull(schema: JsonObject): JsonObject {
  const takesNull = Object.keys(schema).length === 0 || [schema.type].flat().includes("null");
  return takesNull ? schema : anyOf([schema, { type: "null" }]);
}

/** Accepts anything, and still tells a reader what is expected. */
function orAnything(schema: JsonObject): JsonObject {
  return Object.keys(schema).length === 0 ? schema : { anyOf: [schema, {}] };
}

function literalSchema(values: readonly Scalar[]): JsonObject {
  return values.length === 1 ? { const: values[0] as Scalar } : { enum: [...values] };
}

function annotations({ text, deprecated }: Doc = {}): JsonObject {
  return { ...(text !== undefined && { description: text }), ...(deprecated && { deprecated }) };
}

/** The constraints of a Model are JSON Schema's own keywords, but for `integer`. */
function constrained(type: string, { integer, ...keywords }: Constraints = {}): JsonObject {
  return { type: integer ? "integer" : type, ...keywords };
}

/** Whether the wire must hold the property, under its key or an alias. */
function isRequired(property: Property): boolean {
  return !property.optional && property.default === undefined && property.only !== "encode";
}

function propertySchema(property: Property, definitions: Definitions): JsonObject {
  const declared = schemaOf(property.type, definitions);
  const schema = property.nullAsAbsent ? orNull(declared) : declared;
  return {
    ...annotations(property.doc),
    ...(property.only === "encode" ? { ...orAnything(schema), writeOnly: true } : schema),
    ...(property.only === "decode" && { readOnly: true }),
    ...(property.default !== undefined && { default: property.default }),
  };
}

/** Ajv's strict mode wants a required key named in `properties` of the same schema. */
function having(key: string): JsonObject {
  return { properties: { [key]: true }, required: [key] };
}

/** An alias is read, and so must fit, only where the keys before it are absent. */
function aliasConditions(property: Property, definitions: Definitions): JsonObject[] {
  const keys = keysOf(property);
  return keys.slice(1).map((alias, index) => {
    const isLastChance = index === keys.length - 2 && isRequired(property);
    const fits = {
      properties: { [alias]: propertySchema(property, definitions) },
      ...(isLastChance && { required: [alias] }),
    };
    return { anyOf: [...keys.slice(0, index + 1).map(having), fits] };
  });
}

function objectSchema(type: ObjectType, definitions: Definitions): JsonObject {
  const { properties, omitted } = onTheWire(type, definitions.lookup);
  const entries = properties.map((property) => [property.key, propertySchema(property, definitions)]);
  const isClosed = type.closed || definitions.closed;
  const additionalProperties = type.rest ? schemaOf(type.rest, definitions) : isClosed ? false : undefined;
  const otherKeys =
    additionalProperties !== undefined ? [...properties.flatMap(({ aliases = [] }) => aliases), ...omitted] : [];
  const required = properties.filter((one) => isRequired(one) && !one.aliases?.length).map(({ key }) => key);
  const conditions = properties.flatMap((property) => aliasConditions(property, definitions));
  return {
    type: "object",
    properties: Object.fromEntries([...entries, ...otherKeys.map((key) => [key, true])]),
    ...(required.length > 0 && { required }),
    ...(conditions.length > 0 && { allOf: conditions }),
    ...(additionalProperties !== undefined && { additionalProperties }),
  };
}

/** Many unions may hold one large union, so each is summed up once. */
function unionSummaries(lookup: Lookup): Definitions["summaryOf"] {
  const known = new Map<TaggedType, UnionSummary>();
  const summarize = (union: TaggedType): UnionSummary => {
    const parts = union.variants.map((variant) => {
      const inner = resolve(variant, lookup);
      if (inner.kind === "tagged") return summaryOf(inner);
      return { isOpen: false, tagKinds: new Set(tagsOf(inner, union.key, lookup).map(kindOf)) };
    });
    return {
      isOpen: union.open || parts.some(({ isOpen }) => isOpen),
      tagKinds: new Set(parts.flatMap(({ tagKinds }) => [...tagKinds])),
    };
  };
  const summaryOf = (union: TaggedType): UnionSummary => {
    const summary = known.get(union) ?? summarize(union);
    known.set(union, summary);
    return summary;
  };
  return summaryOf;
}

/** An open union inside it takes unseen tags too, so that is kept from the tags of the other variants. */
function taggedSchema(type: TaggedType, { refer, lookup, summaryOf }: Definitions): JsonObject {
  const { key, variants } = type;
  if (!summaryOf(type).isOpen) return { oneOf: variants.map(({ id }) => refer(id)) };
  const tagged = (tag: JsonObject): JsonObject => ({ type: "object", properties: { [key]: tag }, required: [key] });
  const openUnion = (variant: RefType): TaggedType | undefined => {
    const inner = resolve(variant, lookup);
    return inner.kind === "tagged" && summaryOf(inner).isOpen ? inner : undefined;
  };
  const rest = variants.find(openUnion);
  const others = [...new Set(variants.flatMap((variant) => (variant === rest ? [] : tagsOf(variant, key, lookup))))];
  const notOthers: JsonObject = others.length === 0 ? {} : { not: { enum: others } };
  const oneOf = variants.map((variant) => {
    if (openUnion(variant) === undefined) return refer(variant.id);
    return {
      ...refer(variant.id),
      ...tagged(variant === rest ? notOthers : { enum: [...tagsOf(variant, key, lookup)] }),
    };
  });
  const inner = rest && openUnion(rest);
  const kinds = [...summaryOf(type).tagKinds].filter((kind) => !(inner && summaryOf(inner).tagKinds.has(kind)));
  if (kinds.length > 0) oneOf.push(tagged({ ...anyOf(kinds.map((kind) => ({ type: kind }))), ...notOthers }));
  return { oneOf };
}

/** Each variant has its own key, and none of the keys that only the others know. */
function shapedSchema(union: ShapedType, definitions: Definitions): JsonObject {
  const foreign = foreignKeys(union, definitions.lookup);
  const oneOf = union.variants.map(({ key, type }, index) => {
    const absent = new Set([
      ...union.variants.slice(0, index).map((earlier) => earlier.key),
      ...(foreign[index] ?? []),
    ]);
    const properties = Object.fromEntries([[key, true], ...[...absent].map((other) => [other, false])]);
    return { ...definitions.refer(type.id), type: "object", properties, required: [key] };
  });
  return { oneOf };
}

function schemaOf(type: Type, definitions: Definitions): JsonObject {
  const of = (inner: Type): JsonObject => schemaOf(inner, definitions);
  switch (type.kind) {
    case "unknown":
      return {};
    case "null":
    case "boolean":
    case "number":
    case "string":
      return constrained(type.kind, type.constraints);
    // A schema describes the text, in which an integer of any size is exact.
    case "bigint":
      return constrained("integer", type.constraints);
    case "literal":
      return literalSchema(type.values);
    case "enum":
      return { type: "string", [type.open || type.fallback !== undefined ? "examples" : "enum"]: [...type.values] };
    case "date":
      return anyOf(type.formats.map(dateSchema));
    case "array":
      return {
        ...constrained("array", type.constraints),
        items: type.skipInvalid ? orAnything(of(type.item)) : of(type.item),
      };
    case "tuple": {
      const { length } = type.items;
      const items = type.rest === undefined ? false : of(type.rest);
      return { type: "array", ...(length > 0 && { prefixItems: type.items.map(of), minItems: length }), items };
    }
    case "map":
      return { type: "object", additionalProperties: of(type.value) };
    case "object":
      return objectSchema(type, definitions);
    case "mixed":
      return anyOf(type.members.map(of));
    case "tagged":
      return taggedSchema(type, definitions);
    case "shaped":
      return shapedSchema(type, definitions);
    case "ref":
      return definitions.refer(type.id);
    case "fromText":
      return anyOf(textSchemas(type.to));
    case "embedded":
      return { type: "string", contentMediaType: "application/json", contentSchema: of(type.of) };
    case "unwrap":
      return { type: "object", properties: { [type.key]: of(type.of) }, required: [type.key] };
    case "pick":
      // JSON Schema cannot name the last element, and strict validators refuse a `prefixItems` with an open end.
      return { type: "array", contains: of(type.of), minItems: type.position === "last" ? 1 : type.position + 1 };
    case "fallback":
      if (type.onMismatch !== undefined) return orAnything(of(type.of));
      return type.onNull === undefined ? of(type.of) : orNull(of(type.of));
    case "brand":
    case "custom":
      return of(type.of);
  }
}

/**
 * The JSON Schema (2020-12) of what the wire holds. A single root stands at the top, and what it refers to in `$defs`.
 * Several roots all stand in `$defs`, and the top accepts any of them.
 */
export function wireSchema(model: Model, options: Pick<Options, "unknownKeys">): JsonObject {
  const lookup = lookupIn(model);
  const roots = rootsOf(model);
  const only = roots.length === 1 ? roots[0] : undefined;
  const used = new Set<number>();
  const definitions: Definitions = {
    lookup,
    summaryOf: unionSummaries(lookup),
    refer(id) {
      if (id === only?.id) return { $ref: "#" };
      used.add(id);
      return { $ref: `#/$defs/${encodeURIComponent(lookup(id).name)}` };
    },
    closed: options.unknownKeys === "reject",
  };
  const declared = ({ name, doc, type }: Declaration): JsonObject => ({
    title: name,
    ...annotations(doc),
    ...schemaOf(type, definitions),
  });

  const top = only ? declared(only) : { anyOf: roots.map(({ id }) => definitions.refer(id)) };
  const schemas = new Map<number, JsonObject>();
  // The set grows while it is walked, so a long chain of types needs no deep stack.
  for (const id of used) schemas.set(id, declared(lookup(id)));
  const entries = model.declarations.filter(({ id }) => used.has(id)).map(({ id, name }) => [name, schemas.get(id)]);
  return {
    $schema: "https://json-schema.org/draft/2020-12/schema",
    ...top,
    ...(used.size > 0 && { $defs: Object.fromEntries(entries) }),
  };
}
