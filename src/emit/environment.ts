/**
 * What the project that the code is for has installed and demands. The engine reads no files, so a front end finds this
 * out. Where a field is absent, the code is for the newest library and a compiler with `strict` alone.
 */
export interface Environment {
  /** The package that the codec's library is installed as, and its exact version. */
  readonly library?: { readonly name: string; readonly version: string };
  /** The year of the newest ECMAScript library that the compiler knows, such as 2020 for `"lib": ["es2020"]`. */
  readonly ecmaScript?: number;
  readonly isolatedDeclarations?: boolean;
  readonly erasableSyntaxOnly?: boolean;
  /** How the import of a neighbouring TypeScript file ends. The default is `.js`, which every resolver finds. */
  readonly importExtension?: "" | ".js" | ".ts";
}
