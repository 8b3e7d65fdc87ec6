import type { Scalar } from "../model/json.js";
import { remembering, wordsOf } from "../naming/words.js";

/** What the names of keys commonly mean. Most only change how much evidence a decision needs; `isOpenText` rules out an enum. */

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
const failureWords = set("err error errors fault failure");
const mapWords = set("map dictionary dict lookup dependencies translations");

/** `outcome` tells success from failure, `strong` usually names a variant, and `weak` sometimes does. */
export type TagName = "outcome" | "strong" | "weak" | "none";

export interface Meaning {
  /** The noun that it ends in, without a plural ending: `billing_addresses` and `address` have the same. */
  readonly noun: string;
  /** What the name suggests where its values are booleans, and where they are not. */
  readonly asFlag: TagName;
  readonly asTag: TagName;
  readonly isEnum: boolean;
  /** Names, identifiers, links and prose: sets that stay open however often their values repeat. */
  readonly isOpenText: boolean;
  readonly isInteger: boolean;
  /** Objects of any sort have it, so sharing it says little. */
  readonly isGeneric: boolean;
  /** It says where a value sits but not what it is, as `data` does. */
  readonly isWrapper: boolean;
  readonly isRecursive: boolean;
  readonly isMap: boolean;
  readonly isFailure: boolean;
}

export const meaningOf = remembering((key: string): Meaning => {
  const words = wordsOf(key).map((word) => word.toLowerCase());
  const whole = words.join("");
  const last = words.at(-1) ?? "";
  const noun = last.endsWith("s") ? last.replace(/ies$/, "y").replace(/(?<=ss|us|x|ch|sh)es$|(?<![su])s$/, "") : last;
  const endsIn = (nouns: ReadonlySet<string>): boolean => nouns.has(last) || nouns.has(noun);
  return {
    noun,
    asFlag: outcomeWords.has(last) ? "outcome" : "none",
    asTag: tagWords.has(last) || tagKeys.has(whole) ? "strong" : weakTagWords.has(last) ? "weak" : "none",
    isEnum: endsIn(enumWords),
    isOpenText: endsIn(openWords),
    isInteger: endsIn(countWords),
    isGeneric: genericKeys.has(whole),
    isWrapper: words.length === 0 || (words.length === 1 && endsIn(wrapperWords)),
    isRecursive: words.some((word) => recursiveWords.has(word)) || endsIn(recursiveWords) || /^sub./.test(whole),
    isMap: mapWords.has(last) || words.at(-2) === "by",
    isFailure: words.some((word) => failureWords.has(word)),
  };
});

export function tagName(key: string, values: readonly Scalar[]): TagName {
  if (values.every((value) => typeof value === "boolean")) return meaningOf(key).asFlag;
  const isOutcome = values.length > 1 && values.every((value) => outcomeValues.has(String(value).toLowerCase()));
  return isOutcome ? "outcome" : meaningOf(key).asTag;
}

export const identityKeys: readonly string[] = ["id", "_id", "uuid"];

/** The tag of the one node that stands above a tree and never inside it. */
export function namesDocument(tag: Scalar): boolean {
  return /^(?:root|doc|document|program|module|file|page)$/i.test(String(tag));
}
