import { basename, dirname, isAbsolute } from "node:path";
import {
  EndOfLine,
  Position,
  Range,
  Selection,
  type TextDocument,
  TextEdit,
  type TextEditor,
  Uri,
  ViewColumn,
  WorkspaceEdit,
  window,
  workspace,
} from "vscode";
import type { Problem } from "../../src/model/problem.js";
import type { Extent } from "../../src/read/document.js";
import type { NamedText } from "../tasks/remember.js";

export const jsonLanguages = ["json", "jsonc", "jsonl", "json5"];
export const typeScriptLanguages = ["typescript", "typescriptreact"];

/** What the engine calls a file: its path if it is on disk, else its URI. */
export function nameOf(uri: Uri): string {
  return uri.scheme === "file" ? uri.fsPath : uri.toString();
}

export function uriOf(name: string): Uri {
  return isAbsolute(name) ? Uri.file(name) : Uri.parse(name);
}

export function fileNameOf(uri: Uri): string {
  return basename(uri.path);
}

export function textOf(document: TextDocument): NamedText {
  return { name: nameOf(document.uri), content: document.getText() };
}

export function isSame(one: Uri, other: Uri): boolean {
  return one.toString() === other.toString();
}

/** The document of a file, if the editor has it loaded. */
export function loaded(uri: Uri): TextDocument | undefined {
  return workspace.textDocuments.find((document) => isSame(document.uri, uri));
}

/** The file whose settings apply. An untitled document takes those of the first workspace folder. */
export function scopeOf(uri: Uri | undefined): Uri | undefined {
  return uri === undefined || uri.scheme === "untitled" ? workspace.workspaceFolders?.[0]?.uri : uri;
}

/** The folder on disk that a file is in, or that stands in for it. */
export function folderOf(uri: Uri | undefined): string | undefined {
  if (uri?.scheme === "file") return dirname(uri.fsPath);
  const root = workspace.workspaceFolders?.[0]?.uri;
  return root?.scheme === "file" ? root.fsPath : undefined;
}

export async function exists(path: string): Promise<boolean> {
  try {
    return Boolean(await workspace.fs.stat(Uri.file(path)));
  } catch {
    return false;
  }
}

export function rangeOf(document: TextDocument, { offset, length }: Extent): Range {
  return new Range(document.positionAt(offset), document.positionAt(offset + length));
}

export function positionOf({ position }: Problem): Position {
  return new Position((position?.line ?? 1) - 1, (position?.column ?? 1) - 1);
}

export function visibleEditor(uri: Uri): TextEditor | undefined {
  return window.visibleTextEditors.find(({ document }) => isSame(document.uri, uri));
}

/** Shows a file: where it is already to be seen, or else in `column`. */
export async function show(uri: Uri, column?: ViewColumn, selection?: Range, preserveFocus = false): Promise<void> {
  const viewColumn = visibleEditor(uri)?.viewColumn ?? column;
  await window.showTextDocument(uri, { viewColumn, selection, preserveFocus, preview: false });
}

/** The column to the right of a file or, with no editor open, the first. */
export function columnBeside(source: Uri | undefined): ViewColumn {
  const column = source && visibleEditor(source)?.viewColumn;
  if (column !== undefined) return column + 1;
  const { activeTab, viewColumn } = window.tabGroups.activeTabGroup;
  return activeTab === undefined ? viewColumn : Math.max(viewColumn, ViewColumn.Two);
}

/** Opens text as a new, unsaved document. */
export async function showUntitled(text: string, language: string, viewColumn: ViewColumn): Promise<Uri> {
  // It starts empty, because VS Code gives a document that is unsaved and in no tab a tab of its own choosing.
  const document = await workspace.openTextDocument({ language });
  const editor = await window.showTextDocument(document, { viewColumn, preview: false });
  const start = new Position(0, 0);
  const edit = new WorkspaceEdit();
  edit.set(document.uri, [TextEdit.setEndOfLine(EndOfLine.LF), TextEdit.insert(start, text)]);
  await workspace.applyEdit(edit);
  editor.selection = new Selection(start, start);
  editor.revealRange(editor.selection);
  return document.uri;
}
