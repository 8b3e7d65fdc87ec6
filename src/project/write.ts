import fs from "node:fs";
import path from "node:path";
import { destinationOf, fileError } from "./files.js";

export interface FileWrite {
  readonly file: string;
  readonly text: string;
}

/** Writes the text beside its destination, with the permissions of the file that it is to replace. */
function stage(draft: string, destination: string, text: string): void {
  const replaced = fs.statSync(destination, { throwIfNoEntry: false });
  if (replaced !== undefined && !replaced.isFile()) {
    throw new Error(replaced.isDirectory() ? "it is a folder" : "it is not a regular file");
  }
  fs.mkdirSync(path.dirname(draft), { recursive: true });
  const descriptor = fs.openSync(draft, "wx");
  try {
    fs.writeFileSync(descriptor, text);
    if (replaced !== undefined) fs.fchmodSync(descriptor, replaced.mode);
    fs.fsyncSync(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

/**
 * Replaces files, making folders as needed and writing through links. Every text is on disk before the first file is
 * replaced, each by a rename, so a full disk changes nothing and an interruption leaves each file old or new.
 */
export function writeAtomically(writes: readonly FileWrite[]): void {
  const staged: { draft: string; destination: string; file: string }[] = [];
  let current = "";
  try {
    for (const { file, text } of writes) {
      current = file;
      const destination = destinationOf(file);
      const draft = path.join(path.dirname(destination), `.modelsmith-${Math.random().toString(36).slice(2)}.tmp`);
      staged.push({ draft, destination, file });
      stage(draft, destination, text);
    }
    for (const { draft, destination, file } of staged) {
      current = file;
      fs.renameSync(draft, destination);
    }
  } catch (error) {
    for (const { draft } of staged) if (fs.existsSync(draft)) fs.rmSync(draft);
    throw fileError(error, "write", current);
  }
}
