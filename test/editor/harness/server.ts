import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { findChromium, launchChromium } from "./chromium.js";
import { writeFiles } from "./files.js";
import { installServer } from "./install-server.js";
import { type Launched, type Launcher, type LaunchOptions, viewport } from "./launch.js";
import { vsix } from "./paths.js";
import { until } from "./until.js";

async function launch(vscode: string, options: LaunchOptions): Promise<Launched> {
  const { home, workspace, trusted, settings } = options;
  // code-server's own launcher needs a native module; the server inside it does not.
  const main = [join(vscode, "out/server-main.js"), "--server-data-dir", home, "--extensions-dir", join(home, "ext")];
  const env = { ...options.env, EXTENSIONS_GALLERY: "{}" };
  execFileSync(process.execPath, [...main, "--install-extension", vsix], { env, stdio: "pipe" });
  writeFiles(home, { "data/User/settings.json": settings, "data/Machine/settings.json": settings });

  const flags =
    "--host 127.0.0.1 --port 0 --without-connection-token --accept-server-license-terms --telemetry-level off";
  const args = [...main, ...flags.split(" "), ...(trusted ? ["--disable-workspace-trust"] : [])];
  // In a group of its own, so that the extension host and the language servers end with it.
  const server = spawn(process.execPath, args, { env, detached: true, stdio: ["ignore", "pipe", "ignore"] });
  const ended = once(server, "exit");
  const stop = () => {
    if (server.pid !== undefined && server.exitCode === null) process.kill(-server.pid, "SIGKILL");
  };
  process.once("exit", stop);
  let log = "";
  server.stdout.on("data", (chunk) => {
    log += chunk;
  });
  const port = await until("the VS Code server to listen", () => /listening on (\d+)/.exec(log)?.[1]);

  const browser = await launchChromium();
  const page = await browser.newPage({ viewport, permissions: ["clipboard-read", "clipboard-write"] });
  const kind = workspace.endsWith(".code-workspace") ? "workspace" : "folder";
  await page.goto(`http://127.0.0.1:${port}/?${kind}=${encodeURIComponent(workspace)}`, { timeout: 180_000 });
  return {
    page,
    async close() {
      await browser.close();
      process.off("exit", stop);
      stop();
      await ended;
    },
  };
}

/** VS Code as a server, with its window in Chromium. To the extension this is a remote workspace. */
export function serverLauncher(): Launcher {
  // Fails now if there is none, and not after the server has been installed.
  findChromium();
  const vscode = installServer();
  const { version } = JSON.parse(readFileSync(join(vscode, "package.json"), "utf8"));
  return {
    description: `VS Code ${version} from code-server, in Chromium`,
    launch: (options) => launch(vscode, options),
  };
}
