import { isReserved } from "../emit/typescript/reserved.js";
import { capitalize, isIdentifier, wordsOf } from "./words.js";

/** Long enough for any name that a person would choose. A key can be a whole sentence. */
const MOST_WORDS = 8;

/** A type name made from any text, or the empty string where the text has no letter or digit. */
export function typeNameFrom(words: readonly string[]): string {
  let name = "";
  for (const word of words.slice(0, MOST_WORDS)) name += capitalize(word.slice(0, 40));
  return name;
}

/** The name that a schema's title gives: `HTTPError` as it is, `pull-request` as `PullRequest`. A sentence gives none. */
export function titleAsName(title: string | undefined): string | undefined {
  if (title === undefined || /^[A-Z][A-Za-z\d]*$/.test(title)) return title;
  const words = wordsOf(title);
  const name = typeNameFrom(words);
  return words.length <= MOST_WORDS && isIdentifier(name) ? name : undefined;
}

/** A valid name is used as given, and any other text is mended. Without one, the name comes from the file's. */
export function rootNameFor(given: string | undefined, fileName: string | undefined): string {
  if (given !== undefined && isIdentifier(given) && !isReserved(given)) return given;
  const base = fileName?.split(/[/\\]/).at(-1) ?? "";
  const stem = /^<.*>$/.test(base) ? "" : base.replace(/(?<=.)\.[^.]*$/, "");
  const name = typeNameFrom(wordsOf(given ?? stem));
  if (name === "") return "Root";
  if (!isIdentifier(name)) return `Model${name}`;
  return isReserved(name) ? `${name}Model` : name;
}
