import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const project = fileURLToPath(new URL("../../..", import.meta.url));
export const cache = join(project, ".cache");
export const vsix = join(project, "modelsmith.vsix");
