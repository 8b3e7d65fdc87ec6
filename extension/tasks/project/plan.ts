// Regenerating saved models, in two steps, so that the user can be asked in between.

import { dirname } from "pathe";
import type { Problem } from "../../../src/model/problem.js";
import type { Project } from "../../../src/project/config/project.js";
import { resolveCodec } from "../../../src/project/environment/codec.js";
import { type Outcome, planModels } from "../../../src/project/sync/plan.js";
import { type Plan, writePlans } from "../../../src/project/sync/save.js";
import { secretsWarning } from "../../../src/project/sync/secrets.js";
import type { Job } from "../job.js";
import { noticesOf } from "../notices.js";
import type { Link } from "../recipe.js";
import { hooksOf } from "../recipe.js";
import { entryOf, type ModelProblems } from "./project.js";

/** What a sync would do for models that are generated together. */
export interface Planned extends Pick<Outcome, "plans" | "refusal"> {
  readonly problems: readonly ModelProblems[];
}

async function problemsOf(
  project: Project,
  { models, plans, warnings, refusal }: Outcome,
  { files }: Job,
): Promise<ModelProblems[]> {
  const [first] = models;
  const resolved = await resolveCodec(
    files,
    first.options,
    first.outIsFolder ? first.out : dirname(first.shared ?? first.out),
  );
  return models.map((model, request) => {
    const isOwn = (problem: Problem): boolean => (problem.request ?? 0) === request;
    const { forecast = [] } = plans.find((plan) => plan.model.index === model.index) ?? {};
    // What is said of the library is said once for the group, and outside a package nothing counts as missing.
    const aboutLibrary =
      request === 0 && resolved.manifest !== undefined ? resolved : { ...resolved, warnings: [], missing: undefined };
    const notices = noticesOf({ warnings: warnings.filter(isOwn), forecast }, aboutLibrary);
    return {
      project,
      model,
      home: entryOf({ project, model }),
      notices,
      refusal: refusal && isOwn(refusal) ? refusal : undefined,
    };
  });
}

/** Plans models from the stored files. One that is refused does not stop the others. */
export async function plan(
  { links, prune }: { links: readonly Link[]; prune?: boolean },
  job: Job,
): Promise<Planned[]> {
  const projects = new Map(links.map(({ project }) => [project.file, project]));
  const planned: Planned[] = [];
  for (const project of projects.values()) {
    // An entry stands for its further outputs too.
    const entries = new Set(links.flatMap((link) => (link.project.file === project.file ? link.model.index : [])));
    const models = project.models.filter(({ index }) => entries.has(index));
    const hooks = await hooksOf(project, models, [], job);
    for (const outcome of await planModels(job.files, project, models, { ...hooks, prune })) {
      planned.push({
        plans: outcome.plans,
        refusal: outcome.refusal,
        problems: await problemsOf(project, outcome, job),
      });
    }
  }
  return planned;
}

export function write({ plans, force }: { plans: readonly Plan[]; force: boolean }, { files }: Job): Promise<void> {
  return writePlans(files, plans, { force });
}

/** Why a network log should not be committed, unless git ignores it. */
export function secretsIn(log: string, { files }: Job): Promise<Problem | undefined> {
  return secretsWarning(files, log);
}
