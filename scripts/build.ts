// Usage: npm run build [-- TARGET...]. Each target builds on its own, so one that fails does not stop the others.
import { execFile } from "node:child_process";
import { rmSync } from "node:fs";
import { promisify } from "node:util";
import { type BuildOptions, build, type Metafile, transform } from "esbuild";
import manifest from "../package.json" with { type: "json" };
import { bundleText } from "../src/cli/bundle.js";
import { buildDeclarations } from "./build/declarations.js";
import { extensionBundles } from "./build/extension.js";
import { licenceNotices } from "./build/licences.js";
import { replacing, sharedQuicktype, withoutFetching, withoutStreams } from "./build/plugins.js";
import { put } from "./build/put.js";

/** commander loads this for subcommands that are programs of their own. Ours are not, and it slows every start. */
const withoutChildProcesses = replacing(/^node:child_process$/, "");

/** The command line needs only its version, and the rest is the extension's long manifest. */
const withoutManifest = replacing(/\/package\.json$/, `export default { version: "${manifest.version}" };`);

const cliBundle = "dist/cli.cjs";

const bundles: Record<string, BuildOptions[]> = {
  cli: [
    { entryPoints: ["src/cli/launch.ts"], outfile: "dist/cli.js" },
    {
      entryPoints: ["src/cli/main.ts"],
      outfile: cliBundle,
      plugins: [sharedQuicktype, withoutChildProcesses, withoutManifest],
    },
  ],
  library: [
    { entryPoints: ["src/index.ts"], outfile: "dist/index.cjs" },
    // It names no module of Node.js, so a browser loads it as it is. What few requests need is in chunks of its own.
    {
      entryPoints: ["src/index.ts"],
      outdir: "dist",
      outExtension: { ".js": ".mjs" },
      chunkNames: "chunks/[name]-[hash]",
      format: "esm",
      splitting: true,
      supported: {},
      platform: "browser",
      target: "es2023",
      // quicktype's URI library would resolve a schema's references against the address of the page.
      define: { location: "undefined" },
      plugins: [withoutFetching, withoutStreams],
    },
  ],
  quicktype: [
    {
      entryPoints: ["src/languages/quicktype.ts"],
      outfile: "dist/quicktype.cjs",
      minify: true,
      plugins: [withoutFetching],
    },
  ],
  ...extensionBundles,
};

async function bundle(options: BuildOptions): Promise<Metafile> {
  const { outputFiles, metafile } = await build({
    bundle: true,
    format: "cjs",
    supported: { "dynamic-import": false },
    // Until V8 has optimised a constructor, assigning its fields is much faster than defining them.
    tsconfigRaw: { compilerOptions: { strict: true, useDefineForClassFields: false } },
    // It writes constants in place, where V8 would look each one up in the loops that read every character.
    minifySyntax: true,
    platform: "node",
    target: "node20",
    // jsonc-parser's `main` is a UMD file whose requires no bundler can follow.
    mainFields: ["module", "main"],
    logOverride: { "require-resolve-not-external": "silent", "empty-import-meta": "error" },
    legalComments: "none",
    logLevel: "warning",
    plugins: [sharedQuicktype],
    ...options,
    write: false,
    metafile: true,
  });
  for (const { path, text, hash } of outputFiles)
    put(path, options.outfile === cliBundle ? bundleText(await withShortLocals(text), hash) : text);
  return metafile;
}

/** A smaller bundle starts sooner. Outside bundling, esbuild keeps the top-level names, which stack traces show. */
async function withShortLocals(code: string): Promise<string> {
  return (await transform(code, { minify: true, target: "node20" })).code;
}

/** V8 compiles a function when it is first called, so the bytecode is taken after a typical run. */
async function keepBytecode(): Promise<void> {
  const command = ["generate", "examples/payments.json", "--codec", "plain"];
  await promisify(execFile)(process.execPath, ["--import", "tsx", "scripts/build/bytecode.ts", ...command]);
}

async function buildTarget(name: string): Promise<Metafile[]> {
  // A chunk's name changes with its contents, so those of an earlier build would pile up.
  if (name === "library") rmSync("dist/chunks", { recursive: true, force: true });
  const metafiles = await Promise.all((bundles[name] ?? []).map(bundle));
  if (name === "cli") await keepBytecode();
  if (name === "types") await buildDeclarations();
  return metafiles;
}

const targets = [...Object.keys(bundles), "types"];
const asked = process.argv.slice(2);
const unknown = asked.filter((name) => !targets.includes(name));
if (unknown.length > 0) {
  console.error(`There is no target ${unknown.join(", ")}; the targets are ${targets.join(", ")}.`);
  process.exit(1);
}

put("dist/package.json", '{ "type": "commonjs" }\n');
const built = await Promise.all(
  (asked.length > 0 ? asked : targets).map((name) =>
    buildTarget(name).catch((error: Error) => {
      console.error(`Building ${name} failed: ${error.message}`);
      process.exitCode = 1;
      return [];
    }),
  ),
);
if (asked.length === 0) put("dist/THIRD-PARTY-LICENSES.txt", licenceNotices(built.flat()));
