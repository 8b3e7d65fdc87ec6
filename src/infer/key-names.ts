import type { Scalar } from "../model/json.js";
import { remembering } from "../model/memo.js";
import { wordsOf } from "../naming/words.js";

/** What the names of keys commonly mean. Most only change how much evidence a decision needs; some decide alone. */

const set = (words: string): ReadonlySet<string> => new Set(words.split(" "));

const tagWords = set("type kind typename discriminator variant tag");
const tagKeys = set("event eventname object resourcetype t");
const weakTagWords = set(
  "action op operation method command cmd status state result outcome category mode role verb format provider channel class",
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
    "country street address company organization org password secret value raw repo repository customer " +
    "namespace account project team manager agent client app application service sender recipient",
);
/** Sets that the world keeps adding to. */
const growingWords = set(
  "language lang locale color colour currency timezone tz region zone font browser os model brand vendor " +
    "manufacturer license licence mime mimetype extension ext emoji icon genre nationality",
);
const opaqueWords = set("cursor token etag marker continuation bookmark");
const quantityWords = set("count size length total number num quantity qty amount width height depth index age score");
const genericKeys = set(
  "id uuid key name title label type kind value url href slug code description text status count total " +
    "createdat updatedat data items",
);
const wrapperWords = set(
  "data payload body content attributes properties props params parameters args value result detail details " +
    "object item node edge entry element spec fields info meta metadata",
);
const payloadKeys = set(
  "data items results records rows entries list values hits content result payload edges nodes node",
);
const referenceWords = set("id uid uuid guid cid uri url href sha ref self key slug name type kind object typename");
const recursiveWords = set("child children parent reply next previous prev left right nested descendant ancestor");
const countWords = set("id count index year page offset limit number port line column");
const failureWords = set("err error errors fault failure");
const mapWords = set("map dictionary dict lookup dependencies translations");
const textMapWords = set("headers labels annotations tags cookies scripts");
const freeFormWords = set("metadata selector extra extras");
/** Plurals that name the parts of one thing, not many things of one sort. */
const partsWords = set(
  "links relationships settings options preferences details attributes properties props fields params parameters " +
    "args stats statistics contents images thumbnails sizes",
);

/** `outcome` tells success from failure, `strong` usually names a variant, and `weak` sometimes does. */
export type TagName = "outcome" | "strong" | "weak" | "none";

export interface Meaning {
  /** The noun that it ends in, without a plural ending: `billing_addresses` and `address` have the same. */
  readonly noun: string;
  /** What the name suggests where its values are booleans, and where they are not. */
  readonly asFlag: TagName;
  readonly asTag: TagName;
  readonly isEnum: boolean;
  /** Names, identifiers, links, prose, languages, colours: sets that stay open however often their values repeat. */
  readonly isOpenText: boolean;
  /** A cursor or token, which goes back to the server as it came, whatever it looks like. */
  readonly isOpaque: boolean;
  /** A count or a size. */
  readonly isQuantity: boolean;
  readonly isInteger: boolean;
  /** Objects of any sort have it, so sharing it says little. */
  readonly isGeneric: boolean;
  /** It says where a value sits but not what it is, as `data` does. */
  readonly isWrapper: boolean;
  /** It holds what an envelope carries, as `items` does beside `has_more`. */
  readonly isPayload: boolean;
  /** It says which thing an object is, so that a reference to that thing has it too. */
  readonly isReference: boolean;
  readonly isRecursive: boolean;
  /** When an object under it is a map: with values of `any` one type, with `text` values, or `perhaps` with those. */
  readonly asMap: "any" | "text" | "perhaps" | "none";
  /** A plural for many things of one sort: `rooms`, but not `settings`. */
  readonly isCollection: boolean;
  readonly isFailure: boolean;
}

export const meaningOf = remembering((key: string): Meaning => {
  const words = wordsOf(key).map((word) => word.toLowerCase());
  const whole = words.join("");
  const last = words.at(-1) ?? "";
  const noun = last.endsWith("s") ? last.replace(/ies$/, "y").replace(/(?<=ss|us|x|ch|sh)es$|(?<![su])s$/, "") : last;
  const endsIn = (nouns: ReadonlySet<string>): boolean => nouns.has(last) || nouns.has(noun);
  const isOpaque = opaqueWords.has(last) || words.includes("cursor");
  const isMap = mapWords.has(last) || words.at(-2) === "by";
  // `country_code` and `language_tag` are as open as `country` and `language`.
  const subject = (last === "code" || last === "tag") && words.length > 1 ? (words.at(-2) as string) : noun;
  return {
    noun,
    asFlag: outcomeWords.has(last) ? "outcome" : "none",
    asTag: tagWords.has(last) || tagKeys.has(whole) ? "strong" : weakTagWords.has(last) ? "weak" : "none",
    isEnum: endsIn(enumWords),
    isOpenText:
      isOpaque || endsIn(openWords) || growingWords.has(subject) || growingWords.has(last) || subject === "country",
    isOpaque,
    isQuantity: endsIn(quantityWords) || quantityWords.has(words[0] ?? ""),
    isInteger: endsIn(countWords),
    isGeneric: genericKeys.has(whole),
    isWrapper: words.length === 0 || (words.length === 1 && endsIn(wrapperWords)),
    isRecursive: words.some((word) => recursiveWords.has(word)) || endsIn(recursiveWords) || /^sub./.test(whole),
    isPayload: payloadKeys.has(whole),
    isReference: referenceWords.has(last),
    asMap: isMap ? "any" : textMapWords.has(last) ? "text" : freeFormWords.has(last) ? "perhaps" : "none",
    // `dns`, `tls` and `gps` are no plurals.
    isCollection: noun !== last && last.length > "dns".length && !partsWords.has(last),
    isFailure: words.some((word) => failureWords.has(word)),
  };
});

export function tagName(key: string, values: readonly Scalar[]): TagName {
  if (values.every((value) => typeof value === "boolean")) return meaningOf(key).asFlag;
  const isOutcome = values.length > 1 && values.every((value) => outcomeValues.has(String(value).toLowerCase()));
  return isOutcome ? "outcome" : meaningOf(key).asTag;
}

export const identityKeys: readonly string[] = ["id", "_id", "uuid", "uid"];

/** The tag of the one node that stands above a tree and never inside it. */
export function namesDocument(tag: Scalar): boolean {
  return /^(?:root|doc|document|program|module|file|page)$/i.test(String(tag));
}

/** `{"small": ..., "large": ...}`, `{"self": ..., "next": ...}`: keys that name a role, however alike their values. */
export function namesRole(key: string): boolean {
  return /^(?:small|medium|large|original|default|high|low|min|max|self|next|prev|first|last|top|left|start|end|from|to|primary|total)$/i.test(
    key,
  );
}

/**
 * The key that stands for a root among several, so that the root `User` or `GetUserResponse` matches a `user` elsewhere.
 * The body of a request is neither the thing that it makes nor like another request, so it gets a noun of its own.
 */
export function keyForRoot(name: string): string {
  return /^(?:Get|Post|Put|Patch|Delete).*Request$/.test(name)
    ? name.toLowerCase()
    : name.replace(/(?<=.)Response$/, "");
}
