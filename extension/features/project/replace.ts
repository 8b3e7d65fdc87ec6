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

/**
 * Writes plans, all or none, after a diff and a confirmation for each that would lose work. `isExpendable` knows the files
 * that only look hand-written. Resolves to whether they were written.
 */
export async function writeWithConsent(
  plans: readonly Plan[],
  isExpendable = (_plan: Plan) => false,
): Promise<boolean> {
  const blocked = plans.filter(obstacleOf);
  for (const plan of blocked) if (!isExpendable(plan) && !(await confirm(plan, obstacleOf(plan) ?? ""))) return false;
  await projectWorker.call("write", { plans, force: blocked.length > 0 });
  for (const file of blocked.map((plan) => uriOf(plan.file))) {
    if (!loaded(file)?.isDirty) continue;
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
