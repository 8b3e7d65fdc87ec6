import type { ObjectType, RefType } from "../../model/model.js";
import { type Lookup, resolve } from "../../model/wire.js";
import type { Draft } from "../draft.js";
import { sameType } from "../types.js";

/** The keys of a base that do not stand in an object just as they do in the base. */
function changedKeys(object: ObjectType, reference: RefType, lookup: Lookup): string[] {
  const base = resolve(reference, lookup);
  const own = new Map(object.properties.map((property) => [property.key, property]));
  const changed = (base.kind === "object" ? base.properties : []).filter((inherited) => {
    const property = own.get(inherited.key);
    if (property === undefined) return true;
    return !sameType({ kind: "object", properties: [property] }, { kind: "object", properties: [inherited] }, lookup);
  });
  return changed.map(({ key }) => key);
}

/** An object no longer extends a base once a rule has changed an inherited property in only one of the two. */
export function dropBrokenBases(draft: Draft): void {
  for (const id of draft.reachable()) {
    const { type } = draft.lookup(id);
    if (type.kind !== "object" || type.bases === undefined) continue;
    const before = draft.original(Number(draft.originOf(id))).type;
    const { bases, ...object } = type;
    const kept = bases.filter((base, index) => {
      const was = before.kind === "object" ? before.bases?.[index] : undefined;
      // A schema may narrow what it inherits, which no rule is to blame for.
      const narrowed = before.kind === "object" && was ? changedKeys(before, was, draft.original) : [];
      return changedKeys(type, base, draft.lookup).every((key) => narrowed.includes(key));
    });
    draft.update(id, { type: kept.length === 0 ? object : { ...object, bases: kept } });
  }
}
