import type { Type } from "../../model/model.js";
import { typeInWords } from "../../model/wording.js";
import { type Draft, type Site, sourceOf } from "../draft.js";
import { showSource } from "../entry.js";
import { anyOf, isOverlapping, membersOf, objectsOf, throughDocument } from "../types.js";

/** Opens or closes the enums and tagged unions that a type is. Declarations among them change in place. */
function setOpen(draft: Draft, site: Site, type: Type, open: boolean): Type {
  if (type.kind === "ref") {
    const declared = draft.lookup(type.id).type;
    if (declared.kind === "enum" || declared.kind === "tagged") draft.claim(type.id, site, "open");
    const fallback = open && draft.claimant(type.id, "enumFallback");
    if (fallback)
      draft.refuse(site, "open", `contradicts enumFallback at ${showSource(sourceOf(fallback, "enumFallback"))}`);
    draft.update(type.id, { type: setOpen(draft, site, declared, open) });
    return type;
  }
  if (type.kind === "mixed") return { ...type, members: type.members.map((one) => setOpen(draft, site, one, open)) };
  if (type.kind === "embedded") return { ...type, of: setOpen(draft, site, type.of, open) };
  if (type.kind === "enum") return { ...type, open };
  if (type.kind !== "tagged") return type;
  // An open union inside a closed one would still let unseen tags in.
  if (!open) for (const variant of type.variants) setOpen(draft, site, variant, false);
  return { ...type, open };
}

/** `{"type": "page", ...}`, where the samples show no other `type`: that object is a union with one variant so far. */
function asUnion(draft: Draft, site: Site, member: Type): Type {
  const object = draft.resolve(member);
  if (member.kind !== "ref" || object.kind !== "object") return member;
  const tags = object.properties
    .filter(({ type, optional }) => !optional && draft.resolve(type).kind === "literal")
    .filter(({ key, default: value }) => value === undefined && key === (site.rules.tag ?? key));
  const [tag, second] = tags;
  if (tag === undefined || second !== undefined) return member;
  const [id = member.id] = objectsOf(member, draft.lookup);
  draft.tags.add(`${draft.originOf(id)} ${tag.key}`);
  return draft.declare(`union ${draft.originOf(id)}`, {
    kind: "tagged",
    key: tag.key,
    variants: [{ kind: "ref", id }],
    open: false,
  });
}

function withUnions(draft: Draft, site: Site, core: Type): Type {
  const members = membersOf(core, draft.lookup);
  const changed = members.map((member) => asUnion(draft, site, member));
  const overlapping = isOverlapping(draft.resolve(core));
  return overlapping || changed.every((member, index) => member === members[index]) ? core : anyOf(changed);
}

/** A change in the samples can turn an enum into a string, or a union into an object, so those two are only warnings. */
function explainNoEffect(draft: Draft, site: Site, type: Type): void {
  const kinds = membersOf(type, draft.lookup).map((member) => draft.resolve(member).kind);
  const warn = (why: string): void =>
    draft.warn("unapplied-rule", sourceOf(site, "open"), `open has no effect: ${why}`);
  if (kinds.includes("shaped")) {
    const advice = "merge them with tag: false, or drop the unknown ones with skipInvalid";
    draft.refuse(site, "open", `needs a tag, but the variants at ${site.place} are told apart by shape; ${advice}`);
  }
  if (kinds.includes("string")) warn(`${site.place} takes any string already; as: "enum" lists the known ones`);
  else if (objectsOf(type, draft.lookup).length > 0) warn(`${site.place} is no union; name its tag with tag`);
  else if (kinds.includes("unknown")) warn(`${site.place} takes ${typeInWords(type, draft.lookup)} already`);
  else draft.refuseType(site, "open", type, "an enum or a tagged union");
}

/** `$.*` and `$..*` pass over what cannot be opened. `$.items[*]` means its one place. */
function isSweep({ from, owner }: Site): boolean {
  const last = from.open?.steps.at(-1);
  return last?.kind === "any" && (last.deep || owner !== undefined);
}

/** `open`: what `unknownEnumValues` and `unknownVariants` do everywhere, at one place. */
export function applyOpen(draft: Draft): void {
  for (const [site, open] of draft.sitesWith("open")) {
    const change = (given: Type): Type => {
      const core = withUnions(draft, site, given);
      const kinds = membersOf(core, draft.lookup).map((member) => draft.resolve(member).kind);
      if (!open && core !== given) return given;
      if (open && kinds.includes("tagged") && site.noAdapters !== undefined) draft.warnSkipped(site, "open");
      else if (kinds.includes("tagged") || kinds.includes("enum")) return setOpen(draft, site, core, open);
      else if (!isSweep(site)) explainNoEffect(draft, site, core);
      return given;
    };
    draft.retype(site, throughDocument(draft.typeAt(site), draft.lookup, change));
  }
}
