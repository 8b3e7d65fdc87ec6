import { isAscii } from "../naming/words.js";
import { enums, maps } from "./thresholds.js";

const TIMESTAMP =
  /^(?!0000)\d{4}-(?:0[1-9]|1[0-2])-(?:0[1-9]|[12]\d|3[01])T(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d{1,3}0*)?(?:Z|[+-](?:[01]\d|2[0-3]):[0-5]\d)$/;

/** An RFC 3339 timestamp that a `Date` holds without loss and writes back in the same form. */
export function isTimestamp(text: string): boolean {
  if (text.length < 20 || !TIMESTAMP.test(text)) return false;
  const day = (text.charCodeAt(8) - 48) * 10 + text.charCodeAt(9) - 48;
  if (day < 29) return true;
  // `Date.parse` rolls 31 February over into March, and an offset can carry the last day into the year 10000.
  return new Date(text.slice(0, 10)).getUTCDate() === day && new Date(text).getUTCFullYear() < 10_000;
}

const wordsFrom = (letters: string, digits: string): RegExp =>
  new RegExp(
    `^[${letters}_$@#][${letters}${digits}_$+#]*(?:(?:[-.:/ ]|::| [&/-] )[${letters}${digits}_+]+){0,5}$`,
    "u",
  );
const ASCII_WORDS = wordsFrom("A-Za-z", "0-9");
/** Made when first needed, since that takes milliseconds. */
let anyWords: RegExp | undefined;

function isWords(text: string): boolean {
  if (ASCII_WORDS.test(text)) return true;
  if (isAscii(text)) return false;
  anyWords ??= wordsFrom(String.raw`\p{L}`, String.raw`\p{N}`);
  return anyWords.test(text);
}

const OPERATOR = /^[-+*/%<>=!&|^~?.]{0,4}$/;
const SHORT_CODE = /^\d{1,3}[A-Za-z]{1,5}$/;
/** Long runs of digits, or letters and digits interleaved as in a hash. */
const GENERATED = /\d{4}|\d[A-Za-z]+\d+[A-Za-z]+\d|^v?\d+\.\d/;

/** Text that a programmer could have written as a constant: not a link, a number, an identifier or a sentence. */
export function isSymbol(text: string): boolean {
  if (text.length > enums.length) return false;
  if (!isWords(text)) return OPERATOR.test(text) || SHORT_CODE.test(text);
  return !GENERATED.test(text) && (!text.includes(" ") || text.split(" ").length <= enums.words);
}

/** Keys that are values of some sort, and that nobody would declare as fields. */
const DATA_KEY = new RegExp(
  [
    String.raw`^[-+]?\d+(?:[.,:/_-]\d+)*$`, // numbers, dates, versions, IPv4 addresses
    String.raw`^\d{4}-(?:\d\d-\d\d[T ]\d|[QW]\d)`, // timestamps, quarters, weeks
    String.raw`^v\d+\.\d|^\d+\.\d+\.\d+`, // releases
    String.raw`^(?:0x)?(?=.*\d)[\da-fA-F-]{12,}$`, // hashes and UUIDs
    String.raw`^[a-z][a-z+]*://|^\.{0,2}/|^\.$|^[\w.@-]+/[\w.+/@-]+$`, // links, paths, media types
    String.raw`^[^\s@]+@[^\s@]+\.\w+$`, // mail addresses
    String.raw`^[A-Za-z]{1,12}[-_:#]?\d{3,}$`, // numbered identifiers
    String.raw`^(?=(?:.*\d[A-Za-z]){2})(?=.*[A-Z])[\w-]{8,}$`, // random identifiers
    String.raw`^[\w.-]+\.(?:[cm]?[jt]sx?|json|ya?ml|md|txt|css|html|py|go|rs|java|png|jpe?g|svg|pdf|com|org|net|io)$`, // files, hosts
  ].join("|"),
);

export function isDataKey(key: string): boolean {
  return key.length < maps.keyLength && /[\d/@.]/.test(key) && DATA_KEY.test(key);
}

/** `image/png`, `text/html; charset=utf-8`. */
export function isMediaType(text: string): boolean {
  return /^(?:application|audio|font|image|message|model|multipart|text|video)\/[\w.+-]+(?:;|$)/.test(text);
}

/** `System.IO.IOException`, `java.lang.StackOverflowError`, `Net::ReadError`: any library can add another. */
export function isExceptionClass(text: string): boolean {
  return /[a-zA-Z]Exception$|(?:\.|::|\\)[A-Z]\w*(?:Error|Exception)$/.test(text);
}

/** `App.Jobs.SendMail`, `com.shop.Order`, `App\Models\User`. */
export function isQualifiedClass(text: string): boolean {
  return /^\w+(?:(?:\.|::|\\)\w+)*(?:\.|::|\\)[A-Z]\w*[a-z]\w*$/.test(text);
}
