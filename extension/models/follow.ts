import { Disposable, type Uri, workspace } from "vscode";
import { isSame, isStored } from "../workspace/files.js";
import { onDidChangeProjects } from "../workspace/projects.js";
import { inputsOfSource, onDidChangeDraft } from "./drafts.js";

const dataFiles = "**/*.{json,jsonc,jsonl,json5,ndjson,har,yaml,yml,log}";
/** The files that say which library and compiler the code is for. */
const environmentFile = /\/(package\.json|deno\.jsonc?|[tj]sconfig[^/]*\.json|package-lock\.json|pnpm-[a-z]+\.yaml)$/;

/**
 * Calls `listener` when something that the model of `source` is made from may have changed. `isSaved` says whether
 * other samples count too.
 */
export function followModel(source: Uri, isSaved: () => boolean, listener: () => void): Disposable {
  const watcher = workspace.createFileSystemWatcher(dataFiles);
  function touched(uri: Uri): void {
    const isData =
      isStored(uri) && /\.((nd)?json[cl5]?|har|ya?ml|log)$/i.test(uri.path) && !uri.path.includes("/node_modules/");
    const isInput = inputsOfSource(source).some((input) => isSame(input.uri, uri));
    if (isInput || (isData && (isSaved() || environmentFile.test(uri.path)))) listener();
  }
  return Disposable.from(
    watcher,
    watcher.onDidCreate(touched),
    watcher.onDidChange(touched),
    watcher.onDidDelete(touched),
    workspace.onDidChangeTextDocument(({ document }) => touched(document.uri)),
    workspace.onDidChangeConfiguration((change) => change.affectsConfiguration("modelsmith") && listener()),
    onDidChangeDraft((changed) => isSame(changed, source) && listener()),
    onDidChangeProjects(listener),
  );
}
