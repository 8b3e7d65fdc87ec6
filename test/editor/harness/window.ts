import { cpSync, mkdirSync, mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Page } from "playwright-core";
import { type Host, openBridge } from "./bridge.js";
import { desktopLauncher } from "./desktop.js";
import { writeFiles } from "./files.js";
import type { Launcher } from "./launch.js";
import { project } from "./paths.js";
import { serverLauncher } from "./server.js";
import { patience } from "./until.js";

/**
 * `multi-root` has the folders `shop` and `blog`. The others have `shop` alone. In `browser` the extension runs in
 * the web worker extension host, and the driver still in that of Node.js.
 */
export type WindowKind = "multi-root" | "folder" | "untrusted" | "browser";

export interface Window {
  readonly page: Page;
  readonly host: Host;
  /** The folder that holds the workspace's folders. */
  readonly root: string;
  reload(): Promise<void>;
  close(): Promise<void>;
}

/** Menus and dialogs are drawn in the page, where they can be clicked, and nothing opens unasked. */
const settings = {
  "window.titleBarStyle": "custom",
  "window.menuStyle": "custom",
  "window.dialogStyle": "custom",
  "files.simpleDialog.enable": true,
  "files.autoSave": "off",
  "workbench.startupEditor": "none",
  "workbench.tips.enabled": false,
  "workbench.reduceMotion": "on",
  "workbench.colorTheme": "Default Dark Modern",
  "workbench.welcomePage.walkthroughs.openOnInstall": false,
  "security.workspace.trust.startupPrompt": "never",
  "editor.minimap.enabled": false,
  "editor.stickyScroll.enabled": false,
  "editor.cursorBlinking": "solid",
  "explorer.autoReveal": false,
  "explorer.compactFolders": false,
  "git.enabled": false,
  "chat.commandCenter.enabled": false,
  "extensions.ignoreRecommendations": true,
  "json.schemaDownload.enable": false,
  "npm.fetchOnlinePackageInfo": false,
  "typescript.disableAutomaticTypeAcquisition": true,
  "typescript.tsserver.useSyntaxServer": "never",
};

const inWebWorker = { "extensions.webWorker": true, "remote.extensionKind": { "modelsmith.modelsmith": ["web"] } };

/** Desktop VS Code where it can be had, else the server. Says which. */
export async function chooseLauncher(): Promise<Launcher> {
  const launcher = await desktopLauncher().catch((error: Error) => {
    console.log(`Desktop VS Code cannot be used: ${error.message}`);
    return serverLauncher();
  });
  console.log(`Using ${launcher.description}`);
  return launcher;
}

/** Opens a new workspace in a new VS Code, with the packaged extension installed. */
export async function openWindow(launcher: Launcher, kind: WindowKind): Promise<Window> {
  const root = realpathSync(mkdtempSync(join(tmpdir(), "modelsmith-")));
  const home = join(root, "home");
  // VS Code adopts what is in the extensions folder the first time that it looks there.
  cpSync(join(project, "test/editor/driver"), join(home, "ext/modelsmith-tests.driver-1.0.0"), { recursive: true });
  for (const folder of ["shop", "blog"]) mkdirSync(join(root, folder));
  writeFiles(root, { "both.code-workspace": { folders: [{ path: "shop" }, { path: "blog" }] } });

  const bridge = await openBridge();
  const { page, close } = await launcher.launch({
    home,
    workspace: join(root, kind === "multi-root" ? "both.code-workspace" : "shop"),
    trusted: kind !== "untrusted",
    settings: kind === "browser" ? { ...settings, ...inWebWorker } : settings,
    env: { ...process.env, MODELSMITH_DRIVER_PORT: String(bridge.port) },
  });
  page.setDefaultTimeout(patience);
  const ready = () => bridge.host(() => true);
  await ready();
  return {
    page,
    host: bridge.host,
    root,
    async reload() {
      bridge.drop();
      await page.reload();
      await ready();
    },
    async close() {
      bridge.close();
      await close();
      rmSync(root, { recursive: true, force: true, maxRetries: 5 });
    },
  };
}
