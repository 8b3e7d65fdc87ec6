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

/** Loads a CommonJS bundle whose first line identifies its contents. The cache is the file of its name plus `.cache`. */
export function loadBundle(file: string, require: NodeJS.Require): Bundle {
  const source = readFileSync(file, "utf8");
  // V8 itself compares only the length of the source, and its own version.
  const key = Buffer.from(
    `${source.slice(0, source.indexOf("\n"))} ${process.version} ${process.platform} ${process.arch}\n`,
  );
  const cache = existsSync(`${file}.cache`) ? readFileSync(`${file}.cache`) : undefined;
  const cachedData = cache?.subarray(0, key.length).equals(key) ? cache.subarray(key.length) : undefined;
  const script = new Script(`(function (require) {${source}\n})`, { filename: file, cachedData });
  return {
    run: () => script.runInThisContext()(require),
    bytecode: () => Buffer.concat([key, script.createCachedData()]),
  };
}
