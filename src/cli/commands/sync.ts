import type { Problem } from "../../model/problem.js";
import { loadProject, type Project, type SavedModel } from "../../project/config/project.js";
import { nodeFiles } from "../../project/files/node.js";
import { planModel } from "../../project/sync/plan.js";
import { type Plan, writePlans } from "../../project/sync/save.js";
import { counted, lineFor, reportError, tell, warn } from "../terminal/messages.js";
import { startProgress } from "../terminal/progress.js";
import { uninterrupted } from "../terminal/signals.js";
import { projectFileFor } from "./config.js";

export interface SyncMode {
  readonly check?: boolean;
  readonly force?: boolean;
}

/** Plans the models, and reports their warnings and errors. A model that fails has no plan. */
export async function planModels(project: Project, models: readonly SavedModel[]): Promise<Plan[]> {
  const plans: Plan[] = [];
  for (const model of models) {
    const progress = startProgress(undefined);
    try {
      plans.push(await planModel(nodeFiles, project, model, { onProgress: progress.update }).finally(progress.clear));
    } catch (error) {
      reportError(error);
    }
  }
  // Models that share a sample or a package.json would each say the same of it.
  const warnings = plans
    .flatMap((plan) => plan.warnings)
    .map((warning): [string, Problem] => [lineFor(warning), warning]);
  for (const warning of new Map(warnings).values()) warn(warning);
  return plans;
}

/** Writes what is due, or under `check` says what is. Resolves to whether every file is then up to date. */
export async function applyPlans(plans: readonly Plan[], { check, force }: SyncMode): Promise<boolean> {
  const due = plans.filter(({ state }) => state !== "fresh");
  const writable = due.filter(({ obstacle }) => obstacle === undefined || force);
  if (!check) await uninterrupted(() => writePlans(nodeFiles, writable, { force }));
  for (const { file, state, obstacle } of due) {
    if (obstacle !== undefined && !force) {
      tell({ file, message: `${obstacle.message}; \`modelsmith sync --force\` replaces it` });
    } else if (check) tell({ file, message: `is ${state}; run \`modelsmith sync\`` });
    else tell({ file, message: state === "missing" ? "created" : obstacle ? "replaced" : "updated" });
  }
  return due.length === (check ? 0 : writable.length);
}

/** `modelsmith sync`. Resolves to whether it succeeded. */
export async function runSync(config: string | undefined, mode: SyncMode): Promise<boolean> {
  const project = await loadProject(nodeFiles, await projectFileFor(config));
  const { length } = project.models;
  const plans = await planModels(project, project.models);
  const failed = length - plans.length;
  if (failed > 0 && !mode.check) {
    if (length > 1) tell({ message: `${failed} of ${length} models failed, so nothing was written` });
    return false;
  }
  const upToDate = (await applyPlans(plans, mode)) && failed === 0;
  if (upToDate) tell({ message: `${counted(length, "model")} up to date` });
  return upToDate;
}
