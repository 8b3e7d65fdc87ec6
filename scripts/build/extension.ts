import type { BuildOptions } from "esbuild";

/** The bundles of the extension, by build target. Each overrides the defaults in ../build.ts. */
export const extensionBundles: Record<string, BuildOptions[]> = {
  extension: [
    { entryPoints: ["extension/hosts/node/extension.ts"], outfile: "dist/extension.cjs", external: ["vscode"] },
  ],
  worker: [{ entryPoints: ["extension/hosts/node/worker.ts"], outfile: "dist/worker.cjs" }],
};
