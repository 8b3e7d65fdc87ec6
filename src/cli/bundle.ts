// Parsing and compiling the command line is much of a short run. So the build keeps V8's bytecode beside the
// bundle, and the same Node.js on the same kind of machine starts from that. Any other compiles the source as usual.
import { existsSync, readFileSync } from "node:fs";
import { Script } from "node:vm";

export interface Bundle {
  /** Starts the command line. */
  run(): void;
  /** The contents for the cache file: the bytecode of all that has run so far. */
  bytecode(): Buffer;
}

/**
 * What the build makes of CommonJS code: a function of `require`, under a line that identifies it. It is all ASCII,
 * because one character past that would double the source's size in memory.
 */
export function bundleText(code: string, hash: string): string {
  const escaped = code.replace(/[^\0-\x7f]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
  return `// ${hash}\n(function (require) {${escaped}\n})\n`;
}

/** Loads a file of `bundleText`. The cache is the file of its name plus `.cache`. */
export function loadBundle(file: string, require: NodeJS.Require): Bundle {
  const source = readFileSync(file, "latin1");
  // V8 itself compares only the length of the source, and its own version.
  const key = Buffer.from(
    `${source.slice(0, source.indexOf("\n"))} ${process.version} ${process.platform} ${process.arch}\n`,
  );
  const cache = existsSync(`${file}.cache`) ? readFileSync(`${file}.cache`) : undefined;
  const cachedData = cache?.subarray(0, key.length).equals(key) ? cache.subarray(key.length) : undefined;
  const script = new Script(source, { filename: file, cachedData });
  return {
    run: () => script.runInThisContext()(require),
    bytecode: () => Buffer.concat([key, script.createCachedData()]),
  };
}
