// The document that Generate Model opens. It has the name and place of a file, and follows its model until it is edited.

import { type Disposable, TabInputText, type TextDocument, type Uri, type ViewColumn, window, workspace } from "vscode";
import { childOf } from "../../../src/project/files/paths.js";
import { isEqual } from "../../equal.js";
import { changeDraft, draftOf, fileOf, type ModelChoices } from "../../models/drafts.js";
import { type LiveModel, liveModelOf, onDidChangeLiveModel, showLive } from "../../models/live.js";
import { fileNameFor, modelFolderFor } from "../../models/naming.js";
import { tabsOf } from "../../models/preview-uri.js";
import { homeOf } from "../../models/recipes.js";
import type { Code } from "../../tasks/generate.js";
import { columnBeside, discard, replaceText, showUntitled, untitledAt, visibleEditor } from "../../ui/editors.js";
import { quietly } from "../../ui/messages.js";
import { editorLanguage } from "../../ui/prompts.js";
import { exists } from "../../workspace/file-system.js";
import { isSame, loaded, nameOf } from "../../workspace/files.js";

const documents = new Set<GeneratedDocument>();

/** Code without what a formatter changes, so that Format on Save is no edit. */
function bare(text: string): string {
  return text.replace(/[\s'"`;,()|]/g, "");
}

function choicesOf(source: Uri): ModelChoices {
  const { name, options, rules } = draftOf(source);
  return { name, options, rules };
}

export class GeneratedDocument {
  readonly model: LiveModel;
  #choices: ModelChoices;

  constructor(
    source: Uri,
    public uri: Uri,
    private code: Code,
  ) {
    this.model = showLive(source, uri);
    this.#choices = choicesOf(source);
    documents.add(this);
  }

  get isEdited(): boolean {
    return bare(loaded(this.uri)?.getText() ?? "") !== bare(this.code.text);
  }

  /** Once saved, it changes only with a new choice, and not with each edit of the sample. */
  async follow(): Promise<void> {
    const { code, source } = this.model;
    const document = loaded(this.uri);
    if (code === undefined || code.text === this.code.text || document === undefined || this.isEdited) return;
    if (!document.isUntitled && isEqual(this.#choices, choicesOf(source))) return;
    const { extension } = this.code;
    [this.code, this.#choices] = [code, choicesOf(source)];
    if (code.extension === extension) await replaceText(document, code.text);
    else await this.#moveToLanguage(code);
  }

  async #moveToLanguage(code: Code): Promise<void> {
    const { source } = this.model;
    const folder = await modelFolderFor(homeOf(source), code.extension);
    const out = folder && (await freePath(folder, code.name, code.extension));
    changeDraft(source, { out });
    await openGenerated(source, code, visibleEditor(this.uri)?.viewColumn);
    if (this.uri.scheme === "untitled") await discard(this.uri);
  }

  moveTo(uri: Uri): void {
    this.model.addView(uri);
    this.model.removeView(this.uri);
    this.uri = uri;
    changeDraft(this.model.source, { out: nameOf(uri) });
  }

  /** Leaves the document to itself. */
  release(): void {
    documents.delete(this);
    this.model.removeView(this.uri);
  }
}

export function generatedDocumentOf(source: Uri): GeneratedDocument | undefined {
  return [...documents].find(({ model }) => isSame(model.source, source) && liveModelOf(source) === model);
}

/** The path for a new model: `order.ts`, or else the first of `order-2.ts` and so on that would replace nobody's work. */
export async function freePath(folder: string, name: string, extension: string): Promise<string> {
  for (let count = 1; ; count++) {
    const path = childOf(folder, await fileNameFor(count === 1 ? name : `${name} ${count}`, extension, folder));
    const untitled = untitledAt(path);
    const isOurs = [...documents].some((one) => isSame(one.uri, untitled) && !one.isEdited);
    if ((isOurs || tabsOf(untitled).length === 0) && !(await exists(path))) return path;
  }
}

/** Opens the code of a source, unsaved, at the `out` of its draft. */
export async function openGenerated(source: Uri, code: Code, column?: ViewColumn): Promise<Uri> {
  const uri = await showUntitled(
    code.text,
    await editorLanguage(code),
    column ?? columnBeside(fileOf(source)),
    draftOf(source).out,
  );
  const earlier = [...documents].filter((one) => isSame(one.uri, uri) || isSame(one.model.source, source));
  for (const one of earlier) one.release();
  await new GeneratedDocument(source, uri, code).model.update(code);
  return uri;
}

/** Saving an untitled document makes another in its place: at its own path, or with its text wherever Save As says. */
function followSave(saved: TextDocument): void {
  for (const document of documents) {
    const untitled = document.uri.scheme === "untitled" ? loaded(document.uri) : undefined;
    const isItsFile = isSame(saved.uri.with({ scheme: "untitled" }), document.uri);
    if (isItsFile || (untitled && bare(untitled.getText()) === bare(saved.getText()))) document.moveTo(saved.uri);
  }
}

export function registerGeneratedDocuments(): Disposable[] {
  return [
    onDidChangeLiveModel((model) => {
      for (const document of documents) if (document.model === model) void quietly(() => document.follow());
    }),
    workspace.onDidSaveTextDocument(followSave),
    window.tabGroups.onDidChangeTabs(({ closed }) => {
      const isClosed = (uri: Uri): boolean =>
        closed.some(({ input }) => input instanceof TabInputText && isSame(input.uri, uri));
      for (const document of documents)
        if (isClosed(document.uri) && tabsOf(document.uri).length === 0) document.release();
    }),
  ];
}
