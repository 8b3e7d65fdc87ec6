// Usage: npm run bench:accuracy -- [--alone] [--seed N] [part of a data set's name...]
// --alone leaves quicktype out, and with it the targets that are relative to it. Exits with 1 if a target is missed.
import { parseArgs } from "node:util";
import type { JsonObject } from "../src/model/json.js";
import { mean, measure, type Score } from "./accuracy/measure.js";
import { modelsmith, quicktypeCore, type Tool } from "./accuracy/tools.js";
import { estreeStatements, otherSets, vegaSets, webhookRecords } from "./data.js";

interface Row {
  readonly name: string;
  readonly sets: () => JsonObject[][];
  readonly target?: {
    readonly text: string;
    readonly holds: (ours: Score, peer: Score | undefined) => Promise<boolean> | boolean;
  };
}

/** Shares are compared as they are printed. */
const rounded = (share: number): number => Math.round(share * 1000) / 10;

const rows: readonly Row[] = [
  {
    name: "ESTree",
    sets: () => [estreeStatements()],
    target: {
      text: "95% / 97%, at most 120 types from the whole set",
      holds: async ({ accepted, caught }) =>
        accepted >= 0.95 && caught >= 0.97 && (await modelsmith(estreeStatements())).types <= 120,
    },
  },
  {
    name: "webhooks",
    sets: () => [webhookRecords()],
    target: {
      text: "above quicktype on both",
      holds: (ours, peer) => peer === undefined || (ours.accepted > peer.accepted && ours.caught > peer.caught),
    },
  },
  {
    name: "vega-datasets",
    sets: () => [...vegaSets().values()],
    target: {
      text: "no lower than quicktype on either",
      holds: (ours, peer) =>
        peer === undefined ||
        (rounded(ours.accepted) >= rounded(peer.accepted) && rounded(ours.caught) >= rounded(peer.caught)),
    },
  },
  ...Object.entries(otherSets).map(([name, records]) => ({ name, sets: () => [records()] })),
];

const { values, positionals } = parseArgs({
  options: { alone: { type: "boolean" }, seed: { type: "string", default: "20261220" } },
  allowPositionals: true,
});

async function score(tool: Tool, sets: readonly JsonObject[][]): Promise<Score> {
  const scores: Score[] = [];
  for (const records of sets) scores.push(await measure(tool, records, Number(values.seed)));
  return mean(scores);
}

function cell(result: Score | undefined): string {
  if (result === undefined) return "not run";
  return `${rounded(result.accepted).toFixed(1)}% / ${rounded(result.caught).toFixed(1)}% / ${Math.round(result.types)}`;
}

console.log("| data set | Modelsmith accepted / caught / types | quicktype-core | target |\n| --- | --- | --- | --- |");
for (const { name, sets: load, target } of rows) {
  if (positionals.length > 0 && !positionals.some((part) => name.includes(part))) continue;
  const sets = load();
  const ours = await score(modelsmith, sets);
  const peer = values.alone ? undefined : await score(quicktypeCore, sets);
  const holds = await target?.holds(ours, peer);
  if (holds === false) process.exitCode = 1;
  const size = sets.length === 1 ? `${sets[0]?.length} records` : `${sets.length} sets`;
  const verdict =
    target === undefined || (values.alone && target.text.includes("quicktype"))
      ? ""
      : `${target.text}: ${holds ? "met" : "MISSED"}`;
  console.log(`| ${name} (${size}) | ${cell(ours)} | ${cell(peer)} | ${verdict} |`);
}
