import {
  CancellationError,
  CancellationTokenSource,
  commands,
  Disposable,
  EventEmitter,
  type TextDocument,
  type Uri,
  window,
} from "vscode";
import type { Problem } from "../../src/model/problem.js";
import type { RuleSet } from "../../src/options/rules.js";
import type { Code } from "../tasks/generate.js";
import type { NamedText } from "../tasks/remember.js";
import { debounced } from "../ui/debounce.js";
import { problemOf, quietly } from "../ui/messages.js";
import { WorkerClient } from "../worker/client.js";
import { isSame, sampleLanguages } from "../workspace/files.js";
import { linksOf, onDidChangeProjects } from "../workspace/projects.js";
import { inputsOfSource } from "./drafts.js";
import { followModel } from "./follow.js";
import { textOf } from "./inputs.js";
import { recipeOf } from "./recipes.js";

/** Long enough to pass over the broken states of JSON that is being typed. */
const pauseMilliseconds = 250;

const models = new Map<string, LiveModel>();
const changed = new EventEmitter<LiveModel>();

/** Fires when a live model's code, state or views are new. */
export const onDidChangeLiveModel = changed.event;

/** The model of one source, kept up to date while a document shows it. */
export class LiveModel {
  /** The last good result. */
  code: Code | undefined;
  /** Why `code` is out of date. */
  fault: Problem | undefined;
  /** The project file that records the model, if one does. */
  project: string | undefined;
  /** The rules that only the draft holds. */
  unsavedRules: RuleSet = {};
  /** The documents that show it: its preview, and the file that it was generated into. */
  readonly views: Uri[] = [];

  readonly #worker = new WorkerClient();
  readonly #closed = new CancellationTokenSource();
  readonly #following: Disposable;

  constructor(readonly source: Uri) {
    const update = debounced(pauseMilliseconds, () => this.update());
    this.#following = Disposable.from(
      update,
      followModel(source, () => this.project !== undefined, update.soon),
    );
  }

  /** Makes the code anew, unless it is given. */
  async update(made?: Code): Promise<void> {
    try {
      const recipe = await recipeOf(this.source);
      this.project = "project" in recipe ? recipe.project.file : undefined;
      this.unsavedRules = "project" in recipe ? {} : (recipe.rules ?? {});
      this.code = made ?? (await this.#worker.call("generateCode", recipe, { stop: this.#closed.token }));
      this.fault = undefined;
    } catch (error) {
      if (error instanceof CancellationError) return;
      this.fault = problemOf(error);
    }
    changed.fire(this);
  }

  addView(uri: Uri): void {
    if (!this.views.some((view) => isSame(view, uri))) this.views.push(uri);
    changed.fire(this);
  }

  /** With its last view, the model ends. */
  removeView(uri: Uri): void {
    const index = this.views.findIndex((view) => isSame(view, uri));
    if (index < 0) return;
    this.views.splice(index, 1);
    if (this.views.length === 0) this.dispose();
    changed.fire(this);
  }

  dispose(): void {
    models.delete(this.source.toString());
    this.#closed.cancel();
    this.#following.dispose();
    this.#worker.dispose();
  }
}

export function liveModels(): LiveModel[] {
  return [...models.values()];
}

export function liveModelOf(source: Uri): LiveModel | undefined {
  return models.get(source.toString());
}

/** The model that a document shows. */
export function liveModelIn(uri: Uri): LiveModel | undefined {
  return liveModels().find(({ views }) => views.some((view) => isSame(view, uri)));
}

/** Shows the model of a source in a document, and starts it if this is its first. */
export function showLive(source: Uri, view: Uri): LiveModel {
  const model = liveModelOf(source) ?? new LiveModel(source);
  models.set(source.toString(), model);
  model.addView(view);
  return model;
}

/** Whether a file is an input of a live model or a sample of a saved one. Modelsmith leaves every other file alone. */
export async function isSample({ uri, languageId }: TextDocument): Promise<boolean> {
  const isInput = liveModels().some(({ source }) => inputsOfSource(source).some((input) => isSame(input.uri, uri)));
  return isInput || (sampleLanguages.includes(languageId) && (await linksOf(uri)).sampleOf.length > 0);
}

/** The source that a place in a document belongs to, and its text there. Of several, the smallest and newest counts. */
export async function sampleAt(
  document: TextDocument,
  offset: number,
): Promise<{ source: Uri; text: NamedText } | undefined> {
  const around = liveModels().flatMap(({ source }) =>
    inputsOfSource(source)
      .filter(
        ({ uri, part }) =>
          isSame(uri, document.uri) && (!part || (part.offset <= offset && offset <= part.offset + part.length)),
      )
      .map(({ part }) => ({ source, part, length: part?.length ?? Number.MAX_SAFE_INTEGER })),
  );
  const [found] = around.reverse().sort((one, other) => one.length - other.length);
  if (found !== undefined) return { source: found.source, text: textOf(document, found.part) };
  const isSaved = sampleLanguages.includes(document.languageId) && (await linksOf(document.uri)).sampleOf.length > 0;
  return isSaved ? { source: document.uri, text: textOf(document) } : undefined;
}

/** Tells the menus which of the visible files are samples, and which show a model. */
export function registerLiveModels(): Disposable[] {
  const tellMenus = debounced(50, async () => {
    const shown = window.visibleTextEditors.map(async ({ document }) =>
      (await quietly(() => isSample(document))) ? [document.uri] : [],
    );
    await commands.executeCommand("setContext", "modelsmith.samples", (await Promise.all(shown)).flat());
    await commands.executeCommand("setContext", "modelsmith.hasModel", models.size > 0);
  });
  tellMenus.soon();
  return [
    changed,
    tellMenus,
    new Disposable(() => Disposable.from(...models.values()).dispose()),
    window.onDidChangeVisibleTextEditors(tellMenus.soon),
    onDidChangeProjects(tellMenus.soon),
    onDidChangeLiveModel(tellMenus.soon),
  ];
}
