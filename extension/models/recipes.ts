import { commands, type Disposable, type Uri, window, workspace } from "vscode";
import type { Link, LooseRecipe, Recipe, SavedRecipe } from "../tasks/recipe.js";
import { debounced } from "../ui/debounce.js";
import { quietly } from "../ui/messages.js";
import { folderOf, isStored, jsonLanguages, nameOf } from "../workspace/files.js";
import { linksOf, onDidChangeProjects, usable } from "../workspace/projects.js";
import { settingsFor } from "../workspace/settings.js";
import { type Arguments, type Input, sampleOf } from "./arguments.js";
import { draftOf } from "./drafts.js";
import { isPreviewed } from "./preview-uri.js";

/** A model of some inputs, under the settings of the first. */
export async function looseRecipe(
  inputs: readonly Input[],
  given: Arguments,
  home = inputs[0]?.uri,
): Promise<LooseRecipe> {
  const { text, name, options, rules } = given;
  return {
    samples: text === undefined ? await Promise.all(inputs.map(sampleOf)) : [{ name: "", content: text }],
    name,
    options: { ...settingsFor(home), ...options },
    rules,
    folder: folderOf(home),
  };
}

/** A saved model, with the edits to its samples that are not saved yet. */
export function savedRecipe({ project, model }: Link): SavedRecipe {
  const edited = workspace.textDocuments.filter(
    ({ isDirty, uri, languageId }) => isDirty && isStored(uri) && [...jsonLanguages, "plaintext"].includes(languageId),
  );
  return {
    project,
    model,
    unsaved: edited.map((document) => ({ name: nameOf(document.uri), content: document.getText() })),
  };
}

/** The saved model that a file is a sample of. It is refused while the project file is broken. */
export async function savedModelOf(uri: Uri): Promise<Link | undefined> {
  const { sampleOf, states } = await linksOf(uri);
  const link = sampleOf.find(({ model }) => model.name === draftOf(uri).name) ?? sampleOf[0];
  for (const state of states) if (state.file === link?.project.file) usable(state);
  return link;
}

/** The model of a file, as its preview shows it: the saved one if there is one, and either way with its draft. */
export async function recipeOf(uri: Uri): Promise<Recipe> {
  const link = await savedModelOf(uri);
  const draft = draftOf(uri);
  if (link === undefined)
    return looseRecipe([{ uri }], { name: uri.scheme === "untitled" ? "Root" : undefined, ...draft });
  return savedRecipe({ ...link, model: { ...link.model, options: { ...link.model.options, ...draft.options } } });
}

/** Whether a file is previewed or is a sample of a saved model. Modelsmith leaves every other file alone. */
export async function isSample(uri: Uri): Promise<boolean> {
  return isPreviewed(uri) || (await linksOf(uri)).sampleOf.length > 0;
}

/** Tells the menus which of the visible files are samples. */
export function registerSampleMenus(): Disposable[] {
  const update = debounced(50, async () => {
    const shown = window.visibleTextEditors.map(({ document }) => document);
    const found = shown
      .filter(({ languageId, uri }) => jsonLanguages.includes(languageId) || isPreviewed(uri))
      .map(async ({ uri }) => ((await quietly(() => isSample(uri))) ? [uri] : []));
    const samples = (await Promise.all(found)).flat();
    await commands.executeCommand("setContext", "modelsmith.samples", samples);
  });
  update.soon();
  return [update, window.onDidChangeVisibleTextEditors(update.soon), onDidChangeProjects(update.soon)];
}
