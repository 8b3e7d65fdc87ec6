// Usage: npm run build [-- TARGET...]. Each target builds on its own, so one that fails does not stop the others.
import { execFile } from "node:child_process";
import { createRequire } from "node:module";
import { promisify } from "node:util";
import { type BuildOptions, build, type Metafile, type Plugin } from "esbuild";
import manifest from "../package.json" with { type: "json" };
import { bundleText } from "../src/cli/bundle.js";
import { buildDeclarations } from "./build/declarations.js";
import { licenceNotices } from "./build/licences.js";
import { put } from "./build/put.js";

/** quicktype is loaded when a language asks for it, from one file that every other bundle shares. */
const sharedQuicktype: Plugin = {
  name: "shared-quicktype",
  setup(bundler) {
    bundler.onResolve({ filter: /^\.\/quicktype\.js$/ }, () => ({ path: "./quicktype.cjs", external: true }));
  },
};

/** Puts `contents` in the place of the module that is imported by a name like `filter`. */
function replacing(filter: RegExp, contents: string): Plugin {
  return {
    name: "replacing",
    setup(bundler) {
      bundler.onResolve({ filter }, ({ path }) => ({ path, namespace: "replaced" }));
      bundler.onLoad({ filter, namespace: "replaced" }, () => ({ contents }));
    },
  };
}

/** This is the one module through which quicktype reads files and URLs, so without it the bundle cannot fetch. */
const withoutFetching = replacing(
  /\/NodeIO\.js$/,
  `const refuse = () => { throw new Error("Modelsmith does not fetch schemas"); };
  export { refuse as readFromFileOrURL, refuse as readableFromFileOrURL };`,
);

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
      minifyWhitespace: true,
      minifySyntax: true,
      plugins: [sharedQuicktype, withoutChildProcesses, withoutManifest],
    },
  ],
  // One copy serves `import` and `require`, so a program that does both has one `ModelsmithError`.
  library: [
    { entryPoints: ["src/index.ts"], outfile: "dist/index.js" },
    {
      stdin: { contents: 'module.exports = require("./index.js");' },
      outfile: "dist/index.cjs",
      bundle: false,
      alias: {},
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
  extension: [{ entryPoints: ["extension/extension.ts"], outfile: "dist/extension.cjs", external: ["vscode"] }],
  worker: [{ entryPoints: ["extension/worker.ts"], outfile: "dist/worker.cjs" }],
};

async function bundle(options: BuildOptions): Promise<Metafile> {
  const { outputFiles, metafile } = await build({
    bundle: true,
    format: "cjs",
    supported: { "dynamic-import": false },
    // Until V8 has optimised a constructor, assigning its fields is much faster than defining them.
    tsconfigRaw: { compilerOptions: { strict: true, useDefineForClassFields: false } },
    platform: "node",
    target: "node20",
    // jsonc-parser's `main` is a UMD file whose requires no bundler can follow.
    mainFields: ["module", "main"],
    // The ES build of its crawler reads `import.meta.url`, which CommonJS lacks.
    alias: { tinyglobby: createRequire(import.meta.url).resolve("tinyglobby") },
    logOverride: { "require-resolve-not-external": "silent", "empty-import-meta": "error" },
    legalComments: "none",
    logLevel: "warning",
    plugins: [sharedQuicktype],
    ...options,
    write: false,
    metafile: true,
  });
  for (const { path, text, hash } of outputFiles)
    put(path, options.outfile === cliBundle ? bundleText(text, hash) : text);
  return metafile;
}

/** V8 compiles a function when it is first called, so the bytecode is taken after a typical run. */
async function keepBytecode(): Promise<void> {
  const command = ["generate", "examples/payments.json", "--codec", "plain"];
  await promisify(execFile)(process.execPath, ["--import", "tsx", "scripts/build/bytecode.ts", ...command]);
}

async function buildTarget(name: string): Promise<Metafile[]> {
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
