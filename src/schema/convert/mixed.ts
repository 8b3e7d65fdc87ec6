import type { Type } from "../../model/model.js";
import { neverType, unknownType } from "./draft.js";

const nullType: Type = { kind: "null" };

/** The type that has the values of all the members. `overlap` says that two of them may share a kind of value. */
export function mixedOf(given: readonly Type[], overlap: boolean): Type {
  const all = given.flatMap((type) => (type.kind === "mixed" ? type.members : [type]));
  if (all.some(({ kind }) => kind === "unknown")) return unknownType;
  const distinct = new Map(
    all.filter((type) => type !== neverType).map((type) => [type.kind === "null" ? "" : JSON.stringify(type), type]),
  );
  const isNullable = distinct.delete("");
  const overlapping = distinct.size > 1 && (overlap || given.some((type) => type.kind === "mixed" && type.overlapping));
  const members: Type[] = [...distinct.values(), ...(isNullable ? [nullType] : [])];
  return members.length > 1
    ? { kind: "mixed", members, ...(overlapping && { overlapping }) }
    : (members[0] ?? neverType);
}

export function orNull(type: Type): Type {
  const isSingle = type.kind !== "mixed" && type.kind !== "unknown" && type.kind !== "null" && type !== neverType;
  return isSingle ? { kind: "mixed", members: [type, nullType] } : mixedOf([type, nullType], false);
}
