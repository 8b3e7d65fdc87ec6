import { isExceptionClass, isMediaType } from "./text.js";

/** A family of short codes. Its commonest members tell it from abbreviations of the same form. */
export interface CodeFamily {
  readonly form: RegExp;
  readonly common: RegExp;
  /** Many ordinary keys have this form too. */
  readonly isAmbiguous?: true;
}

const families: readonly CodeFamily[] = [
  { form: /^[a-z]{2}(?:[-_](?:[A-Z]{2}|[A-Z][a-z]{3}))?$/, common: /^(?:en|de|fr|es|pt|ja|zh|ru|nl|ko)/ },
  { form: /^[A-Z]{2}$/, common: /^(?:US|GB|DE|FR|JP|CN|CA|AU|BR|NY|TX)$/ },
  { form: /^[A-Z]{3,4}$/, common: /^(?:USD|EUR|GBP|JPY|CNY|CAD|AUD|BTC|ETH|USA|GBR|DEU|FRA)$/ },
  { form: /^[a-z]{3}$/, common: /^(?:usd|eur|gbp|jpy|cny|btc|eth|eng|deu|fra|spa|jpn|zho|rus)$/, isAmbiguous: true },
];

/** No longer than a code can be. */
export function isShort(word: string): boolean {
  return word.length <= 3 || (word.length <= "zh-Hant".length && (word[2] === "-" || word[2] === "_"));
}

/** The family of languages, countries or currencies of which some words hold two common members. */
export function codeFamilyIn(words: readonly string[]): CodeFamily | undefined {
  const short = words.filter(isShort);
  if (short.length < 2) return undefined;
  return families.find(({ form, common }) => short.filter((word) => common.test(word) && form.test(word)).length > 1);
}

/** Whether words are all languages, all countries or all currencies. A few codes can be nothing else, even alone. */
export function areCodes(words: readonly string[]): boolean {
  if (!words.every(isShort)) return false;
  const unmistakable = words.find((word) => /^(?:en(?:[-_][A-Z]{2})?|USD|EUR|BTC|usd|eur)$/.test(word));
  const family =
    unmistakable === undefined ? codeFamilyIn(words) : families.find(({ form }) => form.test(unmistakable));
  return family !== undefined && words.every((word) => family.form.test(word));
}

const COLOUR = /^(?:black|white|gr[ae]y|red|green|blue|yellow|orange|purple|pink|brown|silver|#[\da-f]{3,8})$/i;
const TIME_ZONE = /^(?:Africa|America|Asia|Atlantic|Australia|Europe|Pacific|Etc)\//;

/** Whether values come from a set that the world keeps adding to, whatever their key is called. */
export function areOpenEnded(values: readonly string[]): boolean {
  const known = values.filter((value) => TIME_ZONE.test(value) || isMediaType(value) || isExceptionClass(value));
  return known.length * 2 > values.length || areCodes(values);
}

export function areColours(values: readonly string[]): boolean {
  return values.filter((value) => COLOUR.test(value)).length * 2 > values.length;
}
