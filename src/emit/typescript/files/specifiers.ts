import { dirname, join, relative } from "pathe";
import type { Environment } from "../../environment.js";

/** How the file `from` names a path of the plan in an import. */
export function relativeSpecifier(from: string, path: string): string {
  // The paths may begin with `..`, so they are put deep inside an imaginary folder.
  const base = "/_".repeat(`${from}/${path}`.split("../").length);
  const way = relative(dirname(join(base, from)), join(base, path)) || ".";
  return isRelative(way) ? way : `./${way}`;
}

export function isRelative(specifier: string): boolean {
  return /^\.\.?(?:\/|$)/.test(specifier);
}

/** How the file `from` imports the TypeScript file `to`, with the ending that the project's compiler wants. */
export function moduleSpecifier(from: string, to: string, { importExtension = ".js" }: Environment): string {
  const path = relativeSpecifier(from, to);
  // `.mts` and `.cts` files are never found without their ending.
  return importExtension === ".ts"
    ? path
    : path.replace(/\.([cm]?)tsx?$/, (_, kind: string) => (kind === "" ? importExtension : `.${kind}js`));
}
