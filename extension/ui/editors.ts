import {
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
import { isSame } from "../workspace/files.js";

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
