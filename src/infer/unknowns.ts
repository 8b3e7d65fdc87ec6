import { keyStep } from "../model/json.js";
import type { Evidence, Model, Type } from "../model/model.js";
import type { Warn } from "../model/problem.js";
import { childrenOf, lookupIn, rootOf } from "../model/walk.js";

/** Paths that one warning lists. A longer list is not read. */
const LISTED = 20;

/** Warns of the places for which the samples showed no value, each under the shortest path that leads to it. */
export function warnOfUnknowns(model: Model, warn: Warn): void {
  const lookup = lookupIn(model);
  const paths = new Set<string>();
  const reached = new Map([[rootOf(model).id, "$"]]);

  const visit = (type: Type, path: string, evidence: readonly Evidence[]): void => {
    if (type.kind === "unknown") {
      if (isUnseen(evidence)) paths.add(path);
    } else if (type.kind === "ref") {
      if (!reached.has(type.id)) reached.set(type.id, path);
    } else if (type.kind === "object") {
      for (const { key, type: own, layout, evidence: reasons } of type.properties) {
        if (own.kind === "string" || own.kind === "number" || own.kind === "boolean") continue;
        visit(own, layout === "group" ? path : path + keyStep(key), reasons);
      }
    } else {
      for (const [index, child] of childrenOf(type).entries()) visit(child, path + stepInto(type, index), evidence);
    }
  };
  for (const [id, path] of reached) visit(lookup(id).type, path, lookup(id).evidence);

  if (paths.size === 0) return;
  const more = paths.size > LISTED ? ` and ${paths.size - LISTED} more` : "";
  const list = [...paths].slice(0, LISTED).join(", ");
  warn({
    code: "unknown-type",
    paths: [...paths],
    message: `only null or nothing was seen at ${list}${more}, so the type there is unknown. Add a sample with a value, or a rule`,
  });
}

function isUnseen(evidence: readonly Evidence[]): boolean {
  return (
    evidence.some(({ decision }) => decision === "unknown") && !evidence.some(({ decision }) => decision === "rule")
  );
}

function stepInto(type: Type, index: number): string {
  switch (type.kind) {
    case "array":
    case "pick":
      return "[*]";
    case "tuple":
      return `[${index}]`;
    case "map":
      return ".*";
    case "unwrap":
      return keyStep(type.key);
    case "unknown":
    case "null":
    case "boolean":
    case "number":
    case "bigint":
    case "string":
    case "literal":
    case "enum":
    case "date":
    case "fromText":
    case "ref":
    case "object":
    case "mixed":
    case "tagged":
    case "shaped":
    case "embedded":
    case "fallback":
    case "brand":
    case "custom":
      return "";
  }
}
