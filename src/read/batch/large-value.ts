import { isObject, type Json, type JsonObject, type JsonPath } from "../../model/json.js";
import { setMember } from "../parse/parser.js";
import { type SampleSink, Streamed } from "../source.js";
import type { Sizes } from "./sizes.js";

/** An array of up to this many elements may be a tuple, which inference can only tell if it sees it whole. */
const longestTuple = 16;

/** An array or object too large to parse at once. Its items arrive in batches, and leave for the sink if they may. */
export class LargeValue {
  /** Elements of an array that have gone to the sink. */
  length = 0;
  /** The members of an object that has too few, so far, to go to the sink in parts. */
  held: JsonObject | undefined;
  /** The length of the text behind `held`. */
  heldSize = 0;
  private heldCount = 0;

  constructor(
    readonly kind: "array" | "object",
    readonly path: JsonPath,
    private readonly sink: SampleSink,
    private readonly sizes: Sizes,
  ) {
    this.held = kind === "object" ? {} : undefined;
  }

  /** Takes the next items. `heldOutside` is how much text the large values around this one hold. */
  add(items: Json[] | JsonObject, size: number, heldOutside: number): void {
    const { held } = this;
    if (Array.isArray(items)) this.length += items.length;
    if (held === undefined || Array.isArray(items)) {
      this.sink.part(this.path, items, size);
      return;
    }
    const keys = Object.keys(items);
    this.heldCount += keys.length;
    const isMap = this.heldCount >= this.sizes.mapMembers;
    const isFull = !isMap && heldOutside + this.heldSize > this.sizes.held;
    for (const key of keys) {
      const value = items[key] as Json;
      setMember(held, key, isFull ? this.streamInside(value, [...this.path, key], size / keys.length) : value);
    }
    if (!isFull) this.heldSize += size;
    if (!isMap) return;
    this.sink.part(this.path, held, this.heldSize);
    this.held = undefined;
    this.heldSize = 0;
  }

  /** The value itself if it was held, or else the `Streamed` that stands for it. */
  result(): Json {
    return this.held ?? standIn(this.path, this.kind);
  }

  /**
   * Sends the long arrays and maps inside a value to the sink, so that an object of a few hundred members, each of some
   * megabytes, does not fill the memory. `size` estimates the value's text, and is divided evenly among its children.
   */
  private streamInside(value: Json, path: JsonPath, size: number): Json {
    if (typeof value !== "object" || value === null || value instanceof Streamed || size < this.sizes.smallestPart)
      return value;
    const keys = isObject(value) ? Object.keys(value) : [];
    if (Array.isArray(value) ? value.length > longestTuple : keys.length >= this.sizes.mapMembers) {
      this.sink.part(path, value, Math.round(size));
      return standIn(path, Array.isArray(value) ? "array" : "object");
    }
    if (Array.isArray(value))
      return value.map((item, index) => this.streamInside(item, [...path, index], size / value.length));
    for (const key of keys)
      setMember(value, key, this.streamInside(value[key] as Json, [...path, key], size / keys.length));
    return value;
  }
}

function standIn(path: JsonPath, kind: "array" | "object"): Json {
  return new Streamed(path, kind) as unknown as Json;
}
