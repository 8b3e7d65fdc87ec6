import { type Disposable, Uri, ViewColumn, workspace } from "vscode";
import { resetDraft } from "../models/drafts.js";
import { showUntitled } from "../ui/editors.js";
import { command } from "../ui/messages.js";
import { openPreview } from "./shape/preview.js";

/** For the walkthrough. The example opens as an untitled copy, so it can be edited freely. */
export function registerExample(extension: Uri): Disposable[] {
  return [
    command("modelsmith.openExample", async (given?: { preview?: boolean }) => {
      const bytes = await workspace.fs.readFile(Uri.joinPath(extension, "examples/payments.json"));
      // One member a line, so that it fits half a window.
      const text = `${JSON.stringify(JSON.parse(new TextDecoder().decode(bytes)), null, 2)}\n`;
      const uri = await showUntitled(text, "json", ViewColumn.Active);
      resetDraft(uri, "Payments");
      if (given?.preview) await openPreview(uri);
    }),
  ];
}
