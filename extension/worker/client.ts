import { join } from "node:path";
import type { Worker } from "node:worker_threads";
import { CancellationError, type CancellationToken, type Disposable } from "vscode";
import { ModelsmithError } from "../../src/model/problem.js";
import type { Call, Reply, Tasks } from "./serve.js";

export interface CallOptions {
  /** Cancelling ends the worker at once, wherever it is. */
  readonly stop?: CancellationToken;
  /** Cancelling only drops a call that is still waiting, so the worker keeps what it has worked out. */
  readonly skip?: CancellationToken;
  /** Is told the share of the samples that has been read, from 0 to 1. */
  readonly onProgress?: (share: number) => void;
}

/** After this long without a call the worker ends, and gives its memory back. */
const idleMilliseconds = 120_000;

/** A worker thread that starts when it is first needed and runs one task at a time. */
export class Engine implements Disposable {
  #worker: Worker | undefined;
  #queue: Promise<unknown> = Promise.resolve();
  #idle: NodeJS.Timeout | undefined;

  /** Rejects with a `ModelsmithError` for a refusal, and with a `CancellationError` when cancelled. */
  call<Name extends keyof Tasks>(
    task: Name,
    input: Parameters<Tasks[Name]>[0],
    options: CallOptions = {},
  ): Promise<Awaited<ReturnType<Tasks[Name]>>> {
    const result = this.#queue.then(() => this.#run({ task, input }, options));
    this.#queue = result.catch(() => undefined);
    return result as Promise<Awaited<ReturnType<Tasks[Name]>>>;
  }

  dispose(): void {
    clearTimeout(this.#idle);
    void this.#worker?.terminate();
    this.#worker = undefined;
  }

  async #run(call: Call, { stop, skip, onProgress }: CallOptions): Promise<unknown> {
    const { Worker } = await import("node:worker_threads");
    if (stop?.isCancellationRequested || skip?.isCancellationRequested) throw new CancellationError();
    clearTimeout(this.#idle);
    this.#worker ??= new Worker(join(__dirname, "worker.cjs"));
    const worker = this.#worker;
    const stopping = stop?.onCancellationRequested(() => this.dispose());
    try {
      return await new Promise((resolve, reject) => {
        worker.on("message", (reply: Reply) => {
          if ("progress" in reply) onProgress?.(reply.progress);
          else if ("refusal" in reply) reject(new ModelsmithError(reply.refusal));
          else if ("fault" in reply) reject(reply.fault);
          else resolve(reply.result);
        });
        worker.on("error", (error) => {
          this.dispose();
          reject(error);
        });
        worker.on("exit", () => reject(new CancellationError()));
        worker.postMessage(call);
      });
    } finally {
      stopping?.dispose();
      for (const event of ["message", "error", "exit"]) worker.removeAllListeners(event);
      this.#idle = setTimeout(() => this.dispose(), idleMilliseconds).unref();
    }
  }
}
