// The entry in desktop VS Code and in remote workspaces.
import type { ExtensionContext } from "vscode";
import { activateWith } from "../../activate.js";

export function activate(context: ExtensionContext): void {
  activateWith(context, (onMessage, onError) => {
    const { Worker } = require("node:worker_threads") as typeof import("node:worker_threads");
    const worker = new Worker(context.asAbsolutePath("dist/worker.cjs"));
    worker.on("message", onMessage).on("error", onError);
    return { post: (message) => worker.postMessage(message), terminate: () => worker.terminate() };
  });
}
