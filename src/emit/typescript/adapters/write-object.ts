import type { ObjectType, Property, Type } from "../../../model/model.js";
import { nameOf } from "../../../model/walk.js";
import type { Doc } from "../../layout/doc.js";
import { isOptionalInProgram } from "../analysis.js";
import type { Emitter } from "../emitter.js";
import { binary, type Code, call, cast, memberText, not, ternary } from "../syntax/expressions.js";
import { isInherited, quote } from "../syntax/literals.js";
import { assignment } from "../syntax/statements.js";
import { typeName } from "../type-text.js";
import { assemble, type Part } from "./assemble.js";
import { encode, encoder } from "./encode.js";
import { delegation, withBases } from "./inherited.js";
import { keyList, otherKeys } from "./read-object.js";
import type { Body, Scope } from "./scope.js";

/** Gives what stands on the wire for a value of the program. */
type Write = (type: Type, value: string) => Code;

function withoutNull(type: Type): Type {
  if (type.kind !== "mixed") return type;
  const members = type.members.filter(({ kind }) => kind !== "null");
  return members.length === 1 ? (members[0] as Type) : { ...type, members };
}

function partFor(property: Property, value: string, write: Write, { module }: Emitter): Part {
  const { key: name, type, writeNull, omitEmpty } = property;
  const optional = isOptionalInProgram(property);
  const filled = omitEmpty ? [not(call(module.use("isEmpty"), value))] : [];
  const part = (written: Code, ...tests: Code[]): Part => {
    const all = [...tests, ...filled];
    return { name, value: written, test: all.length === 0 ? undefined : binary("&&", ...all) };
  };
  if (writeNull === false) return part(write(withoutNull(type), value), binary(optional ? "!=" : "!==", value, "null"));
  if (!optional) return part(write(type, value));
  if (writeNull === undefined) {
    const present = part(write(type, value), binary("!==", value, "undefined"));
    return present.value === value && !omitEmpty && !isInherited(name)
      ? { ...present, valueOrUndefined: value }
      : present;
  }
  const written = write(withoutNull(type), value);
  return part(written === value ? binary("??", value, "null") : ternary(binary("==", value, "null"), "null", written));
}

/** The listed properties of the program's object in `source` as the wire has them, and statements that they rely on. */
function listedParts(type: ObjectType, source: string, write: Write, emitter: Emitter): [Part[], Doc[]] {
  const { analysis, module } = emitter;
  const setup: Doc[] = [];
  const parts: Part[] = [];
  const hold = (preferred: string, code: Code): string => {
    const variable = module.claim(preferred);
    setup.push(assignment(`const ${variable}`, code));
    return variable;
  };
  const heldBy = (property: Property, holder: string): string => {
    const name = nameOf(property);
    if (property.layout === "flatten") {
      const names = analysis.programProperties(analysis.objectOf(property.type)).map(nameOf);
      return hold("lifted", call(module.use("withKeys"), holder, keyList(names)));
    }
    if (!isOptionalInProgram(property) || !isInherited(name)) return memberText(holder, name);
    const own = call(module.use("own"), holder, quote(name));
    return hold("ownValue", cast(own, `${typeName(property.type, emitter)} | undefined`));
  };
  const addParts = ({ properties }: ObjectType, holder: string): void => {
    for (const property of properties) {
      if (property.only === "decode") continue;
      if (property.layout === "group") addParts(analysis.objectOf(property.type), memberText(holder, nameOf(property)));
      else parts.push(partFor(property, heldBy(property, holder), write, emitter));
    }
  };
  addParts(type, source);
  return [parts, setup];
}

/** The whole wire object for the program's object in `source`, and the statements that it relies on. */
export function wireParts(type: ObjectType, source: string, write: Write, emitter: Emitter): [Part[], Doc[]] {
  const [parts, setup] = listedParts(type, source, write, emitter);
  return [[...otherKeys(source, type, emitter), ...parts], setup];
}

/** The function that turns the program's object into its JSON. As a base, it leaves all other keys to its callers. */
export function encodeObject(name: string, type: ObjectType, scope: Scope, isBase = false): Body {
  const { analysis, module } = scope;
  const source = module.local(name);
  const delegated = delegation(type, "encoding", scope);
  const [listed, setup] = listedParts(delegated.own, source, (type, value) => encode(type, value, scope), scope);
  const writeRest = (rest: Type, others: Code): Code => {
    if (!analysis.converts(rest)) return others;
    return call(module.use("writeRest"), others, encoder(rest, scope, typeName(rest, scope)));
  };
  const parts = [...(isBase ? [] : otherKeys(source, type, scope, writeRest)), ...withBases(delegated, source, listed)];
  const record = (): string => `${scope.module.global("Record")}<string, unknown>`;
  return {
    parameter: parts.length === 0 ? `_${source}` : source,
    statements: [...setup, ...assemble(parts, "json", record, scope)],
  };
}
