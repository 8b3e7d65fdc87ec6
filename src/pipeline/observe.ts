import { decide } from "../infer/decide/decide.js";
import type { Hints, KeysInRules } from "../infer/hints.js";
import { Observer } from "../infer/observe/observer.js";
import type { Model } from "../model/model.js";
import { ModelsmithError, type Warn } from "../model/problem.js";
import { rootsOf } from "../model/walk.js";
import type { Options } from "../options/options.js";
import { type SampleComment, withComments } from "../read/comments/attach.js";
import { CutShort } from "../read/replay.js";
import type { SampleSink } from "../read/source.js";
import {
  hintsAcrossRoots,
  mayRejectSamples,
  needsHintsAcrossRoots,
  RejectedSamples,
  type RootRules,
} from "../rules/rules.js";

import type { SampledRoot } from "./sampled-roots.js";

/**
 * The model of some roots, before rules. A rule that acts while observing, such as `as: "map"`, must reach every user of
 * a shared type. Only a first reading tells who those are, so then the samples are read twice.
 */
export async function inferFromSamples(
  roots: readonly SampledRoot[],
  rules: readonly RootRules[],
  options: Options,
): Promise<Model> {
  const own = rules.map(({ rules }) => rules.hints);
  const keys = keysInRules(rules);
  const isReadTwice = needsHintsAcrossRoots(rules);
  if (isReadTwice || rules.some(({ rules }) => mayRejectSamples(rules))) {
    // A check can do with the start of a long stream. Inference cannot.
    for (const root of roots) root.keep(isReadTwice ? Number.POSITIVE_INFINITY : undefined);
  }
  if (!isReadTwice) return observe(roots, own, keys, options);

  const quietly = roots.map((root) => ({
    ...root,
    feed: (sink: SampleSink) => root.reread(() => sink).then(() => []),
  }));
  const hints = await observe(quietly, [], keys, { ...options, comments: "none" }).then(
    (unhinted) => hintsAcrossRoots(unhinted, rules, options),
    (error: unknown) => {
      // Without its `as: "map"`, a model may be past the limit on properties.
      if (error instanceof ModelsmithError && error.problem.code === "limit") return own;
      throw error;
    },
  );
  return observe(roots, hints, keys, options);
}

/** Reads the samples again, where a rule narrows what the model accepts. */
export async function checkSamples(roots: readonly SampledRoot[], model: Model, warn: Warn): Promise<void> {
  const rejected = new RejectedSamples(model);
  for (const [index, root] of roots.entries()) {
    if (!rejected.concerns(index)) continue;
    await root
      .reread((file) => rejected.sink(index, file))
      .catch((error: unknown) => {
        if (!(error instanceof CutShort)) throw error;
        warn({
          code: "limit",
          message: "only the start of a long stream was checked against the rules; give it as a file",
        });
      });
  }
  for (const problem of rejected.warnings()) warn(problem);
}

/** A function of its own, so that the counts are garbage while the model is named. */
async function observe(
  roots: readonly SampledRoot[],
  hints: readonly (Hints | undefined)[],
  keys: KeysInRules,
  options: Options,
): Promise<Model> {
  const observer = new Observer(options, keys);
  const comments: (readonly SampleComment[])[] = [];
  for (const [index, { feed, name, noun = name }] of roots.entries()) {
    // A name helps to match roots with each other. The types of a single root must not depend on what it is called.
    const sink = observer.addRoot(hints[index], roots.length > 1 ? noun : undefined);
    comments.push(await feed(sink, hints[index]));
  }
  const model = decide(observer.finish(), options);
  observer.release();
  if (options.comments === "none") return model;
  return rootsOf(model).reduce((result, { id }, index) => withComments(result, id, comments[index] ?? []), model);
}

/** For each key, the keys that rules name directly below it. A rule for `$.metadata.order` says that this is no map. */
function keysInRules(rules: readonly RootRules[]): KeysInRules {
  const named = new Map<string, Set<string>>();
  for (const { steps } of rules.flatMap(({ rules }) => rules.entries)) {
    let holder = "";
    for (const step of steps) {
      if (step.kind !== "key") continue;
      if (!step.deep) named.set(holder, (named.get(holder) ?? new Set<string>()).add(step.key));
      holder = step.key;
    }
  }
  return named;
}
