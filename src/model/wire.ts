import { dateKind, javaTimeRanges } from "./formats.js";
import { type Json, type JsonKind, type JsonObject, kindOf, type Scalar } from "./json.js";
import type {
  Declaration,
  MixedType,
  Model,
  ObjectType,
  Property,
  RefType,
  ShapedType,
  TaggedType,
  Type,
} from "./model.js";
import { childrenOf, rootsOf } from "./walk.js";

export type Lookup = (id: number) => Declaration;

const everyKind: readonly JsonKind[] = ["string", "number", "boolean", "array", "object", "null"];

/** The root with this index. */
export function rootAt(model: Model, index: number): Declaration {
  const root = index === 0 ? model.declarations[0] : rootsOf(model)[index];
  if (root === undefined) throw new RangeError(`The model has no root ${index}`);
  return root;
}

/** The type at the end of any references. */
export function resolve(type: Type, lookup: Lookup): Exclude<Type, RefType> {
  let at = type;
  while (at.kind === "ref") at = lookup(at.id).type;
  return at;
}

/** The kinds of JSON value that a type can accept, perhaps with repeats. A `bigint` is of the kind `number`. */
export function wireKinds(given: Type, lookup: Lookup): readonly JsonKind[] {
  const type = resolve(given, lookup);
  switch (type.kind) {
    case "unknown":
      return everyKind;
    case "null":
    case "boolean":
    case "number":
    case "string":
      return [type.kind];
    case "bigint":
      return ["number"];
    case "literal":
      return type.values.map(kindOf);
    case "enum":
    case "embedded":
      return ["string"];
    case "date":
      return type.formats.map(dateKind);
    case "fromText":
      return ["string", type.to === "boolean" ? "boolean" : "number"];
    case "array":
    case "tuple":
    case "pick":
      return ["array"];
    case "map":
    case "object":
    case "tagged":
    case "shaped":
    case "unwrap":
      return ["object"];
    case "mixed":
      return type.members.flatMap((member) => wireKinds(member, lookup));
    case "fallback":
      if (type.onMismatch !== undefined) return everyKind;
      return [...wireKinds(type.of, lookup), "null"];
    case "brand":
    case "custom":
      return wireKinds(type.of, lookup);
  }
}

/** The member of a mixed type that is for values of this kind. */
export function memberFor(type: MixedType, value: Json, lookup: Lookup): Type | undefined {
  const members = type.members.filter((member) => wireKinds(member, lookup).includes(kindOf(value)));
  const exact = typeof value === "bigint" ? "bigint" : "number";
  return members.find((member) => member.kind === exact) ?? members[0];
}

/** The value of a key, never one from the prototype. */
export function own(value: JsonObject, key: string): Json | undefined {
  return Object.hasOwn(value, key) ? value[key] : undefined;
}

/** An object as it stands on the wire: with the keys of its groups in place of the groups. */
export function onTheWire(type: ObjectType, lookup: Lookup): { properties: Property[]; omitted: string[] } {
  const found = { properties: [] as Property[], omitted: [...(type.omitted ?? [])] };
  for (const property of type.properties) {
    const group = property.layout === "group" ? resolve(property.type, lookup) : undefined;
    if (group?.kind !== "object") {
      found.properties.push(property);
      continue;
    }
    const inner = onTheWire(group, lookup);
    found.properties.push(...inner.properties);
    found.omitted.push(...inner.omitted);
  }
  return found;
}

/** The values of the tag `key` that lead to a variant, or to any variant of a union. */
export function tagsOf(given: Type, key: string, lookup: Lookup): readonly Scalar[] {
  const type = resolve(given, lookup);
  if (type.kind === "tagged") return type.variants.flatMap((variant) => tagsOf(variant, key, lookup));
  const tag = type.kind === "object" ? type.properties.find((property) => property.key === key) : undefined;
  const literal = tag && resolve(tag.type, lookup);
  return literal?.kind === "literal" ? literal.values : [];
}

