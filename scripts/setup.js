// Installs the dependencies when they are missing or older than the lock file.
// Plain JavaScript, because it runs before anything that could load TypeScript is installed.
import { execSync } from "node:child_process";
import { statSync } from "node:fs";

/**
 * @param {string} file
 * @returns {number}
 */
function modified(file) {
  return statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0;
}

if (modified("node_modules/.package-lock.json") < modified("package-lock.json")) {
  execSync("npm ci --ignore-scripts --no-audit --no-fund", { stdio: "inherit" });
}
