import { Disposable, type Uri, workspace } from "vscode";
import { isSame, isStored } from "../workspace/files.js";
import { onDidChangeProjects } from "../workspace/projects.js";
import { onDidChangeDraft } from "./drafts.js";

/**
 * Calls `listener` when something that the model of `source` is made from may have changed. `isSaved` says whether
 * other samples count too.
 */
export function followModel(source: Uri, isSaved: () => boolean, listener: () => void): Disposable {
  const watcher = workspace.createFileSystemWatcher("**/*.{json,jsonc,jsonl,json5,ndjson}");
  function touched(uri: Uri): void {
    const isData = isStored(uri) && /\.(nd)?json[cl5]?$/i.test(uri.path) && !uri.path.includes("/node_modules/");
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