/** Finds the variant of a union that an object is. It remembers the tags of each union. */
export function variantFinder(
  lookup: Lookup,
): (type: TaggedType | ShapedType, value: JsonObject) => RefType | undefined {
  const tables = new Map<TaggedType, Table>();
  const find = (type: TaggedType | ShapedType, value: JsonObject): RefType | undefined => {
    if (type.kind === "shaped") return type.variants.find(({ key }) => own(value, key) !== undefined)?.type;
    const table = tables.get(type) ?? tableOf(type, lookup);
    tables.set(type, table);
    return table.byTag.get(own(value, type.key)) ?? table.inner.find(({ union }) => find(union, value))?.variant;
  };
  return find;
}

/** Many unions may hold one large union, so its tags are not copied into theirs. */
interface Table {
  readonly byTag: Map<Json | undefined, RefType>;
  readonly inner: { readonly variant: RefType; readonly union: TaggedType }[];
}

function tableOf({ key, variants }: TaggedType, lookup: Lookup): Table {
  const table: Table = { byTag: new Map(), inner: [] };
  for (const variant of variants) {
    const type = resolve(variant, lookup);
    if (type.kind === "tagged") table.inner.push({ variant, union: type });
    else for (const tag of tagsOf(type, key, lookup)) table.byTag.set(tag, variant);
  }
  return table;
}

/** The keys that a property is read from, in order. */
export function keysOf(property: Property): string[] {
  return [property.key, ...(property.aliases ?? [])];
}

/**
 * The keys of an object that a type reads or knowingly leaves out; for a union, those of any of its variants. They
 * decide among the members of an overlapping `mixed`.
 */
export function knownKeys(given: Type, lookup: Lookup): ReadonlySet<string> | "all" {
  const type = resolve(given, lookup);
  if (!wireKinds(type, lookup).includes("object")) return new Set();
  if (type.kind === "unwrap") return new Set([type.key]);
  if (type.kind === "date") return new Set(Object.keys(javaTimeRanges));
  if (type.kind === "unknown" || type.kind === "map") return "all";
  if (type.kind === "object") {
    const { properties, omitted } = onTheWire(type, lookup);
    return type.rest === undefined ? new Set([...properties.flatMap(keysOf), ...omitted]) : "all";
  }
  const parts = childrenOf(type).map((child) => knownKeys(child, lookup));
  return parts.includes("all") ? "all" : new Set(parts.flatMap((part) => [...part]));
}

/** The objects that a variant can be: itself, or those of the union that it is. */
function objectsIn(variant: Type, lookup: Lookup): ObjectType[] {
  const type = resolve(variant, lookup);
  if (type.kind === "tagged") return type.variants.flatMap((inner) => objectsIn(inner, lookup));
  if (type.kind === "shaped") return type.variants.flatMap((inner) => objectsIn(inner.type, lookup));
  return type.kind === "object" ? [type] : [];
}

/**
 * For each variant of a union by shape, in order, the keys that other variants read and that it does not know. An
 * object with one of them is refused: to decode it as this variant would drop a key that the model knows.
 */
export function foreignKeys({ variants }: ShapedType, lookup: Lookup): string[][] {
  const objects = variants.map(({ type }) => objectsIn(type, lookup));
  const wires = objects.map((own) => own.map((object) => onTheWire(object, lookup)));
  const isRead = ({ only }: Property): boolean => only !== "encode";
  const read = new Set(wires.flat().flatMap(({ properties }) => properties.filter(isRead).flatMap(keysOf)));
  return wires.map((own, index) => {
    const known = new Set(own.flatMap(({ properties, omitted }) => [...properties.flatMap(keysOf), ...omitted]));
    // An object with `rest` keeps every key, so only the key that marks another variant is foreign to it.
    const keepsAll = objects[index]?.some(({ rest }) => rest !== undefined);
    return (keepsAll ? variants.map(({ key }) => key) : [...read]).filter((key) => !known.has(key));
  });
}
