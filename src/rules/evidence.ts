import type { Evidence } from "../model/model.js";
import { referencesIn } from "../model/walk.js";
import { show } from "../model/wording.js";
import { type Draft, pathOf, type Site } from "./draft.js";
import { ruleNames } from "./entry.js";
import { showPath } from "./path.js";

function evidenceAt(site: Site): Evidence[] {
  return ruleNames(site.rules).map((rule) => ({
    decision: "rule",
    text: `${rule}: ${show(site.rules[rule])}, by the rule for ${showPath(pathOf(site, rule))}`,
  }));
}

/**
 * Records each rule where a hover finds it: on its property, or for an element or a map's value on the property that
 * holds it, or else on the nearest declaration.
 */
export function recordRules(draft: Draft, root: number): void {
  const recorded = new Set<number>();
  const within = (ids: readonly number[]): Evidence[] =>
    ids.flatMap((id) => {
      const site = draft.siteOf(id);
      if (site === undefined || recorded.has(id)) return [];
      recorded.add(id);
      return [...evidenceAt(site), ...within(referencesIn(draft.typeAt(site)))];
    });

  for (const id of draft.reachable(root)) {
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
  // The site of one variant stands beside the model, and refers to that variant.
  for (const { id } of draft.sites) {
    const { type } = draft.lookup(id);
    if (type.kind === "ref") draft.update(type.id, { evidence: [...draft.lookup(type.id).evidence, ...within([id])] });
  }
}
