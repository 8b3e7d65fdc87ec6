import type { Problem } from "../../model/problem.js";
import { type MovedName, type NameChanges, textOf } from "./changes.js";

/** The file shows its aliases, so a few examples do. Every name that goes is listed, since nothing else shows it. */
const mostAliasesListed = 5;

function describeMove({ name, place, now, kind }: MovedName): string {
  const old = place === undefined ? "what it stood for" : `the type at ${place}`;
  if (kind === "split") return `${name} no longer names the type at ${place}, which is now ${now}`;
  if (kind === "variant") return `${name} now names only one variant; ${old} is now ${now}`;
  if (now === undefined) return `${name} now names the type of another place; ${old} is gone`;
  return `${name} now names the type of another place; ${old} is now ${now}. A typeName rule keeps a name in its place`;
}

/** What the user must hear about a file's names. `removed` are the aliases that were pruned or could not be written. */
export function reportChanges(
  file: string,
  { types, gone, moved }: NameChanges,
  removed: readonly string[],
): Problem[] {
  const placed = gone.map(({ name, place }) =>
    place === undefined || place === name ? name : `${name} (at ${place})`,
  );
  const lost = [...new Set([...placed, ...removed])];
  const added = types
    .filter(({ name, isNew, targets }) => isNew && !removed.includes(name) && textOf(targets) !== name)
    .map(({ name, targets }) => `${name} (now ${textOf(targets)})`);
  const more = added.length > mostAliasesListed ? ` and ${added.length - mostAliasesListed} more` : "";
  const messages = [
    lost.length > 0 && `no longer exports ${lost.join(", ")}`,
    ...moved.map(describeMove),
    added.length > 0 &&
      `keeps ${added.slice(0, mostAliasesListed).join(", ")}${more} as deprecated, until \`modelsmith sync --prune\``,
  ];
  return messages.flatMap((message) => (message ? { code: "removed-name", file, message } : []));
}
