import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";

/** Writes files under a folder. Text and bytes go as they are, anything else as JSON. */
export function writeFiles(folder: string, files: Record<string, unknown>): void {
  for (const [name, content] of Object.entries(files)) {
    const path = join(folder, name);
    mkdirSync(dirname(path), { recursive: true });
    const asIs = typeof content === "string" || content instanceof Uint8Array;
    writeFileSync(path, asIs ? content : `${JSON.stringify(content, null, 2)}\n`);
  }
}
