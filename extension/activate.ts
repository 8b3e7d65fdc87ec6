import type { ExtensionContext } from "vscode";
import { registerExample } from "./features/example.js";
import { registerGenerate } from "./features/generate/generate.js";
import { registerPaste } from "./features/generate/paste.js";
import { registerCheck } from "./features/project/check.js";
import { registerLenses } from "./features/project/lenses.js";
import { registerProjectProblems } from "./features/project/problems.js";
import { registerReplace } from "./features/project/replace.js";
import { registerSave } from "./features/project/save.js";
import { registerSync } from "./features/project/sync.js";
import { registerCodeActions } from "./features/shape/code-actions.js";
import { registerHover } from "./features/shape/hover.js";
import { registerPreview } from "./features/shape/preview.js";
import { registerPreviewBar } from "./features/shape/toolbar.js";
import { registerDrafts } from "./models/drafts.js";
import { registerSampleMenus } from "./models/recipes.js";
import { registerMessages } from "./ui/messages.js";
import { useThreads } from "./worker/client.js";
import type { StartThread } from "./worker/protocol.js";
import { inspectWorker, projectWorker } from "./worker/shared.js";
import { registerProjects } from "./workspace/projects.js";

/** Only registers. Nothing is read, and no worker starts, until a feature is used. */
export function activateWith(context: ExtensionContext, startThread: StartThread): void {
  useThreads(startThread);
  context.subscriptions.push(
    projectWorker,
    inspectWorker,
    ...registerMessages(),
    ...registerDrafts(context.workspaceState),
    ...registerProjects(),
    ...registerSampleMenus(),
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
