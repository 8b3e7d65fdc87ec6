import type { Json, JsonObject, JsonPath } from "../model/json.js";

/** One input: a file, a selection or a pipe. It holds one sample or several. */
export interface Source {
  /** The file's name, for messages and for the default name of the root type. */
  readonly name?: string;
  /** A stream may use one buffer again for its next chunk. */
  readonly content: string | Uint8Array | AsyncIterable<Uint8Array>;
}

/** Stands, inside a sample or as one, for an array or object whose contents went to `SampleSink.part` before. */
export class Streamed {
  constructor(
    readonly path: JsonPath,
    readonly kind: "array" | "object",
  ) {}
}

/**
 * Takes what is read, in batches, so that memory does not follow the size of the input. `size` is the length of the
 * text that the batch came from. Where batches end depends on the text alone, never on how its bytes arrived.
 */
export interface SampleSink {
  samples(values: Json[], size: number): void;
  /** Some elements of a very large array, or some members of an object with very many, at `path` in its sample. */
  part(path: JsonPath, contents: Json[] | JsonObject, size: number): void;
}
