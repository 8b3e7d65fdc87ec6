import { FileSystemError, FileType, type Uri, workspace } from "vscode";
import type { EditorFiles } from "../worker/protocol.js";
import { isStored, nameOf, uriOf } from "./files.js";

function kindOf(type: FileType): "file" | "folder" | "other" {
  if (type & FileType.Directory) return "folder";
  return type & FileType.File ? "file" : "other";
}

/** `Unavailable` is what VS Code says of a scheme that nothing provides, as above the root of a virtual workspace. */
async function unlessMissing<Result>(reading: Thenable<Result>): Promise<Result | undefined> {
  try {
    return await reading;
  } catch (error) {
    const missing = ["FileNotFound", "FileNotADirectory", "Unavailable"];
    if (error instanceof FileSystemError && missing.includes(error.code)) return undefined;
    throw error;
  }
}

async function put(file: string, bytes: Uint8Array | undefined): Promise<void> {
  if (bytes === undefined) await unlessMissing(workspace.fs.delete(uriOf(file)));
  else await workspace.fs.writeFile(uriOf(file), bytes);
}

/** Files as VS Code reaches them: on any file system that it has a provider for, and in a browser too. */
export const editorFiles: EditorFiles = {
  async stat(path) {
    // Above the workspace a provider may refuse to answer at all, which for a search upwards means that nothing is there.
    const found = await workspace.fs.stat(uriOf(path)).then(undefined, () => undefined);
    return found && { kind: kindOf(found.type), size: found.size, modified: found.mtime };
  },

  async list(folder) {
    const entries = (await unlessMissing(workspace.fs.readDirectory(uriOf(folder)))) ?? [];
    return entries.map(([name, type]) => ({ name, kind: type & FileType.SymbolicLink ? "link" : kindOf(type) }));
  },

  read: (file) => unlessMissing(workspace.fs.readFile(uriOf(file))),

  /** Providers have no atomic rename to rely on, so when one write fails, those before it are taken back. */
  async write(writes) {
    const replaced: [file: string, bytes: Uint8Array | undefined][] = [];
    try {
      for (const { file, text } of writes) {
        const before = await editorFiles.read(file);
        await put(file, text === undefined ? undefined : new TextEncoder().encode(text));
        replaced.push([file, before]);
      }
    } catch (error) {
      await Promise.allSettled(replaced.map(([file, bytes]) => put(file, bytes)));
      throw error;
    }
  },
};

export async function exists(path: string): Promise<boolean> {
  return (await editorFiles.stat(path)) !== undefined;
}

export async function isFolder(uri: Uri): Promise<boolean> {
  return isStored(uri) && (await editorFiles.stat(nameOf(uri)))?.kind === "folder";
}
