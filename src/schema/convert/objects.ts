import type { Evidence, ObjectType, Property, RefType, Type } from "../../model/model.js";
import { show } from "../../model/wording.js";
import { kinds, type Schema } from "../load/schema.js";
import { type Conjunction, isImpossible } from "./conjunction.js";
import { docOf, writtenInPlace } from "./docs.js";
import { type Converting, unknownType } from "./draft.js";
import type { Member } from "./object-shape.js";

const requiredEvidence: readonly Evidence[] = [{ decision: "required", text: "the schema requires it" }];
const optionalEvidence: readonly Evidence[] = [{ decision: "optional", text: "the schema does not require it" }];

/** A map where the schemas name no key, and else a reference to an object. */
export function objectType(conjunction: Conjunction, converting: Converting): Type {
  const { members, rest, isClosed, loosened } = converting.objectShapeOf(conjunction);
  for (const { schema, keyword, effect } of loosened) converting.warnings.unenforced(schema.node, keyword, effect);
  if (members.size === 0 && !isClosed)
    return { kind: "map", value: rest === undefined ? unknownType : converting.typeOf(rest) };

  return converting.declare(conjunction, (id): ObjectType => {
    const properties: Property[] = [];
    const omitted: string[] = [];
    for (const [key, member] of members) {
      if (isClosed && !member.isRequired && isImpossible(member.value)) continue;
      if (conjunction.isSent && accessOf(member) === "readOnly") omitted.push(key);
      else properties.push(propertyOf(id, key, member, converting));
    }
    const bases = basesOf(conjunction, converting);
    return {
      kind: "object",
      properties,
      ...(omitted.length > 0 && { omitted }),
      ...(rest !== undefined && { rest: converting.typeOf(rest) }),
      ...(isClosed && { closed: true }),
      ...(bases.length > 0 && { bases }),
    };
  });
}

function accessOf({ value }: Member): Schema["access"] {
  return value.schemas.findLast(({ access }) => access !== undefined)?.access;
}

function propertyOf(id: number, key: string, member: Member, converting: Converting): Property {
  const { options, hasAdapters, draft } = converting;
  const { value, isRequired } = member;
  const { isSent } = value;
  // In a plain JSON Schema the two keywords only describe.
  const access = options.input === "openapi" && !isSent ? accessOf(member) : undefined;
  const optional = !isRequired || access === "writeOnly";

  const defaulting = isRequired ? undefined : value.schemas.findLast((schema) => schema.default !== undefined);
  const fallback = defaulting?.default;
  // The server fills in what a request leaves out. Doing that for it would overwrite values in a partial update.
  if (defaulting !== undefined && fallback !== undefined && hasAdapters && !isSent && access !== "writeOnly") {
    draft.defaults.push({ id, key, value: fallback, node: defaulting.node.child("default") });
  }
  const remark = fallback === undefined || fallback === null ? undefined : `Default: ${show(fallback)}`;
  const doc = docOf(writtenInPlace(value.entries.toReversed()), remark);
  const type = converting.typeOf(isRequired ? satisfiable(value, converting) : value);
  const evidence = optional ? optionalEvidence : requiredEvidence;
  const property: Property =
    doc === undefined ? { key, type, optional, evidence } : { key, type, optional, doc, evidence };
  return access !== undefined && hasAdapters
    ? { ...property, only: access === "readOnly" ? "decode" : "encode" }
    : property;
}

/** An extension that contradicts its base on a required property means to override it, or the object would have no values. */
function satisfiable(value: Conjunction, { conjunctions, warnings }: Converting): Conjunction {
  const last = value.entries.at(-1);
  if (last === undefined || !isImpossible(value)) return value;
  const alone = conjunctions.of([last], value.isSent);
  const message = isImpossible(alone)
    ? "a required property allows no value, so its object has none either"
    : "the schemas of a required property contradict each other, so the last is used alone";
  warnings.add("invalid-schema", last.node, message);
  return alone;
}

/** A union's own properties are worth a base of their own from this many on. One alone is the tag. */
const fewestShared = 2;

/** The objects that this one extends directly: definitions, and what the holder of a union says for all its variants. */
function basesOf(conjunction: Conjunction, converting: Converting): RefType[] {
  const { conjunctions, draft } = converting;
  const bases: RefType[] = [];
  const inherited = new Set<Schema>();
  for (const schema of conjunction.schemas.toReversed()) {
    if (inherited.has(schema) || (schema.name === undefined && schema.choices.length === 0)) continue;
    const base = conjunctions.part(conjunction, schema);
    if (base.key === conjunction.key || base.open.length > 0 || base.kinds !== kinds.object) continue;
    const isHolder = schema.choices.length > 0;
    if (!isHolder && conjunctions.of([schema], base.isSent).open.length > 0) continue;
    if (converting.objectShapeOf(base).members.size < (isHolder ? fewestShared : 1)) continue;
    // This gives it its name.
    converting.coreOf(base);
    const type = converting.shapeTypeOf(base);
    const declaration = type.kind === "ref" ? draft.declarations[type.id] : undefined;
    if (type.kind !== "ref" || declaration === undefined) continue;
    if (isHolder && schema.name) declaration.title = `${schema.name} Base`;
    bases.unshift(type);
    for (const part of base.schemas) inherited.add(part);
  }
  return bases;
}
