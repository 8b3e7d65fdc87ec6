// The entry in a web extension host, as on vscode.dev and github.dev.
import { type ExtensionContext, Uri, workspace } from "vscode";
import { activateWith } from "../../activate.js";
import type { FromWorker, ToWorker } from "../../worker/protocol.js";

declare class Worker {
  constructor(url: string);
  onmessage(event: { data: FromWorker }): void;
  onerror(event: { message?: string }): void;
  postMessage(message: ToWorker): void;
  terminate(): void;
}

/**
 * The address of a script that runs the worker. The extension's own address may be one that only VS Code can read, so
 * the script is a blob. The bundles are CommonJS, and the worker's requires one thing, quicktype, when it first needs it.
 */
async function workerScript(extension: Uri): Promise<string> {
  async function wrapped(before: string, bundle: string, after: string): Promise<string> {
    const code = await workspace.fs.readFile(Uri.joinPath(extension, "dist", bundle));
    return URL.createObjectURL(
      new Blob([before, new TextDecoder().decode(code), `\n${after}`], { type: "text/javascript" }),
    );
  }
  // Its libraries call no `require`, but they look for one to tell that they are in CommonJS.
  const quicktype = await wrapped(
    "self.quicktype = ((module, require) => {",
    "worker-quicktype.cjs",
    "return module.exports; })({}, () => {});",
  );
  const require = `() => { if (!self.quicktype) importScripts(${JSON.stringify(quicktype)}); return self.quicktype; }`;
  return wrapped("((require) => {", "worker.cjs", `})(${require});`);
}

export function activate(context: ExtensionContext): void {
  let script: Promise<string> | undefined;
  activateWith(context, (onMessage, onError) => {
    script ??= workerScript(context.extensionUri);
    const started = script.then((url) => {
      const worker = new Worker(url);
      worker.onmessage = ({ data }) => onMessage(data);
      worker.onerror = ({ message }) => onError(new Error(message));
      return worker;
    });
    const failed = (error: unknown): void => {
      // The network may be back for the next try.
      script = undefined;
      onError(error);
    };
    return {
      post: (message) => void started.then((worker) => worker.postMessage(message), failed),
      terminate: () => started.then((worker) => worker.terminate(), failed),
    };
  });
}
