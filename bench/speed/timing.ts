import { readSync, writeFileSync } from "node:fs";
import { join } from "node:path";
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

/** Milliseconds. Long enough to refill the processor's caches, and short against the machine's changes of speed. */
const turnLength = 100;

/** For each byte on standard input, runs `work` for one turn and prints the timings of those runs as a line of JSON. */
export async function timeRuns(work: () => unknown): Promise<void> {
  // The wait blocks, or V8 would take it for idleness and shrink the heap between turns.
  while (readTurn(Buffer.alloc(1)) > 0) {
    const timings: Timing[] = [];
    for (let spent = 0; spent < turnLength; ) {
      const usage = process.cpuUsage();
      const start = performance.now();
      await work();
      const wall = performance.now() - start;
      const { user, system } = process.cpuUsage(usage);
      timings.push({ wall, cpu: (user + system) / 1000 });
      spent += wall;
    }
    writeFileSync(1, `${JSON.stringify(timings)}\n`);
  }
}

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return ((sorted[Math.floor(middle)] as number) + (sorted[Math.ceil(middle)] as number)) / 2;
}

export function decoderFile({ folder, tool }: Job): string {
  return join(folder, `decoder-${tool}.mjs`);
}

export function loadLibrary({ library }: Job): Promise<typeof import("../../src/index.js")> {
  return import(pathToFileURL(library).href);
}

/** Waits for standard input. A tool that touches `process.stdin` makes reads fail rather than wait. */
function readTurn(buffer: Uint8Array): number {
  for (;;) {
    try {
      return readSync(0, buffer);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);
    }
  }
}
