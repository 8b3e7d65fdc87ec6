import type { Plugin } from "esbuild";

/** quicktype is loaded when a language asks for it, from one file that every other bundle shares. */
export const sharedQuicktype: Plugin = {
  name: "shared-quicktype",
  setup(bundler) {
    bundler.onResolve({ filter: /^\.\/quicktype\.js$/ }, () => ({ path: "./quicktype.cjs", external: true }));
  },
};

/** Puts `contents` in the place of the module that is imported by a name like `filter`. */
export function replacing(filter: RegExp, contents: string): Plugin {
  return {
    name: "replacing",
    setup(bundler) {
      bundler.onResolve({ filter }, ({ path }) => ({ path, namespace: "replaced" }));
      bundler.onLoad({ filter, namespace: "replaced" }, () => ({ contents }));
    },
  };
}

/** This is the one module through which quicktype reads files and URLs, so without it the bundle cannot fetch. */
export const withoutFetching = replacing(
  /\/NodeIO\.js$/,
  `const refuse = () => { throw new Error("Modelsmith does not fetch schemas"); };
  export { refuse as readFromFileOrURL, refuse as readableFromFileOrURL };`,
);

/** Only reading from files and URLs uses this, and it brings in a copy of Node.js's streams. */
export const withoutStreams = replacing(/\/get-stream\/index\.js$/, "export const getStream = undefined;");
