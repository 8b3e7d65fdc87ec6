import { isObject, type Json, type JsonObject } from "../../model/json.js";
import { meaningOf } from "../key-names.js";
import { type Profile, profileOf } from "../stats/profile.js";
import { ARRAYS, CONTAINERS } from "../stats/stats.js";
import { tags } from "../thresholds.js";

/** Where some objects differ. It is found once, so that each candidate tag is tried on those few keys alone. */
export interface Variation {
  /** The keys in which they differ, each with the variation inside its value, if there is any. */
  readonly varying: ReadonlyMap<string, Variation | undefined>;
  /** They differ only in what is null, which few tags are trusted to decide. */
  readonly isByNulls: boolean;
  /** The number of all their keys. */
  readonly width: number;
}

/** The value itself, or the first element of its arrays. */
function firstElement(value: Json | undefined): Json | undefined {
  let element = value;
  while (Array.isArray(element)) element = element[0];
  return element;
}

export function variationIn(objects: readonly JsonObject[], countsNulls: boolean, depth = 1): Variation {
  const { fields } = profileOf(objects, objects.length);
  const isEnvelope = fields.size <= tags.envelopeKeys;
  const payloads = isEnvelope && depth < tags.depth ? payloadKeys(fields) : [];

  const varying = new Map<string, Variation | undefined>();
  let isByNulls = true;
  for (const { key, count, kinds, nulls } of fields.values()) {
    const inner = payloads.includes(key) ? variationIn(objectsUnder(objects, key), false, depth + 1) : undefined;
    const differsInKind = (kinds & (kinds - 1)) !== 0 || (isEnvelope && (kinds & ARRAYS) !== 0);
    const differsInNulls = nulls > 0 && nulls < count && (countsNulls || (isEnvelope && depth === 1));
    const differsInside = inner !== undefined && inner.varying.size > 0;
    const differsInShape = differsInside || differsInKind || count < objects.length;
    if (differsInShape || differsInNulls) varying.set(key, differsInside ? inner : undefined);
    isByNulls &&= !differsInShape;
  }
  return { varying, isByNulls, width: fields.size };
}

function payloadKeys(fields: Profile["fields"]): string[] {
  const holders: string[] = [];
  for (const { key, kinds } of fields.values()) if (kinds & CONTAINERS) holders.push(key);
  return holders.length <= tags.payloads ? holders : holders.filter((key) => meaningOf(key).isWrapper);
}

export function objectsUnder(objects: readonly JsonObject[], key: string): JsonObject[] {
  return objects.map((object) => (Object.hasOwn(object, key) ? firstElement(object[key]) : null)).filter(isObject);
}
