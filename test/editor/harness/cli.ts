import { execFileSync } from "node:child_process";
import { join } from "node:path";
import type { Editor } from "./editor.js";
import { project } from "./paths.js";

/** Runs the built command line in a test's folder, and returns what it prints. Throws if it fails. */
export function cli({ folder }: Editor, ...args: string[]): string {
  const options = { cwd: folder, encoding: "utf8", stdio: "pipe" } as const;
  return execFileSync(process.execPath, [join(project, "dist/cli.js"), ...args], options);
}
