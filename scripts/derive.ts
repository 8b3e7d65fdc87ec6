// Rewrites the files that derive from the definitions of options, rules and languages.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { derivedFiles } from "./derive/files.js";

for (const [file, derive] of Object.entries(derivedFiles)) {
  const current = existsSync(file) ? readFileSync(file, "utf8") : "";
  try {
    const text = derive(current);
    if (text === current) continue;
    writeFileSync(file, text);
    console.log(`Updated ${file}`);
  } catch (error) {
    console.error(`${file}: ${(error as Error).message}`);
    process.exitCode = 1;
  }
}
