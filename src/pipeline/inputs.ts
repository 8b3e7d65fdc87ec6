import type { Model } from "../model/model.js";
import { ModelsmithError, type Warn } from "../model/problem.js";
import type { Options } from "../options/options.js";
import type { ReadHooks } from "../read/read.js";
import type { Source } from "../read/source.js";
import type { RootRules } from "../rules/rules.js";
import { checkSamples, inferFromSamples } from "./observe.js";
import type { RootRequest } from "./request.js";
import { type InputRoot, logRoots, sampleRoots } from "./sampled-roots.js";

/** An input whose roots are known. Rules are compiled for those, and then it is made a model with their hints. */
export interface Input {
  readonly roots: readonly InputRoot[];
  toModel(rules: readonly RootRules[]): Promise<Model>;
  /** Warns of each rule that rejects one of the samples. `model` is that of `toModel`, with the rules applied. */
  checkSamples(model: Model, warn: Warn): Promise<void>;
}

/** Finds the roots of the requests, in the way that the option `input` says. */
export async function openInput(requests: readonly RootRequest[], options: Options, hooks: ReadHooks): Promise<Input> {
  const sources = requests.map(({ samples }) =>
    samples.map((one): Source => (typeof one === "string" ? { content: one } : one)),
  );
  if (sources.length === 0 || sources.some(({ length }) => length === 0))
    throw new ModelsmithError({ message: "there is no sample to make a model from" });
  const roots =
    options.input === "har" ? await logRoots(sources, options, hooks) : sampleRoots(requests, sources, options, hooks);
  return {
    roots,
    toModel: (rules) => inferFromSamples(roots, rules, options),
    checkSamples: (model, warn) => checkSamples(roots, model, warn),
  };
}
