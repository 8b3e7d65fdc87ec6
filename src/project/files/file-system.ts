import { ModelsmithError } from "../../model/problem.js";
import type { Source } from "../../read/source.js";
import { ancestorsOf, childOf } from "./paths.js";

/** All that a project needs of a disk. node.ts supplies it from `node:fs`, and an editor can from its workspace. */
export interface FileSystem {
  /** Follows links. Undefined where nothing can be found. */
  stat(path: string): Promise<FileStat | undefined>;
  list(folder: string): Promise<readonly FolderEntry[]>;
  /** Undefined where there is no such file. */
  read(file: string): Promise<Uint8Array | undefined>;
  /** Reads a file of any size, and may use one buffer again for each chunk. Without it, samples are read whole. */
  stream?(file: string): AsyncIterable<Uint8Array>;
  /** Where writing to a path would land, also through a link whose target does not exist yet. Absent without links. */
  realPath?(path: string): Promise<string>;
  /** Makes all the changes or none, and folders as needed. */
  write(writes: readonly FileWrite[]): Promise<void>;
}

export interface FileStat {
  readonly kind: "file" | "folder" | "other";
  readonly size: number;
  /** In milliseconds since 1970. */
  readonly modified: number;
}

export interface FolderEntry {
  readonly name: string;
  readonly kind: FileStat["kind"] | "link";
}

export interface FileWrite {
  readonly file: string;
  /** Undefined deletes the file. */
  readonly text: string | undefined;
}

const causes: Readonly<Record<string, string>> = {
  EACCES: "permission denied",
  EPERM: "permission denied",
  EBUSY: "another program holds it",
  EISDIR: "it is a folder",
  ELOOP: "its links form a loop",
  ENAMETOOLONG: "the name is too long",
  ENOENT: "there is no such file",
  ENOSPC: "the disk is full",
  ENOTDIR: "a part of its path is not a folder",
  EEXIST: "a part of its path is not a folder",
  EROFS: "the file system is read-only",
};

/** The code of an error from the operating system, such as `ENOENT`. */
export function codeOf(error: unknown): string | undefined {
  return error instanceof Error && "code" in error && typeof error.code === "string" ? error.code : undefined;
}

/** Turns an error from the file system into a refusal that names the file. */
export function fileError(error: unknown, action: "read" | "write", file: string): ModelsmithError {
  if (error instanceof ModelsmithError) return error;
  const cause = causes[codeOf(error) ?? ""] ?? (error instanceof Error ? error.message : String(error));
  return new ModelsmithError({ code: "file", file, message: `cannot ${action}: ${cause}` });
}

async function readIfPresent(files: FileSystem, file: string): Promise<Uint8Array | undefined> {
  try {
    return await files.read(file);
  } catch (error) {
    throw fileError(error, "read", file);
  }
}

export function missingFile(file: string): ModelsmithError {
  return fileError(causes.ENOENT, "read", file);
}

/** The text of a file, with its byte-order mark if it has one. Windows tools may have saved it as UTF-16. */
export async function readTextIfPresent(files: FileSystem, file: string): Promise<string | undefined> {
  const bytes = await readIfPresent(files, file);
  if (bytes === undefined) return undefined;
  const start = bytes.subarray(0, 2).join();
  const encoding = start === "255,254" ? "utf-16le" : start === "254,255" ? "utf-16be" : "utf-8";
  return new TextDecoder(encoding, { ignoreBOM: true }).decode(bytes);
}

export async function readText(files: FileSystem, file: string): Promise<string> {
  const text = await readTextIfPresent(files, file);
  if (text === undefined) throw missingFile(file);
  return text;
}

export interface StreamSource extends Source {
  readonly name: string;
  readonly content: AsyncIterable<Uint8Array>;
}

/** A file as a source. It is opened only when its turn comes. */
export function fileSource(files: FileSystem, file: string): StreamSource {
  async function* chunks(): AsyncGenerator<Uint8Array> {
    try {
      if (files.stream !== undefined) return yield* files.stream(file);
      const bytes = await files.read(file);
      if (bytes === undefined) throw missingFile(file);
      yield bytes;
    } catch (error) {
      throw fileError(error, "read", file);
    }
  }
  return { name: file, content: { [Symbol.asyncIterator]: chunks }, reopen: chunks };
}

/** Where writing to a path would land. */
export async function destinationOf(files: FileSystem, path: string): Promise<string> {
  return (await files.realPath?.(path)) ?? path;
}

/** The nearest file of this name, in a folder or above it. */
export async function findUp(files: FileSystem, name: string, folder: string): Promise<string | undefined> {
  for (const ancestor of ancestorsOf(folder)) {
    const file = childOf(ancestor, name);
    if ((await files.stat(file)) !== undefined) return file;
  }
  return undefined;
}

/** For `Request.readFile`: opens the files that a schema refers to, and refuses at once one that is not there. */
export function referenceReader(files: FileSystem): (file: string) => Promise<Source> {
  return async (file) => {
    // A device or a pipe might never end.
    if ((await files.stat(file))?.kind !== "file") throw missingFile(file);
    return fileSource(files, file);
  };
}
