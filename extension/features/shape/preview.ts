import {
  CancellationError,
  CancellationTokenSource,
  commands,
  Disposable,
  EventEmitter,
  languages,
  ProgressLocation,
  type TabChangeEvent,
  TabInputText,
  type TextDocument,
  type Uri,
  window,
  workspace,
} from "vscode";
import type { Problem } from "../../../src/model/problem.js";
import type { RuleSet } from "../../../src/options/rules.js";
import { argumentsOf, filesOf } from "../../models/arguments.js";
import { draftOf, setDraft, takeInterrupted } from "../../models/drafts.js";
import { followModel } from "../../models/follow.js";
import { isPreviewed, previewScheme, previewUri, sourceOfPreview, tabsOf } from "../../models/preview-uri.js";
import { recipeOf } from "../../models/recipes.js";
import type { Code } from "../../tasks/generate.js";
import { debounced } from "../../ui/debounce.js";
import { columnBeside, show, visibleEditor } from "../../ui/editors.js";
import { command, problemOf, quietly } from "../../ui/messages.js";
import { editorLanguage } from "../../ui/prompts.js";
import { WorkerClient } from "../../worker/client.js";
import { loaded } from "../../workspace/files.js";

/** Long enough to pass over the broken states of JSON that is being typed. */
const pauseMilliseconds = 250;

const previews = new Map<string, Preview>();
const changed = new EventEmitter<Uri>();

/** Fires with the URI of a preview whose text or state is new. */
export const onDidChangePreview = changed.event;

/** The live model of one file. */
export class Preview implements Disposable {
  readonly uri: Uri;
  /** The last good result. */
  code: Code | undefined;
  /** Why `code` is out of date. */
  fault: Problem | undefined;
  /** The project file that records the model, if one does. */
  project: string | undefined;
  /** The rules that only this preview holds. */
  unsavedRules: RuleSet = {};

  readonly #worker = new WorkerClient();
  readonly #closed = new CancellationTokenSource();
  readonly #following: Disposable;

  constructor(readonly source: Uri) {
    this.uri = previewUri(source);
    const update = debounced(pauseMilliseconds, () => this.update());
    this.#following = Disposable.from(
      update,
      followModel(source, () => this.project !== undefined, update.soon),
    );
  }

  async update(): Promise<void> {
    try {
      const recipe = await recipeOf(this.source);
      this.project = "project" in recipe ? recipe.project.file : undefined;
      this.unsavedRules = "project" in recipe ? {} : (recipe.rules ?? {});
      this.code = await this.#worker.call("generateCode", recipe, { stop: this.#closed.token });
      this.fault = undefined;
    } catch (error) {
      if (error instanceof CancellationError) return;
      this.fault = problemOf(error);
    }
    changed.fire(this.uri);
    await quietly(() => this.matchLanguage());
  }

  async matchLanguage(): Promise<void> {
    const language = this.code === undefined ? "typescript" : await editorLanguage(this.code);
    const document = loaded(this.uri);
    if (document && document.languageId !== language) await languages.setTextDocumentLanguage(document, language);
  }

  dispose(): void {
    this.#closed.cancel();
    this.#following.dispose();
    this.#worker.dispose();
  }
}

export function openPreviews(): Preview[] {
  return [...previews.values()];
}

export function previewAt(uri: Uri): Preview | undefined {
  return previews.get(uri.toString());
}

function start(source: Uri): Preview {
  const preview = previewAt(previewUri(source)) ?? new Preview(source);
  previews.set(preview.uri.toString(), preview);
  void commands.executeCommand("setContext", "modelsmith.hasPreview", true);
  return preview;
}

/** Opens the preview of a file beside it. The focus stays with the file. */
export async function openPreview(source: Uri): Promise<Preview> {
  if (visibleEditor(source) === undefined) await commands.executeCommand("vscode.open", source, { preview: false });
  const preview = start(source);
  await show(preview.uri, columnBeside(source), undefined, true);
  await preview.matchLanguage();
  await window.withProgress({ location: ProgressLocation.Window, title: "Making the model" }, () => preview.update());
  return preview;
}

/** Carries a draft, and a preview if one is open, over to the file that untitled JSON has been saved as. */
export async function movePreview(from: Uri, to: Uri): Promise<void> {
  const tabs = tabsOf(previewUri(from));
  setDraft(to, draftOf(from));
  setDraft(from);
  if (tabs.length === 0) return;
  await show(start(to).uri, tabs[0]?.group.viewColumn, undefined, true);
  await window.tabGroups.close(tabsOf(previewUri(from)), true);
  await start(to).update();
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
    setDraft(uri);
    void window.tabGroups.close(tabsOf(previewUri(uri)), true);
  });
}

/** Starts the previews that VS Code has opened by itself, as on Go Back, and reopens those that a restart closed. */
function adoptVisible(): void {
  for (const { document } of window.visibleTextEditors) {
    const source = sourceOfPreview(document.uri);
    if (source !== undefined && previewAt(document.uri) === undefined) void start(source).update();
    if (takeInterrupted(document.uri)) void quietly(() => openPreview(document.uri));
  }
}

function dropClosed({ closed }: TabChangeEvent): void {
  for (const { input } of closed) {
    const preview = input instanceof TabInputText ? previewAt(input.uri) : undefined;
    if (preview === undefined || isPreviewed(preview.source)) continue;
    preview.dispose();
    previews.delete(preview.uri.toString());
    void commands.executeCommand("setContext", "modelsmith.hasPreview", previews.size > 0);
  }
}

export function registerPreview(): Disposable[] {
  setTimeout(adoptVisible);
  return [
    changed,
    new Disposable(() => Disposable.from(...previews.values()).dispose()),
    workspace.registerTextDocumentContentProvider(previewScheme, {
      onDidChange: changed.event,
      provideTextDocumentContent: (uri) => previewAt(uri)?.code?.text ?? "",
    }),
    command("modelsmith.previewModel", async (...args) => {
      const { name, options, rules, ...given } = argumentsOf(args);
      const [source] = filesOf(given);
      setDraft(source, {
        ...draftOf(source),
        ...(name && { name }),
        ...(options && { options }),
        ...(rules && { rules }),
      });
      return (await openPreview(source)).uri;
    }),
    window.onDidChangeVisibleTextEditors(adoptVisible),
    window.tabGroups.onDidChangeTabs(dropClosed),
    workspace.onDidSaveTextDocument(followSaveAs),
    workspace.onDidCloseTextDocument(forgetUntitled),
  ];
}
