import fs from "node:fs";
import { ModelsmithError } from "../../model/problem.js";
import { fileError, fileSource, type StreamSource } from "../../project/files/file-system.js";
import { nodeFiles } from "../../project/files/node.js";
import { printError } from "../terminal/streams.js";

export const standardInputName = "<stdin>";

export interface Input {
  readonly source: StreamSource;
  readonly stats: fs.BigIntStats;
}

function openInput(argument: string): Input {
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
  if (argument !== "-") return { source: fileSource(nodeFiles, argument), stats };
  if (process.stdin.isTTY) {
    const end = process.platform === "win32" ? "Ctrl+Z and Enter" : "Ctrl+D";
    printError(`Reading JSON from the terminal: paste it, then press ${end}. To read a file, name it.\n`);
  }
  return { source: { name, content: process.stdin }, stats };
}

/** Finds every input before any is read, so that a mistyped name fails at once. None, or `-`, is standard input. */
export function openInputs(names: readonly string[]): Input[] {
  if (names.indexOf("-") !== names.lastIndexOf("-")) {
    throw new ModelsmithError({ message: 'standard input can be read only once, but "-" is given twice' });
  }
  return (names.length > 0 ? names : ["-"]).map(openInput);
}

/** The bytes in all inputs, unless one is a pipe. */
export function totalSize(inputs: readonly Input[]): number | undefined {
  if (!inputs.every(({ stats }) => stats.isFile())) return undefined;
  return inputs.reduce((sum, { stats }) => sum + Number(stats.size), 0);
}
