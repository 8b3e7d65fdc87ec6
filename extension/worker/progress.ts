import { CancellationTokenSource, ProgressLocation, window } from "vscode";
import { inert } from "../ui/text.js";
import { WorkerClient } from "./client.js";
import type { TaskInput, TaskResult, Tasks } from "./protocol.js";

/** Work that ends sooner than this shows nothing, since a notification would only flash. */
const quietMilliseconds = 700;

/** The worker of the last short task. A command runs several in a row, and starting one takes longer than most do. */
let spare: WorkerClient | undefined;

export const spareWorker = { dispose: () => spare?.dispose() };

/** Runs a task in a worker of its own, with a notification that shows progress and can cancel it. */
export async function runWithProgress<Name extends keyof Tasks>(
  title: string,
  task: Name,
  input: TaskInput<Name>,
): Promise<TaskResult<Name>> {
  const worker = spare ?? new WorkerClient();
  spare = undefined;
  const start = Date.now();
  const cancellation = new CancellationTokenSource();
  let show = (_share: number): void => {};
  const result = worker.call(task, input, { stop: cancellation.token, onProgress: (share) => show(share) });

  const timer = setTimeout(() => {
    const options = { location: ProgressLocation.Notification, title: inert(title), cancellable: true };
    void window.withProgress(options, (progress, token) => {
      let shown = 0;
      show = (share) => {
        progress.report({ increment: (share - shown) * 100 });
        shown = share;
      };
      token.onCancellationRequested(() => cancellation.cancel());
      return result.catch(() => undefined);
    });
  }, quietMilliseconds);
  try {
    return await result;
  } finally {
    clearTimeout(timer);
    cancellation.dispose();
    // Long work has filled its worker's memory, and ending the worker is the way to give that back.
    if (spare === undefined && Date.now() - start < 2000) spare = worker;
    else worker.dispose();
  }
}

/** Shows a spinner in the status bar while short work goes on. */
export function withWindowProgress<Result>(work: Promise<Result>): Thenable<Result> {
  return window.withProgress({ location: ProgressLocation.Window, title: "Making the model" }, () => work);
}
