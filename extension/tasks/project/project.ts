import { namingRulesFor } from "../../../src/emit/emit.js";
import { ModelsmithError, type Problem } from "../../../src/model/problem.js";
import { defaultOptions } from "../../../src/options/options.js";
import { modelsWriting } from "../../../src/project/config/groups.js";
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
import { compileRules } from "../../../src/rules/rules.js";
import type { Job } from "../job.js";
import type { Notice } from "../notices.js";
import type { Link } from "../recipe.js";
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

export interface ModelProblems extends Link {
  /** Where the model's entry is. */
  readonly home: Problem;
  readonly notices: readonly Notice[];
  readonly refusal?: Problem;
}

/** A model's problems, of the kinds that are found without reading a sample. */
async function faultsOf(project: Project, model: SavedModel, { files }: Job): Promise<ModelProblems> {
  const notices: Notice[] = [];
  const found = { project, model, home: entryOf({ project, model }), notices };
  try {
    await findSamples(files, project, model, (problem) =>
      notices.push({ ...problem, summary: problem.message, fixes: [] }),
    );
    compileRules(model.rules, undefined, namingRulesFor({ ...defaultOptions, ...model.options }));
    return found;
  } catch (error) {
    const problem = problemOf(error);
    const at = ["rules", ...(placeOfRule(problem, model.rules) ?? [])];
    return { ...found, refusal: problem.file ? problem : problemIn(project, model, at, problem.message, "key") };
  }
}

export function validateProject({ file, text }: { file: string; text: string }, job: Job): Promise<ModelProblems[]> {
  const project = parseProject(text, file);
  return Promise.all(project.models.map((model) => faultsOf(project, model, job)));
}

export interface Links {
  /** The models that the file is a sample of. */
  readonly sampleOf: readonly Link[];
  /** The models that the file is generated from. A shared file has several. */
  readonly outOf: readonly Link[];
}

export function findLinks({ projects, file }: { projects: readonly Project[]; file: string }): Links {
  const links = projects.flatMap((project) => project.models.map((model) => ({ project, model })));
  return {
    sampleOf: links.filter(({ project, model }) => model.also === undefined && isSampleOf(project, model, file)),
    outOf: projects.flatMap((project) => modelsWriting(project, file).map((model) => ({ project, model }))),
  };
}

export function samplesOf({ project, model }: Link, { files }: Job): Promise<string[]> {
  return listSamples(files, project, model);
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
