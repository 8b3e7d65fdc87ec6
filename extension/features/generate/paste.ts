import { extname } from "pathe";
import {
  type DataTransfer,
  type Disposable,
  DocumentDropOrPasteEditKind,
  DocumentPasteEdit,
  DocumentPasteTriggerKind,
  EndOfLine,
  languages,
  Range,
  type TextDocument,
  TextEditorRevealType,
  WorkspaceEdit,
  window,
} from "vscode";
import { languages as renderedLanguages } from "../../../src/languages/list.js";
import { ModelsmithError } from "../../../src/model/problem.js";
import { isKotlinCodec } from "../../../src/options/options.js";
import { type Arguments, argumentsOf } from "../../models/arguments.js";
import type { ModelChoices } from "../../models/drafts.js";
import { inputFromText, readClipboard } from "../../models/inputs.js";
import { givenName } from "../../models/naming.js";
import { looseRecipe } from "../../models/recipes.js";
import type { Pasted, PasteFile, PasteRequest } from "../../tasks/paste/paste.js";
import { replaceText, visibleEditor } from "../../ui/editors.js";
import { command, quietly, refuse } from "../../ui/messages.js";
import { askName, askOutput } from "../../ui/prompts.js";
import { runWithProgress } from "../../worker/progress.js";
import { inspectWorker, projectWorker } from "../../worker/shared.js";
import { typeScriptLanguages } from "../../workspace/files.js";
import { askChange, revealPath } from "../shape/change.js";
import { announce, type Fixable } from "../warnings/notices.js";

const title = "Paste JSON as Model";
const kind = DocumentDropOrPasteEditKind.Text.append("modelsmith");
/** TypeScript's codes for "Cannot find name". */
const unresolvedName = [2304, 2552];

/** What to write in a document. Its file's ending counts too, since VS Code knows Vue or Kotlin only through an extension. */
function languageOf({ languageId, uri }: TextDocument): Pick<PasteFile, "language" | "framework"> | undefined {
  const ending = extname(uri.path).slice(1).toLowerCase();
  const framework = (["vue", "svelte", "astro"] as const).find((name) => name === languageId || name === ending);
  if (framework !== undefined || typeScriptLanguages.includes(languageId)) return { language: "typescript", framework };
  const id = languageId === "javascriptreact" ? "javascript" : languageId;
  const found =
    renderedLanguages.find(({ name }) => name === id) ??
    renderedLanguages.find(
      ({ editorId, extension }) => editorId === id || (id === "plaintext" && extension === ending),
    );
  return found && { language: found.name };
}

function fileOfPaste(document: TextDocument, selection: Range): PasteFile {
  const language = languageOf(document) ?? refuse("Modelsmith does not write the language of this file");
  const text = document.getText();
  const missing = languages.getDiagnostics(document.uri).filter(({ code }) => unresolvedName.includes(Number(code)));
  return {
    ...language,
    text: text.slice(0, document.offsetAt(selection.start)) + text.slice(document.offsetAt(selection.end)),
    fileName: givenName(document.uri),
    unresolved: missing.map(({ range }) => document.getText(range)),
  };
}

/** `mayAsk` is false under Paste As, whose list is open already. There, Kotlin with no known library gets kotlinx. */
async function requestFor(
  document: TextDocument,
  selection: Range,
  text: string,
  choices: ModelChoices,
  mayAsk = true,
): Promise<PasteRequest> {
  const { insertSpaces = true, indentSize = 2 } = visibleEditor(document.uri)?.options ?? {};
  const indent = insertSpaces ? " ".repeat(Number(indentSize)) : "\t";
  const layout = { indent, eol: document.eol === EndOfLine.CRLF ? "\r\n" : "\n" } as const;
  const file = fileOfPaste(document, selection);
  let recipe = looseRecipe([{ name: "", content: text }], choices, document.uri);
  // A caller that asks for the language itself gets quicktype's Kotlin.
  if (file.language === "kotlin" && !isKotlinCodec(recipe.options.codec) && choices.options?.language === undefined) {
    const found = await projectWorker.call("kotlinCodecFor", { text: file.text, folder: recipe.folder });
    recipe = {
      ...recipe,
      options: {
        ...recipe.options,
        ...(found || !mayAsk ? { codec: found ?? "kotlinx" } : await askOutput(title, undefined, "kotlin")),
      },
    };
  }
  return { recipe, file, layout, offset: document.offsetAt(selection.start) };
}

function textAfter({ file }: PasteRequest, { insertions }: Pasted): string {
  return insertions.reduceRight(
    (text, one) => text.slice(0, one.offset) + one.text + text.slice(one.offset),
    file.text,
  );
}

