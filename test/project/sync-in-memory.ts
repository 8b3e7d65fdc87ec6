import { loadProject } from "../../src/project/config/project.js";
import { planModels } from "../../src/project/sync/plan.js";
import { writePlans } from "../../src/project/sync/save.js";

/** Syncs /modelsmith.json. Gives the messages, and the files that were not fresh with their states. */
export async function sync(files, hooks = {}) {
  const project = await loadProject(files, "/modelsmith.json");
  const outcomes = await planModels(files, project, project.models, hooks);
  const plans = outcomes.flatMap((outcome) => outcome.plans);
  await writePlans(files, plans);
  const warnings = outcomes.flatMap((outcome) => outcome.warnings);
  return {
    warnings,
    refusals: outcomes.flatMap(({ refusal }) => refusal ?? []),
    notes: warnings.filter(({ code }) => code === "removed-name").map(({ message }) => message),
    changed: Object.fromEntries(
      plans.filter(({ state }) => state !== "fresh").map(({ file, state }) => [file.slice(1), state]),
    ),
  };
}
