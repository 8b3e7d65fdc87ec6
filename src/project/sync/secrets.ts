import { dirname } from "pathe";
import type { Problem } from "../../model/problem.js";
import { type FileSystem, findUp, readTextIfPresent } from "../files/file-system.js";
import { ancestorsOf, childOf, isInside, relativePath } from "../files/paths.js";

/** One line of a .gitignore. */
interface IgnoreRule {
  readonly folder: string;
  readonly pattern: RegExp;
  readonly ignores: boolean;
  readonly foldersOnly: boolean;
}

/** Git's wildcards: they match dot files too, and braces are plain text. */
function patternOf(glob: string): RegExp | undefined {
  const wildcards: Readonly<Record<string, string>> = { "**/": "(?:.*/)?", "/**": "/.+", "*": "[^/]*", "?": "[^/]" };
  const source = glob.replace(/^\//, "").replace(/\*\*\/|\/\*\*$|\[[^\]]+\]|\\?./g, (part) => {
    if (/^\[.+\]$/.test(part)) return part.replace(/^\[!/, "[^");
    return wildcards[part] ?? part.slice(-1).replace(/[^\w\s]/, "\\$&");
  });
  try {
    return new RegExp(`${glob.includes("/") ? "^" : "(?:^|/)"}${source}$`);
  } catch {
    return undefined;
  }
}

async function rulesIn(files: FileSystem, file: string, folder: string): Promise<IgnoreRule[]> {
  const text = (await readTextIfPresent(files, file).catch(() => undefined)) ?? "";
  return text.split("\n").flatMap((line) => {
    const [, negation, glob, slash] = /^(!?)([^#].*?)(\/?)$/.exec(line.replace(/^\uFEFF/, "").trimEnd()) ?? [];
    const pattern = glob === undefined ? undefined : patternOf(glob);
    return pattern === undefined ? [] : { folder, pattern, ignores: negation === "", foldersOnly: slash === "/" };
  });
}

/** By the repository's own lists. One person's global list does not keep a colleague from committing the file. */
async function isIgnored(files: FileSystem, file: string): Promise<boolean> {
  const git = await findUp(files, ".git", dirname(file));
  const top = git === undefined ? undefined : dirname(git);
  const way = [...ancestorsOf(file)]
    .filter((path) => top === undefined || path === top || isInside(top, path))
    .reverse();
  const rules = top === undefined ? [] : await rulesIn(files, `${git}/info/exclude`, top);
  for (const path of way) {
    const applies = ({ folder, pattern, foldersOnly }: IgnoreRule): boolean =>
      !(foldersOnly && path === file) && pattern.test(relativePath(folder, path));
    if (path !== top && rules.findLast(applies)?.ignores) return true;
    if (path !== file) rules.push(...(await rulesIn(files, childOf(path, ".gitignore"), path)));
  }
  return false;
}

/** The warning that a network log deserves as the sample of a saved model, unless git ignores it. */
export async function secretsWarning(files: FileSystem, log: string): Promise<Problem | undefined> {
  if (await isIgnored(files, log)) return undefined;
  const message =
    "a network log can hold secrets: cookies, tokens and personal data. Add it to .gitignore, or clean it before you commit it";
  return { code: "secrets", file: log, message };
}
