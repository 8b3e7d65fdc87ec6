import { writeSync } from "node:fs";
import { pathToFileURL } from "node:url";

/** One run, in milliseconds. */
export interface Timing {
  readonly wall: number;
  readonly cpu: number;
}

/** What a child process is to time. */
export interface Job {
  readonly tool: string;
  readonly file: string;
  /** Where it may write. */
  readonly folder: string;
  /** The built Modelsmith library. */
  readonly library: string;
}

const runs = { fewest: 3, most: 1000, budget: 5000, tooSlowToRepeat: 10_000 };

/** Runs `work` again and again, and prints the timing of each run as a line of JSON. */
export async function timeRuns(work: () => unknown): Promise<void> {
  let spent = 0;
  for (
    let count = 0;
    count < runs.most && spent < (count < runs.fewest ? runs.tooSlowToRepeat : runs.budget);
    count++
  ) {
    const usage = process.cpuUsage();
    const start = performance.now();
    await work();
    const wall = performance.now() - start;
    const { user, system } = process.cpuUsage(usage);
    const timing: Timing = { wall, cpu: (user + system) / 1000 };
    writeSync(1, `${JSON.stringify(timing)}\n`);
    spent += timing.cpu;
  }
}

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return ((sorted[Math.floor(middle)] as number) + (sorted[Math.ceil(middle)] as number)) / 2;
}

export function loadLibrary({ library }: Job): Promise<typeof import("../../src/index.js")> {
  return import(pathToFileURL(library).href);
}
