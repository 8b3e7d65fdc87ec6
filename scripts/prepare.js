// npm runs this on `npm install` in a checkout, on `npm pack`, and when it installs the package from a git URL.
// Plain JavaScript, because it may run before anything that could load TypeScript is installed.
import { execSync } from "node:child_process";
import { existsSync } from "node:fs";

// Standard output stays clean for `npm pack --json`.
const stdio = /** @type {const} */ (["ignore", 2, 2]);

if (!existsSync("node_modules/esbuild")) {
  // The settings of the install that called this, such as --global or --omit=dev, are not meant for the build tools.
  execSync("npm ci --global=false --prefix . --include=dev --ignore-scripts --no-audit --no-fund", {
    stdio: [...stdio],
  });
}
execSync("npm run -s build", { stdio: [...stdio] });
