import { basename, dirname, extname, join } from "pathe";
import { type Disposable, type Uri, workspace } from "vscode";
import type { Options } from "../../../src/options/options.js";
import type { Project } from "../../../src/project/config/project.js";
import { childOf, isInside, relativePath, resolvePath } from "../../../src/project/files/paths.js";
import { type Arguments, argumentsOf, sourceFor } from "../../models/arguments.js";
import { draftOf, fileOf, inputsOfSource, resetDraft } from "../../models/drafts.js";
import { askHowToRead } from "../../models/input-kind.js";
import { sampleOf } from "../../models/inputs.js";
import { liveModelOf } from "../../models/live.js";
import { extensionOf, fileNameFor, fileStem, modelFolderFor, proposeName } from "../../models/naming.js";
import { isPreviewed } from "../../models/preview-uri.js";
import { looseRecipe, savedModelOf } from "../../models/recipes.js";
import type { Change } from "../../tasks/project/jsonc-edit.js";
import type { Link } from "../../tasks/recipe.js";
import { columnBeside, show, visibleEditor } from "../../ui/editors.js";
import { command, refuse } from "../../ui/messages.js";
import { askName, askText } from "../../ui/prompts.js";
import { runWithProgress } from "../../worker/progress.js";
import { projectWorker } from "../../worker/shared.js";
import { exists, isFolder } from "../../workspace/file-system.js";
import { fileNameOf, isSame, isStored, loaded, nameOf, uriOf } from "../../workspace/files.js";
import { openProject } from "../../workspace/project-edit.js";
import { linksIn, projectFileName } from "../../workspace/projects.js";
import { settingsFor } from "../../workspace/settings.js";
import { generatedDocumentOf } from "../generate/document.js";
import { generatedFolderOf } from "../generate/folder.js";
import { movePreview } from "../shape/preview.js";
import { differing, entryFor, nameFault, projectFor, record, saveTitle, warnOfSecrets } from "./record.js";
import { type SampleFile, sampleFileFor } from "./sample-file.js";
import { saveFolder } from "./save-folder.js";

function askOut({ folder, models }: Project, value: string): Promise<string> {
  const fault = (path: string): string | undefined => {
    const out = resolvePath(folder, path);
    if (!isInside(folder, out)) return "The file must be inside the folder of modelsmith.json.";
    const rival = models.find((model) => model.out === out);
    return rival && `The model ${rival.name} is written there.`;
  };
  const where = workspace.asRelativePath(uriOf(join(folder, projectFileName)));
  return askText({ title: saveTitle, prompt: `The file to generate, relative to ${where}`, value, fault });
}

async function proposeOut({ folder }: Project, home: Uri, name: string, options: Partial<Options>): Promise<string> {
  const extension = extensionOf(options);
  const proposed = await modelFolderFor(home, extension);
  const where = proposed !== undefined && isInside(folder, proposed) ? proposed : childOf(folder, "models");
  return relativePath(folder, childOf(where, await fileNameFor(name, extension, where)));
}

