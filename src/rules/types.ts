import type { JsonKind } from "../model/json.js";
import type { Type } from "../model/model.js";
import { childrenOf, mapChildren } from "../model/walk.js";
import { type Lookup, resolve, wireKinds } from "../model/wire.js";
import { toText } from "../model/wording.js";

/** The alternatives that a type allows, null included. */
export function membersOf(type: Type, lookup: Lookup): Type[] {
  const resolved = resolve(type, lookup);
  return resolved.kind === "mixed" ? resolved.members.flatMap((member) => membersOf(member, lookup)) : [type];
}

/** A test for types that hold nothing but these kinds of JSON value, as far as is known. */
export function ofKinds(lookup: Lookup, ...kinds: JsonKind[]): (member: Type) => boolean {
  return (member) => member.kind === "unknown" || wireKinds(member, lookup).every((kind) => kinds.includes(kind));
}

export function hasNull(type: Type, lookup: Lookup): boolean {
  return membersOf(type, lookup).some((member) => resolve(member, lookup).kind === "null");
}

/** One type for some alternatives, of which there is at least one. */
export function anyOf(members: readonly Type[], overlapping = false): Type {
  if (members.length === 1 && members[0] !== undefined) return members[0];
  return { kind: "mixed", members, ...(overlapping && { overlapping }) };
}

/** Whether the alternatives of a type may share a kind of JSON value. */
export function isOverlapping(type: Type): boolean {
  return type.kind === "mixed" && type.overlapping === true;
}

/** A copy of a type with each reference in it replaced. */
export function mapReferences(type: Type, change: (id: number) => Type): Type {
  if (type.kind === "ref") return change(type.id);
  const mapped = mapChildren(type, (child) => mapReferences(child, change));
  if (mapped.kind !== "mixed") return mapped;
  const members = mapped.members.flatMap((member) => (member.kind === "mixed" ? member.members : member));
  return anyOf(members, [mapped, ...mapped.members].some(isOverlapping));
}

export function withNull(type: Type, lookup: Lookup): Type {
  if (hasNull(type, lookup) || resolve(type, lookup).kind === "unknown") return type;
  return anyOf([...(type.kind === "mixed" ? type.members : [type]), { kind: "null" }], isOverlapping(type));
}

/** A declaration among the alternatives stays whole unless the null is inside it. */
export function withoutNull(type: Type, lookup: Lookup): Type {
  const resolved = resolve(type, lookup);
  if (resolved.kind !== "mixed" || !hasNull(type, lookup)) return type;
  const members = resolved.members.filter((member) => resolve(member, lookup).kind !== "null");
  return anyOf(
    members.map((member) => withoutNull(member, lookup)),
    isOverlapping(resolved),
  );
}

/** Changes what a type is when it is not null. */
export function throughNull(type: Type, lookup: Lookup, change: (core: Type) => Type): Type {
  const changed = change(withoutNull(type, lookup));
  return hasNull(type, lookup) ? withNull(changed, lookup) : changed;
}

/** Changes what a type is when it is not null, or the document where it is one in a string. */
export function throughDocument(type: Type, lookup: Lookup, change: (core: Type) => Type): Type {
  return throughNull(type, lookup, (core) =>
    core.kind === "embedded" ? { ...core, of: throughNull(core.of, lookup, change) } : change(core),
  );
}

/** The ids of the objects that a value of this type can be: itself, or its variants. */
export function objectsOf(type: Type, lookup: Lookup): number[] {
  return declarationsOf(type, lookup, "object");
}

/** The ids of the declarations of one kind that a value of this type can be. */
export function declarationsOf(type: Type, lookup: Lookup, kind: "object" | "enum"): number[] {
  if (type.kind === "ref") {
    const declared = lookup(type.id).type;
    return declared.kind === kind ? [type.id] : declarationsOf(declared, lookup, kind);
  }
  const open = type.kind === "mixed" || type.kind === "tagged" || type.kind === "shaped" || type.kind === "embedded";
  return open ? childrenOf(type).flatMap((child) => declarationsOf(child, lookup, kind)) : [];
}

/** The declarations that the program holds directly for a type, with no array or object around them. */
export function aliasedIds(type: Type): number[] {
  if (type.kind === "ref") return [type.id];
  return type.kind === "mixed" || "of" in type ? childrenOf(type).flatMap(aliasedIds) : [];
}

function fieldsOf(node: object): [string, unknown][] {
  const fields = Object.entries(node).filter(
    ([name, value]) => !["evidence", "whole", "doc"].includes(name) && value !== undefined,
  );
  return fields.sort(([a], [b]) => (a < b ? -1 : 1));
}

/** A text that is equal for two types that differ at most in their notes and in the types inside them. */
export function shallowSignature(type: Type): string {
  if (type.kind === "ref") return "ref";
  const shell = mapChildren(type, () => ({ kind: "unknown" }));
  return toText(fieldsOf(shell.kind === "object" ? { ...shell, properties: shell.properties.map(fieldsOf) } : shell));
}

/** Whether two types hold the same on the wire and in the program, and no part has two different names. */
export function sameType(left: Type, right: Type, lookup: Lookup): boolean {
  const assumed = new Map<Type, Set<Type>>();
  const pairs: [Type, Type][] = [[left, right]];
  for (const pair of pairs) {
    const [one, other] = pair.map((type) => (type.kind === "ref" ? lookup(type.id).name : ""));
    if (one !== "" && other !== "" && one !== other) return false;
    const [a, b] = [resolve(pair[0], lookup), resolve(pair[1], lookup)];
    if (a === b || assumed.get(a)?.has(b)) continue;
    if (shallowSignature(a) !== shallowSignature(b)) return false;
    assumed.set(a, (assumed.get(a) ?? new Set<Type>()).add(b));
    const others = childrenOf(b);
    for (const [index, child] of childrenOf(a).entries()) pairs.push([child, others[index] ?? child]);
  }
  return true;
}
