// Usage: npm run build [-- TARGET...]. Each target builds on its own, so one that fails does not stop the others.
import { chmodSync, mkdirSync, renameSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { type BuildOptions, build, type Metafile, type Plugin } from "esbuild";
import { buildDeclarations } from "./build/declarations.js";
import { licenceNotices } from "./build/licences.js";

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

const commonJs: BuildOptions = { format: "cjs", supported: { "dynamic-import": false } };

const bundles: Record<string, BuildOptions[]> = {
  cli: [
    {
      entryPoints: ["src/cli/main.ts"],
      outfile: "dist/cli.js",
      // An ES module would import Node's own modules up front, also those of commands that do not run.
      ...commonJs,
      minifyWhitespace: true,
      minifySyntax: true,
      plugins: [sharedQuicktype, withoutChildProcesses],
      banner: {
        js: '#!/usr/bin/env node\nimport { createRequire as requireFrom } from "node:module";\nconst require = requireFrom(import.meta.url);',
      },
    },
  ],
  library: [
    { entryPoints: ["src/index.ts"], outfile: "dist/index.js", format: "esm" },
    { entryPoints: ["src/index.ts"], outfile: "dist/index.cjs", ...commonJs },
  ],
  quicktype: [
    {
      entryPoints: ["src/languages/quicktype.ts"],
      outfile: "dist/quicktype.cjs",
      ...commonJs,
      minify: true,
      plugins: [withoutFetching],
    },
  ],
  extension: [
    { entryPoints: ["extension/extension.ts"], outfile: "dist/extension.cjs", ...commonJs, external: ["vscode"] },
  ],
  worker: [{ entryPoints: ["extension/worker.ts"], outfile: "dist/worker.cjs", ...commonJs }],
};

/** Replaces a file by renaming, so that a program that starts meanwhile never loads half of it. */
function put(file: string, contents: string): void {
  const draft = `${file}.${process.pid}.tmp`;
  mkdirSync(path.dirname(file), { recursive: true });
  writeFileSync(draft, contents);
  if (contents.startsWith("#!")) chmodSync(draft, 0o755);
  renameSync(draft, file);
}

async function bundle(options: BuildOptions): Promise<Metafile> {
  const { outputFiles, metafile } = await build({
    bundle: true,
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
  for (const file of outputFiles) put(file.path, file.text);
  return metafile;
}

async function buildTarget(name: string): Promise<Metafile[]> {
  if (name !== "types") return Promise.all((bundles[name] ?? []).map(bundle));
  await buildDeclarations(put);
  return [];
}

const targets = [...Object.keys(bundles), "types"];
const asked = process.argv.slice(2);
const unknown = asked.filter((name) => !targets.includes(name));
if (unknown.length > 0) {
  console.error(`There is no target ${unknown.join(", ")}; the targets are ${targets.join(", ")}.`);
  process.exit(1);
}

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
