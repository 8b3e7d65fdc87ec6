import { split } from "change-case";
import pluralize from "pluralize";

/** The words of a key or a name, however it is written: `HTMLBody`, `x-rate-limit`, `user_id`. */
export function wordsOf(text: string): string[] {
  // Most keys are one word or snake_case, which need none of the general splitter's work.
  if (/^[a-z]+(?:_[a-z]+)*$/.test(text)) return text.split("_");
  // Marks would split the words of many scripts, and an apostrophe would split `it's`.
  return split(text.normalize("NFC").replace(/['’]|\p{M}/gu, ""))
    .map((word) => word.replace(/\P{ID_Continue}/gu, ""))
    .filter((word) => word !== "");
}

export function capitalize(word: string): string {
  const [first = "", ...rest] = word;
  return first.toUpperCase() + rest.join("").toLowerCase();
}

export function pascal(words: readonly string[]): string {
  return words.map(capitalize).join("");
}

/** Nouns that JSON uses in one form for one and for many, or whose dictionary singular nobody would choose. */
const invariable =
  /^(?:data|metadata|media|criteria|series|status|alias|canvas|bonus|gps|sms|dns|tls|os|ios|aws|css|js|ts|.)$/i;

/** The words with the last one in the singular. */
export function singular(words: readonly string[]): readonly string[] {
  const last = words.at(-1);
  if (last === undefined || invariable.test(last) || !/(?:s|en|ple|ae)$/i.test(last)) return words;
  return [...words.slice(0, -1), pluralize.singular(last) || last];
}

export function isIdentifier(text: string): boolean {
  return /^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u.test(text);
}
