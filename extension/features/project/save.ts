import { basename, dirname, extname, join } from "pathe";
import { type Disposable, Uri, ViewColumn, window, workspace } from "vscode";
import { findLanguage } from "../../../src/languages/list.js";
import { ModelsmithError } from "../../../src/model/problem.js";
import { defaultOptions, type OptionName, type Options } from "../../../src/options/options.js";
import type { Project } from "../../../src/project/config/project.js";
import { isInside, relativePath, resolvePath } from "../../../src/project/files/paths.js";
import { isEqual } from "../../equal.js";
import { type Arguments, argumentsOf, type Input, inputsOf, resolveFile } from "../../models/arguments.js";
import { draftOf, setDraft } from "../../models/drafts.js";
import { looseRecipe, savedModelOf } from "../../models/recipes.js";
import type { Change } from "../../tasks/project/jsonc-edit.js";
import type { Link } from "../../tasks/recipe.js";
import { columnBeside, show, visibleEditor } from "../../ui/editors.js";
import { answerTo, command, mention, refuse, showRemarks } from "../../ui/messages.js";
import { askName, askText, proposeName } from "../../ui/prompts.js";
import { runWithProgress } from "../../worker/progress.js";
import { projectWorker } from "../../worker/shared.js";
import { exists } from "../../workspace/file-system.js";
import { isStored, nameOf, uriOf } from "../../workspace/files.js";
import { editProject, openProject } from "../../workspace/project-edit.js";
import { filesAbove, forgetProjects, projectFileName } from "../../workspace/projects.js";
import { movePreview } from "../shape/preview.js";
import { showModelProblems } from "./problems.js";
import { writeWithConsent } from "./replace.js";
import { fileStem, type SampleFile, sampleFileFor } from "./sample-file.js";

const title = "Save as Project Model";

/** The nearest project file in the workspace folder, else a new one beside the nearest package.json or at the top. */
async function projectFileFor(uri: Uri): Promise<string> {
  const folders = workspace.workspaceFolders ?? [];
  const own = workspace.getWorkspaceFolder(uri);
  const choose = folders.length > 1 && own === undefined;
  const chosen = choose
    ? await answerTo(window.showWorkspaceFolderPick({ placeHolder: "The folder to save the model in" }))
    : own;
  const root = (chosen ?? folders[0])?.uri ?? Uri.joinPath(uri, "..");
  if (!isStored(root)) refuse("a project model needs a folder; open one first");

  const start = own === undefined ? nameOf(root) : dirname(nameOf(uri));
  const inRoot = (file: string): boolean => folders.length === 0 || isInside(nameOf(root), file);
  const existing = (await filesAbove(start, projectFileName)).find(inRoot);
  const manifest = (await filesAbove(start, "package.json")).find(inRoot);
  return existing ?? join(manifest === undefined ? nameOf(root) : dirname(manifest), projectFileName);
}

/** Beside the project's last model, else in `src/models` or `models`. */
async function outFolder({ folder, models }: Project): Promise<string> {
  const last = models.at(-1);
  if (last !== undefined) return relativePath(folder, dirname(last.out));
  return (await exists(join(folder, "src"))) ? "src/models" : "models";
}

function askOut({ folder, models }: Project, value: string): Promise<string> {
  const fault = (path: string): string | undefined => {
    const out = resolvePath(folder, path);
    if (!isInside(folder, out)) return "The file must be inside the folder of modelsmith.json.";
    const rival = models.find((model) => model.out === out);
    return rival && `The model ${rival.name} is written there.`;
  };
  const where = workspace.asRelativePath(uriOf(join(folder, projectFileName)));
  return askText({ title, prompt: `The file to generate, relative to ${where}`, value, fault });
}

function extensionOf({ codec, language = "typescript" }: Partial<Options>): string {
  return findLanguage(language)?.extension ?? (codec === "json-schema" ? "json" : "ts");
}

/** The options that `base` does not already give. */
function differing(options: Partial<Options>, base: Partial<Options>): [string, unknown][] {
  const given = { ...defaultOptions, ...base };
  return Object.entries(options).filter(([name, value]) => !isEqual(value, given[name as OptionName]));
}

/** Writes a model's file and then its entry, so that a refusal or a "no" leaves the project file as it was. */
async function record(before: Project, changes: readonly Change[], name: string): Promise<Uri | undefined> {
  const project = await projectWorker.call("changeProject", { project: before, changes });
  const links = project.models.filter((model) => model.name === name).map((model) => ({ project, model }));
  const results = await runWithProgress(`Generating ${name}`, "plan", links);
  const { plan, refusal = { message: `there is no saved model named ${name}` } } = results[0] ?? {};
  // A position in the project file is in a text that was never written.
  if (plan === undefined)
    throw new ModelsmithError(refusal.file === project.file ? { message: refusal.message } : refusal);
  if (!(await writeWithConsent(plan))) return undefined;

  if (await exists(project.file)) await editProject(before, project, "always");
  else await workspace.fs.writeFile(uriOf(project.file), new TextEncoder().encode(project.text));
  forgetProjects();
  showModelProblems(results);
  showRemarks(plan);
  mention(`Saved ${name} in ${projectFileName}, and wrote ${basename(plan.file)}`);
  return uriOf(plan.file);
}

