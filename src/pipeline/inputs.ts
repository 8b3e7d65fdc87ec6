import { decide } from "../infer/decide/decide.js";
import type { Hints } from "../infer/hints.js";
import { Observer } from "../infer/observe/observer.js";
import type { Model } from "../model/model.js";
import { ModelsmithError } from "../model/problem.js";
import { rootsOf } from "../model/walk.js";
import { rootNameFor } from "../naming/root-name.js";
import type { RootName } from "../naming/type-names.js";
import type { Options } from "../options/options.js";
import { type SampleComment, withComments } from "../read/comments/attach.js";
import { collectComments } from "../read/comments/collect.js";
import { parseExact } from "../read/exact.js";
import { type ReadHooks, readSource } from "../read/read.js";
import type { SampleSink, Source } from "../read/source.js";
import type { RootRequest } from "./request.js";

export interface InputRoot extends RootName {
  /** The index of the request that it comes from. */
  readonly request: number;
  /** Its request may give several roots, so the paths of that request's rules begin with a root's name. */
  readonly isPart: boolean;
}

/** An input whose roots are known. Rules are compiled for those, and then it is made a model with their hints. */
export interface Input {
  readonly roots: readonly InputRoot[];
  toModel(hints: readonly (Hints | undefined)[]): Promise<Model>;
}

/** A root, and the way to its samples. */
interface SampledRoot extends InputRoot {
  /** Gives the samples to the sink, and resolves to their comments where those are asked for. */
  feed(sink: SampleSink, hints: Hints | undefined): Promise<readonly SampleComment[]>;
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
  return { roots, toModel: (hints) => observe(roots, hints, options) };
}

function sampleRoots(
  requests: readonly RootRequest[],
  sources: readonly Source[][],
  options: Options,
  hooks: ReadHooks,
): SampledRoot[] {
  let done = 0;
  const onProgress = (read: number): void => hooks.onProgress?.(done + read);
  return sources.map((own, request) => ({
    name: rootNameFor(requests[request]?.name, own[0]?.name),
    request,
    isPart: false,
    async feed(sink, hints) {
      const found: SampleComment[][] = [];
      for (const given of own) {
        const { source, comments } =
          options.comments === "samples" ? await collectComments(given) : { source: given, comments: [] };
        found.push(comments);
        // Under the rule `as`, a string that holds JSON is meant.
        done += await readSource(source, sink, { ...hooks, onProgress, warnOfOtherInput: hints?.as === undefined });
      }
      return found.flat();
    },
  }));
}

async function logRoots(sources: readonly Source[][], { include }: Options, hooks: ReadHooks): Promise<SampledRoot[]> {
  const { readLogRoots } = await import("../har/endpoints.js");
  const roots: SampledRoot[] = [];
  for (const [request, logs] of sources.entries()) {
    for (const { name, noun, texts } of await readLogRoots(logs, include, hooks)) {
      const feed = async (sink: SampleSink): Promise<[]> => {
        for (const text of texts) sink.samples([parseExact(text)], text.length);
        return [];
      };
      roots.push({ name: rootNameFor(name, undefined), noun, isInferred: true, request, isPart: true, feed });
    }
  }
  return roots;
}

/** A function of its own, so that the counts are garbage while the model is named. */
async function observe(
  roots: readonly SampledRoot[],
  hints: readonly (Hints | undefined)[],
  options: Options,
): Promise<Model> {
  const observer = new Observer(options);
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
