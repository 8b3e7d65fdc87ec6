import type { Evidence } from "../../model/model.js";
import { referencesIn } from "../../model/walk.js";
import { show } from "../../model/wording.js";
import type { RuleName } from "../../options/rules.js";
import { type Draft, labelOf, type Site, sourceOf } from "../draft.js";
import { type RuleSource, ruleNames, showSource } from "../entry.js";

/** The evidence of a rule that may reject a sample, with what a warning needs to name it. */
export interface Narrowing extends Evidence {
  readonly narrowedBy: RuleSource & { readonly rule: RuleName; readonly label: string };
}

export function isNarrowing(evidence: Evidence): evidence is Narrowing {
  return "narrowedBy" in evidence;
}

function evidenceAt(draft: Draft, site: Site): (Evidence | Narrowing)[] {
  const narrowing = draft.narrowings.get(site.id) ?? [];
  return ruleNames(site.rules).map((rule) => ({
    decision: "rule",
    text: `${rule}: ${show(site.rules[rule])}, by the rule for ${showSource(sourceOf(site, rule))}`,
    ...(narrowing.includes(rule) && {
      narrowedBy: { ...sourceOf(site, rule), rule, label: labelOf(site.rules, rule) },
    }),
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
      return [...evidenceAt(draft, site), ...within(referencesIn(draft.typeAt(site)))];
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
    const onRest = type.rest ? within(referencesIn(type.rest)) : [];
    draft.update(id, { type: { ...type, properties }, evidence: [...evidence, ...onRest] });
  }
  // Nothing refers to the site at the end of a filter, so its rules are recorded on the variant that it selects.
  for (const { id } of draft.sites) {
    const { type } = draft.lookup(id);
    if (type.kind === "ref") draft.update(type.id, { evidence: [...draft.lookup(type.id).evidence, ...within([id])] });
  }
}

/** When a copy is merged into an equal one, that one takes over the evidence of its narrowing rules. */
export function mergeNarrowings(draft: Draft, from: number, into: number): void {
  const [copy, kept] = [draft.lookup(from), draft.lookup(into)];
  const both = (own: readonly Evidence[], other: readonly Evidence[] = []): Evidence[] => [
    ...own,
    ...other.filter((one) => isNarrowing(one) && !own.some(({ text }) => text === one.text)),
  ];
  draft.update(into, { evidence: both(kept.evidence, copy.evidence) });
  if (copy.type.kind !== "object" || kept.type.kind !== "object") return;
  const others = copy.type.properties;
  const properties = kept.type.properties.map((one, index) => ({
    ...one,
    evidence: both(one.evidence, others[index]?.evidence),
  }));
  draft.update(into, { type: { ...kept.type, properties } });
}
