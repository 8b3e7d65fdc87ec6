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

/** Each `custom.from` that is relative, with the path of its rule. */
function relativeImportsIn(rules: RuleSet): { path: string; from: string }[] {
  return Object.entries<unknown>(rules).flatMap(([path, own]) => {
    const from = isObject(own) && isObject(own.custom) ? own.custom.from : undefined;
    return typeof from === "string" && relativeImport.test(from) ? [{ path, from }] : [];
  });
}

/** Rules with each relative `custom.from` turned from a path in the project's folder into an import from another. */
export function withImportsFrom(rules: RuleSet, projectFolder: string, folder: string): RuleSet {
  const moved = relativeImportsIn(rules).map(({ path, from }) => {
    const way = relativePath(folder, resolvePath(projectFolder, from)) || ".";
    const own = rules[path];
    return [path, { ...own, custom: { ...own?.custom, from: relativeImport.test(way) ? way : `./${way}` } }];
  });
  return { ...rules, ...Object.fromEntries(moved) };
}

/** A saved model's rules, for code in a folder. It warns of each relative `custom.from` that leads to no module. */
export async function rulesImportingFrom(
  files: FileSystem,
  project: Project,
  model: SavedModel,
  folder: string,
  warn: Warn,
): Promise<RuleSet> {
  for (const { path: rulePath, from } of relativeImportsIn(model.rules)) {
    if (await moduleExists(files, resolvePath(project.folder, from))) continue;
    const message = `there is no module ${JSON.stringify(from)}; the path is relative to ${basename(project.file)}`;
    warn({ ...problemIn(project, model, ["rules", rulePath, "custom", "from"], message), rulePath, rule: "custom" });
  }
  return withImportsFrom(model.rules, project.folder, folder);
}
