import { dateKind } from "../../model/formats.js";
import { kindOf } from "../../model/json.js";
import type { FromTextType, PrimitiveType, Type } from "../../model/model.js";
import { wireKinds } from "../../model/wire.js";
import { either, show } from "../../model/wording.js";
import type { Rules } from "../../options/rules.js";
import { type Draft, type Site, sourceOf } from "../draft.js";
import {
  anyOf,
  isOverlapping,
  membersOf,
  objectsOf,
  ofKinds,
  throughDocument,
  throughNull,
  withNull,
} from "../types.js";
import { asEnum } from "./enums.js";

const unknown: Type = { kind: "unknown" };

function isEmbedded(draft: Draft, type: Type): boolean {
  return membersOf(type, draft.lookup).some((member) => member.kind === "embedded");
}

/** A plain type in place of another of its kind, whose constraints still hold. */
function primitive(draft: Draft, kind: PrimitiveType["kind"], before: Type): Type {
  const type = draft.resolve(before);
  return "constraints" in type && type.constraints ? { kind, constraints: type.constraints } : { kind };
}

function asScalar(draft: Draft, site: Site, core: Type, to: FromTextType["to"]): Type {
  const kind = to === "boolean" ? to : "number";
  const type = draft.requireType(site, "as", core, `a ${kind} or text`, ofKinds(draft.lookup, kind, "string"));
  if (to === "bigint") draft.noteNarrowing(site, "as");
  if (draft.resolve(type).kind === "unknown" || !wireKinds(type, draft.lookup).includes("string"))
    return primitive(draft, to, type);
  if (site.rules.custom !== undefined) draft.refuse(site, "custom", `contradicts as: "${to}", at ${site.place}`);
  if (site.noAdapters !== undefined) {
    draft.warnSkipped(site, "as");
    return core;
  }
  draft.noteNarrowing(site, "as");
  return { kind: "fromText", to };
}

function asDate(draft: Draft, site: Site, core: Type): Type {
  const { dateFormats } = site.rules;
  draft.noteNarrowing(site, dateFormats === undefined ? "as" : "dateFormats");
  if (dateFormats === undefined) {
    const { kind } = draft.resolve(core);
    if (kind === "date") return core;
    if (kind === "unknown") return { kind: "date", formats: ["iso"] };
    return draft.refuse(
      site,
      "as",
      `cannot tell the format from the ${draft.input} at ${site.place}; give it with dateFormats`,
    );
  }
  const kinds = [...new Set(dateFormats.map(dateKind))];
  const needs = either(kinds.map((kind) => (kind === "object" ? "an object" : `a ${kind}`)));
  draft.requireType(site, "dateFormats", core, `${needs} for these formats`, ofKinds(draft.lookup, ...kinds));
  const [first, second] = dateFormats.filter((format) => dateKind(format) === "number");
  if (second !== undefined)
    draft.warn("unapplied-rule", sourceOf(site, "dateFormats"), `${first} reads every number, so ${second} reads none`);
  return { kind: "date", formats: dateFormats };
}

/**
 * Beside `unwrap` or `pick`, `as: "json"` may mean the envelope or what is in it, and inference has parsed both. Where
 * both are documents the rule is about the outer one, so the inner one is a string again.
 */
function asDocument(draft: Draft, site: Site, core: Type): Type {
  const envelope = site.from.as?.envelope;
  const isOutside = (other: Site): boolean =>
    other.from.as === envelope && isEmbedded(draft, draft.typeAt(other)) && draft.reachable([other.id]).has(site.id);
  if (envelope !== undefined && draft.sites.some(isOutside)) {
    return anyOf(
      membersOf(core, draft.lookup).map((member) => (member.kind === "embedded" ? { kind: "string" } : member)),
    );
  }
  const wraps = site.rules.unwrap !== undefined || site.rules.pick !== undefined;
  if (wraps && !isEmbedded(draft, core)) return core;
  if (core.kind === "unknown") return { kind: "embedded", of: unknown };
  return draft.requireType(site, "as", core, "JSON in every string", ({ kind }) => kind === "embedded");
}

/** Inference has made maps, objects, tuples, enums and documents where it could. This checks that it did. */
function reshape(draft: Draft, site: Site, core: Type, as: NonNullable<Rules["as"]>): Type {
  switch (as) {
    case "unknown":
      return unknown;
    case "string":
      return primitive(
        draft,
        "string",
        draft.requireType(site, "as", core, "a string", ofKinds(draft.lookup, "string")),
      );
    case "number":
    case "boolean":
    case "bigint":
      return asScalar(draft, site, core, as);
    case "enum":
      return asEnum(draft, site, core, "as");
    case "date":
      return asDate(draft, site, core);
    case "json":
      return asDocument(draft, site, core);
    case "map":
      if (core.kind === "unknown") return { kind: "map", value: unknown };
      return draft.requireType(site, "as", core, "an object", ({ kind }) => kind === "map");
    case "object":
      return draft.requireType(site, "as", core, "an object", ({ kind }) =>
        ["object", "tagged", "shaped"].includes(kind),
      );
    case "tuple":
      return draft.requireType(
        site,
        "as",
        core,
        "arrays of one length, not 0",
        (type) => type.kind === "tuple" && type.items.length > 0,
      );
  }
}

