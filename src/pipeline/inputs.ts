import { decide } from "../infer/decide/decide.js";
import type { Hints } from "../infer/hints.js";
import { Observer } from "../infer/observe/observer.js";
import type { Model } from "../model/model.js";
import { ModelsmithError } from "../model/problem.js";
import { rootNameFor } from "../naming/root-name.js";
import type { RootName } from "../naming/type-names.js";
import type { Options } from "../options/options.js";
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
  feed(sink: SampleSink): Promise<void> | void;
}

/** Finds the roots of the requests, in the way that the option `input` says. */
export async function openInput(requests: readonly RootRequest[], options: Options, hooks: ReadHooks): Promise<Input> {
  const sources = requests.map(({ samples }) =>
    samples.map((one): Source => (typeof one === "string" ? { content: one } : one)),
  );
  if (sources.length === 0 || sources.some(({ length }) => length === 0))
    throw new ModelsmithError({ message: "there is no sample to make a model from" });
  const read = sourceReader(hooks);
  const roots =
    options.input === "har"
      ? await logRoots(sources, options, hooks)
      : sources.map(
          (own, request): SampledRoot => ({
            name: rootNameFor(requests[request]?.name, own[0]?.name),
            request,
            isPart: false,
            async feed(sink) {
              for (const source of own) await read(source, sink);
            },
          }),
        );
  return { roots, toModel: (hints) => observe(roots, hints, options) };
}

/** Reads sources one after another, and reports the progress through all of them. */
function sourceReader(hooks: ReadHooks): (source: Source, sink: SampleSink) => Promise<void> {
  let done = 0;
  return async (source, sink) => {
    done += await readSource(source, sink, { ...hooks, onProgress: (read) => hooks.onProgress?.(done + read) });
  };
}

async function logRoots(sources: readonly Source[][], { include }: Options, hooks: ReadHooks): Promise<SampledRoot[]> {
  const { readLogRoots } = await import("../har/endpoints.js");
  const roots: SampledRoot[] = [];
  for (const [request, logs] of sources.entries()) {
    for (const { name, noun, texts } of await readLogRoots(logs, include, hooks)) {
      const feed = (sink: SampleSink): void => {
        for (const text of texts) sink.samples([parseExact(text)], text.length);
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
  // A name helps to match roots with each other. The types of a single root must not depend on what it is called.
  for (const [index, { feed, name, noun = name }] of roots.entries())
    await feed(observer.addRoot(hints[index], roots.length > 1 ? noun : undefined));
  const model = decide(observer.finish(), options);
  observer.release();
  return model;
}
