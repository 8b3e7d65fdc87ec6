import type { Scalar } from "../model/json.js";
import { wordsOf } from "../naming/words.js";

/** What the names of keys commonly mean. A name only changes how much evidence a decision needs. */

const set = (words: string): ReadonlySet<string> => new Set(words.split(" "));

const tagWords = set("type kind typename discriminator variant tag");
const tagKeys = set("event eventname object resourcetype class t");
const weakTagWords = set(
  "action op operation method command cmd status state result outcome category mode role verb format provider channel",
);
const outcomeWords = set("ok success succeeded successful error failed");
const outcomeValues = set("ok success succeeded fulfilled error err fail failed failure rejected");
const enumWords = set(
  "type kind status state role level mode category priority severity visibility action method format gender sex " +
    "direction operator op unit tier plan stage phase side permission association conclusion result outcome reason",
);
const openWords = set(
  "id uuid guid key token hash sha slug name login username nickname handle user author owner assignee creator by " +
    "firstname lastname surname first last label title description text message body comment note summary caption " +
    "content url uri href link path file filename email mail phone host hostname domain ref branch version city " +
    "country street address company organization org password secret value raw repo repository customer",
);
const genericKeys = set(
  "id uuid key name title label type kind value url href slug code description text status count total " +
    "createdat updatedat data items",
);
const wrapperWords = set(
  "data payload body content attributes properties props params parameters args value result detail details " +
    "object item node edge entry element spec fields info meta metadata",
);
const recursiveWords = set("child children parent reply next previous prev left right nested descendant ancestor");
const countWords = set("id count index year page offset limit number port line column");
const mapWords = set("map dictionary dict lookup dependencies translations");

/** Each key is classified for many places, so its words are split once. Bounded, since keys can be data. */
const cache = new Map<string, readonly string[]>();

function words(key: string): readonly string[] {
  let found = cache.get(key);
  if (found === undefined) {
    if (cache.size > 10_000) cache.clear();
    found = wordsOf(key).map((word) => word.toLowerCase());
    cache.set(key, found);
  }
  return found;
}

function lastWord(key: string): string {
  return words(key).at(-1) ?? "";
}

/** The noun that a key ends in, without a plural ending: `billing_addresses` and `address` give the same. */
export function headNoun(key: string): string {
  return lastWord(key)
    .replace(/ies$/, "y")
    .replace(/(?<=ss|us|x|ch|sh)es$|(?<![su])s$/, "");
}

function endsIn(key: string, nouns: ReadonlySet<string>): boolean {
  return nouns.has(lastWord(key)) || nouns.has(headNoun(key));
}

/** `outcome` tells success from failure, `strong` usually names a variant, and `weak` sometimes does. */
export type TagName = "outcome" | "strong" | "weak" | "none";

export function tagName(key: string, values: readonly Scalar[]): TagName {
  const last = lastWord(key);
  if (values.every((value) => typeof value === "boolean")) return outcomeWords.has(last) ? "outcome" : "none";
  if (values.length > 1 && values.every((value) => outcomeValues.has(String(value).toLowerCase()))) return "outcome";
  if (tagWords.has(last) || tagKeys.has(words(key).join(""))) return "strong";
  return weakTagWords.has(last) ? "weak" : "none";
}

export function suggestsEnum(key: string): boolean {
  return endsIn(key, enumWords);
}

/** Names, identifiers, links and prose: sets that stay open however often their values repeat. */
export function suggestsOpenText(key: string): boolean {
  return endsIn(key, openWords);
}

export function suggestsInteger(key: string): boolean {
  return endsIn(key, countWords);
}

export const identityKeys: readonly string[] = ["id", "_id", "uuid"];

/** A key that objects of any sort have, so sharing it says little. */
export function isGenericKey(key: string): boolean {
  return genericKeys.has(words(key).join(""));
}

/** A key such as `data`, which says where a value sits but not what it is. */
export function isWrapperKey(key: string): boolean {
  return words(key).length === 0 || (words(key).length === 1 && endsIn(key, wrapperWords));
}

export function suggestsRecursion(key: string): boolean {
  return words(key).some((word) => recursiveWords.has(word)) || endsIn(key, recursiveWords) || /^sub./i.test(key);
}

export function suggestsMap(key: string): boolean {
  return mapWords.has(lastWord(key)) || words(key).at(-2) === "by";
}

export function suggestsFailure(key: string): boolean {
  return words(key).some((word) => /^(err|errors?|fault|failure)$/.test(word));
}
