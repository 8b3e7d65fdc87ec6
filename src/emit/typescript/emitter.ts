import type { Warn } from "../../model/problem.js";
import type { Options } from "../../options/options.js";
import type { Environment } from "../environment.js";
import type { Analysis } from "./analysis.js";
import type { Module } from "./module.js";

/** What every part of the emitter works with. */
export interface Emitter {
  readonly analysis: Analysis;
  readonly options: Options;
  readonly environment: Environment;
  readonly module: Module;
  readonly warn: Warn;
  /** Whether an optional property may hold `undefined`, which `exactOptionalPropertyTypes` wants its type to say. */
  readonly passesUndefined: boolean;
  /** The type that marks a brand, where the library has its own, such as `z.BRAND<"UserId">`. */
  readonly brandMark?: (name: string) => string;
}

/** The local name of the user's export, or of a member of it, such as `Money.fromJson` or `new Money`. */
export function userImport({ module }: Emitter, from: string, path: string, typeOnly = false): string {
  return path.replace(/(?<=^|^new\s+)(?!new\s)[^.\s]+/, (name) => module.imported({ from, name, typeOnly }));
}
