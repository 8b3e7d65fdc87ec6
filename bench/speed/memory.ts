import { closeSync, openSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { type Lab, projectFile } from "./lab.js";
import { orderText } from "./records.js";
import { heading, megabytes, row, timeCell, verdict } from "./table.js";

const fileSize = 2 ** 30;
const mostMemory = 300e6;
/** Seconds. This only keeps a hang from lasting. */
const timeout = 1800;

interface Layout {
  readonly name: string;
  readonly head: string;
  readonly separator: string;
  readonly tail: string;
  readonly isKeyed?: boolean;
}

const layouts: readonly Layout[] = [
  { name: "JSON Lines", head: "", separator: "\n", tail: "\n" },
  { name: "one array", head: "[", separator: ",", tail: "]" },
  { name: "an array in an envelope", head: '{"page":1,"data":{"orders":[', separator: ",", tail: ']},"next":null}' },
  { name: "one map", head: "{", separator: ",", tail: "}", isKeyed: true },
];

export async function memory(lab: Lab): Promise<void> {
  heading("1 GB through the command line", ["input", "size", "time", "peak memory", "target"]);
  const file = join(lab.folder, "orders.json");
  for (const layout of layouts) {
    const size = writeOrders(file, layout);
    const cost = await lab.process([projectFile("dist/cli.js"), "generate", file, "--codec", "plain"], timeout);
    rmSync(file);
    const target = verdict(`under ${megabytes(mostMemory)}`, cost.peak < mostMemory);
    row([layout.name, megabytes(size), timeCell(cost), megabytes(cost.peak), target]);
  }
}

function writeOrders(file: string, { head, separator, tail, isKeyed }: Layout): number {
  const descriptor = openSync(file, "w");
  let size = 0;
  const write = (text: string): void => {
    writeFileSync(descriptor, text);
    size += text.length;
  };
  const item = (n: number): string => `${isKeyed ? `"${n}-${n % 97}":` : ""}${orderText(n)}`;
  const step = 1000;
  for (let first = 0; size < fileSize; first += step) {
    write((first === 0 ? head : separator) + Array.from({ length: step }, (_, n) => item(first + n)).join(separator));
  }
  write(tail);
  closeSync(descriptor);
  return size;
}