/** Each insertion at its range in the document as it is before the selection goes. */
function editsOf({ insertions }: Pasted, document: TextDocument, selection: Range): [Range, string][] {
  const [start, end] = [document.offsetAt(selection.start), document.offsetAt(selection.end)];
  return insertions.map(({ offset, text }) => {
    const place = document.positionAt(offset < start ? offset : offset + end - start);
    return [new Range(place, place), text];
  });
}

/** A fix pastes again in the place of the first paste, as long as the file has not changed since. */
function announcePaste(document: TextDocument, first: PasteRequest, pasted: Pasted): void {
  let [request, expected] = [first, textAfter(first, pasted)];
  async function pasteAgain(change: Pick<ModelChoices, "options" | "rules">): Promise<void> {
    const next = { ...request, recipe: { ...request.recipe, ...change } };
    const again = await runWithProgress(`Generating ${next.recipe.name}`, "paste", next);
    if (document.getText() !== expected)
      refuse("the file has changed since the paste; change the code by hand, or paste again");
    [request, expected] = [next, textAfter(next, again)];
    await replaceText(document, expected);
    announce(again.notices, model, { quiet: true });
  }
  const model: Fixable = {
    folder: first.recipe.folder,
    changeOptions: (options) => pasteAgain({ options: { ...request.recipe.options, ...options } }),
    changeRules: async (offer) => pasteAgain({ rules: (await askChange(offer))(request.recipe.rules ?? {}) }),
    reveal: (path) => revealPath([inputFromText(String(first.recipe.samples[0]?.content), "clipboard.json")], path),
  };
  announce(pasted.notices, model);
}

function asClipboardError(error: unknown): never {
  const { position, message } = error instanceof ModelsmithError ? error.problem : {};
  if (position === undefined) throw error;
  return refuse(`the clipboard is not JSON at line ${position.line}, column ${position.column}: ${message}`);
}

async function pasteAsModel(given: Arguments): Promise<void> {
  const editor = window.activeTextEditor ?? refuse("open a source file to paste into");
  const { document, selection } = editor;
  const { version } = document;
  const file = fileOfPaste(document, selection);
  const text = given.text ?? (await readClipboard());
  if (given.name === undefined)
    await inspectWorker.call("readSamples", [{ name: "", content: text }]).catch(asClipboardError);
  const name = given.name ?? (await askName(title, await inspectWorker.call("suggestPasteName", file)));
  const request = await requestFor(document, selection, text, { ...given, name });
  const pasted = await runWithProgress(`Generating ${name}`, "paste", request).catch(asClipboardError);

  if (document.version !== version) refuse("the file changed while the model was being made; paste again");
  const edits = editsOf(pasted, document, selection);
  const applied = await (await window.showTextDocument(document, editor.viewColumn)).edit((builder) => {
    builder.delete(selection);
    for (const [range, inserted] of edits) builder.replace(range, inserted);
  });
  if (!applied) refuse("the file could not be edited");
  editor.revealRange(edits.at(-1)?.[0] ?? selection, TextEditorRevealType.InCenterIfOutsideViewport);
  announcePaste(document, request, pasted);
}

async function pasteEdits(document: TextDocument, selection: Range, data: DataTransfer): Promise<DocumentPasteEdit[]> {
  const text = (await data.get("text/plain")?.asString()) ?? "";
  if (!/[[{:]/.test(text) || languageOf(document) === undefined) return [];
  const name = await inspectWorker.call("suggestPasteName", fileOfPaste(document, selection));
  const pasted = await runWithProgress(
    `Generating ${name}`,
    "paste",
    await requestFor(document, selection, text, { name }, false),
  );
  const edit = new DocumentPasteEdit("", title, kind);
  edit.additionalEdit = new WorkspaceEdit();
  for (const [range, inserted] of editsOf(pasted, document, selection))
    edit.additionalEdit.replace(document.uri, range, inserted);
  return [edit];
}

export function registerPaste(): Disposable[] {
  return [
    command("modelsmith.pasteAsModel", (...args) => pasteAsModel(argumentsOf(args))),
    languages.registerDocumentPasteEditProvider(
      // Not every language: each ordinary paste in these makes a trip to the extension host.
      [
        ...typeScriptLanguages,
        "vue",
        "svelte",
        "astro",
        "javascriptreact",
        ...renderedLanguages.map(({ editorId }) => editorId),
      ],
      {
        provideDocumentPasteEdits(document, [selection], data, { triggerKind }) {
          if (triggerKind !== DocumentPasteTriggerKind.PasteAs || selection === undefined) return undefined;
          return quietly(() => pasteEdits(document, selection, data));
        },
      },
      { providedPasteEditKinds: [kind], pasteMimeTypes: ["text/plain"] },
    ),
  ];
}
