import type { Model } from "../model/model.js";
import { ModelsmithError, type Warn } from "../model/problem.js";
import { rootNameFor, titleAsName, typeNameFrom } from "../naming/root-name.js";
import { wordsOf } from "../naming/words.js";
import type { Options } from "../options/options.js";
import type { ReadHooks } from "../read/read.js";
import type { ReadFile, Source } from "../read/source.js";
import type { RootRules } from "../rules/rules.js";
import { checkSamples, inferFromSamples } from "./observe.js";
import type { RootRequest } from "./request.js";
import { type InputRoot, logRoots, sampleRoots } from "./sampled-roots.js";

/** An input whose roots are known. Rules are compiled for those, and then it is made a model with their hints. */
export interface OpenInput {
  readonly roots: readonly InputRoot[];
  toModel(rules: readonly RootRules[]): Promise<Model>;
  /** Warns of each rule that rejects one of the samples. `model` is that of `toModel`, with the rules applied. */
  checkSamples(model: Model, warn: Warn): Promise<void>;
}

interface InputHooks extends ReadHooks {
  readonly readFile: ReadFile | undefined;
}

/** Finds the roots of the requests, in the way that the option `input` says. */
export async function openInput(
  requests: readonly RootRequest[],
  options: Options,
  hooks: InputHooks,
): Promise<OpenInput> {
  const sources = requests.map(({ samples }) =>
    samples.map((one): Source => (typeof one === "string" ? { content: one } : one)),
  );
  if (sources.length === 0 || sources.some(({ length }) => length === 0))
    throw new ModelsmithError({ message: "there is no sample to make a model from" });
  if (options.input === "json-schema" || options.input === "openapi")
    return openSchemas(requests, sources, options, hooks);
  const roots =
    options.input === "har" ? await logRoots(sources, options, hooks) : sampleRoots(requests, sources, options, hooks);
  return {
    roots,
    toModel: (rules) => inferFromSamples(roots, rules, options),
    checkSamples: (model, warn) => checkSamples(roots, model, warn),
  };
}

/** A schema is a model already, so rules give it no hints and it has no samples to check. */
async function openSchemas(
  requests: readonly RootRequest[],
  sources: readonly Source[][],
  options: Options,
  hooks: InputHooks,
): Promise<OpenInput> {
  const { modelFromSchemas } = await import("../schema/schema-model.js");
  const { model, rootNames, rootSources } = await modelFromSchemas(sources.flat(), options, hooks);
  const requestOfSource = sources.flatMap((own, request) => own.map(() => request));
  const requestOfRoot = rootSources.map((source) => requestOfSource[source] ?? 0);
  const roots = requestOfRoot.map((request, index): InputRoot => {
    const isPart = options.input === "openapi" || requestOfRoot.indexOf(request) !== requestOfRoot.lastIndexOf(request);
    const title = rootNames[index] ?? "";
    const given = isPart ? undefined : requests[request]?.name;
    const name = rootNameFor(given ?? titleAsName(title) ?? typeNameFrom(wordsOf(title)), undefined);
    return { name, request, isPart, isInferred: isPart };
  });
  return { roots, toModel: async () => model, checkSamples: async () => {} };
}
