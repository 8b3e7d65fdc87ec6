import type { Json } from "../../src/model/json.js";
import { statementsOver } from "../trees.js";
import { type Lab, projectFile, type Time } from "./lab.js";
import { orderText, word } from "./records.js";
import { heading, row, timeCell, verdict } from "./table.js";

interface Growth {
  readonly name: string;
  readonly count: number;
  readonly make: (count: number) => Json;
}

const times = <Item>(count: number, make: (n: number) => Item): Item[] =>
  Array.from({ length: count }, (_, n) => make(n));
const unlike = (n: number): Json => [n, `text ${n}`, true, [n], [`text ${n}`]][n % 5] as Json;

const unlikeKeys = (count: number): Json => Object.fromEntries(times(count, (n) => [word(n), unlike(n)]));
const ownShapes = (count: number): Json =>
  times(count * 10, (n) => ({ type: word(n % count), id: n, [word(n % count)]: unlike(n % count) }));
const fiveShapes = (count: number): Json =>
  times(count * 10, (n) => ({ type: word(n % count), id: n, [word(n % 5)]: unlike(n) }));

/** Of two counts, the second ends just under the limit on properties or tag values, in text that is read in batches. */
const growths: readonly Growth[] = [
  { name: "records", count: 30_000, make: (count) => times(count, (n) => JSON.parse(orderText(n))) },
  {
    name: "keys of a map",
    count: 30_000,
    make: (count) => Object.fromEntries(times(count, (n) => [`id-${n}`, { score: n, seen: n % 2 === 0 }])),
  },
  ...[3000, 19_000].map((count) => ({ name: "keys of unlike types", count, make: unlikeKeys })),
  ...[200, 1900].map((count) => ({ name: "tag values, each with its own shape", count, make: ownShapes })),
  { name: "tag values over five shapes", count: 1000, make: fiveShapes },
  { name: "tag values in a tree, with a union for each", count: 200, make: (count) => statementsOver(count / 2) },
];

/**
 * Warm, a small input fits the young heap and the processor's cache, and a large one does not. So the target is for
 * the whole process, and `JSON.parse` shows how much of the growth is the machine's.
 */
export async function scaling(lab: Lab): Promise<void> {
  heading("Ten times the input, codec plain", ["what grows", "from", "measure", "time", "ten times as many", "target"]);
  const warm = (tool: string, files: readonly string[]): Promise<Time[]> =>
    lab.warm(
      "generator",
      files.map((file) => ({ tool, file })),
    );
  const measures: Record<string, (files: readonly string[]) => Promise<Time[]>> = {
    process: (files) =>
      lab.processes(
        files.map((file) => [projectFile("dist/cli.js"), "generate", file, "--codec", "plain"]),
        7,
      ),
    warm: (files) => warm("plain", files),
    "JSON.parse": (files) => warm("JSON.parse", files),
  };
  for (const { name, count, make } of growths) {
    const files = [1, 10].map((factor) => lab.write(`growth-${factor}.json`, JSON.stringify(make(count * factor))));
    for (const [measure, time] of Object.entries(measures)) {
      const [small, large] = (await time(files)) as [Time, Time];
      const target =
        measure === "process" ? verdict("at most 12×", !large.isLowerBound && large.ms <= 12 * small.ms) : "";
      row([name, count.toLocaleString("en-US"), measure, timeCell(small), timeCell(large, small), target]);
    }
  }
}
