import type { Warn } from "../model/problem.js";
import { joinBytes } from "./decoder.js";
import { readDocument } from "./document.js";
import type { SampleSink, Source } from "./source.js";

export interface ReadHooks {
  readonly warn: Warn;
  /** Called now and then with how much has been read, in bytes or, for a string, characters. */
  onProgress?(read: number): void;
}

/** Gives the samples of one source to `sink`, and resolves to the amount read. Rejects with a `ModelsmithError`. */
export async function readSource({ name, content }: Source, sink: SampleSink, hooks: ReadHooks): Promise<number> {
  const chunks: Uint8Array[] = [];
  const isWhole = typeof content === "string" || content instanceof Uint8Array;
  if (!isWhole) for await (const chunk of content) chunks.push(chunk);
  const whole = isWhole ? content : joinBytes(chunks);
  const { text, samples, warnings } = readDocument(whole, name);
  for (const warning of warnings) hooks.warn(warning);
  sink.samples(samples, text.length);
  hooks.onProgress?.(whole.length);
  return whole.length;
}
