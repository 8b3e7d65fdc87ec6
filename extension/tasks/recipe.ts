import { statSync } from "node:fs";
import { type Inference, inferModel, type Request } from "../../src/generate.js";
import type { Options } from "../../src/options/options.js";
import type { RuleSet } from "../../src/options/rules.js";
import { type ResolvedCodec, resolveCodec } from "../../src/project/codec.js";
import { fileSource } from "../../src/project/files.js";
import { inferSavedModel, type PlanHooks } from "../../src/project/plan.js";
import type { Project, SavedModel } from "../../src/project/project.js";
import { listSamples } from "../../src/project/samples.js";
import type { Source } from "../../src/read/source.js";
import { rememberLast } from "./remember.js";

export type OnProgress = (share: number) => void;

export interface Sample {
  /** The path of a file on disk, or any other URI as text. */
  readonly name: string;
  /** Without it, the file is streamed from disk. */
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

function sourceOf({ name, content }: Sample): Source {
  return content === undefined ? fileSource(name) : { name, content };
}

function statOf(file: string): { size: number; mtimeMs: number } {
  try {
    const { size, mtimeMs } = statSync(file);
    return { size, mtimeMs };
  } catch {
    // Reading the file will say what is wrong with it.
    return { size: 0, mtimeMs: 0 };
  }
}

/** Turns the amount read into a share of all the samples. */
function shareOf(samples: readonly Sample[], onProgress?: OnProgress): (read: number) => void {
  const total = samples.reduce((sum, { name, content }) => sum + (content?.length ?? statOf(name).size), 0);
  return (read) => onProgress?.(Math.min(read / Math.max(total, 1), 1));
}

export function codecOf({ options, folder }: LooseRecipe): ResolvedCodec {
  if (folder !== undefined) return resolveCodec(options, folder);
  return { codec: options.codec === undefined || options.codec === "auto" ? "plain" : options.codec, warnings: [] };
}

export function requestOf(recipe: LooseRecipe, onProgress?: OnProgress): Request {
  const { samples, name, options, rules } = recipe;
  return {
    samples: samples.map(sourceOf),
    name,
    options: { ...options, codec: codecOf(recipe).codec },
    rules,
    onProgress: shareOf(samples, onProgress),
  };
}

export function hooksOf({ project, model, unsaved }: SavedRecipe, onProgress?: OnProgress): PlanHooks {
  const samples = listSamples(project, model).map((name) => ({ name }));
  return {
    open: (file) => unsaved.filter(({ name }) => name === file).map(sourceOf)[0],
    onProgress: shareOf(samples, onProgress),
  };
}

const inferOnce = rememberLast(({ recipe }: { recipe: Recipe; disk: unknown }) =>
  "project" in recipe ? inferSavedModel(recipe.project, recipe.model, hooksOf(recipe)) : inferModel(requestOf(recipe)),
);

/** The model of a recipe. It is made again only when the recipe or one of its files has changed. */
export function infer(recipe: Recipe): Promise<Inference> {
  const disk =
    "project" in recipe
      ? listSamples(recipe.project, recipe.model).map((file) => [file, statOf(file)])
      : codecOf(recipe);
  return inferOnce({ recipe, disk });
}
