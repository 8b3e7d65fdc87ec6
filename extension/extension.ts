import type { ExtensionContext } from "vscode";
import { registerDrafts } from "./common/drafts.js";
import { registerMessages } from "./common/messages.js";
import { registerProjects } from "./common/projects.js";
import { registerSubjects } from "./common/subject.js";
import { registerCheck } from "./features/check.js";
import { registerCodeActions } from "./features/code-actions.js";
import { registerExample } from "./features/example.js";
import { registerGenerate } from "./features/generate.js";
import { registerHover } from "./features/hover.js";
import { registerLenses } from "./features/lenses.js";
import { registerPaste } from "./features/paste.js";
import { registerPreview } from "./features/preview.js";
import { registerPreviewBar } from "./features/preview-bar.js";
import { registerProjectProblems } from "./features/project-problems.js";
import { registerReplace } from "./features/replace.js";
import { registerSave } from "./features/save.js";
import { registerSync } from "./features/sync.js";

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
