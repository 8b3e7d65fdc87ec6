import type { Declaration, Property } from "../model/model.js";
import { stemOfKey } from "./compounds.js";
import { isTypeName, segmentsOfTag } from "./propose/tag-names.js";
import { adjective, holderWord, qualityWord } from "./vocabulary.js";

/** Keys by which APIs say what an object is, the surest first. */
const typeKeys = ["__typename", "object", "resourceType", "@type", "$type", "__type", "_type", "kind", "type"];
const typeKeySet: ReadonlySet<string> = new Set(typeKeys);

/** Whether the value under this key may name the type of its object. */
export function isTypeKey(key: string): boolean {
  return typeKeySet.has(key);
}

export interface SelfDescription {
  readonly name: string;
  /** False for `"type": "emoji"`, which may as well be one of several sorts that the samples did not show. */
  readonly isSure: boolean;
}

/** What the objects of a type say they are: `User` for `{"object": "user"}`. For a union, what all its variants say. */
export function selfDescriptionOf(
  { type }: Declaration,
  lookup: (id: number) => Declaration,
  ownTag?: string,
): SelfDescription | undefined {
  if (type.kind === "tagged") {
    const [first, ...others] = type.variants.map(({ id }) => selfDescriptionOf(lookup(id), lookup, type.key));
    return others.every((other) => other?.name === first?.name) ? first : undefined;
  }
  if (type.kind !== "object") return undefined;
  const candidates = type.properties.filter(({ key }) => key !== ownTag && isTypeKey(key));
  candidates.sort((one, other) => typeKeys.indexOf(one.key) - typeKeys.indexOf(other.key));
  return candidates.map(descriptionIn).find((description) => description !== undefined);
}

function descriptionIn({ key, type, constant }: Property): SelfDescription | undefined {
  const value = type.kind === "literal" && type.values.length === 1 ? type.values[0] : constant;
  // Not `t3`, `image/png` or a sentence.
  if (typeof value !== "string" || /\s|^[a-z]+\/[\w.+-]+$/.test(value)) return undefined;
  const segments = segmentsOfTag(value);
  const last = segments.at(-1) ?? "";
  if (!/^[A-Za-z][A-Za-z_-]{2,40}$/.test(last)) return undefined;
  // `chat.completion` is one noun, while `youtube#video` and `app.feed.post` start with a namespace.
  const isNamespaced = segments.length > 2 || !/^[\w.-]+$/.test(value);
  // JSON:API has `"type": "articles"` in one article.
  const name = isTypeName(last) ? last : stemOfKey(isNamespaced ? last : value, key === "type");
  if (holderWord.test(name) || qualityWord.test(name) || adjective.test(name)) return undefined;
  return { name, isSure: key !== "type" && (key !== "kind" || isTypeName(last) || isNamespaced) };
}
