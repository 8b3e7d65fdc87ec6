import { ModelsmithError } from "../../model/problem.js";
import { type Project, problemIn, type SavedModel } from "../config/project.js";
import { isSampleOf, listSamples } from "../config/samples.js";
import { destinationOf, type FileSystem, fileError } from "../files/file-system.js";
import { childOf, isInside, relativePath } from "../files/paths.js";

async function leadsTo(files: FileSystem, file: string, destination: string): Promise<boolean> {
  return (await destinationOf(files, file).catch(() => undefined)) === destination;
}

/** Why a model may not be written to where its `out` lands. */
async function outFault(
  files: FileSystem,
  project: Project,
  model: SavedModel,
  destination: string,
): Promise<string | undefined> {
  const folder = await destinationOf(files, project.folder);
  if (!isInside(folder, destination)) return `leads outside the project, through a link to ${destination}`;
  if (await leadsTo(files, project.file, destination)) return "is the project file itself, through a link";
  const way = relativePath(folder, destination);
  if (/(^|\/)\.git(\/|$)/i.test(way)) return "lies in git's own folder";

  // Without a link the two names are one, and reading the project file has ruled out that two models share it.
  const names = [...new Set([model.out, childOf(project.folder, way)])];
  for (const other of names.length > 1 ? project.models : []) {
    if (other.index !== model.index && (await leadsTo(files, other.out, destination))) {
      return `is the same file as the "out" of ${other.name}, through a link`;
    }
  }
  const reader = project.models.find((other) => names.some((name) => isSampleOf(project, other, name)));
  return reader && `is a sample of ${reader.name}`;
}

/** Follows the links in a model's `out`, and refuses one that leaves the project or lands on one of its inputs. */
export async function checkOut(files: FileSystem, project: Project, model: SavedModel): Promise<void> {
  const destination = await destinationOf(files, model.out).catch((error: unknown) => {
    throw fileError(error, "write", model.out);
  });
  const fault = await outFault(files, project, model, destination);
  if (fault !== undefined) throw new ModelsmithError(problemIn(project, model, ["out"], `"out" ${fault}`));
}

/** Refuses an `out` that some sample is a link to. This lists every sample, so ask only about a file with no stamp. */
export async function checkOutIsNoLinkedSample(files: FileSystem, project: Project, model: SavedModel): Promise<void> {
  const destination = await destinationOf(files, model.out);
  for (const reader of project.models) {
    for (const sample of await listSamples(files, project, reader)) {
      if (!(await leadsTo(files, sample, destination))) continue;
      const message = `"out" is a sample of ${reader.name}, through a link`;
      throw new ModelsmithError(problemIn(project, model, ["out"], message));
    }
  }
}
