import type { Property } from "../../model/model.js";
import { keysOf } from "../../model/wire.js";
import type { RuleName } from "../../options/rules.js";
import { type Draft, type Site, sourceOf, without } from "../draft.js";
import { hasNull, withNull, withoutNull } from "../types.js";

/** A property with a default from its schema may be absent already. */
function asOptional(property: Property): Property {
  return { ...property, optional: property.default === undefined };
}

function asRequired(property: Property): Property {
  return { ...without(property, "nullAsAbsent", "default"), optional: false };
}

/** `nullable` and `optional`. With no `apiVersion`, `since` and `until` make a property optional, to suit any version. */
export function applyPresence(draft: Draft): void {
  for (const [site, nullable] of draft.sitesWith("nullable")) {
    const tookNull = hasNull(draft.typeAt(site), draft.lookup) || draft.propertyAt(site)?.nullAsAbsent;
    if (!nullable && tookNull) draft.noteNarrowing(site, "nullable");
    draft.retype(site, (nullable ? withNull : withoutNull)(draft.typeAt(site), draft.lookup));
    draft.editProperty(site, "nullable", (property) => without(property, "nullAsAbsent"));
  }
  for (const rule of draft.options.apiVersion === undefined ? (["since", "until"] as const) : []) {
    for (const [site] of draft.sitesWith(rule)) {
      draft.editProperty(site, rule, asOptional);
    }
  }
  for (const [site, optional] of draft.sitesWith("optional")) {
    if (!optional && draft.propertyAt(site)?.optional) draft.noteNarrowing(site, "optional");
    draft.editProperty(site, "optional", optional ? asOptional : asRequired);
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
