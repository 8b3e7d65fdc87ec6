// Saving a whole API: a model for each root of a folder, or one for all the endpoints of a network log.

import type { Uri } from "vscode";
import type { Project } from "../../../src/project/config/project.js";
import { childOf, relativePath, resolvePath } from "../../../src/project/files/paths.js";
import type { Plan } from "../../../src/project/sync/save.js";
import type { Arguments } from "../../models/arguments.js";
import { fileOf, inputsOfSource } from "../../models/drafts.js";
import { extensionOf, fileStem, proposeName } from "../../models/naming.js";
import type { FolderCode, FolderRecipe } from "../../tasks/folder.js";
import type { Change } from "../../tasks/project/jsonc-edit.js";
import { columnBeside } from "../../ui/editors.js";
import { refuse } from "../../ui/messages.js";
import { askText } from "../../ui/prompts.js";
import { runWithProgress } from "../../worker/progress.js";
import { fileNameOf, loaded, uriOf } from "../../workspace/files.js";
import { linksIn } from "../../workspace/projects.js";
import { askOutFolder, folderRecipeFor, generatedFolderOf } from "../generate/folder.js";
import { entryFor, nameFault, projectFor, record, saveTitle, warnOfSecrets } from "./record.js";
import { sampleFileFor } from "./sample-file.js";

/** A folder of samples: each root is a model, and all name one shared file. */
function entriesOfRoots(
  project: Project,
  { folder, options, rulesOf }: FolderRecipe,
  code: FolderCode,
): Promise<object[]> {
  const files = code.files.map(({ file }) => relativePath(project.folder, file));
  const shared =
    files.find((file) => /(^|\/)shared\.\w+$/i.test(file)) ??
    relativePath(project.folder, childOf(folder, `shared.${extensionOf(options)}`));
  const outs = files.filter((file) => file !== shared);
  return Promise.all(
    code.requests.map(async ({ key, name, samples }, index) => ({
      ...(await entryFor(project, { name, files: samples, out: outs[index] ?? shared, options, rules: rulesOf[key] })),
      shared,
    })),
  );
}

/** A network log or a description: one model, whose `out` is a folder. */
async function entryOfApi(
  project: Project,
  source: Uri,
  given: Arguments,
  { from, folder, options, rulesOf }: FolderRecipe,
  code: FolderCode,
): Promise<object> {
  const fault = (name: string): string | undefined => nameFault(project, name, options);
  const proposed = given.name ?? (await proposeName(source));
  const name =
    fault(proposed) === undefined
      ? proposed
      : await askText({ title: saveTitle, prompt: "The name of the model", value: proposed, fault });
  const inputs =
    from === undefined
      ? inputsOfSource(source)
      : code.requests.flatMap(({ samples }) => samples.map((file) => ({ uri: uriOf(file) })));
  const files: string[] = [];
  for (const input of inputs) {
    const sample = await sampleFileFor(input, {
      folder: project.folder,
      stem: `samples/${fileStem(name)}`,
      given: given.sample,
    });
    if (code.input === "har") await warnOfSecrets(sample.file, project);
    await sample.store();
    files.push(sample.file);
  }
  const rules = rulesOf[code.requests[0]?.key ?? ""];
  return entryFor(project, { name, files, out: `${relativePath(project.folder, folder)}/`, options, rules });
}

/** What was last generated from the source, unless the arguments ask for something else. */
async function recipeToSave(project: Project, source: Uri, given: Arguments): Promise<FolderRecipe> {
  const earlier = generatedFolderOf(source);
  if (earlier !== undefined && (given.out ?? given.rules ?? given.options) === undefined) return earlier.recipe;
  const out =
    given.out === undefined
      ? await askOutFolder(source, given.options ?? {}, saveTitle)
      : resolvePath(project.folder, given.out);
  return folderRecipeFor(source, given, out);
}

export async function saveFolder(source: Uri, given: Arguments): Promise<Uri | undefined> {
  const project = await projectFor(fileOf(source), given);
  const recipe = await recipeToSave(project, source, given);
  if (Object.keys(recipe.rules ?? {}).length > 0)
    refuse("each saved model has its own rules; save them first, then add these");
  const options = { ...project.options, ...recipe.options };
  const code = await runWithProgress(`Reading ${fileNameOf(source)}`, "generateFolder", { ...recipe, options });
  const isOneApi = code.input === "har" || code.input === "openapi";
  const entries = isOneApi
    ? [await entryOfApi(project, source, given, recipe, code)]
    : await entriesOfRoots(project, recipe, code);

  const indexes = entries.map((_, count) => linksIn(project).length + count);
  const changes = indexes.map((index, count): Change => ({ path: ["models", index], value: entries[count] }));
  const written = generatedFolderOf(source)?.code.files ?? [];
  const isAsGenerated = ({ file, current }: Plan): boolean =>
    written.some((one) => one.file === file && one.text === current) && !loaded(uriOf(file))?.isDirty;
  return record(project, changes, indexes, columnBeside(source), isAsGenerated);
}
