import type { Type } from "../../model/model.js";
import type { RuleName } from "../../options/rules.js";
import { type Draft, type Site, sourceOf } from "../draft.js";
import { showSource } from "../entry.js";
import { declarationsOf, membersOf, ofKinds } from "../types.js";

/** The strings that a type is known to hold. A schema may say no more than `string`, which `values` then fills. */
function knownStrings(draft: Draft, type: Type): readonly string[] | undefined {
  const lists = membersOf(type, draft.lookup).map((member) => {
    const seen = draft.resolve(member);
    if (seen.kind === "enum" || seen.kind === "literal") return seen.values.map(String);
    return seen.kind === "unknown" || (seen.kind === "string" && draft.input === "schema") ? [] : undefined;
  });
  return lists.every((list) => list !== undefined) ? lists.flat() : undefined;
}

/** `as: "enum"`, `values` and `enumFallback`. An enum that several roots share changes for all of them. */
export function asEnum(draft: Draft, site: Site, core: Type, rule: RuleName): Type {
  const { values = [], enumFallback } = site.rules;
  const type = draft.requireType(site, rule, core, "a string", ofKinds(draft.lookup, "string"));
  const known = knownStrings(draft, type);
  const members = [...new Set([...(known ?? []), ...values, ...(enumFallback === undefined ? [] : [enumFallback])])];
  // Of a schema's plain string, a fallback alone would turn every value into that one.
  const onlyFallback = draft.input === "schema" && known?.length === 0 && values.length === 0;
  if (known === undefined || members.length === 0 || onlyFallback) {
    draft.refuse(site, rule, `found no set of strings at ${site.place} to make an enum of; list them with values`);
  }
  const seen = draft.resolve(type);
  const fallback = enumFallback ?? (seen.kind === "enum" ? seen.fallback : undefined);
  const wasOpen = seen.kind === "enum" && seen.open && draft.input === "schema";
  const open = fallback === undefined && (wasOpen || draft.options.unknownEnumValues === "keep");
  const made: Type = { kind: "enum", values: members, open, ...(fallback !== undefined && { fallback }) };
  if (seen.kind !== "enum") return draft.declare(`enum ${showSource(sourceOf(site, rule))}`, made);

  const [id = site.id] = declarationsOf(type, draft.lookup, "enum");
  if (!draft.shared.has(id)) return draft.copy(draft.lookup(id), made);
  if (enumFallback !== undefined) draft.claim(id, site, "enumFallback");
  draft.update(id, { type: made });
  return type;
}
