import { CancellationError, type CancellationToken, type Disposable } from "vscode";
import { ModelsmithError } from "../../src/model/problem.js";
import { editorFiles } from "../workspace/file-system.js";
import type {
  FileRequest,
  FromWorker,
  StartThread,
  TaskInput,
  TaskResult,
  Tasks,
  Thread,
  ToWorker,
} from "./protocol.js";

export interface CallOptions {
  /** Cancelling ends the worker at once, wherever it is. */
  readonly stop?: CancellationToken;
  /** Cancelling only drops a call that is still waiting, so the worker keeps what it has worked out. */
  readonly skip?: CancellationToken;
  /** Is told the share of the samples that has been read, from 0 to 1. */
  readonly onProgress?: (share: number) => void;
}

interface RunningCall extends CallOptions {
  resolve(result: unknown): void;
  reject(error: unknown): void;
}

/** After this long without a call the worker ends, and gives its memory back. */
const idleMilliseconds = 120_000;

let startThread: StartThread;

/** Says how this host starts a worker. Activation calls it before anything else. */
export function useThreads(start: StartThread): void {
  startThread = start;
}

async function answer({ id, method, argument }: FileRequest): Promise<ToWorker> {
  try {
    return { kind: "file", id, value: await editorFiles[method](argument as never) };
  } catch (error) {
    return { kind: "file", id, error: error instanceof Error ? error.message : String(error) };
  }
}

/** A worker that starts when it is first needed and runs one task at a time. */
export class WorkerClient implements Disposable {
  #thread: Thread | undefined;
  #running: RunningCall | undefined;
  #queue: Promise<unknown> = Promise.resolve();
  #idle: ReturnType<typeof setTimeout> | undefined;

  /** Rejects with a `ModelsmithError` for a refusal, and with a `CancellationError` when cancelled. */
  call<Name extends keyof Tasks>(
    task: Name,
    input: TaskInput<Name>,
    options: CallOptions = {},
  ): Promise<TaskResult<Name>> {
    const result = this.#queue.then(() => this.#run({ kind: "call", task, input }, options));
    this.#queue = result.catch(() => undefined);
    return result as Promise<TaskResult<Name>>;
  }

  dispose(): void {
    this.#end(new CancellationError());
  }

  #end(cause: unknown): void {
    clearTimeout(this.#idle);
    const running = this.#running;
    void Promise.resolve(this.#thread?.terminate()).then(() => running?.reject(cause));
    this.#thread = undefined;
  }

  #start(): Thread {
    const thread: Thread = startThread(
      (message) => this.#thread === thread && this.#receive(message, thread),
      (error) => this.#thread === thread && this.#end(error),
    );
    return thread;
  }

  #receive(message: FromWorker, thread: Thread): unknown {
    switch (message.kind) {
      case "file":
        return answer(message).then((reply) => this.#thread === thread && thread.post(reply));
      case "progress":
        return this.#running?.onProgress?.(message.share);
      case "result":
        return this.#running?.resolve(message.result);
      case "refusal":
        return this.#running?.reject(new ModelsmithError(message.problem));
      case "fault":
        return this.#running?.reject(message.error);
    }
  }

  async #run(call: ToWorker, options: CallOptions): Promise<unknown> {
    const { stop, skip } = options;
    if (stop?.isCancellationRequested || skip?.isCancellationRequested) throw new CancellationError();
    clearTimeout(this.#idle);
    this.#thread ??= this.#start();
    const stopping = stop?.onCancellationRequested(() => this.dispose());
    try {
      return await new Promise((resolve, reject) => {
        this.#running = { ...options, resolve, reject };
        this.#thread?.post(call);
      });
    } finally {
      stopping?.dispose();
      this.#running = undefined;
      if (this.#thread !== undefined) this.#idle = setTimeout(() => this.dispose(), idleMilliseconds);
    }
  }
}
