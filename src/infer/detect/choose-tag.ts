import type { Json, JsonObject, Scalar } from "../../model/json.js";
import { append } from "../../model/lists.js";
import { toText } from "../../model/wording.js";
import { meaningOf, tagName } from "../key-names.js";
import { sampleEvenly } from "../stats/profile.js";
import { enums, reading, tags } from "../thresholds.js";
import { compareVariants } from "./differences.js";
import { couldBeTag, judgeTag } from "./judge-tag.js";
import { outlineOfValues } from "./outline.js";
import { type Variation, variationIn } from "./variation.js";

/** The value of a key, if it is one that a tag can have. */
export function tagOf(object: JsonObject, key: string): Scalar | undefined {
  const value: Json | undefined = object[key];
  if (typeof value === "string") return value.length <= tags.length ? value : undefined;
  // Adding zero turns -0 into 0.
  if (typeof value === "number") return Number.isSafeInteger(value) ? value + 0 : undefined;
  return typeof value === "boolean" ? value : undefined;
}

export function allHaveTag(objects: readonly JsonObject[], key: string): boolean {
  return objects.every((object) => tagOf(object, key) !== undefined);
}

/**
 * The key by whose values some objects are counted apart. A key that predicts their shape here wins. Else a known or
 * conventional one is assumed, as `type` is in a lone `{"type": "card"}`: its other variants may show at other places,
 * and consolidation merges them again if they do not differ. Inside a variant of an outer union (`isInsideVariant`)
 * objects are few, so a name such as `action` is then worth no more than any other.
 */
export function chooseTag(
  objects: readonly JsonObject[],
  isKnownTag: (key: string, value: Scalar) => boolean,
  isInsideVariant: boolean,
): string | undefined {
  const first = objects[0] ?? {};
  const named: { key: string; rank: number }[] = [];
  const others: string[] = [];
  let width = 0;
  for (const key in first) {
    // As in a profile: an object this wide is a map or one of a kind.
    if (++width > reading.mapCheckKeys) break;
    const value = tagOf(first, key);
    if (value === undefined) continue;
    const name = typeof value === "boolean" ? meaningOf(key).asFlag : meaningOf(key).asTag;
    // A known tag first, then `type` before `content_type`.
    if (isKnownTag(key, value)) named.push({ key, rank: 0 });
    else if (name === "strong" || name === "outcome") named.push({ key, rank: key.length });
    else others.push(key);
  }
  const namedKeys = named.sort((one, other) => one.rank - other.rank).map(({ key }) => key);
  const assumed = namedKeys.find((key) => allHaveTag(objects, key));
  const hasTooFewObjects = isInsideVariant && objects.length < tags.nestedObjects && others.length > tags.envelopeKeys;
  if (objects.length < 2 || hasTooFewObjects) return assumed;

  const sample = sampleEvenly(objects, tags.sample);
  const widened = objects === sample ? objects : [...new Set([...sample, ...someOfEachWidth(objects)])];
  const variation = variationIn(widened, assumed !== undefined);
  if (variation.varying.size === 0) return assumed;
  const isPossible = (key: string): boolean =>
    (meaningOf(key).asTag === "weak" && !isInsideVariant) || repeats(sample, key);
  const candidates = [...namedKeys, ...others.filter(isPossible)];
  if (candidates.every((key) => key === assumed)) return assumed;
  return provenTag(objects, widened, candidates, variation) ?? assumed;
}

/** Whether every object has the key, with at most one value for two objects. */
function repeats(sample: readonly JsonObject[], key: string): boolean {
  if (sample.length < tags.fewestObjects) return false;
  const first = sample[0]?.[key];
  if (typeof first === "string" && first.length > enums.length) return false;
  // A large sample may have missed the rare objects in which a constant key differs.
  let same = 1;
  while (same < sample.length && sample[same]?.[key] === first) same++;
  if (same === sample.length) return same === tags.sample;
  const values = new Set<Scalar>();
  for (const object of sample) {
    const value = tagOf(object, key);
    if (value === undefined || values.add(value).size * tags.objectsPerValue > sample.length) return false;
  }
  return true;
}

function provenTag(
  objects: readonly JsonObject[],
  sample: readonly JsonObject[],
  candidates: readonly string[],
  variation: Variation,
): string | undefined {
  let best: { key: string; score: number } | undefined;
  for (const key of candidates) {
    const groups = groupByTag(sample, key);
    if (groups.size < 2 || groups.has(undefined)) continue;
    const counts = new Map<Scalar, number>();
    for (const [value, group] of groups) counts.set(value as Scalar, group.length);
    if (!couldBeTag(key, counts)) continue;
    if (variation.isByNulls && !["strong", "outcome"].includes(tagName(key, [...counts.keys()]))) continue;
    const outlines = [...groups.values()].map((group) => outlineOfValues(group, variation));
    const verdict = judgeTag(key, counts, groups.size, compareVariants(outlines, key), variation.width - 1);
    if (verdict === undefined || verdict.score <= (best?.score ?? 0) || !allHaveTag(objects, key)) continue;
    if (tagName(key, [...counts.keys()]) === "none" && areRepeats(sample, groups.size)) continue;
    best = { key, score: verdict.score };
  }
  return best?.key;
}

/**
 * The same two settings in twenty records are two facts, not forty: where each value stands for one object that is
 * repeated, any key predicts the rest.
 */
function areRepeats(sample: readonly JsonObject[], values: number): boolean {
  const distinct = new Set<string>();
  return sample.every((object) => distinct.add(toText(object)).size < values * tags.objectsPerValue);
}

/** A few objects for each number of keys, so that a rare variant is in the sample. */
function someOfEachWidth(objects: readonly JsonObject[]): JsonObject[] {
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
  for (const object of objects) append(groups, tagOf(object, key), object);
  return groups;
}
