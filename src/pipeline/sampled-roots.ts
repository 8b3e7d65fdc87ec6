import type { Hints } from "../infer/hints.js";
import { rootNameFor } from "../naming/root-name.js";
import type { RootName } from "../naming/type-names.js";
import type { Options } from "../options/options.js";
import type { SampleComment } from "../read/comments/attach.js";
import { collectComments } from "../read/comments/collect.js";
import { parseExact } from "../read/exact.js";
import { type ReadHooks, readSource } from "../read/read.js";
import { again, replayable } from "../read/replay.js";
import type { SampleSink, Source } from "../read/source.js";
import type { RootRequest } from "./request.js";

export interface InputRoot extends RootName {
  /** The index of the request that it comes from. */
  readonly request: number;
  /** Its request may give several roots, so the paths of that request's rules begin with a root's name. */
  readonly isPart: boolean;
}

/** A root, and the way to its samples. */
export interface SampledRoot extends InputRoot {
  /** Gives the samples to the sink, and resolves to their comments where those are asked for. */
  feed(sink: SampleSink, hints: Hints | undefined): Promise<readonly SampleComment[]>;
  /** Before the first reading: lets others follow it, if need be by keeping this many bytes of each stream. */
  keep(longest?: number): void;
  /** Gives the samples with no warning or progress. Rejects with `CutShort` if too little was kept. */
  reread(sinkFor: (file?: string) => SampleSink): Promise<unknown>;
}

/** A root for each request. */
export function sampleRoots(
  requests: readonly RootRequest[],
  sources: readonly Source[][],
  options: Options,
  hooks: ReadHooks,
): SampledRoot[] {
  let done = 0;
  const started = new Set<Source>();
  const fromStart = (source: Source): Source => {
    if (started.has(source)) return again(source);
    started.add(source);
    return source;
  };
  const onProgress = (read: number): void => hooks.onProgress?.(done + read);
  return sources.map((own, request) => ({
    name: rootNameFor(requests[request]?.name, own[0]?.name),
    request,
    isPart: false,
    async feed(sink, hints) {
      const found: SampleComment[][] = [];
      for (const kept of own) {
        const given = fromStart(kept);
        const { source, comments } =
          options.comments === "samples" ? await collectComments(given) : { source: given, comments: [] };
        found.push(comments);
        // Under the rule `as`, a string that holds JSON is meant.
        done += await readSource(source, sink, { ...hooks, onProgress, warnOfOtherInput: hints?.as === undefined });
      }
      return found.flat();
    },
    keep(longest) {
      for (const [index, source] of own.entries()) own[index] = replayable(source, longest);
    },
    async reread(sinkFor) {
      for (const source of own) {
        await readSource(fromStart(source), sinkFor(source.name), { warn: () => {}, warnOfOtherInput: false });
      }
    },
  }));
}

/** The roots that each request's network logs give. */
export async function logRoots(
  sources: readonly Source[][],
  { include }: Options,
  hooks: ReadHooks,
): Promise<SampledRoot[]> {
  const { readLogRoots } = await import("../har/endpoints.js");
  const roots: SampledRoot[] = [];
  for (const [request, logs] of sources.entries()) {
    for (const { name, noun, texts } of await readLogRoots(logs, include, hooks)) {
      const feed = async (sink: SampleSink): Promise<[]> => {
        for (const text of texts) sink.samples([parseExact(text)], text.length);
        return [];
      };
      const root = { name: rootNameFor(name, undefined), noun, isInferred: true, request, isPart: true } as const;
      roots.push({ ...root, feed, keep: () => {}, reread: (sinkFor) => feed(sinkFor()) });
    }
  }
  return roots;
}
