import picomatch from "picomatch/posix.js";
import { destinationOf, type FileSystem } from "./file-system.js";
import { byName, childOf, isInside, relativePath, resolvePath } from "./paths.js";

/** A pattern such as `fixtures/*.json`, ready to match absolute paths. */
export interface Glob {
  /** The folder that the pattern starts with, or the whole path where it has no wildcard. */
  readonly base: string;
  matches(path: string): boolean;
  /** Whether a folder below `base` can hold a match. */
  enters(folder: string): boolean;
}

/**
 * `fixtures\{a,b}\*.json` as Windows users write it. A `\` before a bracket stays an escape where the pattern has a `/`
 * too, or escapes a closing bracket, as `\[id\]` does.
 */
function withSlashes(pattern: string): string {
  return pattern.replace(/\/|\\[)\]}]/.test(pattern) ? /\\(?![()[\]{}!+@])/g : /\\/g, "/");
}

export function isPattern(text: string): boolean {
  return picomatch.scan(withSlashes(text)).isGlob;
}

/** Wildcards match no dot file, and no `node_modules` unless the pattern has that word. */
export function compileGlob(pattern: string, folder: string): Glob {
  const { base: start, glob } = picomatch.scan(withSlashes(pattern).replace(/(?<=.)\/$/, ""));
  const base = resolvePath(folder, start.replace(/\\(.)/g, "$1"));
  if (glob === "") return { base, matches: (path) => path === base, enters: () => false };

  // Compiling is slow, and most paths are ruled out by `base` alone.
  let whole: ((path: string) => boolean) | undefined;
  const skipsPackages = !pattern.includes("node_modules");
  const namesDotFiles = /(^|[/{,(|])\./.test(glob);
  // A slash inside braces, as in `{a,b/c}/*.json`, hides how deep the pattern goes.
  const depth = /\*\*|[{(][^})]*\//.test(glob) ? Number.POSITIVE_INFINITY : glob.split("/").length;
  return {
    base,
    matches(path) {
      if (!isInside(base, path)) return false;
      const way = relativePath(base, path);
      whole ??= picomatch(glob, { posix: true, nonegate: true });
      return whole(way) && !(skipsPackages && /(^|\/)node_modules\//.test(way));
    },
    enters(path) {
      const names = relativePath(base, path).split("/");
      const name = names.at(-1) ?? "";
      if ((skipsPackages && name === "node_modules") || (name.startsWith(".") && !namesDotFiles)) return false;
      return names.length < depth;
    },
  };
}

/** The files that match, by name. Links are followed, unless they lead back to a folder that the search is in. */
export async function findMatches(files: FileSystem, glob: Glob): Promise<string[]> {
  const found: string[] = [];
  async function search(folder: string, entered: readonly string[]): Promise<void> {
    // A folder that is missing or cannot be read holds no match.
    for (const entry of await files.list(folder).catch(() => [])) {
      const path = childOf(folder, entry.name);
      const kind = entry.kind === "link" ? (await files.stat(path))?.kind : entry.kind;
      if (kind === "file" && glob.matches(path)) found.push(path);
      if (kind !== "folder" || !glob.enters(path)) continue;
      if (entry.kind !== "link") {
        await search(path, entered);
        continue;
      }
      const target = await destinationOf(files, path);
      const holders = [...entered, await destinationOf(files, folder)];
      if (!holders.some((holder) => holder === target || isInside(target, holder))) await search(path, holders);
    }
  }
  if (!glob.matches(glob.base)) await search(glob.base, []);
  else if ((await files.stat(glob.base))?.kind === "file") found.push(glob.base);
  return found.sort(byName);
}
