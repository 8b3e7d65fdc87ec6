import type { Warn } from "../model/problem.js";
import { type Sizes, streamingSizes } from "./batch/sizes.js";
import { StreamReader } from "./batch/stream-reader.js";
import { readWholeText } from "./batch/whole-text.js";
import type { SampleSink, Source } from "./source.js";
import { firstPosition, positionAfter } from "./text/positions.js";
import { Report } from "./text/report.js";

export interface ReadHooks {
  readonly warn: Warn;
  /** Called now and then with how much has been read, in bytes or, for a string, characters. */
  onProgress?(read: number): void;
}

/** V8 decodes slowly from the first character past ASCII to the end of a piece, so pieces are short. */
const pieceLength = 32 * 1024;
const progressStep = 1024 * 1024;

/** Gives the samples of one source to `sink`, and resolves to the amount read. Rejects with a `ModelsmithError`. */
export async function readSource(
  { name, content }: Source,
  sink: SampleSink,
  hooks: ReadHooks,
  sizes: Sizes = streamingSizes,
): Promise<number> {
  let read = 0;
  let told = 0;
  const advance = (amount: number): void => {
    read += amount;
    if (read - told < progressStep) return;
    told = read;
    hooks.onProgress?.(read);
  };
  if (typeof content === "string") {
    const report = new Report(name, (offset) => positionAfter(firstPosition, content.slice(0, offset)), hooks.warn);
    // An object's held members are counted again when it ends.
    const measuring = measuringSink(sink, (size) => advance(Math.min(size, content.length - read)));
    readWholeText(content, measuring, report, sizes);
    read = content.length;
  } else {
    const reader = new StreamReader(name, sink, hooks.warn, sizes);
    for await (const chunk of Symbol.asyncIterator in content ? content : [content]) {
      for (let at = 0; at < chunk.length; at += pieceLength) {
        const piece = chunk.subarray(at, at + pieceLength);
        reader.write(piece);
        advance(piece.length);
      }
    }
    reader.end();
  }
  hooks.onProgress?.(read);
  return read;
}

function measuringSink(sink: SampleSink, onBatch: (size: number) => void): SampleSink {
  return {
    samples(values, size) {
      sink.samples(values, size);
      onBatch(size);
    },
    part(path, contents, size) {
      sink.part(path, contents, size);
      onBatch(size);
    },
  };
}
