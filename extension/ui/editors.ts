import {
  commands,
  EndOfLine,
  Position,
  Range,
  Selection,
  type TextDocument,
  TextEdit,
  type TextEditor,
  type Uri,
  ViewColumn,
  WorkspaceEdit,
  window,
  workspace,
} from "vscode";
import type { Problem } from "../../src/model/problem.js";
import type { Extent } from "../../src/read/document.js";
import { isSame, uriOf } from "../workspace/files.js";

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

/** The part of a document that differs from a text, and what replaces it. */
export function difference(document: TextDocument, next: string): { range: Range; text: string } {
  const now = document.getText();
  const shorter = Math.min(now.length, next.length);
  let start = 0;
  while (start < shorter && now[start] === next[start]) start++;
  let tail = 0;
  while (tail < shorter - start && now.at(-1 - tail) === next.at(-1 - tail)) tail++;
  // An edit cannot begin or end inside a line break or a surrogate pair.
  const splits = (offset: number): boolean => /\r|[\uD800-\uDBFF]/.test(now[offset - 1] ?? "");
  if (splits(start)) start--;
  if (tail > 0 && splits(now.length - tail)) tail--;
  const range = new Range(document.positionAt(start), document.positionAt(now.length - tail));
  return { range, text: next.slice(start, next.length - tail) };
}

/** Gives a document this text by one undoable edit, in its own line ends. Resolves to whether VS Code made it. */
export async function replaceText(document: TextDocument, text: string): Promise<boolean> {
  const next = text.replace(/\r?\n/g, document.eol === EndOfLine.CRLF ? "\r\n" : "\n");
  if (next === document.getText()) return true;
  const change = difference(document, next);
  const edit = new WorkspaceEdit();
  edit.replace(document.uri, change.range, change.text);
  return workspace.applyEdit(edit);
}

/** The URI of an unsaved document that Save, with no question, makes into this file. */
export function untitledAt(path: string): Uri {
  return uriOf(path).with({ scheme: "untitled" });
}

/** Opens text as an unsaved document, which is to become the file at `path` if one is given. */
export async function showUntitled(
  text: string,
  language: string,
  viewColumn: ViewColumn,
  path?: string,
): Promise<Uri> {
  // VS Code gives a document that is unsaved and in no tab a tab of its own choosing. So it starts empty, and one with a
  // path, which is unsaved from the start, is made by opening its tab.
  const uri = path === undefined ? (await workspace.openTextDocument({ language })).uri : untitledAt(path);
  const options = { viewColumn: visibleEditor(uri)?.viewColumn ?? viewColumn, preview: false };
  if (path !== undefined) await commands.executeCommand("vscode.open", uri, options);
  const editor = await window.showTextDocument(uri, options);
  const { document } = editor;
  const start = new Position(0, 0);
  const edit = new WorkspaceEdit();
  edit.set(document.uri, [
    TextEdit.setEndOfLine(EndOfLine.LF),
    TextEdit.replace(new Range(0, 0, document.lineCount, 0), text),
  ]);
  await workspace.applyEdit(edit);
  editor.selection = new Selection(start, start);
  editor.revealRange(editor.selection);
  return document.uri;
}

/** Closes an unsaved document with no question. */
export async function discard(uri: Uri): Promise<void> {
  await show(uri);
  await commands.executeCommand("workbench.action.revertAndCloseActiveEditor");
}
