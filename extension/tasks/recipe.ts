import { inferModel, type Request } from "../../src/generate.js";
import type { Options } from "../../src/options/options.js";
import type { RuleSet } from "../../src/options/rules.js";
import type { Settings } from "../../src/pipeline/request.js";
import { withImportsFrom } from "../../src/project/config/custom.js";
import { groupsOf } from "../../src/project/config/groups.js";
import type { Project, SavedModel } from "../../src/project/config/project.js";
import { listSamples } from "../../src/project/config/samples.js";
import { type ResolvedCodec, resolveCodec } from "../../src/project/environment/codec.js";
import type { FileSystem } from "../../src/project/files/file-system.js";
import { fileSource, referenceReader } from "../../src/project/files/file-system.js";
import { inferSavedModel, type SavedInference } from "../../src/project/sync/engine.js";
import type { PlanHooks } from "../../src/project/sync/plan.js";
import type { Source } from "../../src/read/source.js";
import type { Job } from "./job.js";
import { rememberLast } from "./remember.js";

export interface Sample extends Pick<Source, "syntax"> {
  /** The path of a stored file, or any other URI as text. */
  readonly name: string;
  /** Without it, the file is read when its turn comes. */
  readonly content?: string;
}

/** A model that no project file records. */
export interface LooseRecipe {
  readonly samples: readonly Sample[];
  readonly name?: string;
  readonly options: Partial<Options>;
  readonly rules?: RuleSet;
  /** The folder of the project file that the rules were copied from. A relative `custom.from` starts there. */
  readonly rulesFolder?: string;
  /** Where the code would live, which says what library and compiler it is for. */
  readonly folder?: string;
  /** Its file there, if that is known. */
  readonly out?: string;
}

/** A model, and the project that records it. */
export interface Link {
  readonly project: Project;
  readonly model: SavedModel;
}

export interface SavedRecipe extends Link {
  /** The files whose text in the editor differs from the disk. */
  readonly unsaved: readonly Sample[];
}

/** All that a model is made from. */
export type Recipe = LooseRecipe | SavedRecipe;

export function sourceOf({ name, content, syntax }: Sample, files: FileSystem): Source {
  return content === undefined ? fileSource(files, name) : { name, content, syntax };
}

/** Turns the amount read into a share of all the samples. */
export async function shareOf(samples: readonly Sample[], { files, onProgress }: Job): Promise<(read: number) => void> {
  const sizes = await Promise.all(
    samples.map(async ({ name, content }) => content?.length ?? (await files.stat(name))?.size),
  );
  const total = sizes.reduce((sum: number, size = 0) => sum + size, 0);
  return (read) => onProgress(Math.min(read / Math.max(total, 1), 1));
}

/** What the engine is told beside the samples, just as the command line tells it. */
export async function settingsOf(
  { options, environment }: ResolvedCodec,
  samples: readonly Sample[],
  job: Job,
): Promise<Settings> {
  return { options, environment, readFile: referenceReader(job.files), onProgress: await shareOf(samples, job) };
}

export async function requestOf(
  { samples, name, rules, rulesFolder, folder }: LooseRecipe,
  resolved: ResolvedCodec,
  job: Job,
): Promise<Request> {
  return {
    samples: samples.map((sample) => sourceOf(sample, job.files)),
    name,
    rules: rules && rulesFolder && folder ? withImportsFrom(rules, rulesFolder, folder) : rules,
    ...(await settingsOf(resolved, samples, job)),
  };
}

/** The samples of these models, and of those that share a file with one. */
async function samplesOfGroups(project: Project, models: readonly SavedModel[], files: FileSystem): Promise<string[]> {
  const all = groupsOf(project, models).flat();
  return (await Promise.all(all.map((model) => listSamples(files, project, model)))).flat();
}

export async function hooksOf(
  project: Project,
  models: readonly SavedModel[],
  unsaved: readonly Sample[],
  job: Job,
): Promise<PlanHooks> {
  const samples = (await samplesOfGroups(project, models, job.files)).map((name) => ({ name }));
  return {
    open: (file) => unsaved.filter(({ name }) => name === file).map((sample) => sourceOf(sample, job.files))[0],
    onProgress: await shareOf(samples, job),
  };
}

/** A model, and which of its roots are the recipe's. The others are those of saved models that share a file with it. */
export type RootedInference = SavedInference;

export async function inferAfresh(recipe: Recipe, job: Job): Promise<RootedInference> {
  if ("project" in recipe) {
    const { project, model, unsaved } = recipe;
    return inferSavedModel(job.files, project, model, await hooksOf(project, [model], unsaved, job));
  }
  const inference = await inferModel(
    await requestOf(recipe, await resolveCodec(job.files, recipe.options, recipe.folder), job),
  );
  return { ...inference, own: inference.roots.map((root, index) => ({ ...root, index })) };
}

/** `stored` is the state of the files that the model depends on. It is there to be compared. */
const inferOnce = rememberLast(({ recipe }: { recipe: Recipe; stored: unknown }, job: Job) => inferAfresh(recipe, job));

/** The model of a recipe. It is made again only when the recipe or one of its samples has changed. */
export async function infer(recipe: Recipe, job: Job): Promise<RootedInference> {
  const names =
    "project" in recipe
      ? await samplesOfGroups(recipe.project, [recipe.model], job.files)
      : recipe.samples.flatMap(({ name, content }) => (content === undefined ? [name] : []));
  return inferOnce({ recipe, stored: [names, await Promise.all(names.map((file) => job.files.stat(file)))] }, job);
}
