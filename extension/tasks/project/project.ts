import { ModelsmithError, type Problem } from "../../../src/model/problem.js";
import { placeOfRule } from "../../../src/project/config/place.js";
import {
  loadProject,
  type Project,
  parseProject,
  problemIn,
  projectVersion,
  type SavedModel,
} from "../../../src/project/config/project.js";
import { findSamples, isSampleOf, listSamples, samplePattern } from "../../../src/project/config/samples.js";
import { planModel } from "../../../src/project/sync/plan.js";
import { type Plan, writePlans } from "../../../src/project/sync/save.js";
import { compileRules } from "../../../src/rules/rules.js";
import type { Job } from "../job.js";
import { hooksOf, type Link } from "../recipe.js";
import { applyChange, type Change } from "./jsonc-edit.js";

/** A project, from the editor's text if one is given and else from disk. */
export async function readProject({ file, text }: { file: string; text?: string }, { files }: Job): Promise<Project> {
  return text === undefined ? loadProject(files, file) : parseProject(text, file);
}

/** A project with no model, for a file that does not exist yet. */
export function emptyProject(file: string): Project {
  return parseProject(`${JSON.stringify({ version: projectVersion, models: [] }, null, 2)}\n`, file);
}

/** The place of a model's name in its project file. */
export function entryOf({ project, model }: Link): Problem {
  return problemIn(project, model, ["name"], model.name);
}

/** The entries of `samples` that name these files. */
export function samplePatterns({ project, files }: { project: Project; files: readonly string[] }): string[] {
  return files.map((file) => samplePattern(project, file));
}

function problemOf(error: unknown): Problem {
  if (error instanceof ModelsmithError) return error.problem;
  throw error;
}

/** A model's problems, of the kinds that are found without reading a sample. */
async function faultsOf(project: Project, model: SavedModel, { files }: Job): Promise<ModelProblems> {
  const home = entryOf({ project, model });
  const warnings: Problem[] = [];
  try {
    await findSamples(files, project, model, (problem) => warnings.push(problem));
    compileRules(model.rules);
    return { model, home, warnings };
  } catch (error) {
    const problem = problemOf(error);
    const at = ["rules", ...(placeOfRule(problem, model.rules) ?? [])];
    return {
      model,
      home,
      warnings,
      refusal: problem.file ? problem : problemIn(project, model, at, problem.message, "key"),
    };
  }
}

export interface ModelProblems {
  readonly model: SavedModel;
  /** Where the model's entry is. */
  readonly home: Problem;
  readonly warnings: readonly Problem[];
  readonly refusal?: Problem;
}

export function validateProject({ file, text }: { file: string; text: string }, job: Job): Promise<ModelProblems[]> {
  const project = parseProject(text, file);
  return Promise.all(project.models.map((model) => faultsOf(project, model, job)));
}

export interface Links {
  /** The models that the file is a sample of. */
  readonly sampleOf: readonly Link[];
  /** The model that the file is generated from, with its samples. */
  readonly outOf?: Link & { readonly samples: readonly string[] };
}

export async function findLinks(
  { projects, file }: { projects: readonly Project[]; file: string },
  { files }: Job,
): Promise<Links> {
  const links = projects.flatMap((project) => project.models.map((model) => ({ project, model })));
  const maker = links.find(({ model }) => model.out === file);
  return {
    sampleOf: links.filter(({ project, model }) => isSampleOf(project, model, file)),
    outOf: maker && { ...maker, samples: await listSamples(files, maker.project, maker.model) },
  };
}

export interface ProjectChange {
  readonly project: Project;
  readonly changes: readonly Change[];
}

/** The project with its text changed. It is checked, so a change that would break the file is refused. */
export function changeProject({ project, changes }: ProjectChange): Project {
  const text = changes.reduce(applyChange, project.text);
  try {
    return parseProject(text, project.file);
  } catch (error) {
    // Its position is in a text that nobody will see.
    throw new ModelsmithError({ message: problemOf(error).message });
  }
}

export interface Planned extends ModelProblems {
  readonly plan?: Plan;
}

/** Plans each model from the files on disk. One that is refused does not stop the others. */
export async function plan(links: readonly Link[], { files, onProgress }: Job): Promise<Planned[]> {
  const results: Planned[] = [];
  for (const [done, { project, model }] of links.entries()) {
    const home = entryOf({ project, model });
    const hooks = await hooksOf(
      { project, model, unsaved: [] },
      { files, onProgress: (share) => onProgress((done + share) / links.length) },
    );
    try {
      const made = await planModel(files, project, model, hooks);
      results.push({ model, home, plan: made, warnings: made.warnings });
    } catch (error) {
      results.push({ model, home, warnings: [], refusal: problemOf(error) });
    }
  }
  return results;
}

export function write({ plans, force }: { plans: readonly Plan[]; force: boolean }, { files }: Job): Promise<void> {
  return writePlans(files, plans, { force });
}
