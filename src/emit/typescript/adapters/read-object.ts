import type { Declaration, ObjectType, Property } from "../../../model/model.js";
import { nameOf } from "../../../model/walk.js";
import type { Doc } from "../../layout/doc.js";
import type { Emitter } from "../emitter.js";
import { array, binary, type Code, call, entry, literal, object } from "../syntax/expressions.js";
import { quote, scalarText } from "../syntax/literals.js";
import { assignment, statement } from "../syntax/statements.js";
import { assemble, objectLiteral, type Part } from "./assemble.js";
import { decode, wireValue } from "./decode.js";
import type { Scope } from "./scope.js";

export const keyList = (keys: Iterable<string>): Code => array([...new Set(keys)].map(quote));

const isRead = ({ only }: Property): boolean => only !== "encode";

/** The properties that are read from an object on the wire. */
export function readProperties(type: ObjectType, { analysis }: Emitter): Property[] {
  return analysis.wireProperties(type).filter(isRead);
}

/** The wire object with aliases resolved and defaults filled in, so that what follows knows of neither. */
export function normalized(json: Code, properties: readonly Property[], { module }: Emitter): Code {
  const aliased = properties.filter(({ aliases = [] }) => aliases.length > 0);
  const defaulted = properties.filter((property) => property.default !== undefined);
  const nullKeys = [...aliased, ...defaulted]
    .filter((property) => property.nullAsAbsent)
    .flatMap(({ key, aliases = [] }) => [key, ...aliases]);
  const aliases = aliased.map(({ key, aliases = [] }) => entry(key, keyList(aliases)));
  const defaults = defaulted.map((property) => entry(property.key, literal(property.default ?? null)));

  let result = json;
  if (nullKeys.length > 0) result = call(module.use("withoutNulls"), result, keyList(nullKeys));
  if (aliases.length > 0) result = call(module.use("withAliases"), result, object(aliases));
  if (defaults.length > 0) result = call(module.use("withDefaults"), result, object(defaults));
  return result;
}

/** Gives the decoded value of a property, from its place in `json`. */
type Read = (property: Property, found: Code) => Code;

function partsOf(type: ObjectType, read: Read, emitter: Emitter): Part[] {
  const { analysis, module, options } = emitter;
  return type.properties.filter(isRead).map((property): Part => {
    const name = nameOf(property);
    if (property.layout === "group") {
      return { name, value: objectLiteral(partsOf(analysis.objectOf(property.type), read, emitter), emitter) };
    }
    const found = wireValue("json", property.key, emitter);
    const value = read(property, found);
    if (property.layout === "flatten") {
      const names = analysis.programProperties(analysis.objectOf(property.type)).map(nameOf);
      return { value: options.unknownKeys === "keep" ? call(module.use("withKeys"), value, keyList(names)) : value };
    }
    if (!property.optional) return { name, value };
    const { nullAsAbsent } = property;
    const test = nullAsAbsent ? binary("!=", found, "null") : binary("!==", found, "undefined");
    const orUndefined = nullAsAbsent ? binary("??", found, "undefined") : found;
    return { name, value, test, valueOrUndefined: value === found ? orUndefined : undefined };
  });
}

/** With `unknownKeys: keep`, the other keys. `userId` is not kept if that is the program's name for `user_id`. */
export function otherKeys(source: string, type: ObjectType, { analysis, module, options }: Emitter): Part[] {
  if (options.unknownKeys !== "keep") return [];
  const known = [...analysis.knownKeys(type), ...analysis.programProperties(type).map(nameOf)];
  return [{ value: call(module.use("withoutKeys"), source, keyList(known)) }];
}

/** The object that the program holds, from the wire object in `json`: renamed, grouped, flattened and trimmed. */
export function programParts(type: ObjectType, read: Read, emitter: Emitter): Part[] {
  return [...otherKeys("json", type, emitter), ...partsOf(type, read, emitter)];
}

export function buildProgramObject(name: string, parts: readonly Part[], emitter: Emitter): Doc[] {
  const { module, options } = emitter;
  return assemble(
    parts,
    module.local(name),
    () => (options.readonly ? `${module.use("Mutable")}<${name}>` : name),
    emitter,
  );
}

/**
 * The statements that validate `value` as an object and return what the program holds. `knownTag` is the key of a tag
 * that every caller has already checked.
 */
export function decodeObject({ name }: Declaration, type: ObjectType, scope: Scope, knownTag?: string): Doc[] {
  const { analysis, module, options } = scope;
  const rejects = options.unknownKeys === "reject";
  let reads = options.unknownKeys !== "strip";
  const read: Read = ({ key, type }, found) => {
    const tag = key === knownTag && type.kind === "literal" && type.values.length === 1 ? type.values[0] : undefined;
    if (tag !== undefined) return scalarText(tag);
    reads = true;
    return decode(type, found, scope, quote(key));
  };
  const json = normalized(call(module.use("asObject"), "value"), readProperties(type, scope), scope);
  const parts = programParts(type, read, scope);
  return [
    reads ? assignment("const json", json) : statement(json),
    ...(rejects ? [statement(call(module.use("rejectOtherKeys"), "json", keyList(analysis.knownKeys(type))))] : []),
    ...buildProgramObject(name, parts, scope),
  ];
}
