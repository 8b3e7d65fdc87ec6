import { ModelsmithError } from "../../model/problem.js";
import { findProjectFile, projectFileName } from "../../project/config/project.js";
import { absolutePath, nodeFiles } from "../../project/files/node.js";
import { childOf } from "../../project/files/paths.js";

/** The project file that `--config` names, itself or by its folder, or else the nearest one. */
export async function projectFileFor(config: string | undefined): Promise<string> {
  if (config !== undefined) {
    const path = absolutePath(config);
    return (await nodeFiles.stat(path))?.kind === "folder" ? childOf(path, projectFileName) : path;
  }
  const found = await findProjectFile(nodeFiles, absolutePath("."));
  if (found !== undefined) return found;
  throw new ModelsmithError({
    code: "file",
    message: `there is no ${projectFileName} in this folder or above it; write one, or name it with --config`,
  });
}
