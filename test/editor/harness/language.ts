// Asks VS Code what its language features show, as the editor itself would.
import assert from "node:assert/strict";
import type { CodeAction, CodeLens, Hover, MarkdownString } from "vscode";
import type { Editor } from "./editor.js";
import { eventually, until } from "./until.js";

/** The titles of the code actions at the cursor. With `apply`, it starts the one of that title. */
export function codeActions(editor: Editor, apply?: string): Promise<string[]> {
  return editor.host(async ({ commands, window }, apply) => {
    const { document, selection } = window.activeTextEditor ?? {};
    const actions = await commands.executeCommand<CodeAction[]>(
      "vscode.executeCodeActionProvider",
      document?.uri,
      selection,
    );
    const titles = actions.map(({ title }) => title);
    if (typeof apply !== "string") return titles;
    const command = actions.find(({ title }) => title === apply)?.command;
    if (command === undefined) throw new Error(`There is no action "${apply}" among: ${titles.join("; ")}`);
    void commands.executeCommand(command.command, ...(command.arguments ?? []));
    return titles;
  }, apply);
}

/** The Markdown of the hovers at the cursor. */
export function hover(editor: Editor): Promise<string> {
  return editor.host(async ({ commands, window }) => {
    const { document, selection } = window.activeTextEditor ?? {};
    const hovers = await commands.executeCommand<Hover[]>(
      "vscode.executeHoverProvider",
      document?.uri,
      selection?.active,
    );
    return hovers.flatMap(({ contents }) => contents.map((part) => (part as MarkdownString).value)).join("\n");
  });
}

export function lenses(editor: Editor): Promise<(string | undefined)[]> {
  return editor.host(async ({ commands, window }) => {
    const uri = window.activeTextEditor?.document.uri;
    const found = await commands.executeCommand<CodeLens[]>("vscode.executeCodeLensProvider", uri);
    return found.map(({ command }) => command?.title);
  });
}

/** The errors and warnings of the active document, or `all` its marks, each with the text that it underlines. */
export function diagnostics(editor: Editor, which?: "all") {
  return editor.host(({ DiagnosticSeverity, languages, window }, which) => {
    const document = window.activeTextEditor?.document;
    if (document === undefined) throw new Error("No editor is active");
    return languages
      .getDiagnostics(document.uri)
      .filter(({ severity }) => which === "all" || severity <= DiagnosticSeverity.Warning)
      .map(({ message, range, source }) => ({ message, source, on: document.getText(range) }));
  }, which);
}

export function diagnostic(editor: Editor, message: RegExp) {
  return eventually(async () => {
    const all = await diagnostics(editor);
    return all.find((one) => message.test(one.message)) ?? assert.fail(`No ${message} in ${JSON.stringify(all)}`);
  });
}

/**
 * Shows that the active document, with `extra` after it, has no TypeScript errors. An empty list would also come from a
 * server that has not started, so one type error is planted, and it must be the only one found.
 */
export async function assertCompiles(editor: Editor, extra = ""): Promise<void> {
  await editor.host(async ({ window }, text) => {
    const active = window.activeTextEditor;
    await active?.edit((edit) => edit.insert(active.document.positionAt(Number.MAX_SAFE_INTEGER), text));
  }, `\n${extra}\nexport const planted: number = "";\n`);
  const found = await until("TypeScript to find the planted error", async () => {
    const all = await diagnostics(editor);
    return all.some(({ on }) => on === "planted") ? all : undefined;
  });
  assert.deepEqual(found, [
    { message: "Type 'string' is not assignable to type 'number'.", source: "ts", on: "planted" },
  ]);
}
