import type { ObjectType, Property } from "../../../model/model.js";
import { keysOf, onTheWire } from "../../../model/wire.js";
import type { Fields } from "../analysis.js";
import type { Context } from "../context.js";
import { call, literal, quote, stacked } from "../syntax.js";
import type { Conversion } from "./conversion.js";
import { chain, read, unlessNull, write } from "./values.js";

/** The `#Json` that a property of the object `json` is read from, and whether that is null where the key is absent. */
export function locate(property: Property, json: string): { readonly code: string; readonly absent: boolean } {
  const keys = keysOf(property).map(quote).join(", ");
  const found = chain(json, [`${property.nullAsAbsent ? "#findNonNull" : "#find"}(${keys})`]);
  if (property.default !== undefined)
    return { code: `(${found} ?: #instead(${literal(property.default)}))`, absent: false };
  return property.optional ? { code: found, absent: true } : { code: chain(json, [`#get(${keys})`]), absent: false };
}

function keyList(type: ObjectType, { analysis }: Context): string[] {
  const { properties, omitted } = onTheWire(type, analysis.lookup);
  return [...new Set([...properties.flatMap(keysOf), ...omitted])].map(quote);
}

function readProperty(property: Property, json: string, context: Context): string {
  if (property.layout === "group") return read(property.type, json, context);
  const { code, absent } = locate(property, json);
  if (!context.analysis.hasThreeStates(property)) return read(property.type, code, context, absent);
  return `${code}?.let { Optional.ofNullable(${read(property.type, "it", context)}) }`;
}

function readObject(name: string, type: ObjectType, context: Context): Pick<Conversion, "read" | "checks"> {
  const { analysis } = context;
  const { names, others } = analysis.fieldsOf(type);
  const checks: string[] = [];

  function argumentsFrom(object: ObjectType, json: string): string[] {
    const properties = object.properties.filter(({ only }) => only !== "encode");
    if (analysis.rejectsOtherKeys(object)) checks.push(chain(json, [call("#allowOnly", keyList(object, context), 1)]));
    else if (properties.length === 0) checks.push(chain(json, ["#asObject()"]));
    return properties.flatMap((property) => {
      const { code } = locate(property, json);
      if (property.layout === "flatten") return argumentsFrom(analysis.objectOf(property.type), code);
      const constant = analysis.constantOf(property);
      if (constant === undefined) return `${names.get(property)} = ${readProperty(property, json, context)}`;
      checks.push(`${code}.#oneOf(${literal(constant)})`);
      return [];
    });
  }

  const values = argumentsFrom(type, "this");
  if (others !== undefined) {
    const keys = keyList(type, context);
    const start = keys.length === 0 ? `${others.name} = #map` : call(`${others.name} = #map`, keys, 3);
    values.push(`${start} { ${read(others.type, "it", context)} }`);
  }
  if (values.length > 0) return { checks, read: stacked(name, values) };
  return { checks, read: names.size === 0 ? name : `${name}()` };
}

/** An expression for `key to value`. If it is `conditional`, it is null where the key is left out. */
interface Entry {
  readonly code: string;
  readonly conditional: boolean;
}

function entryFor(property: Property, name: string, context: Context): Entry {
  const { analysis, library } = context;
  const { key, type, writeNull, omitEmpty } = property;
  const held = analysis.typeOf(type, "expanded");
  const isCollection = /^(List|Map)</.test(held.name);
  const pair = (json: string): string =>
    omitEmpty && !isCollection ? `#Json.#unlessEmpty(${quote(key)} to ${json})` : `${quote(key)} to ${json}`;
  const where = (value: string, json: string): Entry => ({
    code: `${value}?.let { ${pair(json)} }`,
    conditional: true,
  });
  const isOptional = analysis.isOptional(property);
  const skipsEmpty = omitEmpty && isCollection;

  if (analysis.hasThreeStates(property)) {
    const value = skipsEmpty ? `${name}?.takeUnless { it.orElse(null)?.isEmpty() == true }` : name;
    return where(value, write(type, "it.orElse(null)", context));
  }
  const mayBeNull = isOptional || held.nullable;
  const skipsNull = writeNull === false || (isOptional && writeNull === undefined);
  if (writeNull === false && held.name === "JsonElement" && !library.unknown.nullable) {
    return where(`${name}.takeUnless { it is JsonNull }`, write(type, "it", context));
  }
  if (!mayBeNull || skipsNull) {
    const value = skipsEmpty ? `${name}${mayBeNull ? "?" : ""}.takeUnless { it.isEmpty() }` : name;
    if (mayBeNull || skipsEmpty) return where(value, write(type, "it", context, true));
  }
  const json = isOptional ? unlessNull(name, write(type, "it", context, true)) : write(type, name, context);
  if (!skipsEmpty) return { code: pair(json), conditional: Boolean(omitEmpty) };
  return { code: `if (${name}?.isEmpty() == true) null else ${pair(json)}`, conditional: true };
}

function writeObject(type: ObjectType, fields: Fields, context: Context): string {
  const { analysis } = context;
  const properties = type.properties.filter(({ only }) => only !== "decode");
  const entries = properties.flatMap((property): Entry | Entry[] => {
    const { key, layout } = property;
    if (layout === "group") return [];
    const known = layout === "flatten" ? undefined : analysis.constantOf(property);
    if (layout !== "flatten" && known === undefined)
      return entryFor(property, fields.names.get(property) ?? "", context);
    const json = known === undefined ? writeObject(analysis.objectOf(property.type), fields, context) : literal(known);
    return { code: `${quote(key)} to ${json}`, conditional: false };
  });
  const groups = properties
    .filter(({ layout }) => layout === "group")
    .map((one) => `${fields.names.get(one)}.toJson()`);
  if (entries.length === 0) return groups.join(" + ") || "emptyMap<String, Any?>()";
  const head = entries.some(({ conditional }) => conditional) ? "#Json.#objectOf" : "mapOf";
  return [
    stacked(
      head,
      entries.map(({ code }) => code),
    ),
    ...groups,
  ].join(" + ");
}

export function convertObject(name: string, type: ObjectType, context: Context): Conversion {
  const fields = context.analysis.fieldsOf(type);
  const { others } = fields;
  const known = writeObject(type, fields, context);
  return {
    ...readObject(name, type, context),
    write:
      others === undefined ? known : `${write({ kind: "map", value: others.type }, others.name, context)} + ${known}`,
    writes: "Map<String, Any?>",
  };
}
