import { Range, WorkspaceEdit, workspace } from "vscode";
import type { Project } from "../../src/project/config/project.js";
import { difference } from "../ui/editors.js";
import { refuse } from "../ui/messages.js";
import { projectWorker } from "../worker/shared.js";
import { uriOf } from "./files.js";

/** A project as its editor buffer has it, which is what an edit must start from. */
export async function openProject(file: string): Promise<Project> {
  const document = await workspace.openTextDocument(uriOf(file));
  return projectWorker.call("readProject", { file, text: document.getText() });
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
