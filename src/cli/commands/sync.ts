import type { Problem } from "../../model/problem.js";
import { counted } from "../../model/wording.js";
import { loadProject, type Project, type SavedModel } from "../../project/config/project.js";
import type { FileSystem } from "../../project/files/file-system.js";
import { nodeFiles } from "../../project/files/node.js";
import { type Outcome, planModels } from "../../project/sync/plan.js";
import { type Plan, writePlans } from "../../project/sync/save.js";
import { lineFor, tell, warn } from "../terminal/messages.js";
import { startProgress } from "../terminal/progress.js";
import { uninterrupted } from "../terminal/signals.js";
import { projectFileFor } from "./config.js";

export interface SyncMode {
  readonly check?: boolean;
  readonly force?: boolean;
  readonly prune?: boolean;
}

/** Plans the models, and reports their warnings and refusals. */
export async function planAndReport(
  files: FileSystem,
  project: Project,
  models: readonly SavedModel[],
  { prune }: SyncMode,
): Promise<Outcome[]> {
  const progress = startProgress(undefined);
  const outcomes = await planModels(files, project, models, { prune, onProgress: progress.update }).finally(
    progress.clear,
  );
  for (const { refusal } of outcomes) if (refusal !== undefined) tell(refusal);
  // Models that share a sample or a package.json would each say the same of it.
  const warnings = outcomes.flatMap((outcome) => outcome.warnings).map((one): [string, Problem] => [lineFor(one), one]);
  for (const warning of new Map(warnings).values()) warn(warning);
  return outcomes;
}

function describeWrite({ state, obstacle }: Plan): string {
  if (state === "obsolete") return "deleted";
  return state === "missing" ? "created" : obstacle ? "replaced" : "updated";
}

/** Writes what is due, or under `check` says what is. Resolves to whether every file is then up to date. */
export async function applyPlans(outcomes: readonly Outcome[], { check, force, prune }: SyncMode): Promise<boolean> {
  const groups = outcomes.map(({ plans }) => ({
    due: plans.filter(({ state }) => state !== "fresh"),
    isHeld: !force && plans.some(({ obstacle }) => obstacle !== undefined),
  }));
  const writable = groups.flatMap(({ due, isHeld }) => (isHeld ? [] : due));
  if (!check && writable.length > 0) await uninterrupted(() => writePlans(nodeFiles, writable, { force }));
  const command = `modelsmith sync${prune ? " --prune" : ""}`;
  for (const { due, isHeld } of groups) {
    for (const plan of due) {
      const { file, state, obstacle } = plan;
      if (obstacle !== undefined && !force) {
        tell({
          file,
          message: `${obstacle.message}; \`${command} --force\` ${state === "obsolete" ? "deletes" : "replaces"} it`,
        });
      } else if (check) tell({ file, message: `is ${state}; run \`${command}\`` });
      else if (!isHeld) tell({ file, message: describeWrite(plan) });
    }
    const waiting = due.filter(({ obstacle }) => obstacle === undefined).length;
    if (isHeld && !check && waiting > 0) {
      tell({
        message: `left ${counted(waiting, "other file")} unwritten too, since files that share types change together`,
      });
    }
  }
  return groups.every(({ due, isHeld }) => due.length === 0 || !(check || isHeld));
}

/** `modelsmith sync`. Resolves to whether it succeeded. */
export async function runSync(config: string | undefined, mode: SyncMode): Promise<boolean> {
  const project = await loadProject(nodeFiles, await projectFileFor(config));
  const { length } = project.models;
  const outcomes = await planAndReport(nodeFiles, project, project.models, mode);
  const failed = outcomes.flatMap(({ models, refusal }) => (refusal === undefined ? [] : models)).length;
  if (failed > 0 && !mode.check) {
    if (length > 1) tell({ message: `${failed} of ${length} models failed, so nothing was written` });
    return false;
  }
  const upToDate = (await applyPlans(outcomes, mode)) && failed === 0;
  if (upToDate) tell({ message: `${counted(length, "model")} up to date` });
  return upToDate;
}
