import { isObject, type Json, type JsonObject, type JsonPath } from "../../model/json.js";
import { isKotlinCodec, type Options } from "../../options/options.js";
import type { SampleSink } from "../../read/source.js";
import type { Hints, KeysInRules } from "../hints.js";
import { keyForRoot } from "../key-names.js";
import { itemOf } from "../stats/merge.js";
import { addMember, firstMemberOf, forEachInner, forEachPlace, PlaceStats } from "../stats/stats.js";
import { pooling, reading } from "../thresholds.js";
import { Recorder } from "./recorder.js";
import { Router } from "./router.js";

/**
 * Counts samples, in one pass and in memory that follows the model rather than the data. All roots share its entities,
 * so what one of them shows of an entity is known to the others.
 */
export class Observer {
  private readonly roots: PlaceStats[] = [];
  private readonly recorder: Recorder;
  private readonly router: Router;
  /** Characters that may still be read before the objects that wait are assigned and let go. */
  private room: number = reading.firstBatch;
  private assigned = 0;
  private truncatedEntities = 0;

  private readonly hasIntegers: boolean;
  private readonly decimalKeys = new Set<string>();

  constructor(options: Options, keysInRules: KeysInRules = new Map()) {
    this.hasIntegers = options.language !== "typescript" || isKotlinCodec(options.codec);
    this.recorder = new Recorder(options.maps === "infer");
    this.router = new Router(this.recorder, options, keysInRules);
  }

  /**
   * Adds a root, and gives the sink for its samples. Sinks may take turns, but not in the middle of one sample. One of
   * several roots needs its `name`, which does for it what a key does for any other object.
   */
  addRoot(hints?: Hints, name?: string): SampleSink {
    const root = new PlaceStats(keyForRoot(name ?? ""), undefined, hints);
    this.roots.push(root);
    return {
      samples: (values, size) => this.addSamples(root, values, size),
      part: (path, contents, size) => this.addPart(root, path, contents, size),
      // Finding these costs the reader a pass over the text, and only a language with an integer type needs them.
      ...(this.hasIntegers && { wholeDecimal: (key) => this.decimalKeys.add(key ?? root.key) }),
    };
  }

  private addSamples(root: PlaceStats, values: Json[], size: number): void {
    this.recorder.values(root, values);
    // The next sample may stream the same paths again, so this one must claim its parts first.
    this.countRead(this.recorder.streamed.size > 0 ? Number.POSITIVE_INFINITY : size);
  }

  private addPart(root: PlaceStats, path: JsonPath, contents: Json[] | JsonObject, size: number): void {
    const place = this.streamedPlace(root, path);
    if (Array.isArray(contents)) {
      place.arrays = 1;
      if (contents.length > 0) this.recorder.values(itemOf(place), contents);
    } else {
      const entity = firstMemberOf(place) ?? this.router.create(place, place.hints);
      const isFirst = place.objects === 0;
      if (isFirst) addMember(place, entity, 1);
      this.recorder.object(entity, contents);
      place.objects = 1;
      entity.count = 1;
      entity.keySets = undefined;
      // The check reads every field, so for later parts it is left to the recorder, which spaces it out.
      if (isFirst) this.recorder.checkForMap(entity);
    }
    this.countRead(size);
  }

  /** What was counted for each root, in the order in which they were added. */
  finish(): readonly PlaceStats[] {
    this.router.drain();
    if (this.decimalKeys.size > 0) this.countDecimals();
    return this.roots;
  }

  /**
   * Lets go of the last samples. V8 comes to put long-lived lists straight into its old heap, where they keep their
   * contents alive long after they are garbage themselves, so each list of objects is emptied after use.
   */
  release(): void {
    for (const { examples } of this.router.entities) examples.length = 0;
  }

  /** `2.0` is parsed as 2, but an integer type refuses it. The reader knows only its key, so each such place is marked. */
  private countDecimals(): void {
    const mark = (place: PlaceStats, isData: boolean): void => {
      if (isData || this.decimalKeys.has(place.key)) place.hasWholeDecimals = true;
      forEachInner(place, (inner) => mark(inner, isData));
    };
    for (const root of this.roots) mark(root, false);
    for (const entity of this.router.entities) {
      forEachPlace(entity, (place) => mark(place, entity.fields.get(place.key) !== place));
    }
  }

  private streamedPlace(root: PlaceStats, path: JsonPath): PlaceStats {
    const id = JSON.stringify(path);
    let place = this.recorder.streamed.get(id);
    if (place === undefined) {
      let hints = root.hints;
      for (const step of path) hints = typeof step === "string" ? hints?.member(step) : hints?.item();
      place = new PlaceStats(path.findLast((step) => typeof step === "string") ?? "", undefined, hints);
      this.recorder.streamed.set(id, place);
    }
    return place;
  }

  private countRead(size: number): void {
    this.room -= size;
    if (this.room > 0 && this.recorder.held - this.assigned < reading.objects) return;
    this.room = reading.laterBatch;
    this.router.drain();
    this.assigned = this.recorder.held;
    // An example would keep all of the batch below it alive.
    const { entities } = this.router;
    for (const entity of entities.slice(this.truncatedEntities)) {
      entity.examples = entity.examples.map((example) => truncate(example, pooling.depth + 1) as JsonObject);
      entity.hasTruncatedExamples = true;
    }
    this.truncatedEntities = entities.length;
  }
}

/** A copy of the part of a value that comparisons look at. */
function truncate(value: Json, depth: number): Json {
  if (typeof value === "string") return value.length > reading.exampleText ? "" : value;
  if (typeof value !== "object" || value === null) return value;
  if (depth === 0) return null;
  if (!isObject(value)) return value.slice(0, 1).map((item) => truncate(item, depth - 1));
  const keys = Object.keys(value).slice(0, reading.mapCheckKeys);
  return Object.fromEntries(keys.map((key) => [key, truncate(value[key] as Json, depth - 1)]));
}
