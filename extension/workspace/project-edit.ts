import { Range, type TextDocument, WorkspaceEdit, workspace } from "vscode";
import type { Project } from "../../src/project/config/project.js";
import { refuse } from "../ui/messages.js";
import { projectWorker } from "../worker/shared.js";
import { uriOf } from "./files.js";

/** A project as its editor buffer has it, which is what an edit must start from. */
export async function openProject(file: string): Promise<Project> {
  const document = await workspace.openTextDocument(uriOf(file));
  return projectWorker.call("readProject", { file, text: document.getText() });
}

/** The part of a document that differs from a text, and what replaces it. */
function difference(document: TextDocument, next: string): { range: Range; text: string } {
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

/**
 * Turns a project file from `before` into `after` by one undoable edit, and returns where it changed. A file that had
 * unsaved edits of the user's stays unsaved, unless `save` is `always`.
 */
export async function editProject(before: Project, after: Project, save: "always" | "if clean"): Promise<Range> {
  const document = await workspace.openTextDocument(uriOf(before.file));
  if (document.getText() !== before.text)
    refuse("modelsmith.json changed meanwhile, so it is left as it is; try again");
  const wasClean = !document.isDirty;
  const { range, text } = difference(document, after.text);
  const edit = new WorkspaceEdit();
  edit.replace(document.uri, range, text);
  if (before.text !== after.text && !(await workspace.applyEdit(edit))) refuse("modelsmith.json could not be edited");
  if ((wasClean || save === "always") && document.isDirty && !(await document.save())) {
    refuse("modelsmith.json could not be saved");
  }
  return new Range(range.start, document.positionAt(document.offsetAt(range.start) + text.length));
}
