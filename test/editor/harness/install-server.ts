import { execSync } from "node:child_process";
import { copyFileSync, existsSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { cache } from "./paths.js";

/** The newest release that runs on Node.js 20. It carries VS Code 1.100, the oldest that the extension supports. */
const codeServer = "4.100.3";
const ripgrep = "1.18.0";

/** Installs the VS Code server from the npm package `code-server`, once, and returns its folder. */
export function installServer(): string {
  const folder = join(cache, `code-server-${codeServer}`);
  const vscode = join(folder, "node_modules/code-server/lib/vscode");
  const finished = join(folder, "finished");
  if (existsSync(finished)) return vscode;

  console.log(`Installing code-server ${codeServer} into .cache (once)`);
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  const dependencies = { "code-server": codeServer, "@vscode/ripgrep": ripgrep };
  writeFileSync(join(folder, "package.json"), JSON.stringify({ private: true, dependencies }));
  // Without install scripts nothing needs a compiler. The terminal and the log files are what goes missing.
  for (const cwd of [folder, vscode, join(vscode, "extensions")]) {
    execSync("npm install --omit=dev --ignore-scripts --no-audit --no-fund --loglevel=error", {
      cwd,
      stdio: "inherit",
    });
  }

  // The server's own ripgrep package downloads its binary in an install script, and file search needs it.
  const { rgPath } = createRequire(join(folder, "package.json"))("@vscode/ripgrep") as { rgPath: string };
  const bin = join(vscode, "node_modules/@vscode/ripgrep/bin");
  mkdirSync(bin, { recursive: true });
  copyFileSync(rgPath, join(bin, "rg"));
  writeFileSync(finished, "");
  return vscode;
}
