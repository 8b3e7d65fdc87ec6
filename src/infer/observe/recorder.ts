import type { Json, JsonObject, Scalar } from "../../model/json.js";
import { limits } from "../../model/limits.js";
import { parseExact } from "../../read/exact.js";
import { Streamed } from "../../read/source.js";
import { noteDateFormat } from "../detect/date-formats.js";
import { foldDataKeys } from "../detect/maps.js";
import { couldBeTuple } from "../detect/tuples.js";
import type { Hints } from "../hints.js";
import { identityKeys } from "../key-names.js";
import { tooManyProperties } from "../stats/limit.js";
import { forgetPositions, itemOf, mergeStats } from "../stats/merge.js";
import { type Entity, hashOfKey, PlaceStats } from "../stats/stats.js";
import { isSymbol, isTimestamp } from "../text.js";
import { enums, reading, shapes } from "../thresholds.js";

/** Counts values into places. Every value of the input passes through here once, so this is the hot path. */
export class Recorder {
  /** Places that may have pending objects, shallowest first. */
  readonly waiting: PlaceStats[] = [];
  /** The evidence of arrays and objects that arrived in parts, by their path, until their parent arrives. */
  readonly streamed = new Map<string, PlaceStats>();
  /** How many objects were ever put to wait. */
  held = 0;
  private fieldCount = 0;

  constructor(private readonly infersMaps: boolean) {}

  value(place: PlaceStats, value: Json): void {
    place.count++;
    if (place.hints?.as === "date" && value !== null) noteDateFormat(place, value);
    if (typeof value === "string") {
      if (place.timestamps === place.strings && isTimestamp(value)) place.timestamps++;
      place.strings++;
      if (place.symbols !== null) this.symbol(place, value);
      if (place.identities !== undefined) identity(place.identities, value);
      if (place.hints?.as === "json") this.document(place, value);
    } else if (typeof value === "number") {
      place.numbers++;
      if (!Number.isSafeInteger(value)) place.fractions++;
      if (place.constant !== null) constant(place, value);
      if (place.identities !== undefined) identity(place.identities, value);
    } else if (typeof value === "object") {
      if (value === null) place.nulls++;
      else if (Array.isArray(value)) this.array(place, value);
      else if (value instanceof Streamed) this.adopt(place, value);
      else this.hold(place, value);
    } else if (typeof value === "boolean") {
      place.booleans++;
      if (place.constant !== null) constant(place, value);
    } else {
      place.numbers++;
      place.bigIntegers++;
      place.constant = null;
    }
  }

  values(place: PlaceStats, values: readonly Json[]): void {
    for (let index = 0; index < values.length; index++) this.value(place, values[index] as Json);
  }

  object(entity: Entity, object: JsonObject): void {
    entity.count++;
    if (entity.examples.length < reading.examples && !entity.hasTruncatedExamples) entity.examples.push(object);
    let signature = 0;
    let previous: PlaceStats | undefined;
    for (const key in object) {
      // Objects of one entity mostly list their keys in one order, which saves the look-up.
      let field = entity.values ?? (previous === undefined ? entity.firstField : previous.nextField);
      if (field === undefined || (field.key !== key && field !== entity.values)) {
        field = entity.fields.get(key) ?? this.addField(entity, key, previous);
        if (field === entity.rest?.values) {
          this.value(field, object[key] as Json);
          previous = undefined;
          continue;
        }
        if (previous === undefined) entity.firstField = field;
        else previous.nextField = field;
      }
      signature += field.keyHash;
      previous = field;
      this.value(field, object[key] as Json);
    }

    const { keySets } = entity;
    if (keySets === undefined) return;
    const keySet = keySets.get(signature);
    if (keySet !== undefined) keySet.count++;
    else if (keySets.size < shapes.keySets) keySets.set(signature, { keys: Object.keys(object), count: 1 });
    else entity.keySets = undefined;
  }

  /** Stops counting key by key where an entity's keys have turned out to be data. */
  checkForMap(entity: Entity): void {
    const { size } = entity.fields;
    if (foldDataKeys(entity, this.infersMaps, this.waiting)) this.fieldCount -= size - entity.fields.size;
  }

  private addField(entity: Entity, key: string, previous: PlaceStats | undefined): PlaceStats {
    const { size } = entity.fields;
    const hasDoubled = size >= reading.mapCheckKeys && (size & (size - 1)) === 0;
    if (hasDoubled || size === limits.properties) this.checkForMap(entity);
    if (entity.values !== undefined) return entity.values;
    if (entity.rest?.isData(key)) return entity.rest.values;
    // Entities may still merge, so the exact count comes later. This one only keeps memory bounded.
    if (size >= limits.properties || ++this.fieldCount > reading.propertySlack * limits.properties)
      throw tooManyProperties(entity);

    const field = new PlaceStats(key, entity, entity.hints?.member(key));
    field.previousKey = previous?.key;
    field.keyHash = hashOfKey(key);
    if (identityKeys.includes(key)) field.identities = new Set();
    entity.fields.set(key, field);
    return field;
  }

  private hold(place: PlaceStats, object: JsonObject): void {
    place.objects++;
    this.held++;
    if (place.pending !== undefined) place.pending.push(object);
    else {
      place.pending = [object];
      this.waiting.push(place);
    }
  }

  private array(place: PlaceStats, array: Json[]): void {
    if (place.arrays++ === 0) {
      if (place.depth >= reading.arrayDepth) place.nested = true;
      else if (couldBeTuple(array, place.hints)) {
        place.positions = array.map(
          (_, index) => new PlaceStats(place.key, place.owner, place.hints?.item(index), place.depth + 1),
        );
      }
    }
    const { positions } = place;
    if (positions?.length === array.length) {
      for (let index = 0; index < array.length; index++)
        this.value(positions[index] as PlaceStats, array[index] as Json);
      return;
    }
    if (positions !== undefined) forgetPositions(place, this.waiting);
    if (array.length === 0) return;
    this.values(place.nested ? place : itemOf(place), array);
  }

  private symbol(place: PlaceStats, text: string): void {
    const seen = place.symbols?.get(text);
    const admitted =
      seen !== undefined ||
      place.hints?.as === "enum" ||
      ((place.symbols?.size ?? 0) < enums.members && isSymbol(text));
    if (!admitted) place.symbols = null;
    else {
      place.symbols ??= new Map();
      place.symbols.set(text, (seen ?? 0) + 1);
    }
  }

  /** Text that is no JSON is left uncounted, which keeps the place a string, and the rule is then refused. */
  private document(place: PlaceStats, text: string): void {
    let document: Json;
    try {
      document = parseExact(text);
    } catch {
      return;
    }
    place.embedded ??= new PlaceStats(place.key, place.owner, place.hints && insideDocument(place.hints));
    this.value(place.embedded, document);
  }

  private adopt(place: PlaceStats, { path }: Streamed): void {
    const key = JSON.stringify(path);
    const evidence = this.streamed.get(key);
    if (evidence === undefined) throw new Error(`No part of ${key} was read`);
    this.streamed.delete(key);
    mergeStats(place, evidence, this.waiting);
  }
}

function constant(place: PlaceStats, value: number | boolean): void {
  if (place.constant !== value) place.constant = place.constant === undefined ? value : null;
}

function identity(identities: Set<Scalar>, value: Scalar): void {
  if (identities.size < enums.identities) identities.add(value);
}

function insideDocument({ as: _, ...hints }: Hints): Hints {
  return { ...hints, id: `${hints.id} inside` };
}
