import type { OptionName, Options } from "../../options/options.js";
import type { RuleSet } from "../../options/rules.js";

export interface SavedModel {
  /** Its place in `models`. */
  readonly index: number;
  /** For a further output of that entry, its place in `also`. */
  readonly also?: number;
  readonly name: string;
  /** Files and glob patterns, as written. */
  readonly samples: readonly string[];
  /** Absolute. */
  readonly out: string;
  /** `out` is a folder, with a file for each root. */
  readonly outIsFolder?: true;
  /** The file for its helpers, and for the types that it has in common with the others that use it. Absolute. */
  readonly shared?: string;
  /** Why it does not use the shared file that it was given: a model that does, and the options in which they differ. */
  readonly differsFrom?: { readonly name: string; readonly options: readonly OptionName[] };
  /** The project's options, overruled by the model's own. */
  readonly options: Partial<Options>;
  /** As written. The engine checks them when it makes the model. */
  readonly rules: RuleSet;
}

/** A project file, checked. It is plain data, so it can cross to a worker. */
export interface Project {
  /** Absolute, like `folder`. */
  readonly file: string;
  readonly folder: string;
  readonly text: string;
  readonly options: Partial<Options>;
  /** The file for shared types and helpers, where a model names none of its own. Absolute. */
  readonly shared?: string;
  /** One for each entry, in their order, and then one for each further output that an entry has in `also`. */
  readonly models: readonly SavedModel[];
}
