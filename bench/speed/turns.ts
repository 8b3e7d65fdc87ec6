import type { ChildProcessByStdio } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import type { Readable, Writable } from "node:stream";
import type { Timing } from "./timing.js";

const turns = { fewest: 3, budget: 5000, tooSlowToRepeat: 10_000 };

/** A process that times one tool, and works only when it is given a turn. */
export class Runner {
  /** The runs of each turn. */
  readonly turns: Timing[][] = [];
  spent = 0;
  private readonly lines: AsyncIterator<string>;
  private readonly closed: Promise<unknown>;

  /** A turn that takes more than `limit` milliseconds is the last. */
  constructor(
    private readonly child: ChildProcessByStdio<Writable, Readable, null>,
    private readonly label: string,
    private readonly limit: number,
  ) {
    this.lines = createInterface(child.stdout)[Symbol.asyncIterator]();
    this.closed = once(child, "close");
  }

  get isDone(): boolean {
    return this.child.killed || this.spent >= (this.turns.length < turns.fewest ? turns.tooSlowToRepeat : turns.budget);
  }

  async turn(): Promise<void> {
    const timer = setTimeout(() => this.child.kill("SIGKILL"), this.limit);
    this.signal("SIGCONT");
    this.child.stdin.write("\n");
    const { done, value } = await this.lines.next();
    clearTimeout(timer);
    if (done && !this.child.killed) throw new Error(`${this.label} failed`);
    if (done) return;
    this.signal("SIGSTOP");
    const timings: Timing[] = JSON.parse(value);
    this.turns.push(timings);
    for (const { wall } of timings) this.spent += wall;
  }

  async end(): Promise<void> {
    this.child.kill("SIGKILL");
    await this.closed;
  }

  /** A process that only waits goes on compiling in other threads, which slows the one whose turn it is. */
  private signal(name: "SIGSTOP" | "SIGCONT"): void {
    const { pid, killed } = this.child;
    if (pid !== undefined && !killed && process.platform !== "win32") process.kill(pid, name);
  }
}

/**
 * A shared machine runs at half speed for seconds at a time, so tools that are timed one after another give no ratio.
 * Here the next turn always goes to the one that has had least time, and all meet the same spells.
 */
export async function takeTurns(runners: readonly Runner[]): Promise<void> {
  for (;;) {
    const [next] = runners.filter(({ isDone }) => !isDone).sort((one, other) => one.spent - other.spent);
    if (next === undefined) break;
    await next.turn();
  }
  await Promise.all(runners.map((runner) => runner.end()));
}
