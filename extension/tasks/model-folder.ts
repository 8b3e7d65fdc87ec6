// Where a project keeps its models, so that a new one can be put among them.
import { extname } from "pathe";
import type { FileSystem } from "../../src/project/files/file-system.js";
import { ancestorsOf, byName, childOf, isInside } from "../../src/project/files/paths.js";
import type { Job } from "./job.js";

const manifests = [
  "package.json",
  "deno.json",
  "build.gradle.kts",
  "build.gradle",
  "pom.xml",
  "go.mod",
  "Cargo.toml",
  "pyproject.toml",
  "pubspec.yaml",
];
/** What projects call such a folder, likeliest first. */
const folderNames = ["models", "model", "schemas", "dto", "dtos", "entities", "types"];
const notSource =
  /^(\.|__|node_modules$|dist$|build$|out$|target$|vendor$|coverage$|public$|(android)?tests?$|e2e$|fixtures$)/i;
/** In a large repository the search ends here, having seen the folders nearest the top. */
const mostFolders = 300;

export interface FolderQuestion {
  /** The folder of the sample. */
  readonly from: string;
  /** The workspace folder, which the answer stays in. */
  readonly root: string;
  /** Of the file to write, without a dot. */
  readonly extension: string;
}

async function packageAround(files: FileSystem, from: string, root: string): Promise<string> {
  for (const folder of ancestorsOf(from)) {
    if (!isInside(root, folder)) break;
    if ((await files.list(folder).catch(() => [])).some(({ name }) => manifests.includes(name))) return folder;
  }
  return root;
}

export async function proposeFolder({ from, root, extension }: FolderQuestion, { files }: Job): Promise<string> {
  const top = await packageAround(files, from, root);
  const isCode = (name: string): boolean => extname(name) === `.${extension}` && !name.endsWith(".d.ts");
  const queue = [top];
  let best: { folder: string; rank: number } | undefined;
  let firstWithCode: string | undefined;
  for (const [seen, folder] of queue.entries()) {
    if (seen === mostFolders || best?.rank === 0) break;
    const entries = [...(await files.list(folder).catch(() => []))].sort((one, other) => byName(one.name, other.name));
    const hasCode = entries.some(({ name }) => isCode(name));
    const rank = folder === top ? -1 : folderNames.indexOf(folder.slice(folder.lastIndexOf("/") + 1).toLowerCase());
    if (rank >= 0 && (hasCode || entries.length === 0) && rank < (best?.rank ?? Infinity)) best = { folder, rank };
    if (hasCode) firstWithCode ??= folder;
    queue.push(
      ...entries.flatMap(({ name, kind }) => (kind === "folder" && !notSource.test(name) ? childOf(folder, name) : [])),
    );
  }
  if (best !== undefined) return best.folder;
  // On the JVM a folder is a package, so the new one goes below the project's own.
  if (firstWithCode !== undefined && ["kt", "java", "scala"].includes(extension))
    return childOf(firstWithCode, "model");
  const sources = childOf(top, "src");
  return childOf(queue.includes(sources) ? sources : top, "models");
}
