import type { Property } from "../../model/model.js";
import { keysOf } from "../../model/wire.js";
import type { RuleName } from "../../options/rules.js";
import { type Draft, type Site, sourceOf, without } from "../draft.js";
import { withNull, withoutNull } from "../types.js";

/** `nullable` and `optional`. With no `apiVersion`, `since` and `until` make a property optional, to suit any version. */
export function applyPresence(draft: Draft): void {
  for (const [site, nullable] of draft.sitesWith("nullable")) {
    draft.retype(site, (nullable ? withNull : withoutNull)(draft.typeAt(site), draft.lookup));
    draft.editProperty(site, "nullable", (property) => without(property, "nullAsAbsent"));
  }
  for (const rule of draft.options.apiVersion === undefined ? (["since", "until"] as const) : []) {
    for (const [site] of draft.sitesWith(rule)) {
      draft.editProperty(site, rule, (property) => ({ ...property, optional: true }));
    }
  }
  for (const [site, optional] of draft.sitesWith("optional")) {
    draft.editProperty(site, "optional", (property) => ({
      ...(optional ? property : without(property, "nullAsAbsent")),
      optional,
    }));
  }
}

/** The rule that leaves the property of a site out, if one does. */
export function omittedBy({ rules }: Site, version: number | undefined): RuleName | undefined {
  if (rules.omit) return "omit";
  if (version === undefined) return undefined;
  if (rules.since !== undefined && version < rules.since) return "since";
  return rules.until !== undefined && version >= rules.until ? "until" : undefined;
}

/** `omit`, and `since` and `until` outside their versions. */
export function applyOmissions(draft: Draft): void {
  const omitted = new Map<number, Set<Property>>();
  for (const site of draft.sites) {
    const rule = omittedBy(site, draft.options.apiVersion);
    const property = draft.propertyAt(site);
    if (rule === undefined || property === undefined || site.owner === undefined) continue;
    omitted.set(site.owner.id, (omitted.get(site.owner.id) ?? new Set<Property>()).add(property));
    draft.noteEdit(site.owner.id, property.key, sourceOf(site, rule));
  }
  for (const [id, gone] of omitted) {
    const object = draft.objectOf(id);
    const properties = object.properties.filter((property) => !gone.has(property));
    draft.update(id, {
      type: { ...object, properties, omitted: [...(object.omitted ?? []), ...[...gone].flatMap(keysOf)] },
    });
  }
}
