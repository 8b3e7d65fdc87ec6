// The messages between the extension and its workers. All of them are plain data.
import type { Problem } from "../../src/model/problem.js";
import type { FileSystem } from "../../src/project/files/file-system.js";
import type { tasks } from "../tasks/tasks.js";

export type Tasks = typeof tasks;
export type TaskInput<Name extends keyof Tasks> = Parameters<Tasks[Name]>[0];
export type TaskResult<Name extends keyof Tasks> = Awaited<ReturnType<Tasks[Name]>>;

/** What a worker asks of the editor for files that it cannot reach itself. */
export type EditorFiles = Pick<FileSystem, "stat" | "list" | "read" | "write">;

export interface FileRequest {
  readonly kind: "file";
  readonly id: number;
  readonly method: keyof EditorFiles;
  readonly argument: unknown;
}

export type ToWorker =
  | { readonly kind: "call"; readonly task: keyof Tasks; readonly input: unknown }
  | { readonly kind: "file"; readonly id: number; readonly value?: unknown; readonly error?: string };

export type FromWorker =
  | FileRequest
  | { readonly kind: "progress"; readonly share: number }
  | { readonly kind: "result"; readonly result: unknown }
  | { readonly kind: "refusal"; readonly problem: Problem }
  | { readonly kind: "fault"; readonly error: unknown };

/** A running worker: a thread of Node.js, or a browser's web worker. */
export interface Thread {
  post(message: ToWorker): void;
  /** Ends it at once, wherever it is. */
  terminate(): unknown;
}

/** All that the extension needs of its host, beside the `vscode` API. `onError` hears of a worker that has crashed. */
export type StartThread = (onMessage: (message: FromWorker) => void, onError: (error: unknown) => void) => Thread;
