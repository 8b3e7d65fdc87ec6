import type { Warn } from "../model/problem.js";
import type { Environment } from "./environment.js";

/** What every emitter is told beside the model and the options. */
export interface EmitSettings {
  readonly layout: Layout;
  readonly environment: Environment;
  /** Names that the module must neither declare nor import. */
  readonly reservedNames: readonly string[];
  readonly warn: Warn;
}

/** How TypeScript output is laid out. The default is Prettier's: two spaces and `\n`. */
export interface Layout {
  readonly indent?: string;
  readonly eol?: "\n" | "\r\n";
}

/** One import statement: `import * as namespace from` or `import { names } from`. */
export interface Import {
  readonly from: string;
  readonly namespace?: string;
  /** Each as it is written between the braces: `z`, `type Money`, `encode as encodeMessagePack`. */
  readonly names: readonly string[];
}

/** One top-level statement, with its comment. */
export interface Block {
  /** The name that it declares. */
  readonly name: string;
  /** A helper does not depend on the model: under one codec and one layout, one name always has the same text. */
  readonly helper: boolean;
  readonly text: string;
  /** The id of the declaration that it belongs to. Absent for what several may share. */
  readonly declaration?: number;
  /** Whether `name` is a type, a value, or both, as an enum is. */
  readonly declares?: "type" | "value" | "both";
  readonly exported?: boolean;
}

/** A TypeScript module in pieces, for merging into a file that already has imports and helpers. */
export interface ModuleParts {
  readonly imports: readonly Import[];
  readonly blocks: readonly Block[];
}

export interface Output {
  readonly code: string;
  /** The file name extension that suits the code, without a dot. */
  readonly extension: string;
  /** Present when the code is TypeScript. */
  readonly parts?: ModuleParts;
}

/** Where the code of a model with several roots goes. Paths have `/` between their parts and start from one folder. */
export interface FilePlan {
  /** For each root of the model, its file. Several roots may have the same. */
  readonly roots: readonly string[];
  /** The file for the helpers, and for the types that the roots of several files use. */
  readonly shared: string;
  /** The files of roots that must export every type that they use, also one that stands in the shared file. */
  readonly exportingAll?: readonly string[];
}

export interface OutputFile {
  readonly path: string;
  readonly code: string;
  /** Present when the code is TypeScript. */
  readonly parts?: ModuleParts;
}
