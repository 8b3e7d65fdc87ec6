import type { Forecast, Risk } from "../model/forecast.js";
import { append } from "../model/lists.js";
import { memoized } from "../model/memo.js";
import type { Declaration, Evidence, Model, Type } from "../model/model.js";
import type { Warn } from "../model/problem.js";
import { contains, lookupIn, referencesIn, rootsOf } from "../model/walk.js";
import { PathFinder } from "./path-finder.js";
import { type Leaf, leavesOf, listPaths, rootToName, type Starts } from "./paths.js";

/** Paths that the warning lists for each remedy. The library has them all. */
const LISTED = 6;

type Finding = Pick<Risk, "kind" | "reason" | "remedy"> & { readonly doubt: number };

/** Where a named model will probably reject the next reply. Places that a rule or an option has opened are left out. */
export function forecastOf(model: Model, starts: Starts = []): Forecast {
  const lookup = lookupIn(model);
  const findings = new Map<number, Finding>();
  for (const declaration of model.declarations) {
    const finding = findingIn(declaration);
    if (finding !== undefined) findings.set(declaration.id, finding);
  }
  if (findings.size === 0) return [];
  const leavesAt = leavesOnPaths(model, lookup);

  const risks: (Risk & { readonly doubt: number })[] = [];
  const roots = rootsOf(model);
  const seen = new Set<number>();
  const waiting = new Set<number>();
  for (const [index, { id }] of roots.entries()) {
    if (findings.size === 0) break;
    // A type that several roots share is reported for the first in which it can fail.
    for (const reached of newlyReached(id, lookup, seen)) if (findings.has(reached)) waiting.add(reached);
    if (waiting.size === 0) continue;
    const start = starts[index] ?? "$";
    const root = rootToName(roots.length, index, start);
    const finder = new PathFinder(lookup, leavesAt, id);
    for (const doubted of waiting) {
      const [path, ...otherPaths] = finder.pathsTo(doubted).map((found) => start + found.slice(1));
      const finding = findings.get(doubted);
      if (path === undefined || finding === undefined) continue;
      risks.push({ ...finding, path, otherPaths, typeName: lookup(doubted).name, ...(root !== undefined && { root }) });
      findings.delete(doubted);
      waiting.delete(doubted);
    }
  }
  return risks.sort((one, other) => other.doubt - one.doubt).map(({ doubt: _, ...risk }) => risk);
}

/** Gives the leaves of a declaration that bear on paths: those under a key that leads to a declaration somewhere. */
function leavesOnPaths({ declarations }: Model, lookup: (id: number) => Declaration): (id: number) => readonly Leaf[] {
  const isReference = ({ kind }: Type): boolean => kind === "ref";
  const keys = new Set<string>();
  for (const { type } of declarations) {
    if (type.kind !== "object") continue;
    for (const property of type.properties) if (contains(property.type, isReference)) keys.add(property.key);
  }
  return memoized((id) => leavesOf(lookup(id), ({ key, layout }) => keys.has(key) || layout === "group"));
}

/** The declarations that a root leads to and that are not yet in `seen`, to which they are added. */
function newlyReached(root: number, lookup: (id: number) => Declaration, seen: Set<number>): number[] {
  const reached = seen.has(root) ? [] : [root];
  seen.add(root);
  for (const owner of reached) {
    for (const id of referencesIn(lookup(owner).type)) {
      if (!seen.has(id)) reached.push(id);
      seen.add(id);
    }
  }
  return reached;
}

function findingIn({ type, evidence }: Declaration): Finding | undefined {
  const doubted = evidence.find(({ doubt }) => doubt !== undefined);
  const remedy = doubted && remedyFor(type, doubted);
  if (doubted?.doubt === undefined || remedy === undefined) return undefined;
  const kind = doubted.decision === "map" ? "map" : doubted.decision === "enum" ? "value" : "variant";
  return { kind, reason: doubted.text, remedy, doubt: doubted.doubt };
}

/** Undefined where the type accepts new things already, or is no longer what was doubted. */
function remedyFor(type: Type, { decision }: Evidence): Risk["remedy"] | undefined {
  if (type.kind === "enum") return type.open || type.fallback !== undefined ? undefined : { open: true };
  if (type.kind === "tagged") return type.open ? undefined : { open: true };
  if (type.kind === "shaped") return { tag: false };
  if (type.kind !== "object") return undefined;
  if (decision === "map") return { as: "map" };
  return type.properties.some((property) => property.type.kind === "literal") ? { open: true } : undefined;
}

/** One warning for a forecast, or one for each root whose paths do not name it. */
export function warnOfForecast(forecast: Forecast, warn: Warn, rootNames: readonly string[] = []): void {
  const byRoot = new Map<number | undefined, Risk[]>();
  for (const risk of forecast) append(byRoot, risk.root, risk);
  for (const [root, risks] of byRoot) {
    const byAdvice = new Map<string, string[]>();
    for (const risk of risks) append(byAdvice, adviceFor(risk), risk.path);
    const parts = [...byAdvice].map(([advice, paths]) => `${listPaths(paths, LISTED)} ${advice}`);
    warn({
      code: "forecast",
      message: `the next ${(root !== undefined && rootNames[root]) || "reply"} may not fit: ${parts.join("; ")}`,
      paths: risks.map(({ path }) => path),
      ...(root !== undefined && { root }),
    });
  }
}

function adviceFor({ kind, remedy }: Risk): string {
  const claim = { variant: "may have more variants", value: "may have more values", map: "may be a map" }[kind];
  return `${claim} (rule ${JSON.stringify(remedy).replace(":", ": ")})`;
}
