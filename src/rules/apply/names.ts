import type { Type } from "../../model/model.js";
import { keysOf } from "../../model/wire.js";
import { show } from "../../model/wording.js";
import type { RuleName } from "../../options/rules.js";
import { type Draft, type Site, sourceOf } from "../draft.js";
import { showSource } from "../entry.js";
import { membersOf, throughDocument, throughNull } from "../types.js";

function requestName(draft: Draft, site: Site, rule: RuleName, id: number, name: string): void {
  const other = draft.requestedNames.get(id);
  if (other !== undefined && other.name !== name) {
    draft.refuse(site, rule, `${name} is for the same type as ${other.name}, at ${showSource(other.source)}`);
  }
  draft.requestedNames.set(id, { name, source: sourceOf(site, rule) });
}

function branded(draft: Draft, site: Site, core: Type, name: string): Type {
  const kinds = ["string", "number", "boolean", "bigint", "fromText", "enum"];
  const needs = "a string, a number or a boolean";
  const type = draft.requireType(site, "brand", core, needs, ({ kind }) => kinds.includes(kind));
  if (membersOf(type, draft.lookup).length > 1)
    draft.refuseType(site, "brand", type, "one kind of value", "; choose one with as");
  // Identifiers that repeat in the samples can pass for an enum.
  const of: Type = draft.resolve(type).kind === "enum" ? { kind: "string" } : type;
  const brand = draft.declare(`name ${name}`, { kind: "brand", of }, name);
  requestName(draft, site, "brand", brand.id, name);
  return brand;
}

/** Enums that are given one name are one enum, of which each place has shown some members. */
function joinEnums(draft: Draft): void {
  const members = new Map<string, Set<string>>();
  const enums = [...draft.requestedNames].flatMap(([id, { name }]) => {
    const { type } = draft.lookup(id);
    return type.kind === "enum" ? [{ id, name, type }] : [];
  });
  for (const { name, type } of enums) members.set(name, new Set([...(members.get(name) ?? []), ...type.values]));
  for (const { id, name, type } of enums)
    draft.update(id, { type: { ...type, values: [...(members.get(name) ?? [])] } });
}

/** The types that the user names or supplies: `brand`, `custom` and `typeName`. */
export function applyTypeNames(draft: Draft): void {
  for (const [site, name] of draft.sitesWith("brand")) {
    draft.retype(
      site,
      throughNull(draft.typeAt(site), draft.lookup, (core) => branded(draft, site, core, name)),
    );
  }
  for (const [site, custom] of draft.sitesWith("custom")) {
    draft.retype(
      site,
      throughNull(draft.typeAt(site), draft.lookup, (of) => ({ kind: "custom", of, ...custom })),
    );
  }
  for (const [site, name] of draft.sitesWith("typeName")) {
    const named = (core: Type): Type => {
      const reference = core.kind === "ref" ? core : draft.declare(`name ${name}`, core);
      requestName(draft, site, "typeName", reference.id, name);
      return reference;
    };
    draft.retype(site, throughDocument(draft.typeAt(site), draft.lookup, named));
  }
  joinEnums(draft);
}

/** `name` and `aliases`. Inference has read each alias as the key that it stands for. */
export function applyKeyNames(draft: Draft): void {
  for (const [site, name] of draft.sitesWith("name"))
    draft.editProperty(site, "name", (property) => ({ ...property, name }));
  for (const [site, aliases] of draft.sitesWith("aliases")) {
    const taken = site.owner === undefined ? [] : draft.objectOf(site.owner.id).properties.flatMap(keysOf);
    const twice = aliases.find((alias) => taken.includes(alias));
    if (twice !== undefined)
      draft.refuse(site, "aliases", `would have ${show(twice)} read twice, beside ${site.place}`);
    draft.editProperty(site, "aliases", (property) => ({ ...property, aliases }));
  }
}
