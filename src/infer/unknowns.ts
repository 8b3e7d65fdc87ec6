import { append } from "../model/lists.js";
import type { Declaration, Evidence, Model, Property, Type } from "../model/model.js";
import type { Warn } from "../model/problem.js";
import { contains, lookupIn, rootsOf } from "../model/walk.js";
import { leavesOf, listPaths, rootToName, type Starts } from "./paths.js";

/** Paths that one warning lists. A longer list is not read. */
const LISTED = 20;

/**
 * Warns of the places for which the samples showed no value, each under the shortest path that leads to it. A type that
 * several roots share is reported for the first of them.
 */
export function warnOfUnknowns(model: Model, warn: Warn, starts: Starts = []): void {
  if (!model.declarations.some(showsUnknown)) return;
  const lookup = lookupIn(model);
  const roots = rootsOf(model);
  const seen = new Set(roots.map(({ id }) => id));
  const byRoot = new Map<number | undefined, string[]>();
  for (const [index, { id }] of roots.entries()) {
    const start = starts[index] ?? "$";
    const reached = new Map([[id, start]]);
    for (const [owner, path] of reached) {
      for (const { type, steps, evidence } of leavesOf(lookup(owner), mayLeadToUnknown)) {
        if (type.kind === "unknown" && isUnseen(evidence))
          append(byRoot, rootToName(roots.length, index, start), path + steps);
        if (type.kind !== "ref" || seen.has(type.id)) continue;
        seen.add(type.id);
        reached.set(type.id, path + steps);
      }
    }
  }
  for (const [root, found] of byRoot) {
    const paths = [...new Set(found)];
    const where = listPaths(paths, LISTED) + (root === undefined ? "" : ` of ${roots[root]?.name}`);
    warn({
      code: "unknown-type",
      message: `only null or nothing was seen at ${where}, so the type there is unknown. Add a sample with a value, or a rule`,
      paths,
      ...(root !== undefined && { root }),
    });
  }
}

const isUnknownOrReference = ({ kind }: Type): boolean => kind === "unknown" || kind === "ref";

function mayLeadToUnknown({ type }: Property): boolean {
  return contains(type, isUnknownOrReference);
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
