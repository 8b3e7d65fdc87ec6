// The worker's side. Everything that reads JSON or makes a model runs there, so the editor never waits for it.

import { ModelsmithError } from "../../src/model/problem.js";
import type { FileSystem } from "../../src/project/files/file-system.js";
import { destinationOf, fileSource } from "../../src/project/files/file-system.js";
import type { Job } from "../tasks/job.js";
import { tasks } from "../tasks/tasks.js";
import { isVirtual } from "../virtual-path.js";
import type { EditorFiles, FromWorker, ToWorker } from "./protocol.js";

/** The disk, but for the paths of virtual workspaces, which only the editor reaches. */
function diskAndEditor(disk: FileSystem, editor: EditorFiles): FileSystem {
  const holderOf = (path: string): FileSystem => (isVirtual(path) ? editor : disk);
  return {
    stat: (path) => holderOf(path).stat(path),
    list: (folder) => holderOf(folder).list(folder),
    read: (file) => holderOf(file).read(file),
    stream: (file) => fileSource(holderOf(file), file).content,
    realPath: (path) => destinationOf(holderOf(path), path),
    // The files of one write belong to one project.
    write: (writes) => holderOf(writes[0]?.file ?? "").write(writes),
  };
}

/** Returns the listener for a worker's messages. Without a `disk`, every file is reached through the editor. */
export function serve(send: (message: FromWorker) => void, disk?: FileSystem): (message: ToWorker) => void {
  const waiting = new Map<number, { resolve(value: never): void; reject(error: Error): void }>();
  let requests = 0;
  const relayed =
    (method: keyof EditorFiles) =>
    (argument: unknown): Promise<never> =>
      new Promise((resolve, reject) => {
        waiting.set(++requests, { resolve, reject });
        send({ kind: "file", id: requests, method, argument });
      });
  const editor = { stat: relayed("stat"), list: relayed("list"), read: relayed("read"), write: relayed("write") };
  const job: Job = {
    files: disk === undefined ? editor : diskAndEditor(disk, editor),
    onProgress: (share) => send({ kind: "progress", share }),
  };

  return async (message) => {
    if (message.kind === "file") {
      const request = waiting.get(message.id);
      waiting.delete(message.id);
      if (message.error === undefined) request?.resolve(message.value as never);
      else request?.reject(new Error(message.error));
      return;
    }
    const run = tasks[message.task] as (input: unknown, job: Job) => unknown;
    try {
      send({ kind: "result", result: await run(message.input, job) });
    } catch (error) {
      send(error instanceof ModelsmithError ? { kind: "refusal", problem: error.problem } : { kind: "fault", error });
    }
  };
}
