import { isObject, type Json, type JsonObject, type JsonPath } from "../../model/json.js";
import type { Options } from "../../options/options.js";
import type { SampleSink } from "../../read/source.js";
import { addMember, leadOf, Place } from "../evidence.js";
import type { Hints } from "../hints.js";
import { itemOf } from "../merge.js";
import { Recorder } from "../recorder.js";
import { Router } from "../router.js";
import { pooling, reading } from "../thresholds.js";

/** Turns samples into evidence, in one pass and in memory that follows the model rather than the data. */
export class Observer implements SampleSink {
  private readonly root: Place;
  private readonly recorder: Recorder;
  private readonly router: Router;
  /** Characters that may still be read before the objects that wait are assigned and let go. */
  private room: number = reading.firstBatch;
  private assigned = 0;
  private abridgedEntities = 0;

  constructor(options: Options, hints: Hints | undefined) {
    this.root = new Place("", undefined, hints);
    this.recorder = new Recorder(options.maps === "infer");
    this.router = new Router(this.recorder, options.unions === "infer");
  }

  samples(values: Json[], size: number): void {
    for (const value of values) this.recorder.value(this.root, value);
    // The next sample may stream the same paths again, so this one must claim its parts first.
    this.spend(this.recorder.streamed.size > 0 ? Number.POSITIVE_INFINITY : size);
  }

  part(path: JsonPath, contents: Json[] | JsonObject, size: number): void {
    const place = this.streamedPlace(path);
    if (Array.isArray(contents)) {
      place.arrays = 1;
      for (const value of contents) this.recorder.value(itemOf(place), value);
    } else {
      const entity = leadOf(place) ?? this.router.create(place, place.hints);
      const isFirst = place.objects === 0;
      if (isFirst) addMember(place, entity, 1);
      this.recorder.object(entity, contents);
      place.objects = 1;
      entity.count = 1;
      entity.keySets = undefined;
      // The check reads every field, so for later parts it is left to the recorder, which spaces it out.
      if (isFirst) this.recorder.checkForMap(entity);
    }
    this.spend(size);
  }

  /** The evidence for the root of the samples. */
  finish(): Place {
    this.router.drain();
    return this.root;
  }

  /**
   * Lets go of the last samples. V8 comes to put long-lived lists straight into its old heap, where they keep their
   * contents alive long after they are garbage themselves, so each list of objects is emptied after use.
   */
  release(): void {
    for (const { examples } of this.router.entities) examples.length = 0;
  }

  private streamedPlace(path: JsonPath): Place {
    const id = JSON.stringify(path);
    let place = this.recorder.streamed.get(id);
    if (place === undefined) {
      let hints = this.root.hints;
      for (const step of path) hints = typeof step === "string" ? hints?.member(step) : hints?.item();
      place = new Place(path.findLast((step) => typeof step === "string") ?? "", undefined, hints);
      this.recorder.streamed.set(id, place);
    }
    return place;
  }

  private spend(size: number): void {
    this.room -= size;
    if (this.room > 0 && this.recorder.held - this.assigned < reading.objects) return;
    this.room = reading.laterBatch;
    this.router.drain();
    this.assigned = this.recorder.held;
    // An example would keep all of the batch below it alive.
    const { entities } = this.router;
    for (const entity of entities.slice(this.abridgedEntities)) {
      entity.examples = entity.examples.map((example) => abridge(example, pooling.depth + 1) as JsonObject);
      entity.isAbridged = true;
    }
    this.abridgedEntities = entities.length;
  }
}

/** A copy of the part of a value that comparisons look at. */
function abridge(value: Json, depth: number): Json {
  if (typeof value === "string") return value.length > reading.mapCheckKeys ? "" : value;
  if (typeof value !== "object" || value === null) return value;
  if (depth === 0) return null;
  if (!isObject(value)) return value.slice(0, 1).map((item) => abridge(item, depth - 1));
  const keys = Object.keys(value).slice(0, reading.mapCheckKeys);
  return Object.fromEntries(keys.map((key) => [key, abridge(value[key] as Json, depth - 1)]));
}
