import type { Json, JsonObject, Scalar } from "../model/json.js";
import { contrast } from "./contrast.js";
import { addCount } from "./evidence.js";
import { type Outline, outlineOfValues } from "./outline.js";
import { enums, tags } from "./thresholds.js";
import { judgeTag } from "./unions.js";
import { tagName } from "./vocabulary.js";

/** The value of a key, if it is one that a tag can have. */
export function tagOf(object: JsonObject, key: string): Scalar | undefined {
  const value: Json | undefined = object[key];
  if (typeof value === "string") return value.length <= 4 * enums.length ? value : undefined;
  // Adding zero turns -0 into 0.
  if (typeof value === "number") return Number.isSafeInteger(value) ? value + 0 : undefined;
  return typeof value === "boolean" ? value : undefined;
}

export function allHaveTag(objects: readonly JsonObject[], key: string): boolean {
  return objects.every((object) => tagOf(object, key) !== undefined);
}

/** At most `size` items, spread over the list without a period that the data could share. */
export function spread<Item>(items: readonly Item[], size: number): readonly Item[] {
  if (items.length <= size) return items;
  const step = items.length / size;
  return Array.from(
    { length: size },
    (_, index) => items[Math.floor((index + ((index * 0.618034) % 1)) * step)] as Item,
  );
}

interface Candidate {
  readonly key: string;
  readonly isNamed: boolean;
}

/**
 * The key by which the evidence for some objects should be kept apart. A key that is proven here wins. Else a known
 * or conventional one is taken on trust, since the rest of its union may be at other places; if it predicts nothing,
 * its variants are merged again.
 */
export function chooseTag(
  objects: readonly JsonObject[],
  isKnownTag: (key: string, value: Scalar) => boolean,
): string | undefined {
  const sample = spread(objects, tags.sample);
  const candidates = candidatesIn(sample, isKnownTag);
  const trusted = candidates.find(({ key, isNamed }) => isNamed && allHaveTag(objects, key))?.key;
  if (objects.length < 2 || candidates.every(({ key }) => key === trusted)) return trusted;
  return provenTag(objects, sample, candidates) ?? trusted;
}

function candidatesIn(sample: readonly JsonObject[], isKnownTag: (key: string, value: Scalar) => boolean): Candidate[] {
  const [first = {}] = sample;
  const found: (Candidate & { rank: number })[] = [];
  for (const key in first) {
    const value = tagOf(first, key);
    if (value === undefined) continue;
    const name = tagName(key, [value]);
    const isKnown = isKnownTag(key, value);
    const isNamed = isKnown || name === "strong" || name === "outcome";
    if (!isNamed && (sample.length < 2 || !(name === "weak" || repeats(sample, key)))) continue;
    // `type` before `content_type`.
    found.push({ key, isNamed, rank: isKnown ? 0 : key.length });
  }
  return found.sort((one, other) => one.rank - other.rank);
}

/** Whether every object has the key, with at most one value for two objects. */
function repeats(sample: readonly JsonObject[], key: string): boolean {
  const values = new Set<Scalar>();
  for (const object of sample) {
    const value = tagOf(object, key);
    if (value === undefined || values.add(value).size * 2 > sample.length) return false;
  }
  // A large sample may have missed the rare objects in which a constant key differs.
  return values.size > 1 || sample.length === tags.sample;
}

function provenTag(
  objects: readonly JsonObject[],
  spreadSample: readonly JsonObject[],
  candidates: readonly Candidate[],
): string | undefined {
  const sample = objects === spreadSample ? objects : [...new Set([...spreadSample, ...oddOnes(objects)])];
  const whole = outlineOfValues(sample, false);
  const isEnvelope = whole.slots.size <= tags.envelopeKeys;
  const varying = varyingKeys(
    whole,
    isEnvelope,
    candidates.some(({ isNamed }) => isNamed),
  );
  if (varying.length === 0) return undefined;

  let best: { key: string; score: number } | undefined;
  for (const { key } of candidates) {
    const groups = groupByTag(sample, key);
    if (groups.size < 2 || groups.has(undefined)) continue;
    const counts = new Map<Scalar, number>();
    for (const [value, group] of groups) addCount(counts, value as Scalar, group.length);
    const found = contrast(
      [...groups.values()].map((group) => outlineOfValues(group, isEnvelope, varying)),
      key,
    );
    const verdict = judgeTag(key, counts, groups.size, found, found.keys + whole.slots.size - varying.length - 1);
    if (verdict !== undefined && verdict.score > (best?.score ?? 0) && allHaveTag(objects, key)) {
      best = { key, score: verdict.score };
    }
  }
  return best?.key;
}

/** The keys in which variants could differ. */
function varyingKeys({ count, slots }: Outline, looksInside: boolean, countsNulls: boolean): string[] {
  const keys: string[] = [];
  for (const [key, { present, nulls, forms }] of slots) {
    const holdsObjects = looksInside && (forms.has("object") || forms.has("[object"));
    if (present < count || forms.size > 1 || holdsObjects || ((countsNulls || looksInside) && nulls > 0))
      keys.push(key);
  }
  return keys;
}

/** A few objects for each number of keys. */
function oddOnes(objects: readonly JsonObject[]): JsonObject[] {
  const taken: number[] = [];
  return objects.filter((object) => {
    let width = 0;
    for (const _ in object) width++;
    const seen = taken[width] ?? 0;
    taken[width] = seen + 1;
    return seen < tags.samplePerWidth;
  });
}

/** Objects without the tag are grouped under undefined. */
export function groupByTag(objects: readonly JsonObject[], key: string): Map<Scalar | undefined, JsonObject[]> {
  const groups = new Map<Scalar | undefined, JsonObject[]>();
  for (const object of objects) {
    const tag = tagOf(object, key);
    const group = groups.get(tag);
    if (group === undefined) groups.set(tag, [object]);
    else group.push(object);
  }
  return groups;
}
