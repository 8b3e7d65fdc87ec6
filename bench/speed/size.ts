import { execSync } from "node:child_process";
import { statSync } from "node:fs";
import { projectFile } from "./lab.js";
import { heading, megabytes, row, verdict } from "./table.js";

export function size(): void {
  heading("The extension", ["what", "figure", "target"]);
  execSync("npm run -s package", { cwd: projectFile(""), stdio: "pipe" });
  const bytes = statSync(projectFile("modelsmith.vsix")).size;
  row([".vsix", megabytes(bytes), verdict("under 1 MB", bytes < 1e6)]);
  row(["activation", "needs a real VS Code: see `npm run bench:activation`", verdict("under 50 ms", undefined)]);
}
