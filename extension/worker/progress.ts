import { CancellationTokenSource, ProgressLocation, window } from "vscode";
import type { Tasks } from "./serve.js";
import { Engine } from "./client.js";
import { inert } from "../ui/text.js";

/** Work that ends sooner than this shows nothing, since a notification would only flash. */
const quietMilliseconds = 700;

/** Runs a task in a worker of its own, with a notification that shows progress and can cancel it. */
export async function runWithProgress<Name extends keyof Tasks>(
  title: string,
  task: Name,
  input: Parameters<Tasks[Name]>[0],
): Promise<Awaited<ReturnType<Tasks[Name]>>> {
  const engine = new Engine();
  const cancellation = new CancellationTokenSource();
  let show = (_share: number): void => {};
  const result = engine.call(task, input, { stop: cancellation.token, onProgress: (share) => show(share) });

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
    engine.dispose();
  }
}
