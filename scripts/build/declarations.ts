import { execFile } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import path from "node:path";
import { promisify } from "node:util";
import { put } from "./put.js";

const compilerFlags = [
  ...["--ignoreConfig", "--declaration", "--emitDeclarationOnly", "--strict", "--skipLibCheck"],
  ...["--target", "es2023", "--module", "nodenext", "--types", "node", "--rootDir", "src"],
];

/** Writes the library's type declarations. */
export async function buildDeclarations(): Promise<void> {
  mkdirSync("node_modules/.cache", { recursive: true });
  const draft = mkdtempSync("node_modules/.cache/declarations-");
  try {
    const tsc = ["node_modules/typescript/bin/tsc", "src/index.ts", ...compilerFlags, "--noCheck", "--outDir", draft];
    await promisify(execFile)(process.execPath, tsc).catch((error: Error & { stdout?: string }) => {
      throw new Error(error.stdout || error.message);
    });
    for (const file of readdirSync(draft, { recursive: true, encoding: "utf8" })) {
      if (file.endsWith(".d.ts")) put(path.join("dist/types", file), readFileSync(path.join(draft, file), "utf8"));
    }
  } finally {
    rmSync(draft, { recursive: true, force: true });
  }
  for (const entry of ["dist/index.d.mts", "dist/index.d.cts"]) put(entry, 'export * from "./types/index.js";\n');
}
