import type { ExtensionContext } from "vscode";
import { registerDrafts } from "./models/drafts.js";
import { registerMessages } from "./ui/messages.js";
import { registerProjects } from "./workspace/projects.js";
import { registerSubjects } from "./models/recipes.js";
import { registerCheck } from "./features/project/check.js";
import { registerCodeActions } from "./features/shape/code-actions.js";
import { registerExample } from "./features/example.js";
import { registerGenerate } from "./features/generate/generate.js";
import { registerHover } from "./features/shape/hover.js";
import { registerLenses } from "./features/project/lenses.js";
import { registerPaste } from "./features/generate/paste.js";
import { registerPreview } from "./features/shape/preview.js";
import { registerPreviewBar } from "./features/shape/toolbar.js";
import { registerProjectProblems } from "./features/project/problems.js";
import { registerReplace } from "./features/project/replace.js";
import { registerSave } from "./features/project/save.js";
import { registerSync } from "./features/project/sync.js";

/** Only registers. Nothing is read, and no worker starts, until a feature is used. */
export function activate(context: ExtensionContext): void {
  context.subscriptions.push(
    ...registerMessages(),
    ...registerDrafts(context.workspaceState),
    ...registerProjects(),
    ...registerSubjects(),
    ...registerGenerate(),
    ...registerPreview(),
    ...registerPreviewBar(),
    ...registerHover(),
    ...registerCodeActions(),
    ...registerSave(),
    ...registerSync(),
    ...registerReplace(),
    ...registerProjectProblems(),
    ...registerLenses(),
    ...registerCheck(),
    ...registerPaste(),
    ...registerExample(context.extensionUri),
  );
}
