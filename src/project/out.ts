import path from "node:path";
import { ModelsmithError } from "../model/problem.js";
import { destinationOf, fileError, isInside, relativePath } from "./files.js";
import { type Project, problemIn, type SavedModel } from "./project.js";
import { isSampleOf, listSamples } from "./samples.js";

function landing(file: string): string | undefined {
  try {
    return destinationOf(file);
  } catch {
    return undefined;
  }
}

/** Why a model may not be written to where its `out` lands. */
function outFault(project: Project, model: SavedModel, destination: string): string | undefined {
  const folder = destinationOf(project.folder);
  if (!isInside(folder, destination)) return `leads outside the project, through a link to ${destination}`;
  if (destination === landing(project.file)) return "is the project file itself, through a link";
  if (/(^|\/)\.git(\/|$)/i.test(relativePath(folder, destination))) return "lies in git's own folder";

  // Without a link the two names are one, and reading the project file has ruled a rival out.
  const names = [...new Set([model.out, path.join(project.folder, relativePath(folder, destination))])];
  const others = names.length > 1 ? project.models.filter(({ index }) => index !== model.index) : [];
  const rival = others.find((other) => landing(other.out) === destination);
  if (rival !== undefined) return `is the same file as the "out" of ${rival.name}, through a link`;

  const reader = project.models.find((other) => names.some((name) => isSampleOf(project, other, name)));
  return reader && `is a sample of ${reader.name}`;
}

/** Follows the links in a model's `out`, and refuses one that leaves the project or lands on one of its inputs. */
export function checkOut(project: Project, model: SavedModel): void {
  let destination: string;
  try {
    destination = destinationOf(model.out);
  } catch (error) {
    throw fileError(error, "write", model.out);
  }
  const fault = outFault(project, model, destination);
  if (fault !== undefined) throw new ModelsmithError(problemIn(project, model, ["out"], `"out" ${fault}`));
}

/** Refuses an `out` that some sample is a link to. This lists every sample, so ask only about a file with no stamp. */
export function checkOutIsNoLinkedSample(project: Project, model: SavedModel): void {
  const destination = destinationOf(model.out);
  const reader = project.models.find((other) =>
    listSamples(project, other).some((file) => landing(file) === destination),
  );
  if (reader)
    throw new ModelsmithError(
      problemIn(project, model, ["out"], `"out" is a sample of ${reader.name}, through a link`),
    );
}
