import { commands, type Disposable, TabInputTextDiff, Uri, window, workspace } from "vscode";
import type { Plan } from "../../../src/project/sync/save.js";
import { show } from "../../ui/editors.js";
import { inert } from "../../ui/text.js";
import { projectWorker } from "../../worker/shared.js";
import { fileNameOf, isSame, loaded, uriOf } from "../../workspace/files.js";

const scheme = "modelsmith-proposed";
const proposals = new Map<string, string>();
let count = 0;

/** Why writing a plan would lose someone's work, in words that follow the file's name. */
export function obstacleOf(plan: Plan): string | undefined {
  if (plan.state === "fresh") return undefined;
  return plan.obstacle?.message ?? (loaded(uriOf(plan.file))?.isDirty ? "has unsaved edits" : undefined);
}

async function closeDiff(proposed: Uri): Promise<void> {
  const tabs = window.tabGroups.all.flatMap((group) => group.tabs);
  const own = tabs.filter(({ input }) => input instanceof TabInputTextDiff && isSame(input.modified, proposed));
  await window.tabGroups.close(own);
}

/** Shows what would be lost, and asks. A dialog would keep the diff from scrolling, and a notification would fade. */
async function confirm(plan: Plan, obstacle: string): Promise<boolean> {
  const file = uriOf(plan.file);
  const name = fileNameOf(file);
  const key = String(++count);
  const proposed = Uri.from({ scheme, path: `/${name}`, query: key });
  proposals.set(key, plan.text);
  await commands.executeCommand("vscode.diff", file, proposed, `${name}: yours ↔ generated`, { preview: false });

  const replace = { label: "Replace", description: "with the generated model, and lose my version" };
  const keep = { label: "Keep Mine", description: "and leave the model out of date" };
  const options = {
    title: inert(`${name} ${obstacle}`),
    placeHolder: "Look through the diff, then choose",
    ignoreFocusOut: true,
  };
  const choice = await window.showQuickPick([keep, replace], options);
  await closeDiff(proposed);
  proposals.delete(key);
  return choice === replace;
}

/** Writes a plan, after a diff and a confirmation where that would lose work. Returns whether the file is now fresh. */
export async function writeWithConsent(plan: Plan): Promise<boolean> {
  const obstacle = obstacleOf(plan);
  if (obstacle !== undefined && !(await confirm(plan, obstacle))) return false;
  await projectWorker.call("write", { plans: [plan], force: obstacle !== undefined });
  const file = uriOf(plan.file);
  if (obstacle !== undefined && loaded(file)?.isDirty) {
    await show(file);
    await commands.executeCommand("workbench.action.files.revert");
  }
  return true;
}

export function registerReplace(): Disposable[] {
  return [
    workspace.registerTextDocumentContentProvider(scheme, {
      provideTextDocumentContent: ({ query }) => proposals.get(query),
    }),
  ];
}
