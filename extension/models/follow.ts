import { Disposable, type Uri, workspace } from "vscode";
import { onDidChangeDraft } from "./drafts.js";
import { isSame } from "../workspace/files.js";
import { onDidChangeProjects } from "../workspace/projects.js";

export interface Debounced extends Disposable {
  /** Asks for a run. */
  readonly soon: () => void;
}

/** Runs `work` once the requests for it pause. Runs never overlap: a request during one leads to one more. */
export function debounced(milliseconds: number, work: () => Promise<unknown>): Debounced {
  let timer: NodeJS.Timeout | undefined;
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

/**
 * Calls `listener` when something that the model of `source` is made from may have changed. `isSaved` says whether
 * other samples count too.
 */
export function followModel(source: Uri, isSaved: () => boolean, listener: () => void): Disposable {
  const watcher = workspace.createFileSystemWatcher("**/*.{json,jsonc,jsonl,json5,ndjson}");
  function touched(uri: Uri): void {
    const isData =
      uri.scheme === "file" && /\.(nd)?json[cl5]?$/i.test(uri.path) && !uri.path.includes("/node_modules/");
    if (isSame(uri, source) || (isData && (isSaved() || uri.path.endsWith("/package.json")))) listener();
  }
  return Disposable.from(
    watcher,
    watcher.onDidCreate(touched),
    watcher.onDidChange(touched),
    watcher.onDidDelete(touched),
    workspace.onDidChangeTextDocument(({ document }) => touched(document.uri)),
    workspace.onDidChangeConfiguration((change) => change.affectsConfiguration("modelsmith") && listener()),
    onDidChangeDraft(touched),
    onDidChangeProjects(listener),
  );
}
