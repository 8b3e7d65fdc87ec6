import fs from "node:fs";
import path from "node:path";
import { ModelsmithError } from "../model/problem.js";
import type { Source } from "../read/source.js";

const causes: Readonly<Record<string, string>> = {
  EACCES: "permission denied",
  EPERM: "permission denied",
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
  return error instanceof Error ? (error as NodeJS.ErrnoException).code : undefined;
}

/** Turns an error from the file system into a refusal that names the file. */
export function fileError(error: unknown, action: "read" | "write", file: string): ModelsmithError {
  const cause = causes[codeOf(error) ?? ""] ?? (error instanceof Error ? error.message : String(error));
  return new ModelsmithError({ file, message: `cannot ${action}: ${cause}` });
}

/** The bytes of a file, or undefined where there is none. */
export function readIfPresent(file: string): Buffer | undefined {
  try {
    return fs.readFileSync(file);
  } catch (error) {
    if (codeOf(error) === "ENOENT") return undefined;
    throw fileError(error, "read", file);
  }
}

export interface StreamSource extends Source {
  readonly name: string;
  readonly content: AsyncIterable<Uint8Array>;
}

const chunkSize = 256 * 1024;

/**
 * A file as a source. It is opened only when its turn comes, and then read piece by piece. The reads block, because
 * nothing else waits meanwhile and a turn through the thread pool takes longer than they do.
 */
export function fileSource(file: string): StreamSource {
  async function* chunks(): AsyncGenerator<Uint8Array> {
    let descriptor: number | undefined;
    try {
      descriptor = fs.openSync(file, "r");
      // The reader is done with a chunk before it asks for the next, and fresh memory is slower than the disk.
      const buffer = Buffer.allocUnsafe(chunkSize);
      for (let length = fs.readSync(descriptor, buffer); length > 0; length = fs.readSync(descriptor, buffer)) {
        yield buffer.subarray(0, length);
      }
    } catch (error) {
      throw fileError(error, "read", file);
    } finally {
      if (descriptor !== undefined) fs.closeSync(descriptor);
    }
  }
  return { name: file, content: { [Symbol.asyncIterator]: chunks } };
}

/** A folder, then each folder above it. */
export function* ancestorsOf(folder: string): Generator<string> {
  for (let current = path.resolve(folder); ; current = path.dirname(current)) {
    yield current;
    if (current === path.dirname(current)) return;
  }
}

/** The nearest file of this name, in a folder or above it. */
export function findUp(name: string, folder: string): string | undefined {
  return [...ancestorsOf(folder)].map((ancestor) => path.join(ancestor, name)).find((file) => fs.existsSync(file));
}

/** Where writing to a path would land: every link is followed, also one whose target does not exist yet. */
export function destinationOf(file: string): string {
  try {
    return fs.realpathSync.native(file);
  } catch (error) {
    if (codeOf(error) !== "ENOENT" || path.dirname(file) === file) throw error;
  }
  const folder = destinationOf(path.dirname(file));
  const place = path.join(folder, path.basename(file));
  if (!fs.lstatSync(place, { throwIfNoEntry: false })?.isSymbolicLink()) return place;
  const target = fs.readlinkSync(place);
  // Not `path.resolve`: it would cancel `link/..` as text, where the system follows the link first.
  return destinationOf(path.isAbsolute(target) ? target : folder + path.sep + target);
}

/** Whether a path lies below a folder. Neither may hold links. */
export function isInside(folder: string, file: string): boolean {
  const way = path.relative(folder, file);
  return way !== "" && way.split(path.sep)[0] !== ".." && !path.isAbsolute(way);
}

/** The way from a folder to a file, with `/` on every system. */
export function relativePath(folder: string, file: string): string {
  return path.relative(folder, file).replaceAll(path.sep, "/");
}
