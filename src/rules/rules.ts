import type { Model } from "../model/model.js";
import type { Warn } from "../model/problem.js";
import type { Options } from "../options/options.js";
import type { CompiledRules } from "./compile.js";
import { refuse } from "./entry.js";

export { type CompiledRules, compileRules } from "./compile.js";

/** Rewrites a model as its rules say. */
export function applyRules(model: Model, { entries }: CompiledRules, _options: Options, _warn: Warn): Model {
  return entries[0] === undefined ? model : refuse(entries[0].path, "rules are not applied yet");
}
