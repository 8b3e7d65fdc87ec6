import { limits } from "../model/limits.js";
import { ModelsmithError } from "../model/problem.js";
import { isStream, type Source } from "./source.js";
import { joinBytes } from "./text/decoder.js";
import { tooLoose } from "./text/messages.js";

/** Ends the second reading of a stream that was too long to keep, after the start that was kept. */
export class CutShort extends Error {
  override readonly name = "CutShort";
}

/** A source that `again` can start over once it has been read. A stream that cannot reopen is copied as it passes. */
export function replayable(source: Source, longestKept: number = limits.looseLength): Source {
  const { content } = source;
  if (!isStream(content) || source.reopen !== undefined) return source;
  const kept: Uint8Array[] = [];
  let length = 0;
  async function* keeping(chunks: AsyncIterable<Uint8Array>): AsyncIterable<Uint8Array> {
    for await (const chunk of chunks) {
      length += chunk.length;
      if (length <= longestKept) kept.push(new Uint8Array(chunk));
      yield chunk;
    }
  }
  async function* reopen(): AsyncIterable<Uint8Array> {
    yield* kept;
    if (length > longestKept) throw new CutShort(`Only the first ${longestKept} bytes of the stream were kept`);
  }
  return { ...source, content: keeping(content), reopen };
}

/** A `replayable` source, from its start. */
export function again(source: Source): Source {
  return source.reopen === undefined ? source : { ...source, content: source.reopen() };
}

/** The content of a source in memory, or else, if it is longer than `longest`, as a stream from its start. */
export async function gather({ content }: Source, longest: number): Promise<Source["content"]> {
  if (!isStream(content)) return content;
  const rest = content[Symbol.asyncIterator]();
  const chunks: Uint8Array[] = [];
  for (let length = 0; length <= longest; ) {
    const next = await rest.next();
    if (next.done) return joinBytes(chunks);
    chunks.push(new Uint8Array(next.value));
    length += next.value.length;
  }
  return (async function* () {
    try {
      for (let chunk = chunks.shift(); chunk !== undefined; chunk = chunks.shift()) yield chunk;
      for (let next = await rest.next(); !next.done; next = await rest.next()) yield next.value;
    } finally {
      await rest.return?.();
    }
  })();
}

/** The content of a source in memory. A stream past the limit for text that must be held whole is refused. */
export async function wholeContent(source: Source): Promise<string | Uint8Array> {
  const content = await gather(source, limits.looseLength);
  if (!isStream(content)) return content;
  // Leaving the loop closes the stream.
  for await (const _ of content) break;
  throw new ModelsmithError({ message: tooLoose, code: "limit", file: source.name });
}
