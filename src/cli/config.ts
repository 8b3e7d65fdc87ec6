import fs from "node:fs";
import path from "node:path";
import { ModelsmithError } from "../model/problem.js";
import { findProjectFile, projectFileName } from "../project/project.js";

/** The project file that `--config` names, itself or by its folder, or else the nearest one. */
export function projectFileFor(config: string | undefined): string {
  if (config !== undefined) {
    const isFolder = fs.existsSync(config) && fs.statSync(config).isDirectory();
    return isFolder ? path.resolve(config, projectFileName) : path.resolve(config);
  }
  const found = findProjectFile(".");
  if (found !== undefined) return found;
  throw new ModelsmithError({
    message: `there is no ${projectFileName} in this folder or above it; write one, or name it with --config`,
  });
}
