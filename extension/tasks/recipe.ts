import { type Inference, inferModel, type Request } from "../../src/generate.js";
import type { Options } from "../../src/options/options.js";
import type { RuleSet } from "../../src/options/rules.js";
import type { Project, SavedModel } from "../../src/project/config/project.js";
import { listSamples } from "../../src/project/config/samples.js";
import { type ResolvedCodec, resolveCodec } from "../../src/project/environment/codec.js";
import type { FileSystem } from "../../src/project/files/file-system.js";
import { fileSource } from "../../src/project/files/file-system.js";
import { inferSavedModel, type PlanHooks } from "../../src/project/sync/plan.js";
import type { Source } from "../../src/read/source.js";
import type { Job } from "./job.js";
import { rememberLast } from "./remember.js";

export interface Sample {
  /** The path of a stored file, or any other URI as text. */
  readonly name: string;
  /** Without it, the file is read when its turn comes. */
  readonly content?: string | Uint8Array;
}

/** A model that no project file records. */
export interface LooseRecipe {
  readonly samples: readonly Sample[];
  readonly name?: string;
  readonly options: Partial<Options>;
  readonly rules?: RuleSet;
  /** Where the code would live, which settles the codec `auto`. */
  readonly folder?: string;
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

function sourceOf({ name, content }: Sample, files: FileSystem): Source {
  return content === undefined ? fileSource(files, name) : { name, content };
}

/** Turns the amount read into a share of all the samples. */
async function shareOf(samples: readonly Sample[], { files, onProgress }: Job): Promise<(read: number) => void> {
  const sizes = await Promise.all(
    samples.map(async ({ name, content }) => content?.length ?? (await files.stat(name))?.size),
  );
  const total = sizes.reduce((sum: number, size = 0) => sum + size, 0);
  return (read) => onProgress(Math.min(read / Math.max(total, 1), 1));
}

export async function codecOf({ options, folder }: LooseRecipe, files: FileSystem): Promise<ResolvedCodec> {
  if (folder !== undefined) return resolveCodec(files, options, folder);
  return { codec: options.codec === undefined || options.codec === "auto" ? "plain" : options.codec, warnings: [] };
}

export async function requestOf(recipe: LooseRecipe, { codec }: ResolvedCodec, job: Job): Promise<Request> {
  const { samples, name, options, rules } = recipe;
  return {
    samples: samples.map((sample) => sourceOf(sample, job.files)),
    name,
    options: { ...options, codec },
    rules,
    onProgress: await shareOf(samples, job),
  };
}

export async function hooksOf({ project, model, unsaved }: SavedRecipe, job: Job): Promise<PlanHooks> {
  const samples = (await listSamples(job.files, project, model)).map((name) => ({ name }));
  return {
    open: (file) => unsaved.filter(({ name }) => name === file).map((sample) => sourceOf(sample, job.files))[0],
    onProgress: await shareOf(samples, job),
  };
}

/** `state` is what the model depends on beside the recipe. It is there to be compared. */
const inferOnce = rememberLast(async ({ recipe }: { recipe: Recipe; state: unknown }, job: Job) =>
  "project" in recipe
    ? inferSavedModel(job.files, recipe.project, recipe.model, await hooksOf(recipe, job))
    : inferModel(await requestOf(recipe, await codecOf(recipe, job.files), job)),
);

/** The model of a recipe. It is made again only when the recipe or one of its files has changed. */
export async function infer(recipe: Recipe, job: Job): Promise<Inference> {
  const { files } = job;
  const stored =
    "project" in recipe
      ? await listSamples(files, recipe.project, recipe.model)
      : recipe.samples.flatMap(({ name, content }) => (content === undefined ? [name] : []));
  const stats = await Promise.all(stored.map((file) => files.stat(file)));
  return inferOnce({ recipe, state: [stored, stats, "project" in recipe || (await codecOf(recipe, files))] }, job);
}
