import type { Declaration, ObjectType, Property, Type } from "../../../model/model.js";
import { nameOf } from "../../../model/walk.js";
import type { Doc } from "../../layout/doc.js";
import { otherKeysPolicy } from "../analysis.js";
import type { Emitter } from "../emitter.js";
import { array, binary, type Code, call, entry, literal, object } from "../syntax/expressions.js";
import { quote, scalarText } from "../syntax/literals.js";
import { assignment, statement } from "../syntax/statements.js";
import { assemble, objectLiteral, type Part } from "./assemble.js";
import { decode, wireValue } from "./decode.js";
import { delegation, withBases } from "./inherited.js";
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

/**
 * The keys that an object does not list, where it keeps them. `convert` gets them as one object if they have a type.
 * `userId` is not kept if that is the program's name for `user_id`.
 */
export function otherKeys(
  source: string,
  type: ObjectType,
  emitter: Emitter,
  convert?: (rest: Type, others: Code) => Code,
): Part[] {
  const { analysis, module, options } = emitter;
  const policy = otherKeysPolicy(type, options);
  if (policy !== "keep" && policy !== "rest") return [];
  const known = [...analysis.knownKeys(type), ...analysis.programProperties(type).map(nameOf)];
  const others = call(module.use("withoutKeys"), source, keyList(known));
  return [{ value: type.rest === undefined || convert === undefined ? others : convert(type.rest, others) }];
}

/** The object that the program holds, from the wire object in `json`: renamed, grouped, flattened and trimmed. */
export function programParts(type: ObjectType, read: Read, emitter: Emitter): Part[] {
  return [...otherKeys("json", type, emitter), ...partsOf(type, read, emitter)];
}

function buildProgramObject(name: string, parts: readonly Part[], emitter: Emitter): Doc[] {
  const { module, options } = emitter;
  return assemble(
    parts,
    module.local(name),
    () => (options.readonly ? `${module.use("Mutable")}<${name}>` : name),
    emitter,
  );
}

/** What the callers of an object's decoder have seen to. */
export interface Guarantees {
  /** The key of a tag that they have checked. */
  readonly tag?: string | undefined;
  /** They are the decoders of objects that extend this one, and deal with all other keys. */
  readonly isBase?: boolean;
}

/** The statements that validate `value` as an object and return what the program holds. */
export function decodeObject({ name }: Declaration, type: ObjectType, scope: Scope, given: Guarantees = {}): Doc[] {
  const { analysis, module, options } = scope;
  const policy = given.isBase ? "strip" : otherKeysPolicy(type, options);
  const delegated = delegation(type, "decoding", scope);
  const { calls, own } = delegated;
  let reads = policy !== "strip" || calls.length > 0;
  const read: Read = ({ key, type }, found) => {
    const tag = key === given.tag && type.kind === "literal" && type.values.length === 1 ? type.values[0] : undefined;
    if (tag !== undefined) return scalarText(tag);
    reads = true;
    return decode(type, found, scope, quote(key));
  };
  const readRest = (rest: Type, others: Code): Code =>
    rest.kind === "unknown" ? others : decode({ kind: "map", value: rest }, others, scope);
  const json = normalized(call(module.use("asObject"), "value"), readProperties(own, scope), scope);
  const parts = [
    ...(given.isBase ? [] : otherKeys("json", type, scope, readRest)),
    ...withBases(delegated, "json", partsOf(own, read, scope)),
  ];
  const rejection = (): Doc =>
    statement(call(module.use("rejectOtherKeys"), "json", keyList(analysis.knownKeys(type))));
  return [
    reads ? assignment("const json", json) : statement(json),
    ...(policy === "reject" ? [rejection()] : []),
    ...buildProgramObject(name, parts, scope),
  ];
}
