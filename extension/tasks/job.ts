import type { FileSystem } from "../../src/project/files/file-system.js";

/** What every task is given beside its input. */
export interface Job {
  readonly files: FileSystem;
  /** Takes the share of the work that is done, from 0 to 1. */
  readonly onProgress: (share: number) => void;
}
