import { dirname } from "pathe";
import { generate, type Inference, inferModel, type Request } from "../../generate.js";
import { fitToFile } from "../../languages/files.js";
import type { Warn } from "../../model/problem.js";
import type { Source } from "../../read/source.js";
import { rulesForOut } from "../config/custom.js";
import { movedTo, placeOfRule, withPlaces } from "../config/place.js";
import { type Project, problemIn, type SavedModel } from "../config/project.js";
import { findSamples } from "../config/samples.js";
import { codecWarnings, resolveCodec } from "../environment/codec.js";
import { type FileSystem, fileSource, readTextIfPresent } from "../files/file-system.js";
import { checkOut, checkOutIsNoLinkedSample } from "./out.js";
import { compareOut, type Plan } from "./save.js";
import { stamp } from "./stamp.js";

export interface PlanHooks {
  /** A source to read in place of a sample on disk, such as an editor's unsaved text. */
  readonly open?: (file: string) => Source | undefined;
  readonly onProgress?: (read: number) => void;
}

/** Runs the engine on a saved model. What it says without naming a file is placed in the model's entry. */
async function run<Result extends Inference>(
  engine: (request: Request) => Promise<Result>,
  files: FileSystem,
  project: Project,
  model: SavedModel,
  { open, onProgress }: PlanHooks,
): Promise<Result> {
  const resolved = await resolveCodec(files, model.options, dirname(model.out));
  const warnings = [...codecWarnings(resolved)];
  const warn: Warn = (problem) => warnings.push(problem);
  const request: Request = {
    samples: (await findSamples(files, project, model, warn)).map((file) => open?.(file) ?? fileSource(files, file)),
    name: model.name,
    options: resolved.options,
    environment: resolved.environment,
    rules: await rulesForOut(files, project, model, warn),
    onProgress,
  };
  const result = await withPlaces(engine(request), (problem) => {
    const rule = placeOfRule(problem, model.rules);
    return movedTo(problemIn(project, model, rule ? ["rules", ...rule] : ["name"], problem.message, "key"), problem);
  });
  return { ...result, warnings: [...warnings, ...result.warnings] };
}

/** Makes a saved model from its samples, options and rules. */
export function inferSavedModel(
  files: FileSystem,
  project: Project,
  model: SavedModel,
  hooks: PlanHooks = {},
): Promise<Inference> {
  return run(inferModel, files, project, model, hooks);
}

/** Generates a saved model and compares it with the file at its `out`. Nothing is written. */
export async function planModel(
  files: FileSystem,
  project: Project,
  model: SavedModel,
  hooks: PlanHooks = {},
): Promise<Plan> {
  await checkOut(files, project, model);
  const file = model.out;
  const generation = await run(generate, files, project, model, hooks);
  const warnings = [...generation.warnings];
  const code = fitToFile(generation.code, file, (problem) => warnings.push(problem));
  const current = await readTextIfPresent(files, file);
  const stamped = await stamp(code, generation.options);
  const verdict = await compareOut(file, current, code, stamped);
  if (verdict.state === "hand-written") await checkOutIsNoLinkedSample(files, project, model);
  // A checkout with Windows line ends keeps them, so that a diff shows only what changed.
  const text = /^[^\n]*\r\n/.test(current ?? "") ? stamped.replace(/\r?\n/g, "\r\n") : stamped;
  return { project, model, file, text, current, ...verdict, warnings };
}
