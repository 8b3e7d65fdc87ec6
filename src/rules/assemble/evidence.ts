import type { Evidence } from "../../model/model.js";
import { referencesIn } from "../../model/walk.js";
import { show } from "../../model/wording.js";
import { type Draft, type Site, sourceOf } from "../draft.js";
import { ruleNames, showSource } from "../entry.js";

function evidenceAt(site: Site): Evidence[] {
  return ruleNames(site.rules).map((rule) => ({
    decision: "rule",
    text: `${rule}: ${show(site.rules[rule])}, by the rule for ${showSource(sourceOf(site, rule))}`,
  }));
}

/**
 * Records each rule where a hover finds it: on its property, or for an element or a map's value on the property that
 * holds it, or else on the nearest declaration.
 */
export function recordRules(draft: Draft): void {
  const recorded = new Set<number>();
  const within = (ids: readonly number[]): Evidence[] =>
    ids.flatMap((id) => {
      const site = draft.siteOf(id);
      if (site === undefined || recorded.has(id)) return [];
      recorded.add(id);
      return [...evidenceAt(site), ...within(referencesIn(draft.typeAt(site)))];
    });

  for (const id of draft.reachable()) {
    const { type, evidence } = draft.lookup(id);
    if (draft.siteOf(id) !== undefined) continue;
    if (type.kind !== "object") {
      draft.update(id, { evidence: [...evidence, ...within(referencesIn(type))] });
      continue;
    }
    const properties = type.properties.map((property) => ({
      ...property,
      evidence: [...property.evidence, ...within(referencesIn(property.type))],
    }));
    draft.update(id, { type: { ...type, properties } });
  }
  // Nothing refers to the site at the end of a filter, so its rules are recorded on the variant that it selects.
  for (const { id } of draft.sites) {
    const { type } = draft.lookup(id);
    if (type.kind === "ref") draft.update(type.id, { evidence: [...draft.lookup(type.id).evidence, ...within([id])] });
  }
}
