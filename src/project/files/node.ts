// The calls block, because nothing else waits meanwhile and a turn through the thread pool takes longer than they do.
import fs from "node:fs";
import path from "node:path";
import { codeOf, type FileStat, type FileSystem, type FileWrite, fileError } from "./file-system.js";
import { normalizePath } from "./paths.js";

const chunkSize = 256 * 1024;
/** Well under the 256 open files that macOS allows a process. */
const mostOpen = 64;
/** On Windows a virus scanner or an indexer holds a new file for a moment, and a rename then fails with one of these. */
const briefRefusals = ["EPERM", "EACCES", "EBUSY"];
const retryPausesMs = [10, 20, 40, 80, 160, 320, 640];

/** A path as the user or the system gave it, in the form that a `FileSystem` takes. */
export function absolutePath(given: string): string {
  return normalizePath(path.resolve(given));
}

function kindOf(entry: fs.Stats | fs.Dirent): FileStat["kind"] {
  return entry.isFile() ? "file" : entry.isDirectory() ? "folder" : "other";
}

/** Asks first, since an error for each of a few hundred new files takes longer than writing them. */
function isPresent(file: string): boolean {
  return fs.statSync(file, { throwIfNoEntry: false }) !== undefined;
}

function followLinks(file: string): string {
  if (isPresent(file) || path.dirname(file) === file) return fs.realpathSync.native(file);
  const folder = followLinks(path.dirname(file));
  const place = path.join(folder, path.basename(file));
  if (!fs.lstatSync(place, { throwIfNoEntry: false })?.isSymbolicLink()) return place;
  const target = fs.readlinkSync(place);
  // Not `path.resolve`: it would cancel `link/..` as text, where the system follows the link first.
  return followLinks(path.isAbsolute(target) ? target : folder + path.sep + target);
}

function readIfPresent(file: string): Buffer | undefined {
  return isPresent(file) ? fs.readFileSync(file) : undefined;
}

async function retried(change: () => void): Promise<void> {
  for (const pause of process.platform === "win32" ? retryPausesMs : []) {
    try {
      return change();
    } catch (error) {
      if (!briefRefusals.includes(codeOf(error) ?? "")) throw error;
      await new Promise((resolve) => setTimeout(resolve, pause));
    }
  }
  change();
}

/** One change to a file, with all its bytes on disk already. */
interface Staged {
  readonly destination: string;
  /** The temporary file that takes its place. Without one, it is deleted. */
  readonly draft?: string;
}

/** Writes the content beside its destination, with the permissions of the file that it is to replace. */
async function stage(destination: string, content: string | Uint8Array | undefined): Promise<Staged> {
  const replaced = fs.statSync(destination, { throwIfNoEntry: false });
  if (replaced !== undefined && !replaced.isFile()) {
    throw new Error(replaced.isDirectory() ? "it is a folder" : "it is not a regular file");
  }
  if (content === undefined) return { destination };
  const draft = path.join(path.dirname(destination), `.modelsmith-${Math.random().toString(36).slice(2)}.tmp`);
  if (replaced === undefined) fs.mkdirSync(path.dirname(draft), { recursive: true });
  const descriptor = fs.openSync(draft, "wx");
  try {
    fs.writeFileSync(descriptor, content);
    if (replaced !== undefined) fs.fchmodSync(descriptor, replaced.mode);
    // This one call waits for the disk itself, which serves several together in the time of one.
    await new Promise<void>((resolve, reject) => fs.fsync(descriptor, (error) => (error ? reject(error) : resolve())));
  } catch (error) {
    fs.rmSync(draft);
    throw error;
  } finally {
    fs.closeSync(descriptor);
  }
  return { destination, draft };
}

function commit({ destination, draft }: Staged): Promise<void> {
  return retried(() => (draft ? fs.renameSync(draft, destination) : fs.rmSync(destination, { force: true })));
}

/**
 * Every text is on disk before the first file is replaced, each by a rename, so a full disk changes nothing and an
 * interruption leaves each file old or new. If a rename fails, the files before it get their old contents back.
 */
async function writeAtomically(writes: readonly FileWrite[]): Promise<void> {
  const staged: (Staged & { file: string })[] = [];
  const done: { destination: string; before: Buffer | undefined }[] = [];
  let failure: Error | undefined;
  async function attempt(file: string, step: () => Promise<unknown>): Promise<void> {
    try {
      if (failure === undefined) await step();
    } catch (error) {
      failure ??= fileError(error, "write", file);
    }
  }

  for (let start = 0; start < writes.length; start += mostOpen) {
    const batch = writes.slice(start, start + mostOpen);
    await Promise.all(
      batch.map(({ file, text }, index) =>
        attempt(file, async () => {
          staged[start + index] = { file, ...(await stage(followLinks(file), text)) };
        }),
      ),
    );
  }
  for (const change of failure === undefined ? staged : []) {
    await attempt(change.file, async () => {
      const before = change === staged.at(-1) ? undefined : readIfPresent(change.destination);
      await commit(change);
      done.push({ destination: change.destination, before });
    });
  }
  if (failure === undefined) return;
  for (const draft of staged.flatMap((change) => change.draft ?? [])) fs.rmSync(draft, { force: true });
  for (const { destination, before } of done) await commit(await stage(destination, before));
  throw failure;
}

/** The disk. Relative paths work too, from the current folder. */
export const nodeFiles: Required<FileSystem> = {
  async stat(file) {
    try {
      const stats = fs.statSync(file, { throwIfNoEntry: false });
      return stats && { kind: kindOf(stats), size: stats.size, modified: stats.mtimeMs };
    } catch {
      return undefined;
    }
  },
  list: async (folder) =>
    fs
      .readdirSync(folder, { withFileTypes: true })
      .map((entry) => ({ name: entry.name, kind: entry.isSymbolicLink() ? "link" : kindOf(entry) })),
  read: async (file) => readIfPresent(file),
  async *stream(file) {
    const descriptor = fs.openSync(file, "r");
    try {
      // The reader is done with a chunk before it asks for the next, and fresh memory is slower than the disk.
      const buffer = Buffer.allocUnsafe(chunkSize);
      for (let length = fs.readSync(descriptor, buffer); length > 0; length = fs.readSync(descriptor, buffer)) {
        yield buffer.subarray(0, length);
      }
    } finally {
      fs.closeSync(descriptor);
    }
  },
  realPath: async (file) => normalizePath(followLinks(file)),
  write: writeAtomically,
};
