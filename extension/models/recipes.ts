// From what the user has open and has chosen, to the plain data that a worker makes a model from.

import { dirname } from "pathe";
import { type Uri, workspace } from "vscode";
import { withModel } from "../rule-changes.js";
import type { Link, LooseRecipe, Recipe, Sample, SavedRecipe } from "../tasks/recipe.js";
import { folderOf, isStored, sampleLanguages, uriOf } from "../workspace/files.js";
import { linksOf, usable } from "../workspace/projects.js";
import { settingsFor } from "../workspace/settings.js";
import { type Draft, draftOf, fileOf, inputsOfSource } from "./drafts.js";
import { sampleOf, textOf } from "./inputs.js";
import { givenName } from "./naming.js";

/** A model that no project records. `home` is the file whose settings apply, and `out` the path of its code. */
export function looseRecipe(
  samples: readonly Sample[],
  { name, options, rules, rulesFolder, out }: Draft,
  home: Uri | undefined,
): LooseRecipe {
  return {
    samples,
    name,
    options: { ...settingsFor(home), ...options },
    rules,
    rulesFolder,
    out,
    folder: out === undefined ? folderOf(home) : dirname(out),
  };
}

/** The file whose settings apply to a source: its own, or for text that has no place, the one that it is generated to. */
export function homeOf(source: Uri, out = draftOf(source).out): Uri {
  return isStored(source) || out === undefined ? fileOf(source) : uriOf(out);
}

/** The model of a source under its draft, or under one that is being tried. */
export async function draftRecipe(source: Uri, draft = draftOf(source)): Promise<LooseRecipe> {
  const samples = await Promise.all(inputsOfSource(source).map(sampleOf));
  const name = draft.name ?? (givenName(source) === undefined ? "Root" : undefined);
  return looseRecipe(samples, { ...draft, name }, homeOf(source, draft.out));
}

/** The stored files whose text in the editor differs from the disk. */
export function unsavedSamples(): Sample[] {
  const edited = workspace.textDocuments.filter(
    ({ isDirty, uri, languageId }) => isDirty && isStored(uri) && sampleLanguages.includes(languageId),
  );
  return edited.map((document) => textOf(document));
}

/** A saved model, with the edits to its samples that are not saved yet. */
export function savedRecipe({ project, model }: Link): SavedRecipe {
  return { project, model, unsaved: unsavedSamples() };
}

/** The saved model that a source is a sample of. It is refused while the project file is broken. */
export async function savedModelOf(source: Uri): Promise<Link | undefined> {
  const { name, inputs } = draftOf(source);
  if (inputs !== undefined) return undefined;
  const { sampleOf, states } = await linksOf(source);
  const link = sampleOf.find(({ model }) => model.name === name) ?? sampleOf[0];
  for (const state of states) if (state.file === link?.project.file) usable(state);
  return link;
}

/** The model of a source, as its preview shows it: the saved one if there is one, and either way with its draft. */
export async function recipeOf(source: Uri): Promise<Recipe> {
  const link = await savedModelOf(source);
  if (link === undefined) return draftRecipe(source);
  return savedRecipe(withModel(link, { options: { ...link.model.options, ...draftOf(source).options } }));
}
