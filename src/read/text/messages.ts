import { limits } from "../../model/limits.js";
import { matchAt } from "./characters.js";
import { quote } from "./report.js";

const megabytes = (length: number): string => `${length / 1024 / 1024} MB`;

export const empty = "the input is empty: it holds no JSON value";
export const emptyBody = "this HTTP message has headers, but its body is empty";
export const tooDeep = `nested too deeply: the limit is ${String(limits.nesting).replace(/\B(?=\d{3}$)/, ",")} levels`;
export const tooLoose =
  `too large for text that is not strict JSON or JSON Lines: the limit is ${megabytes(limits.looseLength)}. ` +
  "Strict JSON has no limit";

export const tooSparse = `no value ends in the next ${megabytes(2 * limits.tokenLength)}, which is the limit`;

export function tooLong(what: "string" | "number"): string {
  return `this ${what} is too long: the limit is ${megabytes(limits.tokenLength)}`;
}

export function cutOff(inside: string): string {
  return `unexpected end of the text inside ${inside}: it looks cut off`;
}

/** Text that is often found where JSON should be, by how it begins, with what to tell the user. */
const notJson: readonly (readonly [RegExp, (found: string) => string])[] = [
  [/\/\*/y, () => cutOff("this comment")],
  [/<\?xml/iy, () => "this is XML, not JSON"],
  [/<(?:!doctype|!--|html|head|body|title|h1|div|pre|script)/iy, () => "this is HTML, not JSON: perhaps an error page"],
  [/<{7}|={7}|>{7}/y, () => "a merge conflict is still marked here"],
  [/<[a-z][\w:-]*(?:\/?>|\s+[\w:-]+=)/iy, () => "this is HTML or XML, not JSON"],
  [/\.\.\.|…/y, (found) => `${quote(found)} stands for data that was left out: put the data in, or remove the mark`],
  [
    /\\"/y,
    () => "this quote has an escape that the text around it lacks, as when JSON is copied out of a string: unescape it",
  ],
  [/HTTP\/\d(?:\.\d)? \d{3}/y, () => "another HTTP message begins here: select the one to read"],
  // biome-ignore lint/suspicious/noControlCharactersInRegex: the escape is meant
  [/\x1b\[[\d;]*m/y, () => "this is a terminal's colour code: save the output without colours"],
  [/\0/y, () => "a NUL character: this is binary data or a damaged file, not JSON"],
];

const notNumbers = /[+-]?(?:NaN|nan|Infinity|inf|undefined)\b/y;
const call = /(?:new\s+)?[A-Za-z_$][\w$.]{0,80}\(|function\b/y;
const collapsed = /(?<=\[)(?:Object|Array|Circular|Function|Getter)\b/y;
const word = /[\p{L}\p{N}_$]{1,41}/uy;

function describeNotJson(text: string, at: number): string | undefined {
  for (const [pattern, describe] of notJson) {
    const found = matchAt(pattern, text, at);
    if (found !== undefined) return describe(found);
  }
  return undefined;
}

function mismatch(text: string, at: number, expected: string): string {
  const found = matchAt(word, text, at) ?? String.fromCodePoint(text.codePointAt(at) ?? 0);
  return `expected ${expected}, but found ${found === '"' ? "a string" : quote(found)}`;
}

/** Why the text at `at` is not the `expected` thing, in the words that help most. */
export function unexpected(text: string, at: number, expected: string): string {
  return describeNotJson(text, at) ?? mismatch(text, at, expected);
}

/** Why the text at `at` is not a value. */
export function notAValue(text: string, at: number): string {
  const notNumber = matchAt(notNumbers, text, at);
  if (notNumber !== undefined) return `${notNumber} is not a JSON value: replace it with the value meant, or with null`;
  const code = matchAt(call, text, at);
  if (code !== undefined) return `${quote(code)} is code, which is never run: replace it with its value`;
  const hidden = matchAt(collapsed, text, at);
  if (hidden !== undefined) return `[${hidden}] stands for data that a console left out: print it with JSON.stringify`;
  const advice = matchAt(word, text, at) === undefined ? "" : ": text needs quotes";
  return describeNotJson(text, at) ?? `${mismatch(text, at, "a JSON value")}${advice}`;
}