/** With `onMismatch` alone, the other kinds of value that the samples show are the mismatches. */
function withoutMismatches(draft: Draft, { rules }: Site, core: Type): Type {
  const { onMismatch } = rules;
  if (onMismatch === undefined || rules.custom !== undefined) return core;
  const members = membersOf(core, draft.lookup);
  const kept = members.filter((member) => wireKinds(member, draft.lookup).includes(kindOf(onMismatch)));
  return kept.length === 0 || kept.length === members.length ? core : anyOf(kept, isOverlapping(draft.resolve(core)));
}

/** Where the samples show only null, `"default": 0` shows that the type is a number. */
function typeOfFallback({ rules }: Site): Type {
  const kind = kindOf(rules.onNull ?? rules.default ?? rules.onMismatch ?? null);
  if (kind === "null" || rules.custom !== undefined) return unknown;
  if (kind === "array") return { kind, item: unknown };
  return kind === "object" ? { kind: "map", value: unknown } : { kind };
}

function kindAt(draft: Draft, site: Site, core: Type): Type {
  const { as, dateFormats, values, enumFallback } = site.rules;
  if (as !== undefined) return reshape(draft, site, core, as);
  if (dateFormats !== undefined) return asDate(draft, site, core);
  if (values !== undefined) return asEnum(draft, site, core, "values");
  if (enumFallback !== undefined) return asEnum(draft, site, core, "enumFallback");
  return core.kind === "unknown" ? typeOfFallback(site) : withoutMismatches(draft, site, core);
}

function checkTag(draft: Draft, site: Site, tag: string | false): void {
  const objects = objectsOf(draft.typeAt(site), draft.lookup);
  if (objects.length === 0) draft.refuseType(site, "tag", draft.typeAt(site), "objects");
  if (tag === false) {
    if (objects.length > 1)
      draft.refuse(site, "tag", `cannot merge the objects at ${site.place}: a filter selects one`);
    return;
  }
  const isTagged = (id: number): boolean =>
    draft.objectOf(id).properties.some(({ key, type }) => key === tag && draft.resolve(type).kind === "literal");
  if (objects.every(isTagged)) return;
  draft.refuse(site, "tag", `needs a string, number or boolean under ${show(tag)} in every object at ${site.place}`);
}

function skipInvalid(draft: Draft, site: Site, core: Type): Type {
  const members = membersOf(core, draft.lookup);
  if (!members.some((member) => draft.resolve(member).kind === "array")) {
    const picked = site.from.skipInvalid?.envelope?.rules.pick !== undefined;
    draft.refuseType(site, "skipInvalid", core, "an array", picked ? "; pick has taken one element by then" : "");
  }
  const skipping = (member: Type): Type => {
    // A declared array is one that contains itself, and so skips at every depth.
    if (member.kind === "ref") draft.update(member.id, { type: skipping(draft.lookup(member.id).type) });
    if (member.kind === "mixed") return { ...member, members: member.members.map(skipping) };
    if (member.kind !== "array") return member;
    // What is left after skipping may be shorter than a schema's `minItems`, and must still decode once it is written.
    const { constraints: { minItems: _, ...constraints } = {}, ...array } = member;
    return { ...array, skipInvalid: true, ...(Object.keys(constraints).length > 0 && { constraints }) };
  };
  return skipping(core);
}

/** What kind of value each place holds: `as`, `values`, `enumFallback`, `dateFormats`, `tag` and `skipInvalid`. */
export function applyKinds(draft: Draft): void {
  for (const site of draft.sites) {
    const before = draft.typeAt(site);
    const after = throughNull(before, draft.lookup, (core) => kindAt(draft, site, core));
    const wasNull = before.kind === "unknown" && site.onlyNull && !draft.propertyAt(site)?.nullAsAbsent;
    draft.retype(site, wasNull ? withNull(after, draft.lookup) : after);
  }
  for (const [site, tag] of draft.sitesWith("tag")) checkTag(draft, site, tag);
  for (const [site, skip] of draft.sitesWith("skipInvalid")) {
    if (skip)
      draft.retype(
        site,
        throughDocument(draft.typeAt(site), draft.lookup, (core) => skipInvalid(draft, site, core)),
      );
  }
}
