import type { Warn } from "../model/problem.js";
import { type Sizes, streamingSizes } from "./batch/sizes.js";
import { StreamReader } from "./batch/stream-reader.js";
import { readWholeText } from "./batch/whole-text.js";
import { loadDocument } from "./document.js";
import { reportWholeDecimals } from "./parse/decimals.js";
import { locator } from "./parse/spans.js";
import { otherInputProblem } from "./recognise.js";
import { wholeContent } from "./replay.js";
import { isStream, isYaml, type SampleSink, type Source, wrapSink } from "./source.js";
import { positionFinder } from "./text/positions.js";
import { Report } from "./text/report.js";

export interface ReadHooks {
  readonly warn: Warn;
  /** Unless this is false, a first sample that looks like a schema, a network log or JSON in a string gets a warning. */
  readonly warnOfOtherInput?: boolean;
  /** Called now and then with how much has been read, in bytes or, for a string, characters. */
  onProgress?(read: number): void;
}

/** V8 decodes slowly from the first character past ASCII to the end of a piece, so pieces are short. */
const pieceLength = 32 * 1024;
const progressStep = 1024 * 1024;

/** Gives the samples of one source to `sink`, and resolves to the amount read. Rejects with a `ModelsmithError`. */
export async function readSource(
  source: Source,
  given: SampleSink,
  hooks: ReadHooks,
  sizes: Sizes = streamingSizes,
): Promise<number> {
  const { name, content } = source;
  const sink = hooks.warnOfOtherInput === false ? given : recognisingSink(given, name, hooks.warn);
  let read = 0;
  let told = 0;
  const advance = (amount: number): void => {
    read += amount;
    if (read - told < progressStep) return;
    told = read;
    hooks.onProgress?.(read);
  };
  if (isYaml(source)) read = await readAsDocument(source, sink, hooks.warn);
  else if (typeof content === "string") {
    // An object's held members are counted again when it ends.
    const measuring = measuringSink(sink, (size) => advance(Math.min(size, content.length - read)));
    readWholeText(content, measuring, new Report(name, positionFinder(content), hooks.warn), sizes);
    read = content.length;
  } else {
    const reader = new StreamReader(name, sink, hooks.warn, sizes);
    for await (const chunk of isStream(content) ? content : [content]) {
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

async function readAsDocument(source: Source, sink: SampleSink, warn: Warn): Promise<number> {
  const content = await wholeContent(source);
  const { text, samples, warnings, outline, positionOf } = await loadDocument({ ...source, content });
  for (const warning of warnings) warn(warning);
  reportWholeDecimals(sink, { text, offset: 0 }, outline);
  sink.samples(samples, text.length, locator(outline, positionOf));
  return content.length;
}

function recognisingSink(sink: SampleSink, file: string | undefined, warn: Warn): SampleSink {
  let isFirst = true;
  return wrapSink(sink, {
    samples(values, size, locate) {
      const problem = isFirst ? otherInputProblem(values[0]) : undefined;
      isFirst = false;
      if (problem !== undefined) warn({ ...problem, file });
      sink.samples(values, size, locate);
    },
  });
}

function measuringSink(sink: SampleSink, onBatch: (size: number) => void): SampleSink {
  return wrapSink(sink, {
    samples(values, size, locate) {
      sink.samples(values, size, locate);
      onBatch(size);
    },
    part(path, contents, size, locate, start) {
      sink.part(path, contents, size, locate, start);
      onBatch(size);
    },
  });
}
