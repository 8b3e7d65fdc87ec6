import { components } from "../../model/cycles.js";
import { keyStep } from "../../model/json.js";
import type { Property, Type } from "../../model/model.js";
import { childrenOf } from "../../model/walk.js";
import { elements, show } from "../../model/wording.js";
import type { RuleName } from "../../options/rules.js";
import { type Draft, type Site, sourceOf } from "../draft.js";
import { ruleNames, showSource } from "../entry.js";
import { suggestion } from "../suggest.js";
import { aliasedIds, objectsOf, sameType, throughDocument } from "../types.js";

/** The rules that have done their work by the time that an envelope is stepped into. */
const APPLIED_EARLIER: readonly RuleName[] = ["as", "tag", "nullable", "optional"];

function wraps({ rules }: Site): boolean {
  return rules.unwrap !== undefined || rules.pick !== undefined;
}

/** The key that `unwrap` steps through is no longer a property, so the rules for a property cannot hold on it. */
function refuseKeyRules(draft: Draft, outer: Site, { type }: Property): void {
  const site = type.kind === "ref" ? draft.siteOf(type.id) : undefined;
  const rule = (["aliases", "default", "omit"] as const).find((name) =>
    name === "omit" ? site?.rules.omit : site?.rules[name] !== undefined,
  );
  if (site !== undefined && rule !== undefined)
    draft.refuse(site, rule, `cannot hold on a key that ${outer.place} unwraps`);
}

/** The type under one key of an envelope. */
function inside(draft: Draft, site: Site, given: Type, key: string): Type {
  const kinds = ["object", "map", "tagged", "shaped"];
  const core = draft.requireType(site, "unwrap", given, "an object", ({ kind }) => kinds.includes(kind));
  const resolved = draft.resolve(core);
  if (resolved.kind === "map") {
    draft.noteNarrowing(site, "unwrap");
    return resolved.value;
  }

  const objects = objectsOf(core, draft.lookup).map((id) => draft.objectOf(id).properties);
  const found = objects.flat().filter((property) => property.key === key);
  const [first] = found;
  if (first === undefined) {
    draft.noteNarrowing(site, "unwrap");
    if (resolved.kind === "object" && resolved.rest !== undefined) return resolved.rest;
    const near = suggestion(
      key,
      objects.flat().map((property) => property.key),
    );
    return draft.refuse(site, "unwrap", `finds no key ${show(key)} at ${site.place}${near}`);
  }
  if (!found.every(({ type }) => sameType(type, first.type, draft.lookup))) {
    draft.refuse(
      site,
      "unwrap",
      `would lose what tells the variants at ${site.place} apart; flatten ${show(key)} instead`,
    );
  }
  for (const property of found) refuseKeyRules(draft, site, property);
  const absent =
    found.length < objects.length || found.some((property) => property.optional || property.default !== undefined);
  if (absent) draft.noteNarrowing(site, "unwrap");
  // With samples, the warning comes from the sample that lacks the key.
  if (
    absent &&
    draft.input === "schema" &&
    site.rules.onMismatch === undefined &&
    draft.options.nullability !== "allOptional"
  ) {
    draft.warn(
      "rejected-sample",
      sourceOf(site, "unwrap"),
      `${show(key)} can be absent at ${site.place}, and such a value will not decode`,
    );
  }
  return first.type;
}

function picked(draft: Draft, site: Site, given: Type, position: number | "last"): Type {
  const core = draft.resolve(
    draft.requireType(site, "pick", given, "an array", ({ kind }) => kind === "array" || kind === "tuple"),
  );
  if (core.kind === "array" && core.skipInvalid)
    draft.refuse(site, "pick", `contradicts skipInvalid, at ${site.place}`);
  if (core.kind === "tuple" && core.rest !== undefined && (position === "last" || position >= core.items.length)) {
    draft.refuse(
      site,
      "pick",
      `can take only one of the first ${elements(core.items.length)} of the tuple at ${site.place}`,
    );
  }
  const of = childrenOf(core).at(core.kind === "array" ? 0 : position === "last" ? -1 : position);
  if (of === undefined) return draft.refuseType(site, "pick", core, `an element at position ${position}`);
  if (core.kind === "array") draft.noteNarrowing(site, "pick");
  return { kind: "pick", position, of };
}

function enveloped(draft: Draft, site: Site, type: Type, keys: readonly string[]): Type {
  const [key, ...rest] = keys;
  const { pick } = site.rules;
  if (key === undefined && pick === undefined) return type;
  return throughDocument(type, draft.lookup, (core) => {
    if (key === undefined) return picked(draft, site, core, pick === "first" || pick === undefined ? 0 : pick);
    const deeper = { ...site, place: site.place + keyStep(key) };
    return { kind: "unwrap", key, of: enveloped(draft, deeper, inside(draft, site, core, key), rest) };
  });
}

function refuseEndless(draft: Draft, sites: readonly Site[]): void {
  const next = (id: number): number[] => aliasedIds(draft.lookup(id).type);
  for (const cycle of components(
    sites.map(({ id }) => id),
    next,
  )) {
    const isCycle = cycle.some((id) => next(id).includes(id)) || cycle.length > 1;
    const site = isCycle ? sites.find(({ id }) => cycle.includes(id)) : undefined;
    if (site === undefined) continue;
    draft.refuse(site, site.rules.unwrap ? "unwrap" : "pick", `leads from ${site.place} back to itself, without end`);
  }
}

/** Warns of rules on the parts of an envelope that are not kept. */
function warnDiscarded(draft: Draft): void {
  const kept = draft.reachable();
  const isKept = (site: Site): boolean =>
    kept.has(site.id) || aliasedIds(draft.typeAt(site)).some((id) => kept.has(id));
  const used = new Set(draft.sites.filter(isKept).flatMap(({ from }) => Object.values(from).map(showSource)));
  for (const site of draft.sites) {
    const rule = ruleNames(site.rules).find(
      (name) => !APPLIED_EARLIER.includes(name) && !used.has(showSource(sourceOf(site, name))),
    );
    if (rule !== undefined)
      draft.warn(
        "unapplied-rule",
        sourceOf(site, rule),
        `${rule} has no effect: another rule leaves ${site.place} out`,
      );
  }
}

/** `unwrap`, then `pick`. */
export function applyEnvelopes(draft: Draft): void {
  const sites = draft.sites.filter(wraps);
  // Keys are those of the wire, so every envelope is read before any is changed.
  const changes = sites.map(
    (site) => [site, enveloped(draft, site, draft.typeAt(site), site.rules.unwrap ?? [])] as const,
  );
  for (const [site, type] of changes) draft.retype(site, type);
  refuseEndless(draft, sites);
  warnDiscarded(draft);
}
