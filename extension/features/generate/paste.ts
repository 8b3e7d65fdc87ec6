import {
  type DataTransfer,
  type Disposable,
  DocumentDropOrPasteEditKind,
  DocumentPasteEdit,
  DocumentPasteTriggerKind,
  EndOfLine,
  env,
  languages,
  Range,
  type TextDocument,
  TextEditorRevealType,
  WorkspaceEdit,
  window,
} from "vscode";
import { ModelsmithError } from "../../../src/model/problem.js";
import { type Arguments, argumentsOf } from "../../models/arguments.js";
import { looseRecipe } from "../../models/recipes.js";
import type { Pasted } from "../../tasks/paste/paste.js";
import { visibleEditor } from "../../ui/editors.js";
import { command, quietly, refuse, showRemarks } from "../../ui/messages.js";
import { askName, givenName } from "../../ui/prompts.js";
import { runWithProgress } from "../../worker/progress.js";
import { inspectWorker } from "../../worker/shared.js";
import { typeScriptLanguages } from "../../workspace/files.js";

const title = "Paste JSON as Model";
const kind = DocumentDropOrPasteEditKind.Text.append("modelsmith");

function textWithout(document: TextDocument, selection: Range): string {
  const text = document.getText();
  return text.slice(0, document.offsetAt(selection.start)) + text.slice(document.offsetAt(selection.end));
}

function proposeName(document: TextDocument, selection: Range): Promise<string> {
  return inspectWorker.call("suggestPasteName", {
    text: textWithout(document, selection),
    fileName: givenName(document.uri),
  });
}

/** A paste, with each insertion at its range in the document as it is before the selection goes. */
async function prepare(
  document: TextDocument,
  selection: Range,
  given: Arguments,
): Promise<Pasted & { ranges: Range[] }> {
  const { insertSpaces = true, indentSize = 2 } = visibleEditor(document.uri)?.options ?? {};
  const indent = insertSpaces ? " ".repeat(Number(indentSize)) : "\t";
  const layout = { indent, eol: document.eol === EndOfLine.CRLF ? "\r\n" : "\n" } as const;
  const [start, end] = [document.offsetAt(selection.start), document.offsetAt(selection.end)];

  const loose = await looseRecipe([], given, document.uri);
  const codec = loose.options.codec === "json-schema" ? "auto" : loose.options.codec;
  const recipe = { ...loose, options: { ...loose.options, codec, language: "typescript" } };
  const request = { recipe, layout, offset: start, text: textWithout(document, selection) };
  const pasted = await runWithProgress(`Generating ${given.name}`, "paste", request);
  const places = pasted.insertions.map(({ offset }) =>
    document.positionAt(offset < start ? offset : offset + end - start),
  );
  return { ...pasted, ranges: places.map((place) => new Range(place, place)) };
}

async function pasteAsModel(given: Arguments): Promise<void> {
  const editor = window.activeTextEditor;
  if (editor === undefined || !typeScriptLanguages.includes(editor.document.languageId)) {
    refuse("open a TypeScript file to paste into");
  }
  const { document, selection } = editor;
  const { version } = document;
  const text = given.text ?? (await env.clipboard.readText());
  if (text.trim() === "") refuse("the clipboard holds no text; copy some JSON first");
  const name = given.name ?? (await askName(title, await proposeName(document, selection)));
  const pasted = await prepare(document, selection, { ...given, text, name }).catch((error: unknown) => {
    const { position, message } = error instanceof ModelsmithError ? error.problem : {};
    if (position === undefined) throw error;
    return refuse(`the clipboard is not JSON at line ${position.line}, column ${position.column}: ${message}`);
  });

  if (document.version !== version) refuse("the file changed while the model was being made; paste again");
  const applied = await (await window.showTextDocument(document, editor.viewColumn)).edit((builder) => {
    builder.delete(selection);
    for (const [index, range] of pasted.ranges.entries()) builder.replace(range, pasted.insertions[index]?.text ?? "");
  });
  if (!applied) refuse("the file could not be edited");
  editor.revealRange(pasted.ranges.at(-1) ?? selection, TextEditorRevealType.InCenterIfOutsideViewport);
  showRemarks(pasted);
}

async function pasteEdits(document: TextDocument, selection: Range, data: DataTransfer): Promise<DocumentPasteEdit[]> {
  const text = (await data.get("text/plain")?.asString()) ?? "";
  if (!/[[{:]/.test(text)) return [];
  const pasted = await prepare(document, selection, { text, name: await proposeName(document, selection) });
  const edit = new DocumentPasteEdit("", title, kind);
  edit.additionalEdit = new WorkspaceEdit();
  for (const [index, range] of pasted.ranges.entries()) {
    edit.additionalEdit.replace(document.uri, range, pasted.insertions[index]?.text ?? "");
  }
  return [edit];
}

export function registerPaste(): Disposable[] {
  return [
    command("modelsmith.pasteAsModel", (...args) => pasteAsModel(argumentsOf(args))),
    languages.registerDocumentPasteEditProvider(
      typeScriptLanguages,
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
