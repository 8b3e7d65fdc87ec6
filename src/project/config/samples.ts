import { join } from "pathe";
import { append } from "../../model/lists.js";
import { ModelsmithError, type Warn } from "../../model/problem.js";
import type { FileSystem } from "../files/file-system.js";
import { compileGlob, findMatches, type Glob, isPattern } from "../files/glob.js";
import { ancestorsOf, relativePath, resolvePath } from "../files/paths.js";
import { type Project, problemIn, type SavedModel } from "./project.js";

/** An entry of `samples` that adds files. */
interface Inclusion {
  readonly index: number;
  readonly entry: string;
  /** The entry taken as written. Where that file exists, as `app/[id]/reply.json` may, the entry is no pattern. */
  readonly named: string;
  readonly glob: Glob;
}

interface Selection {
  readonly inclusions: readonly Inclusion[];
  readonly exclusions: readonly Glob[];
}

/** Each model's `out` is tested against the samples of every model, so their patterns are compiled once. */
const selections = new WeakMap<readonly string[], Selection>();

function isExclusion(entry: string): boolean {
  return entry.startsWith("!");
}

function selectionOf({ folder }: Project, { samples }: SavedModel): Selection {
  const selection = selections.get(samples) ?? {
    inclusions: samples.flatMap((entry, index) =>
      isExclusion(entry) ? [] : { index, entry, named: resolvePath(folder, entry), glob: compileGlob(entry, folder) },
    ),
    exclusions: samples.filter(isExclusion).map((entry) => compileGlob(entry.slice(1), folder)),
  };
  selections.set(samples, selection);
  return selection;
}

/** Whether a match of a pattern is passed over. An exclusion that matches a folder holds for all that is in it. */
function isExcluded(project: Project, { exclusions }: Selection, file: string): boolean {
  return file === project.file || exclusions.some((glob) => [...ancestorsOf(file)].some(glob.matches));
}

async function expand(files: FileSystem, project: Project, model: SavedModel): Promise<[Inclusion, string[]][]> {
  const selection = selectionOf(project, model);
  const filesOf = async ({ named, glob }: Inclusion): Promise<string[]> =>
    (await files.stat(named))?.kind === "file"
      ? [named]
      : (await findMatches(files, glob)).filter((file) => !isExcluded(project, selection, file));
  return Promise.all(selection.inclusions.map(async (inclusion) => [inclusion, await filesOf(inclusion)]));
}

/** The samples of a model that exist now, as absolute paths: in the order of the entries, and by name within one. */
export async function listSamples(files: FileSystem, project: Project, model: SavedModel): Promise<string[]> {
  return [...new Set((await expand(files, project, model)).flatMap(([, matches]) => matches))];
}

/** As `listSamples`, but a missing file, or no sample at all, is refused, and a pattern without a match is a warning. */
export async function findSamples(
  files: FileSystem,
  project: Project,
  model: SavedModel,
  warn?: Warn,
): Promise<string[]> {
  const expanded = await expand(files, project, model);
  const samples = [...new Set(expanded.flatMap(([, matches]) => matches))];
  for (const [{ index, entry, named }, matches] of expanded) {
    if (matches.length > 0) continue;
    const quoted = JSON.stringify(entry);
    const at = ["samples", index];
    if ((await files.stat(named))?.kind === "folder") {
      const pattern = JSON.stringify(join(entry, "*.json"));
      throw new ModelsmithError(problemIn(project, model, at, `the sample ${quoted} is a folder; write ${pattern}`));
    }
    if (!isPattern(entry)) {
      throw new ModelsmithError(problemIn(project, model, at, `the sample ${quoted} does not exist`));
    }
    const problem = problemIn(project, model, at, `no file matches the sample pattern ${quoted}`);
    if (samples.length === 0) throw new ModelsmithError(problem);
    warn?.(problem);
  }
  if (samples.length > 0) return samples;
  throw new ModelsmithError(
    problemIn(project, model, ["samples"], '"samples" only excludes; name a file or a pattern'),
  );
}

/** Whether a file is a sample of a model, or would be if it existed. It does not look at the disk. */
export function isSampleOf(project: Project, model: SavedModel, file: string): boolean {
  const selection = selectionOf(project, model);
  return selection.inclusions.some(
    ({ named, glob }) => file === named || (glob.matches(file) && !isExcluded(project, selection, file)),
  );
}

/** Gives the first model that has a file as a sample. It asks only those whose entries start on the file's path. */
export function readerFinder(project: Project): (file: string) => SavedModel | undefined {
  const byStart = new Map<string, number[]>();
  for (const [index, model] of project.models.entries()) {
    for (const { named, glob } of selectionOf(project, model).inclusions)
      for (const start of new Set([named, glob.base])) append(byStart, start, index);
  }
  return (file) =>
    [...new Set([...ancestorsOf(file)].flatMap((start) => byStart.get(start) ?? []))]
      .sort((one, other) => one - other)
      .map((index) => project.models[index] as SavedModel)
      .find((model) => isSampleOf(project, model, file));
}

/** The entry of `samples` that names just this file. */
export function samplePattern(project: Pick<Project, "folder">, file: string): string {
  const entry = relativePath(project.folder, file);
  return isExclusion(entry) ? `./${entry}` : entry;
}
