import type { Json, JsonObject, JsonPath } from "../model/json.js";
import type { Position } from "../model/problem.js";

/** One input: a file, a selection or a pipe. It holds one sample or several. */
export interface Source {
  /** The file's name, for messages and for the default name of the root type. */
  readonly name?: string;
  /** A stream may use one buffer again for its next chunk. */
  readonly content: string | Uint8Array | AsyncIterable<Uint8Array>;
  /** `json` is JSON in all its loose forms. By default a name that ends in `.yaml` or `.yml` means `yaml`. */
  readonly syntax?: "json" | "yaml";
  /** Starts a stream again from its first byte. Without it, a stream that must be read twice is copied to memory. */
  readonly reopen?: () => AsyncIterable<Uint8Array>;
}

/** Gives the file that a schema refers to, and rejects if there is none. */
export type ReadFile = (name: string) => Promise<Source>;

export function isYaml({ name = "", syntax }: Pick<Source, "name" | "syntax">): boolean {
  return syntax === undefined ? /\.ya?ml$/i.test(name) : syntax === "yaml";
}

export function isStream(content: Source["content"]): content is AsyncIterable<Uint8Array> {
  return typeof content !== "string" && Symbol.asyncIterator in content;
}

/** Stands, inside a sample or as one, for an array or object whose contents went to `SampleSink.part` before. */
export class Streamed {
  constructor(
    readonly path: JsonPath,
    readonly kind: "array" | "object",
  ) {}
}

/**
 * Finds a value of a batch in the input, or its key. The path begins with the value's index or key in the batch. The
 * first call parses the batch again, and no call may come after the sink has returned.
 */
export type Locate = (path: JsonPath, onKey?: boolean) => Position | undefined;

/**
 * Takes what is read, in batches, so that memory does not follow the size of the input. `size` is the length of the
 * text that the batch came from. Where batches end depends on the text alone, never on how its bytes arrived.
 * The reader always gives `locate` and `start`; a caller that has no text may leave them out.
 */
export interface SampleSink {
  /** Keeps the text of a large object's members until they are handed over. Without it, `locate` cannot find those. */
  readonly wantsPositions?: boolean;
  samples(values: Json[], size: number, locate?: Locate): void;
  /**
   * Some elements of a very large array, from the index `start` on, or some members of an object with very many.
   * `path` leads to that array or object in its sample.
   */
  part(path: JsonPath, contents: Json[] | JsonObject, size: number, locate?: Locate, start?: number): void;
  /**
   * Hears of each integer that is written with a fraction or an exponent, such as `2.0`, by the nearest key above it.
   * A typed language would not read that as an integer. Looking for them is slow, and done only for a sink with this.
   */
  wholeDecimal?(key: string | undefined): void;
}

/** A sink that passes everything on to another, but for what `changes` replaces. */
export function wrapSink(sink: SampleSink, changes: Partial<Pick<SampleSink, "samples" | "part">>): SampleSink {
  return {
    wantsPositions: sink.wantsPositions,
    wholeDecimal: sink.wholeDecimal?.bind(sink),
    samples: changes.samples ?? sink.samples.bind(sink),
    part: changes.part ?? sink.part.bind(sink),
  };
}
