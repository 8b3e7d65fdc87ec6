// Usage: npm run bench:accuracy -- [--alone] [--seed N] [part of a data set's name...]
// --alone leaves quicktype out, and with it the targets that are relative to it.
// Exits with 1 if a target is missed, or if a figure of the default seed is below its floor in accuracy/floors.ts.
import { parseArgs } from "node:util";
import type { JsonObject } from "../src/model/json.js";
import { type Floor, floors } from "./accuracy/floors.js";
import { fromHalf, fromOneReply, type Measure, mean, type Score } from "./accuracy/measure.js";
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

const SEED = "20261220";

const { values, positionals } = parseArgs({
  options: { alone: { type: "boolean" }, seed: { type: "string", default: SEED } },
  allowPositionals: true,
});

async function score(measure: Measure, tool: Tool, sets: readonly JsonObject[][]): Promise<Score> {
  const scores: Score[] = [];
  for (const records of sets) scores.push(await measure(tool, records, Number(values.seed)));
  return mean(scores);
}

function cell(result: Score | undefined): string {
  if (result === undefined) return "not run";
  return `${rounded(result.accepted).toFixed(1)}% / ${rounded(result.caught).toFixed(1)}% / ${Math.round(result.types)}`;
}

function shortfalls(column: string, result: Score, floor: Floor): string[] {
  return (["accepted", "caught"] as const)
    .filter((figure) => !(rounded(result[figure]) >= floor[figure]))
    .map((figure) => `${column}, ${figure} is BELOW ITS FLOOR of ${floor[figure]}%`);
}

const chosen = rows.filter(({ name }) => positionals.length === 0 || positionals.some((part) => name.includes(part)));
if (chosen.length === 0) throw new Error(`No such data set. There are: ${rows.map(({ name }) => name).join(", ")}`);

console.log("Each cell is accepted / caught / types.\n");
console.log("| data set | from half | quicktype-core | from one reply | quicktype-core | target |");
console.log("| --- | --- | --- | --- | --- | --- |");
for (const { name, sets: load, target } of chosen) {
  const floor = floors[name];
  if (floor === undefined) throw new Error(`accuracy/floors.ts has no floor for ${name}`);
  const sets = load();
  const half = await score(fromHalf, modelsmith, sets);
  const reply = await score(fromOneReply, modelsmith, sets);
  const peerHalf = values.alone ? undefined : await score(fromHalf, quicktypeCore, sets);
  const peerReply = values.alone ? undefined : await score(fromOneReply, quicktypeCore, sets);

  const holds = await target?.holds(half, peerHalf);
  const notes =
    values.seed === SEED
      ? [...shortfalls("from half", half, floor.half), ...shortfalls("from one reply", reply, floor.reply)]
      : [];
  if (holds === false || notes.length > 0) process.exitCode = 1;
  if (target !== undefined && !(values.alone && target.text.includes("quicktype")))
    notes.unshift(`${target.text}: ${holds ? "met" : "MISSED"}`);
  const size = sets.length === 1 ? `${sets[0]?.length} records` : `${sets.length} sets`;
  console.log(
    `| ${name} (${size}) | ${[half, peerHalf, reply, peerReply].map(cell).join(" | ")} | ${notes.join("; ")} |`,
  );
}
