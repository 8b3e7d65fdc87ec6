import { isObject, type Json, type JsonObject, type JsonPath } from "../../model/json.js";
import type { Position } from "../../model/problem.js";
import { setMember } from "../parse/parser.js";
import { locatorInside, nowhere } from "../parse/spans.js";
import { type Locate, type SampleSink, Streamed } from "../source.js";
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
  /** For each held member, the way to find it in the batch that it came from. */
  private readonly heldLocators = new Map<string | number | undefined, Locate>();

  /** Finds a held member, or a value inside one. */
  readonly locateHeld: Locate = (path, onKey) => this.heldLocators.get(path[0])?.(path, onKey);

  constructor(
    readonly kind: "array" | "object",
    readonly path: JsonPath,
    /** Finds this value itself, or its key. */
    private readonly locateStart: (onKey?: boolean) => Position | undefined,
    private readonly sink: SampleSink,
    private readonly sizes: Sizes,
  ) {
    this.held = kind === "object" ? {} : undefined;
  }

  /** Takes the next items. `heldOutside` is how much text the large values around this one hold. */
  add(items: Json[] | JsonObject, size: number, heldOutside: number, locate: Locate): void {
    const { held, length: start } = this;
    if (Array.isArray(items)) this.length += items.length;
    if (held === undefined || Array.isArray(items)) {
      this.sink.part(this.path, items, size, locate, start);
      return;
    }
    const keys = Object.keys(items);
    this.heldCount += keys.length;
    const isMap = this.heldCount >= this.sizes.mapMembers;
    const isFull = !isMap && heldOutside + this.heldSize > this.sizes.held;
    for (const key of keys) {
      const value = items[key] as Json;
      const kept = isFull
        ? this.streamInside(value, [...this.path, key], size / keys.length, locatorInside(locate, key))
        : value;
      setMember(held, key, kept);
      this.heldLocators.set(key, this.sink.wantsPositions ? locate : nowhere);
    }
    if (!isFull) this.heldSize += size;
    if (!isMap) return;
    this.sink.part(this.path, held, this.heldSize, this.locateHeld, 0);
    this.heldLocators.clear();
    this.held = undefined;
    this.heldSize = 0;
  }

  /** Finds `result()`, as the only value of a batch. */
  readonly locateResult: Locate = ([, ...path], onKey) =>
    path.length === 0 ? this.locateStart(onKey) : this.locateHeld(path, onKey);

  /** The value itself if it was held, or else the `Streamed` that stands for it. */
  result(): Json {
    return this.held ?? standIn(this.path, this.kind);
  }

  /**
   * Sends the long arrays and maps inside a value to the sink, so that an object of a few hundred members, each of some
   * megabytes, does not fill the memory. `size` estimates the value's text, and is divided evenly among its children.
   */
  private streamInside(value: Json, path: JsonPath, size: number, locate: Locate): Json {
    if (typeof value !== "object" || value === null || value instanceof Streamed || size < this.sizes.smallestPart)
      return value;
    const keys = isObject(value) ? Object.keys(value) : [];
    if (Array.isArray(value) ? value.length > longestTuple : keys.length >= this.sizes.mapMembers) {
      this.sink.part(path, value, Math.round(size), locate, 0);
      return standIn(path, Array.isArray(value) ? "array" : "object");
    }
    const share = size / (Array.isArray(value) ? value.length : keys.length);
    const inside = (child: Json, step: string | number): Json =>
      this.streamInside(child, [...path, step], share, locatorInside(locate, step));
    if (Array.isArray(value)) return value.map(inside);
    for (const key of keys) setMember(value, key, inside(value[key] as Json, key));
    return value;
  }
}

function standIn(path: JsonPath, kind: "array" | "object"): Json {
  return new Streamed(path, kind) as unknown as Json;
}
