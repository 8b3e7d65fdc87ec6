import { basename } from "pathe";
import { isObject } from "../../model/json.js";
import type { Warn } from "../../model/problem.js";
import type { RuleSet } from "../../options/rules.js";
import type { FileSystem } from "../files/file-system.js";
import { relativePath, resolvePath } from "../files/paths.js";
import { type Project, problemIn, type SavedModel } from "./project.js";

const relativeImport = /^\.\.?(\/|$)/;

/** Whether an import of this path could find a module, under any of TypeScript's ways of resolving it. */
async function moduleExists(files: FileSystem, file: string): Promise<boolean> {
  const stem = file.replace(/\.[cm]?jsx?$/, "");
  const endings = ["", ".ts", ".tsx", ".mts", ".cts", ".d.ts", ".js", ".jsx", ".mjs", ".cjs"];
  return (await Promise.all(endings.map((ending) => files.stat(stem + ending)))).some(Boolean);
}

/** A model's rules, with each relative `custom.from` turned from a path in the project into an import from a folder. */
export async function rulesImportingFrom(
  files: FileSystem,
  project: Project,
  model: SavedModel,
  folder: string,
  warn: Warn,
): Promise<RuleSet> {
  const entries: [string, unknown][] = Object.entries(model.rules);
  for (const entry of entries) {
    const [rulePath, rules] = entry;
    if (!isObject(rules) || !isObject(rules.custom)) continue;
    const { from } = rules.custom;
    if (typeof from !== "string" || !relativeImport.test(from)) continue;

    const module = resolvePath(project.folder, from);
    if (!(await moduleExists(files, module))) {
      const message = `there is no module ${JSON.stringify(from)}; the path is relative to ${basename(project.file)}`;
      warn({ ...problemIn(project, model, ["rules", rulePath, "custom", "from"], message), rulePath, rule: "custom" });
    }
    const way = relativePath(folder, module) || ".";
    entry[1] = { ...rules, custom: { ...rules.custom, from: relativeImport.test(way) ? way : `./${way}` } };
  }
  return Object.fromEntries(entries) as RuleSet;
}
