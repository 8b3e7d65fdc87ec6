// What all ways of saving a model have in common: finding the project file, and writing to it.

import { basename, dirname, join } from "pathe";
import { Uri, type ViewColumn, window, workspace } from "vscode";
import { ModelsmithError } from "../../../src/model/problem.js";
import { counted } from "../../../src/model/wording.js";
import { defaultOptions, type OptionName, type Options } from "../../../src/options/options.js";
import type { Project } from "../../../src/project/config/project.js";
import { childOf, isInside, relativePath } from "../../../src/project/files/paths.js";
import type { Plan } from "../../../src/project/sync/save.js";
import { isEqual } from "../../equal.js";
import { type Arguments, resolveFile } from "../../models/arguments.js";
import type { ModelChoices } from "../../models/drafts.js";
import { extensionOf } from "../../models/naming.js";
import type { Change } from "../../tasks/project/jsonc-edit.js";
import { answerTo, mention, refuse } from "../../ui/messages.js";
import { inert } from "../../ui/text.js";
import { runWithProgress } from "../../worker/progress.js";
import { projectWorker } from "../../worker/shared.js";
import { editorFiles, exists } from "../../workspace/file-system.js";
import { isStored, nameOf } from "../../workspace/files.js";
import { editProject, openProject } from "../../workspace/project-edit.js";
import { filesAbove, forgetProjects, linksIn, projectFileName } from "../../workspace/projects.js";
import { fixableLink } from "../shape/change.js";
import { announce } from "../warnings/notices.js";
import { showModelProblems } from "./problems.js";
import { writeWithConsent } from "./replace.js";
import { noticesFor, showOutput } from "./sync.js";

export const saveTitle = "Save as Project Model";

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

/** The project that a model of `home` is saved in, which may not have its file yet. */
export async function projectFor(home: Uri, given: Arguments): Promise<Project> {
  const file = given.project === undefined ? await projectFileFor(home) : nameOf(resolveFile(given.project));
  return (await exists(file)) ? openProject(file) : projectWorker.call("emptyProject", file);
}

/** The options that `base` does not already give. `keyAccess` has no default to be given by: unset, it follows tsconfig.json. */
export function differing(options: Partial<Options>, base: Partial<Options>): [string, unknown][] {
  const given = { ...defaultOptions, keyAccess: undefined, ...base };
  return Object.entries(options).filter(([name, value]) => !isEqual(value, given[name as OptionName]));
}

/** An entry of `models`, with only what it needs to say. */
export async function entryFor(
  project: Project,
  { name, files, out, options = {}, rules = {} }: ModelChoices & { files: readonly string[]; out: string },
): Promise<object> {
  const own = differing(options, project.options);
  return {
    name,
    samples: await projectWorker.call("samplePatterns", { project, files }),
    out,
    ...(own.length > 0 && { options: Object.fromEntries(own) }),
    ...(Object.keys(rules).length > 0 && { rules }),
  };
}

/** Asks before a network log becomes a file that the project depends on, and so one that gets committed. */
export async function warnOfSecrets(log: string, { folder }: Project): Promise<void> {
  if ((await projectWorker.call("secretsIn", log)) === undefined) return;
  const ignore = "Add to .gitignore";
  const detail =
    "No header, cookie or query value reaches the generated code. But the log is the model's sample, and would be committed with it.";
  const question = inert(`${basename(log)} can hold cookies, tokens and personal data.`);
  if ((await answerTo(window.showWarningMessage(question, { modal: true, detail }, ignore, "Save Anyway"))) !== ignore)
    return;
  const home = isInside(folder, log) ? folder : dirname(log);
  const file = childOf(home, ".gitignore");
  const before = new TextDecoder().decode(await editorFiles.read(file));
  const pattern = `/${relativePath(home, log).replace(/[[\]*?\\]| $/g, "\\$&")}`;
  await projectWorker.call("writeFiles", [{ file, text: `${before}${/^$|\n$/.test(before) ? "" : "\n"}${pattern}\n` }]);
}

/**
 * Writes the files of the entries at `indexes` and then the changes to the project, so that a refusal or a "no" leaves the
 * project file as it was. Resolves to the first model's file, which it shows.
 */
export async function record(
  before: Project,
  changes: readonly Change[],
  indexes: readonly number[],
  column: ViewColumn,
  isExpendable?: (plan: Plan) => boolean,
): Promise<Uri | undefined> {
  const project = await projectWorker.call("changeProject", { project: before, changes });
  const links = linksIn(project).filter(({ model }) => indexes.includes(model.index));
  const [first = refuse("the model is no longer saved")] = links;
  const what = links.length === 1 ? first.model.name : counted(links.length, "model");
  const outcomes = await runWithProgress(`Generating ${what}`, "plan", { links });
  const { refusal } = outcomes.find((outcome) => outcome.refusal) ?? {};
  // A position in the project file is in a text that was never written.
  if (refusal !== undefined)
    throw new ModelsmithError(refusal.file === project.file ? { message: refusal.message } : refusal);
  if (
    !(await writeWithConsent(
      outcomes.flatMap(({ plans }) => plans),
      isExpendable,
    ))
  )
    return undefined;

  if (await exists(project.file)) await editProject(before, project, "always");
  else await projectWorker.call("writeFiles", [{ file: project.file, text: project.text }]);
  forgetProjects();
  showModelProblems(outcomes.flatMap(({ problems }) => problems));
  // The user has had the hints with the first result, and has answered for the log.
  announce(
    noticesFor(outcomes, first.model).filter(({ hint, code }) => !hint && code !== "secrets"),
    fixableLink(first),
  );
  mention(`Saved ${what} in ${projectFileName}`);
  return showOutput(outcomes, first.model, column);
}

export function nameFault({ models }: Project, name: string, options: Partial<Options>): string | undefined {
  return models.some((model) => model.name === name && extensionOf(model.options) === extensionOf(options))
    ? `There is already a model named ${name}.`
    : undefined;
}
