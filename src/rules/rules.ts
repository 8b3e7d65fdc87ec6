import type { Model } from "../model/model.js";
import type { NamingRules } from "../model/naming-rules.js";
import type { Warn } from "../model/problem.js";
import type { Options } from "../options/options.js";
import { applyEnvelopes } from "./apply/envelopes.js";
import { applyFallbacks, checkFallbacks, dropUnfitDefaults } from "./apply/fallbacks.js";
import { applyKinds } from "./apply/kinds.js";
import { applyFlatten, applyGroups } from "./apply/layout.js";
import { applyKeyNames, applyTypeNames } from "./apply/names.js";
import { applyOpen } from "./apply/open.js";
import { applyOmissions, applyPresence } from "./apply/presence.js";
import { applyWriting } from "./apply/writing.js";
import { assembleModel } from "./assemble/assemble.js";
import { recordRules } from "./assemble/evidence.js";
import { verify } from "./assemble/verify.js";
import { entriesByRoot, type RootRules } from "./compile.js";
import { Draft } from "./draft.js";
import { Locator } from "./match/locate.js";
import { warnUnmatched } from "./match/unmatched.js";

export { type CompiledRules, compileRules, type RootRules } from "./compile.js";
export { hintsAcrossRoots, needsHintsAcrossRoots } from "./match/shared-hints.js";
export { mayRejectSamples, RejectedSamples } from "./samples/rejected.js";

/** The order in which rules compose: from the value outwards, to the object that holds it. */
const steps: readonly ((draft: Draft) => void)[] = [
  applyKinds,
  applyOpen,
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
  dropUnfitDefaults,
  checkFallbacks,
  recordRules,
];

/**
 * Rewrites a model as its rules say: matches their paths to places, applies the rules there, and assembles the result.
 * `roots` is in the order of the model's. Throws a `ModelsmithError` that names the path of a rule that cannot hold.
 */
export function applyRules(
  model: Model,
  roots: readonly RootRules[],
  options: Options,
  warn: Warn,
  naming: NamingRules,
): Model {
  if (roots.every(({ rules }) => rules.entries.length === 0)) return model;
  const draft = new Draft(model, options, warn);
  const locator = new Locator(draft, entriesByRoot(roots));
  locator.locate();
  warnUnmatched(draft, locator.starts, locator.trail);
  for (const step of steps) step(draft);
  return assembleModel(
    draft,
    roots.map(({ name }) => name),
    naming,
  );
}
