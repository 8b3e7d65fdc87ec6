import type { BuildOptions, Plugin } from "esbuild";
import { withoutFetching, withoutStreams } from "./plugins.js";

/** quicktype is loaded when a language asks for it. The command line's copy needs Node.js, so the worker has its own. */
const workerQuicktype: Plugin = {
  name: "worker-quicktype",
  setup(bundler) {
    bundler.onResolve({ filter: /^\.\/quicktype\.js$/ }, () => ({ path: "./worker-quicktype.cjs", external: true }));
  },
};

/** Libraries are taken in their form for browsers, which runs on Node.js too. */
const anyHost: BuildOptions = { platform: "browser", mainFields: ["browser", "module", "main"], target: "es2022" };

/**
 * The bundles of the extension, by build target. Each overrides the defaults in ../build.ts. Node.js and the browser
 * share the two large ones, which keeps the package under a megabyte.
 */
export const extensionBundles: Record<string, BuildOptions[]> = {
  extension: [
    { entryPoints: ["extension/hosts/node/extension.ts"], outfile: "dist/extension.cjs", external: ["vscode"] },
    {
      ...anyHost,
      entryPoints: ["extension/hosts/browser/extension.ts"],
      outfile: "dist/web/extension.js",
      external: ["vscode"],
    },
  ],
  worker: [
    {
      ...anyHost,
      entryPoints: ["extension/hosts/worker.ts"],
      outfile: "dist/worker.cjs",
      external: ["node:*"],
      minifyWhitespace: true,
      plugins: [workerQuicktype],
    },
    {
      ...anyHost,
      entryPoints: ["src/languages/quicktype.ts"],
      outfile: "dist/worker-quicktype.cjs",
      minify: true,
      // Its URI library would resolve the schema's references against the address of a web worker.
      define: { location: "undefined" },
      plugins: [withoutFetching, withoutStreams],
    },
  ],
};
