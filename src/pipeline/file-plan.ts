import type { FilePlan } from "../emit/output.js";
import { ModelsmithError } from "../model/problem.js";
import { wordsOf } from "../naming/words.js";

/** A root's name, and the file that its request asks for, if any. */
export interface RootFile {
  readonly name: string;
  readonly file: string | undefined;
}

/** Windows keeps these names for devices, whatever follows the dot. */
const device = /^(?:con|prn|aux|nul|com\d|lpt\d)$/i;

/** Gives each root a file: `get-user-response.ts`, or `GetUserResponse.kt` as Kotlin has it. */
export function planFiles(roots: readonly RootFile[], givenShared: string | undefined, extension: string): FilePlan {
  const stemOf = (name: string): string =>
    extension === "kt" ? name : wordsOf(name).join("-").toLowerCase() || "model";
  const shared = givenShared ?? `${stemOf("Shared")}.${extension}`;
  // Many file systems ignore case.
  const taken = new Set(roots.flatMap(({ file }) => file?.toLowerCase() ?? []));
  if (taken.has(shared.toLowerCase()))
    throw new ModelsmithError({ code: "file", message: `${shared} cannot be both the shared file and that of a root` });
  taken.add(shared.toLowerCase());

  const freeFile = (name: string): string => {
    const stem = stemOf(device.test(name) ? `${name}Model` : name);
    let file = `${stem}.${extension}`;
    for (let number = 2; taken.has(file.toLowerCase()); number++) file = `${stem}${number}.${extension}`;
    taken.add(file.toLowerCase());
    return file;
  };
  const files = roots.map(({ name, file }) => file ?? freeFile(name));
  return { roots: files, shared, exportingAll: roots.flatMap(({ file }) => file ?? []) };
}
