import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { downloadAndUnzipVSCode, resolveCliPathFromVSCodeExecutablePath } from "@vscode/test-electron";
import { _electron } from "playwright-core";
import { writeFiles } from "./files.js";
import { type Launched, type Launcher, type LaunchOptions, viewport } from "./launch.js";
import { cache, vsix } from "./paths.js";

async function launch(executablePath: string, options: LaunchOptions): Promise<Launched> {
  const { home, workspace, trusted, settings } = options;
  const folders = [`--user-data-dir=${join(home, "data")}`, `--extensions-dir=${join(home, "ext")}`];
  const common = [...folders, "--no-sandbox"];
  // On Windows the command line is a batch file, which only a shell can start.
  const shell = process.platform === "win32";
  const quoted = (text: string) => (shell ? `"${text}"` : text);
  const cli = resolveCliPathFromVSCodeExecutablePath(executablePath);
  execFileSync(quoted(cli), [...common, "--install-extension", vsix].map(quoted), { shell, stdio: "pipe" });
  writeFiles(home, { "data/User/settings.json": settings });

  // Not `runTests`: in its test mode VS Code refuses to show dialogs, and it gives no window to click in.
  const { ELECTRON_RUN_AS_NODE: _, ...env } = options.env;
  const quiet = ["--skip-welcome", "--skip-release-notes", "--disable-updates", "--disable-telemetry"];
  const app = await _electron.launch({
    executablePath,
    args: [...common, ...quiet, ...(trusted ? ["--disable-workspace-trust"] : []), workspace],
    env: env as Record<string, string>,
  });
  const page = await app.firstWindow();
  await page.setViewportSize(viewport);
  return { page, close: () => app.close() };
}

/** Desktop VS Code: the one that VSCODE_PATH names, else a download. Throws when neither can be had. */
export async function desktopLauncher(): Promise<Launcher> {
  let executable = process.env.VSCODE_PATH;
  if (executable === undefined) {
    if (process.platform === "linux" && process.env.DISPLAY === undefined) throw new Error("there is no display");
    executable = await downloadAndUnzipVSCode({ version: "1.100.3", cachePath: join(cache, "vscode"), timeout: 5000 });
  }
  return {
    description: `desktop VS Code through @vscode/test-electron (${executable})`,
    launch: (options) => launch(executable, options),
  };
}
