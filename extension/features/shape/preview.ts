import {
  commands,
  type Disposable,
  EventEmitter,
  languages,
  type TabChangeEvent,
  TabInputText,
  type TextDocument,
  type Uri,
  window,
  workspace,
} from "vscode";
import { type Arguments, argumentsOf, sourceFor } from "../../models/arguments.js";
import { changeDraft, draftOf, fileOf, resetDraft, sourcesIn, takeInterrupted } from "../../models/drafts.js";
import { askHowToRead } from "../../models/input-kind.js";
import {
  type LiveModel,
  liveModelIn,
  liveModelOf,
  liveModels,
  onDidChangeLiveModel,
  showLive,
} from "../../models/live.js";
import { proposeName } from "../../models/naming.js";
import { isPreviewed, previewScheme, previewUri, sourceOfPreview, tabsOf } from "../../models/preview-uri.js";
import { savedModelOf } from "../../models/recipes.js";
import { columnBeside, show, visibleEditor } from "../../ui/editors.js";
import { command, quietly } from "../../ui/messages.js";
import { editorLanguage } from "../../ui/prompts.js";
import { withWindowProgress } from "../../worker/progress.js";
import { loaded } from "../../workspace/files.js";

async function matchLanguage({ source, code }: LiveModel): Promise<void> {
  const language = code === undefined ? "typescript" : await editorLanguage(code);
  const document = loaded(previewUri(source));
  if (document && document.languageId !== language) await languages.setTextDocumentLanguage(document, language);
}

function start(source: Uri): LiveModel {
  void commands.executeCommand("setContext", "modelsmith.hasPreview", true);
  return showLive(source, previewUri(source));
}

/** Opens the preview of a source beside its file. The focus stays with the file. */
export async function openPreview(source: Uri): Promise<Uri> {
  const file = fileOf(source);
  if (visibleEditor(file) === undefined) await commands.executeCommand("vscode.open", file, { preview: false });
  const model = start(source);
  await show(previewUri(source), columnBeside(file), undefined, true);
  await withWindowProgress(model.update());
  await matchLanguage(model);
  return previewUri(source);
}

/** Carries a draft, and a preview if one is open, over to the file that its JSON has been saved as. */
export async function movePreview(from: Uri, to: Uri): Promise<void> {
  const tabs = tabsOf(previewUri(from));
  changeDraft(to, { ...draftOf(from), inputs: undefined });
  resetDraft(from);
  if (tabs.length === 0) return;
  const model = start(to);
  await show(previewUri(to), tabs[0]?.group.viewColumn, undefined, true);
  await window.tabGroups.close(tabsOf(previewUri(from)), true);
  await model.update();
}

function followSaveAs(saved: TextDocument): void {
  const bare = (document: TextDocument): string => document.getText().replace(/\s/g, "");
  const untitled = workspace.textDocuments.find(
    (one) => one.isUntitled && isPreviewed(one.uri) && bare(one) === bare(saved),
  );
  if (untitled !== undefined && !isPreviewed(saved.uri)) void quietly(() => movePreview(untitled.uri, saved.uri));
}

/** VS Code reuses `Untitled-1`, so what belonged to a closed one must not pass to the next. */
function forgetUntitled({ uri, isUntitled }: TextDocument): void {
  if (!isUntitled) return;
  // A change of language also closes a document, and opens it again at once.
  setTimeout(() => {
    if (loaded(uri) !== undefined) return;
    for (const source of sourcesIn(uri)) {
      resetDraft(source);
      const model = liveModelOf(source);
      for (const view of [...(model?.views ?? [])]) model?.removeView(view);
    }
    void window.tabGroups.close(
      [uri, ...sourcesIn(uri)].flatMap((source) => tabsOf(previewUri(source))),
      true,
    );
  });
}

/** Starts the previews that VS Code has opened by itself, as on Go Back, and reopens those that a restart closed. */
function adoptVisible(): void {
  for (const { document } of window.visibleTextEditors) {
    const source = sourceOfPreview(document.uri);
    if (source !== undefined && liveModelIn(document.uri) === undefined) void start(source).update();
    for (const interrupted of takeInterrupted(document.uri)) void quietly(() => openPreview(interrupted));
  }
}

function dropClosed({ closed }: TabChangeEvent): void {
  for (const { input } of closed) {
    if (!(input instanceof TabInputText) || input.uri.scheme !== previewScheme || tabsOf(input.uri).length > 0)
      continue;
    liveModelIn(input.uri)?.removeView(input.uri);
    void commands.executeCommand(
      "setContext",
      "modelsmith.hasPreview",
      liveModels().some(({ source }) => isPreviewed(source)),
    );
  }
}

async function previewModel({ name, options, rules, ...given }: Arguments): Promise<Uri> {
  const source = await sourceFor(given);
  const draft = draftOf(source);
  const isNew =
    draft.name === undefined &&
    draft.options === undefined &&
    (await savedModelOf(source).catch(() => true)) === undefined;
  const chosen = options ?? (isNew && name === undefined ? await askHowToRead(source, {}) : undefined);
  const proposed = isNew && draft.inputs !== undefined ? await proposeName(source) : undefined;
  changeDraft(source, {
    name: name ?? proposed ?? draft.name,
    options: chosen ?? draft.options,
    rules: rules ?? draft.rules,
  });
  return openPreview(source);
}

export function registerPreview(): Disposable[] {
  const changed = new EventEmitter<Uri>();
  setTimeout(adoptVisible);
  return [
    changed,
    onDidChangeLiveModel((model) => {
      changed.fire(previewUri(model.source));
      void quietly(() => matchLanguage(model));
    }),
    workspace.registerTextDocumentContentProvider(previewScheme, {
      onDidChange: changed.event,
      provideTextDocumentContent: (uri) => liveModelIn(uri)?.code?.text ?? "",
    }),
    command("modelsmith.previewModel", (...args) => previewModel(argumentsOf(args))),
    window.onDidChangeVisibleTextEditors(adoptVisible),
    window.tabGroups.onDidChangeTabs(dropClosed),
    workspace.onDidSaveTextDocument(followSaveAs),
    workspace.onDidCloseTextDocument(forgetUntitled),
  ];
}