async function saveNew(source: Uri, given: Arguments): Promise<Uri | undefined> {
  const inputs = inputsOfSource(source);
  const draft = draftOf(source);
  const generated = generatedDocumentOf(source);
  // A model that has a document has its name and its place already.
  const placed = generated && draft.out;
  const project = await projectFor(placed ? uriOf(placed) : fileOf(source), given);
  const fault = (name: string): string | undefined =>
    nameFault(project, name, { ...project.options, ...settingsFor(source), ...draft.options, ...given.options });
  const known = placed && draft.name !== undefined && fault(draft.name) === undefined ? draft.name : undefined;
  const home = isStored(source) ? fileOf(source) : uriOf(placed ?? project.file);
  const samples = await Promise.all(inputs.map(sampleOf));
  if ((given.name ?? known) === undefined)
    await runWithProgress(`Reading ${fileNameOf(source)}`, "readSamples", samples);
  const typed = given.name ?? known ?? (await askName(saveTitle, await proposeName(source), { fault }));

  // Generating first mends the name, and refuses a bad rule before anything is written.
  const recipe = looseRecipe(
    samples,
    { name: typed, options: { ...draft.options, ...given.options }, rules: given.rules ?? draft.rules },
    home,
  );
  const options = { ...project.options, ...recipe.options };
  const code = await runWithProgress(`Generating ${typed}`, "generateCode", { ...recipe, options });
  const name = code.input === "openapi" || code.input === "har" ? typed : code.name;

  const kept: SampleFile[] = [];
  for (const input of inputs) {
    kept.push(
      await sampleFileFor(input, { folder: project.folder, stem: `samples/${fileStem(name)}`, given: given.sample }),
    );
  }
  const isPlaced = placed && isInside(project.folder, placed);
  const out =
    given.out ??
    (isPlaced
      ? relativePath(project.folder, placed)
      : await askOut(project, await proposeOut(project, home, name, options)));
  const index = linksIn(project).length;
  const files = kept.map(({ file }) => file);
  const changes = [{ path: ["models", index], value: await entryFor(project, { ...recipe, name, files, out }) }];
  await projectWorker.call("changeProject", { project, changes });
  if (code.input === "har") for (const log of files) await warnOfSecrets(log, project);
  for (const sample of kept) await sample.store();

  const isItsFile = placed === resolvePath(project.folder, out);
  const isUnedited = isItsFile && generated?.isEdited === false;
  const column = (generated && visibleEditor(generated.uri)?.viewColumn) ?? columnBeside(fileOf(source));
  if (generated && isItsFile && (await loaded(generated.uri)?.save()) === false && !(await exists(placed)))
    refuse(`${basename(out)} could not be saved`);
  const written = await record(project, changes, [index], column, ({ file }) => isUnedited && file === placed);
  if (written === undefined) return undefined;

  generated?.release();
  resetDraft(source, name);
  const sample = uriOf(files[0] ?? "");
  // From now on the saved file is the sample to point at.
  if (!isSame(sample, source) && (inputs[0].part === undefined || isPreviewed(source))) {
    if (visibleEditor(fileOf(source))) await show(sample, visibleEditor(fileOf(source))?.viewColumn, undefined, true);
    await movePreview(source, sample);
  }
  return written;
}

/** Records what was chosen in the preview of a model that is already saved. */
async function saveAgain(link: Link, source: Uri, given: Arguments): Promise<Uri | undefined> {
  const project = await openProject(link.project.file);
  const { index, name, options: saved, out, outIsFolder } = link.model;
  const options = { ...draftOf(source).options, ...given.options };
  const changes: Change[] = [
    ...differing(options, saved).map(([key, value]) => ({ path: ["models", index, "options", key], value })),
    ...Object.entries(given.rules ?? {}).map(([path, value]) => ({ path: ["models", index, "rules", path], value })),
  ];
  const [was, now] = [extensionOf(saved), extensionOf({ ...saved, ...options })];
  const moved = `${relativePath(project.folder, out).slice(0, -extname(out).length || undefined)}.${now}`;
  const newOut = given.out ?? (was === now || outIsFolder ? undefined : await askOut(project, moved));
  if (newOut !== undefined) changes.push({ path: ["models", index, "out"], value: newOut });

  await (await sampleFileFor({ uri: source }, { folder: dirname(nameOf(source)), stem: "" })).store();
  const written = await record(project, changes, [index], columnBeside(source));
  if (written !== undefined) resetDraft(source, name);
  return written;
}

async function saveProjectModel(given: Arguments): Promise<Uri | undefined> {
  const source = await sourceFor(given);
  const link = await savedModelOf(source);
  if (link !== undefined && (given.name ?? link.model.name) === link.model.name) return saveAgain(link, source, given);
  if (generatedFolderOf(source) !== undefined || (await isFolder(source))) return saveFolder(source, given);
  const chosen = { ...draftOf(source).options, ...given.options };
  const options =
    given.name === undefined && liveModelOf(source) === undefined ? await askHowToRead(source, chosen) : chosen;
  const asFolder =
    options.input === "har" && generatedDocumentOf(source) === undefined && (given.out?.endsWith("/") ?? true);
  return (asFolder ? saveFolder : saveNew)(source, { ...given, options });
}

export function registerSave(): Disposable[] {
  return [command("modelsmith.saveProjectModel", (...args) => saveProjectModel(argumentsOf(args)))];
}
