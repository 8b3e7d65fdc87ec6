import fs from "node:fs";
import path from "node:path";
import { type FileSystemAdapter, globSync, isDynamicPattern } from "tinyglobby";
import { ModelsmithError, type Warn } from "../model/problem.js";
import { isInside, relativePath } from "./files.js";
import { type Project, problemIn, type SavedModel } from "./project.js";

function statOf(file: string): fs.Stats | undefined {
  try {
    return fs.statSync(file);
  } catch {
    return undefined;
  }
}

function isExclusion(entry: string): boolean {
  return entry.startsWith("!");
}

/** By code unit, so that the order is the same in every locale, and whether or not a system decomposes accents. */
function byName(one: string, other: string): number {
  const [left, right] = [one.normalize(), other.normalize()];
  return left < right ? -1 : Number(left > right);
}

/** The files that one entry of `samples` stands for. An entry that names a file as written is never a pattern. */
function expand(project: Project, model: SavedModel, entry: string, disk?: FileSystemAdapter): string[] {
  if (isExclusion(entry)) return [];
  const named = path.resolve(project.folder, entry);
  if (statOf(named)?.isFile()) return [named];
  const ignore = model.samples.filter(isExclusion).map((exclusion) => exclusion.slice(1));
  if (!entry.includes("node_modules")) ignore.push("**/node_modules/**");
  return globSync(entry, { cwd: project.folder, ignore, expandDirectories: false, fs: disk })
    .sort(byName)
    .map((match) => path.resolve(project.folder, match))
    .filter((file) => file !== project.file);
}

/** The samples of a model that exist now, as absolute paths: in the order of the entries, and by name within one. */
export function listSamples(project: Project, model: SavedModel): string[] {
  return [...new Set(model.samples.flatMap((entry) => expand(project, model, entry)))];
}

/** As `listSamples`, but a missing file, or no sample at all, is refused, and a pattern without a match is a warning. */
export function findSamples(project: Project, model: SavedModel, warn?: Warn): string[] {
  const found = model.samples.map((entry) => expand(project, model, entry));
  const files = [...new Set(found.flat())];
  for (const [index, entry] of model.samples.entries()) {
    if (isExclusion(entry) || found[index]?.length) continue;
    const quoted = JSON.stringify(entry);
    const at = ["samples", index];
    if (statOf(path.resolve(project.folder, entry))?.isDirectory()) {
      const pattern = JSON.stringify(path.posix.join(entry, "*.json"));
      throw new ModelsmithError(problemIn(project, model, at, `the sample ${quoted} is a folder; write ${pattern}`));
    }
    if (!isDynamicPattern(entry)) {
      throw new ModelsmithError(problemIn(project, model, at, `the sample ${quoted} does not exist`));
    }
    const problem = problemIn(project, model, at, `no file matches the sample pattern ${quoted}`);
    if (files.length === 0) throw new ModelsmithError(problem);
    warn?.(problem);
  }
  if (files.length > 0) return files;
  throw new ModelsmithError(
    problemIn(project, model, ["samples"], '"samples" only excludes; name a file or a pattern'),
  );
}

/** A disk that holds one file. On it, globbing is matching, with the very same meaning of a pattern. */
function diskWithOnly(file: string): FileSystemAdapter {
  const readdirSync = (folder: string): Partial<fs.Dirent>[] => {
    if (!isInside(folder, file)) return [];
    const [name, below] = path.relative(folder, file).split(path.sep);
    return [
      { name, isFile: () => below === undefined, isDirectory: () => below !== undefined, isSymbolicLink: () => false },
    ];
  };
  return { readdirSync: readdirSync as unknown as typeof fs.readdirSync };
}

/** Whether a file is a sample of a model, or would be if it existed. It lists no folder. */
export function isSampleOf(project: Project, model: SavedModel, file: string): boolean {
  const wanted = path.resolve(file);
  const disk = diskWithOnly(wanted);
  return model.samples.some((entry) => {
    // Compiling a pattern is slow, and most files are ruled out by the folders that it starts with.
    const base = path.resolve(project.folder, entry.replace(/[^/]*([*?[{(!\\|].*)?$/, "") || ".");
    return isInside(base, wanted) && expand(project, model, entry, disk).includes(wanted);
  });
}

/** The entry of `samples` that names just this file. */
export function samplePattern(project: Pick<Project, "folder">, file: string): string {
  const entry = relativePath(project.folder, file);
  return isExclusion(entry) ? `./${entry}` : entry;
}
