import fs from "node:fs";
import path from "node:path";
import { isObject } from "../model/json.js";
import type { Warn } from "../model/problem.js";
import type { RuleSet } from "../options/rules.js";
import { relativePath } from "./files.js";
import { type Project, problemIn, type SavedModel } from "./project.js";

/** Whether an import of this path could find a module, under any of TypeScript's ways of resolving it. */
function moduleExists(file: string): boolean {
  const stem = file.replace(/\.[cm]?jsx?$/, "");
  const endings = ["", ".ts", ".tsx", ".mts", ".cts", ".d.ts", ".js", ".jsx", ".mjs", ".cjs"];
  return endings.some((ending) => fs.existsSync(stem + ending));
}

/** A model's rules, with each relative `custom.from` turned from a path in the project into an import from `out`. */
export function rulesForOut(project: Project, model: SavedModel, warn: Warn): RuleSet {
  const entries = Object.entries(model.rules).map(([rulePath, rules]: [string, unknown]) => {
    const custom = isObject(rules) ? rules.custom : undefined;
    if (!isObject(custom) || typeof custom.from !== "string" || !/^\.\.?(\/|$)/.test(custom.from))
      return [rulePath, rules];

    const module = path.resolve(project.folder, custom.from);
    if (!moduleExists(module)) {
      const message = `there is no module ${JSON.stringify(custom.from)}; the path is relative to ${path.basename(project.file)}`;
      warn(problemIn(project, model, ["rules", rulePath, "custom", "from"], message));
    }
    const way = relativePath(path.dirname(model.out), module) || ".";
    return [
      rulePath,
      { ...(rules as object), custom: { ...custom, from: /^\.\.?(\/|$)/.test(way) ? way : `./${way}` } },
    ];
  });
  return Object.fromEntries(entries);
}
