import type { Editor } from "./editor.js";
import type { WindowKind } from "./window.js";

export interface Test {
  readonly name: string;
  readonly window: WindowKind;
  readonly body: (editor: Editor) => Promise<void>;
}

export const tests: Test[] = [];

/** Adds a test. It starts with no editor open, default settings and a folder of its own. */
export function test(name: string, body: Test["body"], window: WindowKind = "multi-root"): void {
  tests.push({ name, window, body });
}
