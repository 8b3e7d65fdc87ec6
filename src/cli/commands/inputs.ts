import fs from "node:fs";
import { ModelsmithError } from "../../model/problem.js";
import type { Options } from "../../options/options.js";
import { fileError, fileSource, type StreamSource } from "../../project/files/file-system.js";
import { absolutePath, nodeFiles } from "../../project/files/node.js";
import { shownPath, warn } from "../terminal/messages.js";
import { printError } from "../terminal/streams.js";

export const standardInputName = "<stdin>";

export interface InputFile {
  readonly source: StreamSource;
  readonly stats: fs.BigIntStats;
}

function openInput(argument: string): InputFile {
  const name = argument === "-" ? standardInputName : argument;
  let stats: fs.BigIntStats;
  try {
    stats = argument === "-" ? fs.fstatSync(0, { bigint: true }) : fs.statSync(argument, { bigint: true });
  } catch (error) {
    if (!/^https?:\/\//.test(argument)) throw fileError(error, "read", name);
    throw new ModelsmithError({
      file: name,
      message: "Modelsmith does not use the network; pipe the reply in, as from curl",
    });
  }
  if (stats.isDirectory())
    throw new ModelsmithError({ file: name, message: "cannot read: it is a folder; name the files in it" });
  if (argument !== "-") {
    const source = fileSource(nodeFiles, argument);
    // A named pipe, as from `<(curl ...)`, gives its bytes only once.
    return { source: stats.isFile() ? source : { ...source, reopen: undefined }, stats };
  }
  if (process.stdin.isTTY) {
    const end = process.platform === "win32" ? "Ctrl+Z and Enter" : "Ctrl+D";
    printError(`Reading JSON from the terminal: paste it, then press ${end}. To read a file, name it.\n`);
  }
  return { source: { name, content: process.stdin }, stats };
}

/** The files that an argument stands for. Windows shells leave a pattern to the program, and so does any shell in quotes. */
async function expand(argument: string): Promise<string[]> {
  if (!/[*?[{(]/.test(argument) || /^https?:\/\//.test(argument) || fs.existsSync(argument)) return [argument];
  const { compileGlob, findMatches, isPattern } = await import("../../project/files/glob.js");
  if (!isPattern(argument)) return [argument];
  const matches = await findMatches(nodeFiles, compileGlob(argument, absolutePath(".")));
  if (matches.length > 0) return matches.map(shownPath);
  throw new ModelsmithError({
    code: "file",
    file: argument,
    message: "cannot read: no file has this name or matches it",
  });
}

/** Finds every input before any is read, so that a mistyped name fails at once. None, or `-`, is standard input. */
export async function openInputs(names: readonly string[]): Promise<InputFile[]> {
  if (names.indexOf("-") !== names.lastIndexOf("-")) {
    throw new ModelsmithError({ message: 'standard input can be read only once, but "-" is given twice' });
  }
  return (names.length > 0 ? (await Promise.all(names.map(expand))).flat() : ["-"]).map(openInput);
}

/** The input of one root type. Without a name, that comes from its first file. */
export interface RootInput {
  readonly name?: string;
  readonly inputs: readonly InputFile[];
}

export function isFolder(argument: string): boolean {
  try {
    return argument !== "-" && fs.statSync(argument).isDirectory();
  } catch {
    // Opening it will say what is wrong.
    return false;
  }
}

/** The roots in some folders. `except` are files that the command names for another purpose. */
export async function openFolders(
  folders: readonly string[],
  options: Partial<Options>,
  except: readonly string[],
): Promise<RootInput[]> {
  const other = folders.find((folder) => !isFolder(folder));
  if (other !== undefined) {
    openInput(other);
    throw new ModelsmithError({
      code: "file",
      file: other,
      message: "cannot be read beside a folder; move it there, or name files alone",
    });
  }
  const { rootsInFolder } = await import("../../project/files/folder.js");
  const roots: RootInput[] = [];
  for (const folder of folders) {
    for (const { name, files } of await rootsInFolder(
      nodeFiles,
      absolutePath(folder),
      options,
      warn,
      except.map(absolutePath),
    )) {
      roots.push({ name, inputs: files.map((file) => openInput(shownPath(file))) });
    }
  }
  return roots;
}

/** The bytes in all inputs, unless one is a pipe. */
export function totalSize(inputs: readonly InputFile[]): number | undefined {
  if (!inputs.every(({ stats }) => stats.isFile())) return undefined;
  return inputs.reduce((sum, { stats }) => sum + Number(stats.size), 0);
}
