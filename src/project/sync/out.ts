import { ModelsmithError } from "../../model/problem.js";
import { type Project, problemAt, problemIn, type SavedModel } from "../config/project.js";
import { listSamples, readerFinder } from "../config/samples.js";
import { destinationOf, type FileSystem, fileError } from "../files/file-system.js";
import { childOf, isInside, relativePath } from "../files/paths.js";

/** Follows the links in a file that a model writes, and refuses one that leaves the project or lands on an input. */
export type OutCheck = (model: SavedModel, file: string) => Promise<void>;

function landingOf(files: FileSystem, file: string): Promise<string | undefined> {
  return destinationOf(files, file).catch(() => undefined);
}

/** A refusal at the key that names the file. */
function refusal(project: Project, model: SavedModel, file: string, fault: string): ModelsmithError {
  const key = file === model.shared ? "shared" : "out";
  const subject = key === "out" && file !== model.out ? `${relativePath(project.folder, file)} in "out"` : `"${key}"`;
  const message = `${subject} ${fault}`;
  return new ModelsmithError(
    file === project.shared ? problemAt(project, [key], message) : problemIn(project, model, [key], message),
  );
}

/** The check holds on to where the project's own folder and file lead, so make a new one for each sync. */
export function createOutCheck(files: FileSystem, project: Project): OutCheck {
  const readerOf = readerFinder(project);
  let own: Promise<[string, string | undefined]> | undefined;

  /** Without a link a file has one name, and reading the project file has ruled out that two keys give it. */
  async function rivalFor(file: string, destination: string): Promise<string | undefined> {
    for (const other of project.models) {
      for (const key of ["out", "shared"] as const) {
        const path = other[key];
        if (path === undefined || path === file || (await landingOf(files, path)) !== destination) continue;
        return `is the same file as the "${key}" of ${other.name}, through a link`;
      }
    }
    return undefined;
  }

  async function faultOf(file: string, destination: string): Promise<string | undefined> {
    own ??= Promise.all([destinationOf(files, project.folder), landingOf(files, project.file)]);
    const [folder, projectFile] = await own;
    if (!isInside(folder, destination)) return `leads outside the project, through a link to ${destination}`;
    if (destination === projectFile) return "is the project file itself, through a link";
    const way = relativePath(folder, destination);
    if (/(^|\/)\.git(\/|$)/i.test(way)) return "lies in git's own folder";

    const names = [...new Set([file, childOf(project.folder, way)])];
    const rival = names.length > 1 ? await rivalFor(file, destination) : undefined;
    const reader = names.map(readerOf).find((model) => model !== undefined);
    return rival ?? (reader && `is a sample of ${reader.name}`);
  }

  return async (model, file) => {
    const destination = await destinationOf(files, file).catch((error: unknown) => {
      throw fileError(error, "write", file);
    });
    const fault = await faultOf(file, destination);
    if (fault !== undefined) throw refusal(project, model, file, fault);
  };
}

/** Refuses a file that some sample is a link to. This lists every sample, so ask only about a file with no stamp. */
export async function checkOutIsNoLinkedSample(
  files: FileSystem,
  project: Project,
  model: SavedModel,
  file: string,
): Promise<void> {
  const destination = await destinationOf(files, file);
  for (const reader of project.models) {
    for (const sample of await listSamples(files, project, reader)) {
      if ((await landingOf(files, sample)) !== destination) continue;
      throw refusal(project, model, file, `is a sample of ${reader.name}, through a link`);
    }
  }
}
