import { basename } from "pathe";
import { type Disposable, type TextDocument, type Uri, window, workspace } from "vscode";
import { ModelsmithError } from "../../../src/model/problem.js";
import type { Plan } from "../../../src/project/sync/save.js";
import { type Arguments, argumentsOf, resolveFile } from "../../models/arguments.js";
import type { Link } from "../../tasks/recipe.js";
import { command, mention, notify, refuse, showFailure } from "../../ui/messages.js";
import { counted } from "../../ui/text.js";
import { runWithProgress } from "../../worker/progress.js";
import { isStored, nameOf } from "../../workspace/files.js";
import { isProjectFile, linksIn, linksOf, readProject, searchProjects, usable } from "../../workspace/projects.js";
import { showModelProblems } from "./problems.js";
import { obstacleOf, writeWithConsent } from "./replace.js";

let queue: Promise<unknown> = Promise.resolve();

/** One regeneration at a time, so that an older result never lands on a newer one. */
function inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
  const result = queue.then(work);
  queue = result.catch(() => undefined);
  return result;
}

interface Outcome {
  readonly written: string[];
  /** The plans that would lose someone's work. */
  readonly held: Plan[];
  readonly refusals: ModelsmithError[];
}

/** Writes each model that can be written without loss. */
async function regenerate(links: readonly Link[]): Promise<Outcome> {
  const outcome: Outcome = { written: [], held: [], refusals: [] };
  if (links.length === 0) return outcome;
  const title = `Generating ${links.length === 1 ? links[0]?.model.name : counted(links.length, "model")}`;
  const results = await runWithProgress(title, "plan", links);
  showModelProblems(results);
  for (const { plan, refusal } of results) {
    if (refusal !== undefined) outcome.refusals.push(new ModelsmithError(refusal));
    if (plan === undefined || plan.state === "fresh") continue;
    if (obstacleOf(plan) !== undefined) outcome.held.push(plan);
    else if (await writeWithConsent(plan)) outcome.written.push(basename(plan.file));
  }
  if (outcome.written.length > 0) mention(`Regenerated ${outcome.written.join(", ")}`);
  return outcome;
}

async function linksToSync({ project, files, name }: Arguments): Promise<Link[]> {
  const clicked = (files?.map(resolveFile) ?? []).find(isProjectFile);
  const named = project === undefined ? clicked : resolveFile(project);
  const active = window.activeTextEditor?.document.uri;
  const states = named ? [await readProject(nameOf(named), "disk")] : await searchProjects(active, "disk");
  const links = states
    .flatMap((state) => linksIn(usable(state)))
    .filter(({ model }) => (name ?? model.name) === model.name);
  if (links.length > 0) return links;
  return refuse(
    name ? `there is no saved model named ${name}` : "there is no saved model; Save as Project Model makes one",
  );
}

/** Regenerates the named model or project, else all, and asks about each file that holds edits. */
export async function syncModels(given: Arguments): Promise<void> {
  const { written, held, refusals } = await inTurn(async () => regenerate(await linksToSync(given)));
  refusals.forEach(showFailure);
  for (const plan of held) {
    const again = { project: plan.project.file, name: plan.model.name };
    // The samples may have changed while the question stood.
    if (await writeWithConsent(plan)) await inTurn(async () => regenerate(await linksToSync(again)));
  }
  if (written.length + held.length + refusals.length === 0) mention("Every model is up to date");
}

/** The models that a file feeds. Only what is on disk counts, as for `modelsmith sync`. */
async function linksFedBy(uri: Uri): Promise<readonly Link[]> {
  if (isProjectFile(uri)) return linksIn(usable(await readProject(nameOf(uri), "disk")));
  const { sampleOf, states } = await linksOf(uri, "disk");
  for (const state of states) if (sampleOf.some(({ project }) => project.file === state.file)) usable(state);
  return sampleOf;
}

async function afterSave({ uri, languageId }: TextDocument): Promise<void> {
  if (!workspace.isTrusted || !isStored(uri)) return;
  // Auto Save stores every half-typed state. The problems are still listed, on modelsmith.json.
  const whileTyping = workspace.getConfiguration("files", { uri, languageId }).get("autoSave") === "afterDelay";
  const report = (error: unknown): void => {
    if (!whileTyping || !(error instanceof ModelsmithError)) showFailure(error);
  };
  try {
    const { held, refusals } = await inTurn(async () => regenerate(await linksFedBy(uri)));
    refusals.forEach(report);
    for (const plan of held) {
      const compare = (): Promise<void> => syncModels({ project: plan.project.file, name: plan.model.name });
      notify("Warning", `${basename(plan.file)} ${obstacleOf(plan)}, so it was not regenerated.`, { Compare: compare });
    }
  } catch (error) {
    report(error);
  }
}

/** Keeps saved models in step: when a sample or a project file is saved, and on request. */
export function registerSync(): Disposable[] {
  return [
    workspace.onDidSaveTextDocument(afterSave),
    command("modelsmith.syncModels", (...args) => syncModels(argumentsOf(args))),
  ];
}
