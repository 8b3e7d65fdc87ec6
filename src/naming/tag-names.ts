import type { Scalar } from "../model/json.js";
import type { Declaration } from "../model/model.js";
import { spell } from "./enum-members.js";
import { typeNameFrom } from "./root-name.js";
import { isIdentifier, wordsOf } from "./words.js";

/** The tag that an object carries, if it has one. */
export function tagOf({ type }: Declaration): { key: string; values: readonly Scalar[] } | undefined {
  if (type.kind !== "object") return undefined;
  for (const { key, type: own } of type.properties) if (own.kind === "literal") return { key, values: own.values };
  return undefined;
}

/** A tag such as `PushEvent` is already the name that the API's author gave the type. */
export function isTypeName(value: Scalar | undefined): value is string {
  return typeof value === "string" && /^[A-Z][A-Za-z\d]{1,60}$/.test(value) && /[a-z]/.test(value);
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
    return mend(`${first ? "" : "Non"}${flag}${noun}`, noun);
  }
  if (typeof first === "number") {
    return (
      noun +
      typeNameFrom(wordsOf(key)) +
      values
        .slice(0, 3)
        .map((value) => String(value).replace("-", "Minus"))
        .join("Or")
    );
  }
  const label = labelOf(values.map(String));
  if (!isIdentifier(label)) return noun + label;
  // `Root` is only the name for want of a better one.
  if (label.endsWith(noun) || (noun === "Root" && label.length > 1)) return label;
  return /^(Success|Failure|Error|Ok)$/.test(label) ? noun + label : label + noun;
}

function mend(name: string, noun: string): string {
  return isIdentifier(name) ? name : noun + name;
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
export function commonEnding(variants: readonly Declaration[]): string | undefined {
  const counts = new Map<string, number>();
  for (const variant of variants) {
    const [value] = tagOf(variant)?.values ?? [];
    const words = isTypeName(value) ? wordsOf(value) : [];
    const last = words.length > 1 ? words.at(-1) : undefined;
    if (last !== undefined) counts.set(last, (counts.get(last) ?? 0) + 1);
  }
  return [...counts].find(([, count]) => count > 1 && count * 2 >= variants.length)?.[0];
}
