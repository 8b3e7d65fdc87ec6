import { split } from "change-case";
import { remembering } from "../model/memo.js";

export function isAscii(text: string): boolean {
  return !/[^\0-\x7f]/.test(text);
}

/** The words of a key or a name, however it is written: `HTMLBody`, `x-rate-limit`, `user_id`. */
export const wordsOf = remembering((text: string): readonly string[] => {
  // Most keys are ASCII, and the general splitter's patterns take milliseconds to compile.
  if (/^[a-z]+(?:_[a-z]+)*$/.test(text)) return text.split("_");
  if (isAscii(text))
    return (
      text
        .replaceAll("'", "")
        .replace(/([a-z\d])(?=[A-Z])|([A-Z])(?=[A-Z][a-z])/g, "$1$2 ")
        .match(/[A-Za-z\d]+/g) ?? []
    );
  // Marks would split the words of many scripts, and an apostrophe would split `it's`.
  return split(text.normalize("NFC").replace(/['’]|\p{M}/gu, ""))
    .map((word) => word.replace(/\P{ID_Continue}/gu, ""))
    .filter((word) => word !== "");
});

export function capitalize(word: string): string {
  const width = (word.codePointAt(0) ?? 0) > 0xffff ? 2 : 1;
  return word.slice(0, width).toUpperCase() + word.slice(width).toLowerCase();
}

export function pascal(words: readonly string[]): string {
  return words.map(capitalize).join("");
}

export function isIdentifier(text: string): boolean {
  return isAscii(text) ? /^[A-Za-z_$][\w$]*$/.test(text) : /^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u.test(text);
}