async function saveNew(inputs: [Input, ...Input[]], given: Arguments): Promise<Uri | undefined> {
  const [first] = inputs;
  const draft = first.range === undefined ? draftOf(first.uri) : {};
  const file = given.project === undefined ? await projectFileFor(first.uri) : nameOf(resolveFile(given.project));
  const project = (await exists(file)) ? await openProject(file) : await projectWorker.call("emptyProject", file);
  const taken = (name: string): string | undefined =>
    project.models.some((model) => model.name === name) ? `There is already a model named ${name}.` : undefined;
  const typed = given.name ?? (await askName(title, await proposeName(first), taken));

  // Generating first mends the name, and refuses bad JSON before anything is written.
  const choices = { name: typed, options: { ...draft.options, ...given.options }, rules: given.rules ?? draft.rules };
  const recipe = await looseRecipe(inputs, choices, isStored(first.uri) ? first.uri : uriOf(file));
  const trial = { ...recipe, options: { ...project.options, ...recipe.options } };
  const { name } = await runWithProgress(`Generating ${typed}`, "generateCode", trial);

  const stem = fileStem(name);
  const samples: SampleFile[] = [];
  for (const input of inputs) {
    samples.push(await sampleFileFor(input, { folder: project.folder, stem: `samples/${stem}`, given: given.sample }));
  }
  const out =
    given.out ?? (await askOut(project, join(await outFolder(project), `${stem}.${extensionOf(trial.options)}`)));
  const options = differing(recipe.options, project.options);
  const entry = {
    name,
    samples: await projectWorker.call("samplePatterns", { project, files: samples.map((sample) => sample.file) }),
    out,
    ...(options.length > 0 && { options: Object.fromEntries(options) }),
    ...(Object.keys(recipe.rules ?? {}).length > 0 && { rules: recipe.rules }),
  };
  const changes = [{ path: ["models", project.models.length], value: entry }];
  await projectWorker.call("changeProject", { project, changes });
  for (const sample of samples) await sample.store();
  const written = await record(project, changes, name);
  if (written === undefined || first.range !== undefined) return written;

  setDraft(first.uri, { name });
  const copy = samples[0] && samples[0].file !== nameOf(first.uri) ? uriOf(samples[0].file) : undefined;
  if (copy !== undefined) {
    await show(copy, visibleEditor(first.uri)?.viewColumn ?? ViewColumn.One);
    await movePreview(first.uri, copy);
  }
  return written;
}

/** Records what was chosen in the preview of a model that is already saved. */
async function saveAgain(link: Link, input: Input, given: Arguments): Promise<Uri | undefined> {
  const project = await openProject(link.project.file);
  const { index, name, options: saved, out } = link.model;
  const options = { ...draftOf(input.uri).options, ...given.options };
  const changes: Change[] = [
    ...differing(options, saved).map(([key, value]) => ({ path: ["models", index, "options", key], value })),
    ...Object.entries(given.rules ?? {}).map(([path, value]) => ({ path: ["models", index, "rules", path], value })),
  ];
  const [was, now] = [extensionOf(saved), extensionOf({ ...saved, ...options })];
  const moved = `${relativePath(project.folder, out).slice(0, -extname(out).length || undefined)}.${now}`;
  const newOut = given.out ?? (was === now ? undefined : await askOut(project, moved));
  if (newOut !== undefined) changes.push({ path: ["models", index, "out"], value: newOut });

  await (await sampleFileFor(input, { folder: dirname(nameOf(input.uri)), stem: "" })).store();
  const written = await record(project, changes, name);
  if (written !== undefined) setDraft(input.uri, { name });
  return written;
}

async function saveProjectModel(given: Arguments): Promise<Uri | undefined> {
  const inputs = inputsOf(given);
  const [first] = inputs;
  const link = inputs.length === 1 && first.range === undefined ? await savedModelOf(first.uri) : undefined;
  const again = link !== undefined && (given.name ?? link.model.name) === link.model.name;
  const column = columnBeside(first.uri);
  const written = again ? await saveAgain(link, first, given) : await saveNew(inputs, given);
  if (written !== undefined) await show(written, column);
  return written;
}

export function registerSave(): Disposable[] {
  return [command("modelsmith.saveProjectModel", (...args) => saveProjectModel(argumentsOf(args)))];
}
