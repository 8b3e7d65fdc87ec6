import type { Declaration, Evidence, Model } from "../model/model.js";
import type { Warn } from "../model/problem.js";
import { lookupIn, rootsOf } from "../model/walk.js";
import { leavesOf, listPaths } from "./paths.js";

/** Paths that one warning lists. A longer list is not read. */
const LISTED = 20;

/**
 * Warns of the places for which the samples showed no value, each under the shortest path that leads to it. A type that
 * several roots share is reported for the first of them.
 */
export function warnOfUnknowns(model: Model, warn: Warn): void {
  if (!model.declarations.some(showsUnknown)) return;
  const lookup = lookupIn(model);
  const roots = rootsOf(model);
  const seen = new Set(roots.map(({ id }) => id));
  for (const [root, { id }] of roots.entries()) {
    const paths = new Set<string>();
    const reached = new Map([[id, "$"]]);
    for (const [owner, path] of reached) {
      for (const { type, steps, evidence } of leavesOf(lookup(owner))) {
        if (type.kind === "unknown" && isUnseen(evidence)) paths.add(path + steps);
        if (type.kind !== "ref" || seen.has(type.id)) continue;
        seen.add(type.id);
        reached.set(type.id, path + steps);
      }
    }
    if (paths.size === 0) continue;
    warn({
      code: "unknown-type",
      message: `only null or nothing was seen at ${listPaths([...paths], LISTED)}, so the type there is unknown. Add a sample with a value, or a rule`,
      paths: [...paths],
      ...(roots.length > 1 && { root }),
    });
  }
}

function showsUnknown({ type, evidence }: Declaration): boolean {
  return (
    isUnseen(evidence) || (type.kind === "object" && type.properties.some((property) => isUnseen(property.evidence)))
  );
}

function isUnseen(evidence: readonly Evidence[]): boolean {
  return (
    evidence.some(({ decision }) => decision === "unknown") && !evidence.some(({ decision }) => decision === "rule")
  );
}
