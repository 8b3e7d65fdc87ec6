import { mkdirSync, renameSync, writeFileSync } from "node:fs";
import path from "node:path";

/** Replaces a file by renaming, so that a program that starts meanwhile never loads half of it. */
export function put(file: string, contents: string | Uint8Array): void {
  const draft = `${file}.${process.pid}.tmp`;
  const isProgram = typeof contents === "string" && contents.startsWith("#!");
  mkdirSync(path.dirname(file), { recursive: true });
  writeFileSync(draft, contents, { mode: isProgram ? 0o755 : 0o644 });
  renameSync(draft, file);
}
