import { execSync, spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";

const project = path.resolve(import.meta.dirname, "../..");

/** The linter has its own TypeScript here. Generated code still finds the project's libraries above it. */
const home = path.join(project, ".cache/lint");

const read = (file: string) => (fs.existsSync(file) ? fs.readFileSync(file, "utf8") : undefined);

/** Installs the linter, unless that was done from the same lock file. */
function install() {
  const lock = read(path.join(import.meta.dirname, "package-lock.json"));
  const stamp = path.join(home, "node_modules/installed-from.json");
  if (read(stamp) === lock) return;
  fs.mkdirSync(home, { recursive: true });
  for (const name of ["package.json", "package-lock.json"]) {
    fs.copyFileSync(path.join(import.meta.dirname, name), path.join(home, name));
  }
  execSync("npm ci --ignore-scripts --no-audit --no-fund", { cwd: home, stdio: "inherit" });
  fs.copyFileSync(path.join(home, "package-lock.json"), stamp);
}

const config = `
import js from "@eslint/js";
import tseslint from "typescript-eslint";

export default [
  js.configs.recommended,
  ...tseslint.configs.strictTypeChecked,
  { languageOptions: { parserOptions: { project: "tsconfig.json", tsconfigRootDir: import.meta.dirname } } },
];
`;

interface Result {
  filePath: string;
  messages: { ruleId: string | null; message: string; line: number }[];
}

/**
 * What TypeScript 5 and typescript-eslint's strict type-checked rules find in some modules, which are given by their
 * file names. A finding that many modules share is listed once.
 */
export function findings(modules: Readonly<Record<string, string>>, options: object): string[] {
  install();
  const folder = fs.mkdtempSync(path.join(home, "generated-"));
  const write = (name: string, text: string) => fs.writeFileSync(path.join(folder, name), text);
  const run = (script: string, ...args: string[]) =>
    spawnSync(process.execPath, [path.join(home, "node_modules", script), ...args], {
      cwd: folder,
      encoding: "utf8",
      maxBuffer: 2 ** 28,
    });
  try {
    const compilerOptions = {
      strict: true,
      noEmit: true,
      skipLibCheck: true,
      module: "nodenext",
      types: [],
      ...options,
    };
    write("package.json", '{ "type": "module" }');
    write("tsconfig.json", JSON.stringify({ compilerOptions }));
    write("eslint.config.js", config);
    for (const [name, code] of Object.entries(modules)) write(name, code);

    const compiler = run("typescript/bin/tsc", "-p", ".", "--pretty", "false");
    if (compiler.status !== 0) return `${compiler.stdout}${compiler.stderr}`.trim().split("\n");
    const linter = run("eslint/bin/eslint.js", "--format", "json", "*.ts");
    if (linter.status !== 0 && linter.status !== 1) throw new Error(`ESLint failed: ${linter.stderr}`);
    const found = new Map<string, string>();
    for (const { filePath, messages } of JSON.parse(linter.stdout) as Result[]) {
      const name = path.basename(filePath);
      for (const { ruleId, message, line } of messages) {
        const finding = `${ruleId ?? message}: ${modules[name]?.split("\n")[line - 1]?.trim()}`;
        if (!found.has(finding)) found.set(finding, `${finding} (${name}:${line})`);
      }
    }
    return [...found.values()];
  } finally {
    if (!process.env.KEEP) fs.rmSync(folder, { recursive: true, force: true });
  }
}
