import type { ExtensionContext } from "vscode";
import { registerExample } from "./features/example.js";
import { registerGeneratedDocuments } from "./features/generate/document.js";
import { registerGenerate } from "./features/generate/generate.js";
import { registerPaste } from "./features/generate/paste.js";
import { registerCheck } from "./features/project/check.js";
import { registerLenses } from "./features/project/lenses.js";
import { registerProjectProblems } from "./features/project/problems.js";
import { registerReplace } from "./features/project/replace.js";
import { registerSave } from "./features/project/save.js";
import { registerSync } from "./features/project/sync.js";
import { registerChangeHere } from "./features/shape/change-here.js";
import { registerCodeActions } from "./features/shape/code-actions.js";
import { registerHover } from "./features/shape/hover.js";
import { registerPreview } from "./features/shape/preview.js";
import { registerToolbar } from "./features/shape/toolbar.js";
import { registerMarks } from "./features/warnings/marks.js";
import { registerNotices } from "./features/warnings/notices.js";
import { registerDrafts } from "./models/drafts.js";
import { registerInputs } from "./models/inputs.js";
import { registerLiveModels } from "./models/live.js";
import { registerMessages } from "./ui/messages.js";
import { registerQuickFixes } from "./ui/quick-fixes.js";
import { useThreads } from "./worker/client.js";
import { spareWorker } from "./worker/progress.js";
import type { StartThread } from "./worker/protocol.js";
import { inspectWorker, projectWorker } from "./worker/shared.js";
import { registerProjects } from "./workspace/projects.js";

/** Only registers. Nothing is read, and no worker starts, until a feature is used. */
export function activateWith(context: ExtensionContext, startThread: StartThread): void {
  useThreads(startThread);
  context.subscriptions.push(
    projectWorker,
    inspectWorker,
    spareWorker,
    ...registerMessages(),
    ...registerQuickFixes(),
    ...registerInputs(),
    ...registerDrafts(context.workspaceState),
    ...registerProjects(),
    ...registerLiveModels(),
    ...registerGenerate(),
    ...registerGeneratedDocuments(),
    ...registerPaste(),
    ...registerPreview(),
    ...registerToolbar(),
    ...registerHover(),
    ...registerCodeActions(),
    ...registerChangeHere(),
    ...registerNotices(),
    ...registerMarks(),
    ...registerSave(),
    ...registerSync(),
    ...registerReplace(),
    ...registerProjectProblems(),
    ...registerLenses(),
    ...registerCheck(),
    ...registerExample(context.extensionUri),
  );
}
