import { closeSync, openSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { type Lab, projectFile } from "./lab.js";
import { orderText, word } from "./records.js";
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
    const item = (n: number): string => `${layout.isKeyed ? `"${n}-${n % 97}":` : ""}${orderText(n)}`;
    const size = writeItems(file, layout, item, fileSize);
    const cost = await lab.process([projectFile("dist/cli.js"), "generate", file, "--codec", "plain"], timeout);
    rmSync(file);
    const target = verdict(`under ${megabytes(mostMemory)}`, cost.peak < mostMemory);
    row([layout.name, megabytes(size), timeCell(cost), megabytes(cost.peak), target]);
  }
}

/** A log's bodies are held as text until its endpoints are known, so here memory follows the size of the input. */
export async function networkLog(lab: Lab): Promise<void> {
  heading("A network log through the command line", ["size", "time", "peak memory", "target"]);
  const file = join(lab.folder, "visit.har");
  const entry = (n: number): string => {
    // One character past Latin-1 doubles the memory that a text takes.
    const text = `{"note":"€","orders":[${Array.from({ length: 100 }, (_, index) => orderText(n * 100 + index))}]}`;
    const request = { method: "GET", url: `https://api.example.com/shops/${n}/${word(n % 50)}s` };
    return JSON.stringify({ request, response: { status: 200, content: { mimeType: "application/json", text } } });
  };
  const size = writeItems(
    file,
    { name: "log", head: '{"log":{"entries":[', separator: ",", tail: "]}}" },
    entry,
    200e6,
  );
  const cost = await lab.process(
    [projectFile("dist/cli.js"), "generate", file, "--input", "har", "--codec", "plain"],
    timeout,
  );
  rmSync(file);
  row([megabytes(size), timeCell(cost), megabytes(cost.peak), verdict("under 1,000 MB", cost.peak < 1e9)]);
}

function writeItems(
  file: string,
  { head, separator, tail }: Layout,
  item: (n: number) => string,
  least: number,
): number {
  const descriptor = openSync(file, "w");
  let size = 0;
  const write = (text: string): void => {
    writeFileSync(descriptor, text);
    size += text.length;
  };
  const step = 100;
  for (let first = 0; size < least; first += step) {
    write((first === 0 ? head : separator) + Array.from({ length: step }, (_, n) => item(first + n)).join(separator));
  }
  write(tail);
  closeSync(descriptor);
  return size;
}
