import { generateFiles, type RootsRequest } from "../../src/generate.js";
import type { Problem, Warn } from "../../src/model/problem.js";
import { ModelsmithError } from "../../src/model/problem.js";
import type { Options } from "../../src/options/options.js";
import type { RuleSet } from "../../src/options/rules.js";
import { resolveCodec } from "../../src/project/environment/codec.js";
import type { FileSystem, FileWrite } from "../../src/project/files/file-system.js";
import { readTextIfPresent } from "../../src/project/files/file-system.js";
import { rootsInFolder } from "../../src/project/files/folder.js";
import { resolvePath } from "../../src/project/files/paths.js";
import type { Job } from "./job.js";
import type { Notice } from "./notices.js";
import { noticesOf } from "./notices.js";
import type { Sample } from "./recipe.js";
import { settingsOf, sourceOf } from "./recipe.js";

/** Several roots that are written as several files. */
export interface FolderRecipe {
  /** A folder whose files and subfolders are the roots. Without it, `samples` are a network log or a description. */
  readonly from?: string;
  /** With `from`, the files whose text in the editor differs from the disk. */
  readonly samples: readonly Sample[];
  readonly options: Partial<Options>;
  /** For all roots, as on the command line. */
  readonly rules?: RuleSet;
  /** By the `key` of a request. */
  readonly rulesOf: Readonly<Record<string, RuleSet>>;
  /** Where the files go. */
  readonly folder: string;
}

export interface FolderCode {
  /** `current` is what is there now. */
  readonly files: readonly { readonly file: string; readonly text: string; readonly current?: string }[];
  /** The input of each root, or of all a log's. `key` stays the same when files are added, and `name` is its first root's. */
  readonly requests: readonly { readonly key: string; readonly name: string; readonly samples: readonly string[] }[];
  readonly input: Options["input"];
  readonly notices: readonly Notice[];
}

interface RootInput {
  readonly name?: string;
  readonly key: string;
  readonly samples: readonly Sample[];
}

async function inputsOf(
  { from, samples, options, folder }: FolderRecipe,
  files: FileSystem,
  warn: Warn,
): Promise<RootInput[]> {
  if (from === undefined) return [{ key: "", samples }];
  return (await rootsInFolder(files, from, options, warn, [folder])).map(({ name, files: own }) => ({
    name,
    key: name ?? own[0] ?? "",
    samples: own.map((file) => samples.find((sample) => sample.name === file) ?? { name: file }),
  }));
}

export async function generateFolder(recipe: FolderRecipe, job: Job): Promise<FolderCode> {
  const { folder, options } = recipe;
  const { files } = job;
  const warnings: Problem[] = [];
  const inputs = await inputsOf(recipe, files, (problem) => warnings.push(problem));
  const resolved = await resolveCodec(files, options, folder);
  const request: RootsRequest = {
    roots: inputs.map(({ name, key, samples }) => ({
      name,
      samples: samples.map((sample) => sourceOf(sample, files)),
      rules: recipe.rulesOf[key],
    })),
    rules: recipe.rules,
    ...(await settingsOf(
      resolved,
      inputs.flatMap(({ samples }) => samples),
      job,
    )),
  };
  const made = await generateFiles(request);
  const written = made.files.map(async ({ path, code }) => {
    const file = resolvePath(folder, path);
    if (inputs.some(({ samples }) => samples.some(({ name }) => name === file))) {
      throw new ModelsmithError({ code: "file", file, message: "is one of the inputs, which would be lost" });
    }
    return { file, text: code, current: await readTextIfPresent(files, file) };
  });
  return {
    files: await Promise.all(written),
    requests: inputs.map(({ key, samples }, index) => ({
      key,
      name: made.roots.find((root) => root.request === index)?.name ?? "",
      samples: samples.map(({ name }) => name),
    })),
    input: made.options.input,
    notices: noticesOf({ ...made, warnings: [...warnings, ...made.warnings] }, resolved),
  };
}

/** Writes all of them, or none. */
export function writeFiles(writes: readonly FileWrite[], { files }: Job): Promise<void> {
  return files.write(writes);
}
