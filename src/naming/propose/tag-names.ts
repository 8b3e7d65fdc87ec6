import type { Scalar } from "../../model/json.js";
import type { Declaration } from "../../model/model.js";
import { compound, headNoun, shareWord } from "../compounds.js";
import { spell } from "../enum-members.js";
import { typeNameFrom } from "../root-name.js";
import { isIdentifier, wordsOf } from "../words.js";

/** The values that an object has for the tag `key`. */
export function tagsOf({ type }: Declaration, key: string): readonly Scalar[] {
  const tag = type.kind === "object" ? type.properties.find((property) => property.key === key)?.type : undefined;
  return tag?.kind === "literal" ? tag.values : [];
}

/** A tag such as `PushEvent` is already the name that the API's author gave the type. */
export function isTypeName(value: Scalar | undefined): value is string {
  return typeof value === "string" && /^[A-Z][A-Za-z\d]{1,60}$/.test(value) && /[a-z]/.test(value);
}

/** The parts of `app.feed.post#view`, `com.example.Cat` or `urn:event:paid`. The dot in `v1.2` divides nothing. */
export function segmentsOfTag(tag: string): string[] {
  const segments = tag.slice(0, 200).split(/[.#/:\\]+(?=[A-Za-z])/);
  return segments.length > 1 ? segments.filter((segment) => segment !== "") : segments;
}

/**
 * Makes the function that takes the namespace off the tags of one union. `app.embed.images#view` beside
 * `app.embed.record#view` leaves `images`. Of `customer.subscription.created`, the last two parts stay.
 */
export function namespaceRemover(tags: readonly Scalar[]): (tag: Scalar) => Scalar {
  const all = tags.map((tag) => segmentsOfTag(String(tag)));
  const common = all[0]?.filter((segment) => all.length > 1 && all.every((other) => other.includes(segment))) ?? [];
  return (tag) => {
    const segments = typeof tag === "string" ? segmentsOfTag(tag) : [];
    const last = segments.at(-1);
    if (segments.length > 1 && isTypeName(last)) return last;
    if (last === undefined || (segments.length < 3 && /^[\w.:-]*$/.test(String(tag)))) return tag;
    const own = segments.filter((segment) => !common.includes(segment));
    return (own.length > 0 ? own : segments).slice(-2).join(".");
  };
}

/** The name of a variant with these tags, in a union of things called `noun`. */
export function variantName(key: string, values: readonly Scalar[], noun: string): string {
  const [first] = values;
  if (values.length === 1 && isTypeName(first)) return first;
  if (typeof first === "boolean" && values.length === 1) {
    const words = wordsOf(key).filter((word, index) => index > 0 || !/^(is|has)$/i.test(word));
    const flag = typeNameFrom(words);
    if (/^(Ok|Success|Succeeded|Successful)$/.test(flag)) return noun + (first ? "Success" : "Failure");
    if (/^(Error|Failed)$/.test(flag)) return noun + (first ? "Failure" : "Success");
    return labelled(`${first ? "" : "Non"}${flag}`, noun);
  }
  if (typeof first === "number") {
    const numbers = values.slice(0, 3).map((value) => String(value).replace("-", "Minus").replace(/\W/g, "_"));
    return compound(noun, typeNameFrom(wordsOf(key))) + numbers.join("Or");
  }
  const label = labelOf(values.map(String));
  return /^(Success|Failure|Error|Ok)$/.test(label) && noun !== "Root" ? compound(noun, label) : labelled(label, noun);
}

/** A label before a noun: `CardPayment`. */
export function labelled(label: string, noun: string): string {
  if (!isIdentifier(label)) return noun + label;
  // `Root` is only the name for want of a better one.
  if (noun === "Root" && label.length > 1) return label;
  // A long noun would drown the labels, which are what tells the variants apart.
  const short = wordsOf(noun).length > 2 ? headNoun(noun) : noun;
  // `user_mention` in `Mention` says it all, and `allowed_tools` in `ToolChoice` lacks only `Choice`.
  const words = wordsOf(short);
  if (shareWord(label, words.at(-1) ?? "")) return label;
  return label + (shareWord(label, short) ? words.filter((word) => !shareWord(label, word)).join("") : short);
}

/** For several tags with one shape: the words that they share, or else the first ones. */
function labelOf(values: readonly string[]): string {
  const wordsIn = (value: string): readonly string[] => wordsOf(spell(value.slice(0, 200)));
  const [first = [], second = []] = values.slice(0, 2).map(wordsIn);
  if (values.length === 1) return typeNameFrom(first);
  const shared = first.filter((word) => values.every((value) => wordsIn(value).includes(word)));
  if (values.length > 2) return shared.length > 0 ? typeNameFrom(shared) : `${typeNameFrom(first)}Like`;
  if (shared.length === Math.min(first.length, second.length)) return typeNameFrom(shared);
  const own = (list: readonly string[]): string => typeNameFrom(list.filter((word) => !shared.includes(word)));
  const both = `${own(first)}Or${own(second)}`;
  return first[0] === shared[0] ? typeNameFrom(shared) + both : both + typeNameFrom(shared);
}

/** The last word that most variants' names end in, such as `Expression`. */
export function commonEnding(variants: readonly Declaration[], key: string): string | undefined {
  const counts = new Map<string, number>();
  for (const variant of variants) {
    const [value] = tagsOf(variant, key);
    const words = isTypeName(value) ? wordsOf(value) : [];
    const last = words.length > 1 ? words.at(-1) : undefined;
    if (last !== undefined) counts.set(last, (counts.get(last) ?? 0) + 1);
  }
  return [...counts].find(([, count]) => count > 1 && count * 2 >= variants.length)?.[0];
}
