import { basename, dirname, isAbsolute } from "pathe";
import { type TextDocument, Uri, workspace } from "vscode";
import { normalizePath } from "../../src/project/files/paths.js";
import { partsOfVirtual, virtualPath } from "../virtual-path.js";

export const jsonLanguages = ["json", "jsonc", "jsonl", "json5"];
export const yamlLanguages = ["yaml", "dockercompose", "github-actions-workflow"];
/** The languages of the files that may be samples as a whole. */
export const sampleLanguages = [...jsonLanguages, ...yamlLanguages, "plaintext", "log", "http"];
export const typeScriptLanguages = ["typescript", "typescriptreact"];

/** Whether a file is on a disk or in a virtual workspace, so that it has a path. Untitled text and git's copies are not. */
export function isStored({ scheme }: Uri): boolean {
  return scheme === "file" || (workspace.workspaceFolders ?? []).some(({ uri }) => uri.scheme === scheme);
}

/** What the engine calls a file: its path if it is stored, else its URI. */
export function nameOf(uri: Uri): string {
  if (uri.scheme === "file") return normalizePath(uri.fsPath);
  return isStored(uri) ? virtualPath(uri) : uri.toString();
}

export function uriOf(name: string): Uri {
  const parts = partsOfVirtual(name);
  if (parts !== undefined) return Uri.from(parts);
  return isAbsolute(name) ? Uri.file(name) : Uri.parse(name);
}

export function fileNameOf(uri: Uri): string {
  return basename(uri.path);
}

export function isSame(one: Uri, other: Uri): boolean {
  return one.toString() === other.toString();
}

/** The document of a file, if the editor has it loaded. */
export function loaded(uri: Uri): TextDocument | undefined {
  return workspace.textDocuments.find((document) => isSame(document.uri, uri));
}

/** The file whose settings apply. One that is not stored takes those of the first workspace folder. */
export function scopeOf(uri: Uri | undefined): Uri | undefined {
  return uri === undefined || !isStored(uri) ? workspace.workspaceFolders?.[0]?.uri : uri;
}

/** The path of the folder that a file is in, or that stands in for it. */
export function folderOf(uri: Uri | undefined): string | undefined {
  if (uri !== undefined && isStored(uri)) return dirname(nameOf(uri));
  const root = workspace.workspaceFolders?.[0]?.uri;
  return root && nameOf(root);
}

/** A path from its workspace folder, for a message. */
export function shownPath(path: string): string {
  return workspace.asRelativePath(uriOf(path), false);
}
