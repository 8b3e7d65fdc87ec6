import { basename } from "pathe";
import { type Disposable, type TextDocument, type Uri, type ViewColumn, window, workspace } from "vscode";
import { ModelsmithError } from "../../../src/model/problem.js";
import { counted } from "../../../src/model/wording.js";
import type { SavedModel } from "../../../src/project/config/project.js";
import { type Arguments, argumentsOf, resolveFile } from "../../models/arguments.js";
import type { Notice } from "../../tasks/notices.js";
import type { Planned } from "../../tasks/project/plan.js";
import type { Link } from "../../tasks/recipe.js";
import { show } from "../../ui/editors.js";
import { command, mention, notify, refuse, showFailure } from "../../ui/messages.js";
import { runWithProgress } from "../../worker/progress.js";
import { exists } from "../../workspace/file-system.js";
import { isStored, nameOf, uriOf } from "../../workspace/files.js";
import { isProjectFile, linksIn, linksOf, readProject, searchProjects, usable } from "../../workspace/projects.js";
import { fixableLink } from "../shape/change.js";
import { announce } from "../warnings/notices.js";
import { showModelProblems } from "./problems.js";
import { obstacleOf, writeWithConsent } from "./replace.js";

let queue: Promise<unknown> = Promise.resolve();

/** One regeneration at a time, so that an older result never lands on a newer one. */
function inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
  const result = queue.then(work);
  queue = result.catch(() => undefined);
  return result;
}

interface Regenerated {
  readonly outcomes: readonly Planned[];
  /** Those that would lose someone's work, and so have not been written. */
  readonly held: readonly Planned[];
  readonly wroteAny: boolean;
}

/** Writes each model that can be written without loss. Models that share a file are written all or none. */
async function regenerate(links: readonly Link[], prune = false): Promise<Regenerated> {
  if (links.length === 0) return { outcomes: [], held: [], wroteAny: false };
  const title = `Generating ${links.length === 1 ? links[0]?.model.name : counted(links.length, "model")}`;
  const outcomes = await runWithProgress(title, "plan", { links, prune });
  showModelProblems(outcomes.flatMap(({ problems }) => problems));
  const held = outcomes.filter(({ plans }) => plans.some(obstacleOf));
  const due = outcomes
    .flatMap((outcome) => (held.includes(outcome) ? [] : outcome.plans))
    .filter(({ state }) => state !== "fresh");
  if (due.length > 0 && (await writeWithConsent(due))) {
    mention(
      `Regenerated ${due.length > 3 ? counted(due.length, "file") : due.map(({ file }) => basename(file)).join(", ")}`,
    );
  }
  return { outcomes, held, wroteAny: due.length > 0 };
}

export function noticesFor(outcomes: readonly Planned[], { out }: SavedModel): Notice[] {
  return outcomes
    .flatMap(({ problems }) => problems)
    .flatMap(({ model, notices }) => (model.out === out ? notices : []));
}

/** Tells of the first model that has something wrong now. Hints are only listed, on modelsmith.json. */
function announceWarnings(outcomes: readonly Planned[]): boolean {
  const first = outcomes.flatMap(({ problems }) => problems).find(({ notices }) => notices.some(({ hint }) => !hint));
  if (first !== undefined) announce(first.notices, fixableLink(first));
  return first !== undefined;
}

/** Shows a model's file, or the first of those in its folder. */
export async function showOutput(
  outcomes: readonly Planned[],
  { out }: SavedModel,
  column: ViewColumn,
): Promise<Uri | undefined> {
  const plans = outcomes.flatMap((outcome) => outcome.plans);
  const { file } = plans.find((plan) => plan.file === out) ?? plans[0] ?? {};
  if (file === undefined || !(await exists(file))) return undefined;
  await show(uriOf(file), column);
  return uriOf(file);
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

function namedBy({ problems: [first] }: Planned): Arguments {
  return { project: first && uriOf(first.project.file), name: first?.model.name };
}

/**
 * Regenerates the named model or project, else all, and asks about each file that holds edits. With `quiet`, the
 * caller tells of the warnings.
 */
export async function syncModels(given: Arguments, { prune = false, quiet = false } = {}): Promise<readonly Planned[]> {
  const { outcomes, held, wroteAny } = await inTurn(async () => regenerate(await linksToSync(given), prune));
  const refusals = outcomes.flatMap(({ refusal }) => refusal ?? []);
  for (const refusal of refusals) showFailure(new ModelsmithError(refusal));
  for (const outcome of held) {
    // The samples may have changed while the question stood.
    if (await writeWithConsent(outcome.plans))
      await inTurn(async () => regenerate(await linksToSync(namedBy(outcome)), prune));
  }
  if (quiet || announceWarnings(outcomes)) return outcomes;
  if (!wroteAny && held.length + refusals.length === 0) mention("Every model is up to date");
  return outcomes;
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
    const { outcomes, held } = await inTurn(async () => regenerate(await linksFedBy(uri)));
    for (const { refusal } of outcomes) if (refusal !== undefined) report(new ModelsmithError(refusal));
    for (const outcome of held) {
      const plan = outcome.plans.find(obstacleOf);
      const text = plan && `${basename(plan.file)} ${obstacleOf(plan)}, so it was not regenerated.`;
      if (text) void notify("Warning", text, { Compare: () => syncModels(namedBy(outcome)) });
    }
    if (!whileTyping && !isProjectFile(uri)) announceWarnings(outcomes);
  } catch (error) {
    report(error);
  }
}

/** Keeps saved models in step: when a sample or a project file is saved, and on request. */
export function registerSync(): Disposable[] {
  return [
    workspace.onDidSaveTextDocument(afterSave),
    command("modelsmith.syncModels", async (...args) => void (await syncModels(argumentsOf(args)))),
    command("modelsmith.pruneModels", async (...args) => void (await syncModels(argumentsOf(args), { prune: true }))),
  ];
}
