import type { Disposable } from "vscode";

export interface Debounced extends Disposable {
  /** Asks for a run. */
  readonly soon: () => void;
}

/** Runs `work` once the requests for it pause. Runs never overlap: a request during one leads to one more. */
export function debounced(milliseconds: number, work: () => Promise<unknown>): Debounced {
  let timer: ReturnType<typeof setTimeout> | undefined;
  let state: "idle" | "running" | "again" | "disposed" = "idle";
  const is = (wanted: typeof state): boolean => state === wanted;

  async function run(): Promise<void> {
    if (is("running")) state = "again";
    if (!is("idle")) return;
    do {
      state = "running";
      await work();
    } while (is("again"));
    if (is("running")) state = "idle";
  }
  return {
    soon() {
      clearTimeout(timer);
      timer = setTimeout(run, milliseconds);
    },
    dispose() {
      clearTimeout(timer);
      state = "disposed";
    },
  };
}
