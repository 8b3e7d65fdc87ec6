import path from "node:path";
import { generate, type Inference, inferModel, type Request } from "../generate.js";
import { fitToFile } from "../languages/files.js";
import type { Warn } from "../model/problem.js";
import type { Source } from "../read/source.js";
import { codecWarnings, resolveCodec } from "./codec.js";
import { rulesForOut } from "./custom.js";
import { fileSource, readIfPresent } from "./files.js";
import { checkOut, checkOutIsNoLinkedSample } from "./out.js";
import { placeOfRule, withPlaces } from "./place.js";
import { type Project, problemIn, type SavedModel } from "./project.js";
import { findSamples } from "./samples.js";
import { judge, type Plan } from "./save.js";
import { stamp } from "./stamp.js";

export interface PlanHooks {
  /** A source to read in place of a sample on disk, such as an editor's unsaved text. */
  readonly open?: (file: string) => Source | undefined;
  readonly onProgress?: (read: number) => void;
}

/** Runs the engine on a saved model. What it says without naming a file is placed in the model's entry. */
async function run<Result extends Inference>(
  engine: (request: Request) => Promise<Result>,
  project: Project,
  model: SavedModel,
  { open, onProgress }: PlanHooks,
): Promise<Result> {
  const resolved = resolveCodec(model.options, path.dirname(model.out));
  const warnings = [...codecWarnings(resolved)];
  const warn: Warn = (problem) => warnings.push(problem);
  const request: Request = {
    samples: findSamples(project, model, warn).map((file) => open?.(file) ?? fileSource(file)),
    name: model.name,
    options: { ...model.options, codec: resolved.codec },
    rules: rulesForOut(project, model, warn),
    onProgress,
  };
  const result = await withPlaces(engine(request), (problem) => {
    const rule = placeOfRule(problem, model.rules);
    return problemIn(project, model, rule ? ["rules", ...rule] : ["name"], problem.message, "key");
  });
  return { ...result, warnings: [...warnings, ...result.warnings] };
}

/** Makes a saved model from its samples, options and rules. */
export function inferSavedModel(project: Project, model: SavedModel, hooks: PlanHooks = {}): Promise<Inference> {
  return run(inferModel, project, model, hooks);
}

/** Generates a saved model and compares it with the file at its `out`. Nothing is written. */
export async function planModel(project: Project, model: SavedModel, hooks: PlanHooks = {}): Promise<Plan> {
  checkOut(project, model);
  const file = model.out;
  const generation = await run(generate, project, model, hooks);
  const warnings = [...generation.warnings];
  const code = fitToFile(generation.code, file, (problem) => warnings.push(problem));
  const current = readIfPresent(file)?.toString();
  const stamped = stamp(code, generation.options);
  const verdict = judge(file, current, code, stamped);
  if (verdict.state === "hand-written") checkOutIsNoLinkedSample(project, model);
  // A checkout with Windows line ends keeps them, so that a diff shows only what changed.
  const text = /^[^\n]*\r\n/.test(current ?? "") ? stamped.replace(/\r?\n/g, "\r\n") : stamped;
  return { project, model, file, text, current, ...verdict, warnings };
}
