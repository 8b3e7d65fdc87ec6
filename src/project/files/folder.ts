import { basename } from "pathe";
import type { RootRequest } from "../../generate.js";
import { ModelsmithError, type Warn } from "../../model/problem.js";
import { rootNameFor } from "../../naming/root-name.js";
import type { Options } from "../../options/options.js";
import { type FileSystem, fileError } from "./file-system.js";
import { compileGlob, findMatches } from "./glob.js";
import { byName, childOf, isInside, relativePath } from "./paths.js";

/** One root type, and the files that it is made from. */
export interface FolderRoot extends Pick<RootRequest, "name"> {
  readonly files: readonly string[];
}

const documentEndings = ["json", "jsonc", "json5", "yaml", "yml"];
const endings: Readonly<Record<Options["input"], readonly string[]>> = {
  samples: [...documentEndings, "jsonl", "ndjson", "geojson", "log"],
  "json-schema": documentEndings,
  openapi: documentEndings,
  har: ["har"],
};
/** Files that configure a project and are no part of its API. */
const settingsFile =
  /^(modelsmith|package(-lock)?|[jt]sconfig(\..+)?|deno|biome)\.jsonc?$|^pnpm-(lock|workspace)\.yaml$/;
const mostListed = 3;

/**
 * The roots in a folder. Of samples, each file is one, and so is each subfolder, whose files are its samples. Each schema
 * is a root, wherever it lies. Subfolders of OpenAPI descriptions hold only what those refer to, and all network logs
 * count as one visit. `except` are files and subfolders that are known to be no input.
 */
export async function rootsInFolder(
  files: FileSystem,
  folder: string,
  { input = "samples" }: Partial<Options>,
  warn: Warn,
  except: readonly string[] = [],
): Promise<FolderRoot[]> {
  await files.list(folder).catch((error: unknown) => {
    throw fileError(error, "read", folder);
  });
  const all = await findMatches(files, compileGlob(input === "openapi" ? "*" : "**", folder));
  const candidates = all.filter(
    (file) =>
      !except.some((path) => path === file || (path !== folder && isInside(folder, path) && isInside(path, file))) &&
      !settingsFile.test(basename(file)),
  );
  const isInput = (file: string): boolean => endings[input].some((ending) => file.toLowerCase().endsWith(`.${ending}`));
  const inputs = candidates.filter(isInput);
  const wanted = endings[input].map((ending) => `.${ending}`).join(", ");
  if (inputs.length === 0) {
    const advice = candidates.some((file) => file.endsWith(".har"))
      ? '; for network logs, set the option input to "har"'
      : "";
    throw new ModelsmithError({
      code: "file",
      file: folder,
      message: `the folder has no file that ends in ${wanted}${advice}`,
    });
  }
  const skipped = candidates.filter((file) => !isInput(file)).map((file) => relativePath(folder, file));
  if (skipped.length > 0) {
    const more = skipped.length > mostListed ? ` and ${skipped.length - mostListed} more` : "";
    const message = `skipped ${skipped.slice(0, mostListed).join(", ")}${more}: only files that end in ${wanted} are read`;
    warn({ code: "skipped-input", file: folder, message });
  }

  if (input === "har") return [{ files: inputs }];
  if (input !== "samples") return inputs.map((file) => ({ files: [file] }));
  const entries = new Map<string, string[]>();
  for (const file of inputs) {
    const [entry = ""] = relativePath(folder, file).split("/");
    entries
      .set(entry, entries.get(entry) ?? [])
      .get(entry)
      ?.push(file);
  }
  return [...entries]
    .sort(([one], [other]) => byName(one, other))
    .map(([entry, own]) => ({
      // A subfolder's name has no ending to take off.
      name:
        own[0] === childOf(folder, entry) ? undefined : rootNameFor(undefined, `${entry.replaceAll(".", " ")}.json`),
      files: own,
    }));
}
