import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Readable } from "node:stream";
import { text } from "node:stream/consumers";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";
import { packageFile } from "../data.js";
import { type Job, median, type Timing } from "./timing.js";
import { Runner, takeTurns } from "./turns.js";

export interface Settings {
  readonly clock: keyof Timing;
  /** Leaves the peers out. */
  readonly alone: boolean;
  /** Seconds that a peer has for one run. */
  readonly timeout: number;
}

/** A time in milliseconds. With `isLowerBound`, the tool was stopped after that long. */
export interface Time {
  readonly ms: number;
  readonly isLowerBound?: boolean;
}

/** Without a `library`, it is that of this checkout. */
export type Task = Pick<Job, "tool" | "file"> & Partial<Pick<Job, "library">>;

export interface ProcessCost extends Time {
  /** Peak resident memory, in bytes. */
  readonly peak: number;
}

export function projectFile(path: string): string {
  return fileURLToPath(new URL(`../../${path}`, import.meta.url));
}

/** Runs each measurement in a process of its own, so that none warms or litters the heap of another. */
export class Lab {
  /** Inside node_modules, so that the scripts and generated code here find their libraries. */
  readonly folder: string;
  private readonly ending = new AbortController();
  private readonly scripts = new Map<string, string>();

  constructor(readonly settings: Settings) {
    mkdirSync(packageFile(".cache"), { recursive: true });
    this.folder = mkdtempSync(packageFile(".cache/bench-"));
    process.on("exit", () => {
      this.ending.abort();
      rmSync(this.folder, { recursive: true, force: true });
    });
    process.on("SIGINT", () => process.exit(130));
  }

  write(name: string, content: string): string {
    const file = join(this.folder, name);
    writeFileSync(file, content);
    return file;
  }

  /** A script in bench/speed/children as plain JavaScript, so that no loader is part of what is timed. */
  script(name: string, format: "esm" | "cjs" = "esm"): string {
    let outfile = this.scripts.get(name);
    if (outfile === undefined) {
      outfile = join(this.folder, `${name}.${format === "esm" ? "mjs" : "cjs"}`);
      const entryPoints = [projectFile(`bench/speed/children/${name}.ts`)];
      buildSync({ entryPoints, outfile, format, bundle: true, platform: "node", packages: "external" });
      this.scripts.set(name, outfile);
    }
    return outfile;
  }

  /** The arguments that have Node.js run a script on a task. */
  command(script: string, task: Task): string[] {
    const job: Job = { library: projectFile("dist/index.mjs"), ...task, folder: this.folder };
    return [this.script(script), JSON.stringify(job)];
  }

  /** The warm times of some tools that are to be compared. */
  async warm(script: string, tasks: readonly Task[]): Promise<Time[]> {
    const limit = this.settings.timeout * 1000;
    const runners: Runner[] = [];
    for (const task of tasks) {
      const child = spawn(process.execPath, this.command(script, task), {
        stdio: ["pipe", "pipe", "inherit"],
        signal: this.ending.signal,
        killSignal: "SIGKILL",
      });
      const runner = new Runner(child, `${task.tool} on ${task.file}`, limit);
      runners.push(runner);
      // The first turn includes the start, which must not run beside another's.
      await runner.turn();
    }
    await takeTurns(runners);
    return runners.map(({ turns }) => {
      if (turns.length === 0) return { ms: limit, isLowerBound: true };
      // The first third warms the compiler up. One median of all runs would jump between the machine's two speeds.
      const warm = turns.slice(Math.floor(turns.length / 3));
      const medians = warm.map((runs) => median(runs.map((run) => run[this.settings.clock])));
      return { ms: medians.reduce((sum, ms) => sum + ms) / medians.length };
    });
  }

  /** The median time of each command over some runs, taken in turns. One that timed out is not run again. */
  async processes(commands: readonly (readonly string[])[], runs: number): Promise<Time[]> {
    const all = commands.map((args) => ({ args, times: [] as Time[] }));
    for (let round = 0; round < runs; round++) {
      for (const { args, times } of all) if (!times.at(-1)?.isLowerBound) times.push(await this.process(args));
    }
    return all.map(({ times }) => times.find((time) => time.isLowerBound) ?? { ms: median(times.map(({ ms }) => ms)) });
  }

  /** One run of Node.js, from start to exit. */
  async process(args: readonly string[], timeout = this.settings.timeout): Promise<ProcessCost> {
    const probe = this.script("probe", "cjs");
    const start = performance.now();
    const child = spawn(process.execPath, ["--require", probe, ...args], {
      stdio: ["ignore", "ignore", "pipe", "pipe"],
      timeout: timeout * 1000,
      signal: this.ending.signal,
    });
    const [errors, usage, [code]] = await Promise.all([
      text(child.stderr as Readable),
      text(child.stdio[3] as Readable),
      once(child, "close"),
    ]);
    const wall = performance.now() - start;
    if (child.killed) return { ms: wall, isLowerBound: true, peak: Number.NaN };
    if (code !== 0) throw new Error(`${args.join(" ")} failed: ${errors}`);
    const { cpu, peak } = JSON.parse(usage);
    return { ms: this.settings.clock === "cpu" ? cpu : wall, peak };
  }
}
