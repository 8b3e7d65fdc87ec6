import type { Model } from "../model/model.js";
import type { Warn } from "../model/problem.js";
import type { Options } from "../options/options.js";
import type { CompiledRules } from "./compile.js";
import { startCursors } from "./cursor.js";
import { Draft } from "./draft.js";
import { applyEnvelopes } from "./envelopes.js";
import { recordRules } from "./evidence.js";
import { applyFallbacks, checkFallbacks } from "./fallbacks.js";
import { finish } from "./finish.js";
import { applyKinds } from "./kinds.js";
import { applyFlatten, applyGroups } from "./layout.js";
import { Locator } from "./locate.js";
import { applyKeyNames, applyTypeNames } from "./names.js";
import { applyOmissions, applyPresence } from "./presence.js";
import { warnUnmatched } from "./unmatched.js";
import { verify } from "./verify.js";
import { applyWriting } from "./writing.js";

export { type CompiledRules, compileRules } from "./compile.js";

/** The order in which rules compose: from the value outwards, to the object that holds it. */
const steps: readonly ((draft: Draft, root: number) => void)[] = [
  applyKinds,
  applyPresence,
  applyTypeNames,
  applyEnvelopes,
  applyFallbacks,
  applyKeyNames,
  applyWriting,
  applyFlatten,
  applyOmissions,
  applyGroups,
  verify,
  checkFallbacks,
  recordRules,
];

/** Rewrites a model as its rules say. Throws a `ModelsmithError` that names the path of a rule that cannot hold. */
export function applyRules(
  model: Model,
  { entries }: CompiledRules,
  options: Options,
  warn: Warn,
  rootName: string,
): Model {
  if (entries.length === 0) return model;
  const draft = new Draft(model, options, warn);
  const starts = startCursors(entries);
  const locator = new Locator(draft, model);
  const root = locator.locate(starts);
  warnUnmatched(draft, starts, locator.trail);
  for (const step of steps) step(draft, root);
  return finish(draft, root, rootName);
}
