import fs from "node:fs";
import path from "node:path";
import type { OutputFile } from "../../emit/output.js";
import type { Generation } from "../../generate.js";
import { fitToFile, splitFiles } from "../../languages/files.js";
import { ModelsmithError } from "../../model/problem.js";
import { rootOf } from "../../model/walk.js";
import { type FileWrite, fileError } from "../../project/files/file-system.js";
import { absolutePath, nodeFiles } from "../../project/files/node.js";
import { warn } from "../terminal/messages.js";
import { uninterrupted } from "../terminal/signals.js";

/** What is at `--out` now. */
function statsAt(out: string): fs.BigIntStats | undefined {
  try {
    return fs.statSync(out, { bigint: true, throwIfNoEntry: false });
  } catch (error) {
    throw fileError(error, "write", out);
  }
}

/** Compares files and not their names, so that a link or a redirected standard input is caught too. */
export function refuseToReplace(out: string, inputs: readonly fs.BigIntStats[]): void {
  const target = statsAt(out);
  if (target?.isFile() && inputs.some(({ dev, ino }) => dev === target.dev && ino === target.ino)) {
    throw new ModelsmithError({ file: out, message: "--out names one of the inputs, which would be lost" });
  }
}

export function namesFolder(out: string): boolean {
  return /[\\/]$/.test(out) || statsAt(out)?.isDirectory() === true;
}

/** The folder that the code is for: where `--out` leads, else the current one. A device such as /dev/stdout has none. */
export function folderOf(out: string | undefined): string {
  if (out !== undefined && namesFolder(out)) return absolutePath(out);
  return absolutePath(out === undefined || statsAt(out)?.isFile() === false ? "." : path.dirname(out));
}

/** The files that `--out` stands for: itself, or where it is a folder, those that the output consists of. */
function filesAt(out: string, { code, extension }: Generation, stem: string): FileWrite[] {
  if (!namesFolder(out)) return [{ file: out, text: fitToFile(code, out, warn) }];
  const several = splitFiles(code);
  const files = several.length > 0 ? several : [{ name: `${stem}.${extension}`, text: code }];
  return files.map(({ name, text }) => ({ file: path.join(out, name), text }));
}

/** Writes the output where `--out` says, and never over one of `inputs`. In a folder, the file is named `stem`. */
export async function writeOut(
  out: string,
  generation: Generation,
  inputs: readonly fs.BigIntStats[],
  stem = rootOf(generation.model).name,
): Promise<void> {
  const stats = statsAt(out);
  // A device or a pipe, such as /dev/null, is written to and never replaced.
  if (stats?.isCharacterDevice() || stats?.isFIFO()) {
    await fs.promises.writeFile(out, generation.code).catch((error: unknown) => {
      throw fileError(error, "write", out);
    });
    return;
  }
  await writeFiles(filesAt(out, generation, stem), inputs);
}

/** Writes the files of several roots into the folder that `--out` names. */
export function writeInto(
  folder: string,
  files: readonly OutputFile[],
  inputs: readonly fs.BigIntStats[],
): Promise<void> {
  return writeFiles(
    files.map(({ path: name, code }) => ({ file: path.join(folder, name), text: code })),
    inputs,
  );
}

async function writeFiles(writes: readonly FileWrite[], inputs: readonly fs.BigIntStats[]): Promise<void> {
  for (const { file } of writes) refuseToReplace(file, inputs);
  await uninterrupted(() => nodeFiles.write(writes));
}
