import type { Page } from "playwright-core";

export interface LaunchOptions {
  /** An empty folder for the user's data and the extensions. */
  readonly home: string;
  /** A folder, or a .code-workspace file. */
  readonly workspace: string;
  readonly trusted: boolean;
  readonly settings: Record<string, unknown>;
  readonly env: NodeJS.ProcessEnv;
}

export interface Launched {
  readonly page: Page;
  close(): Promise<void>;
}

/** One way to get a real VS Code, with the packaged extension installed. */
export interface Launcher {
  readonly description: string;
  launch(options: LaunchOptions): Promise<Launched>;
}

export const viewport = { width: 1280, height: 760 };
