import type { Json } from "../../model/json.js";
import { limits } from "../../model/limits.js";
import type { ProblemCode } from "../../model/problem.js";
import { closingQuotes, doubleQuote, findQuote, matchAt, skipBlank } from "../text/characters.js";
import { cutOff, notAValue, tooLong, unexpected } from "../text/messages.js";
import { quote, type Report } from "../text/report.js";

const words = new Map<string, Json>([
  ["true", true],
  ["false", false],
  ["null", null],
  ["True", true],
  ["False", false],
  ["None", null],
]);

const escapes: Readonly<Record<string, string>> = {
  ...{ b: "\b", f: "\f", n: "\n", r: "\r", t: "\t", v: "\v", "0": "\0" },
  ...{ "\\": "\\", "/": "/", '"': '"', "'": "'", "`": "`", $: "$" },
  ...{ "\n": "", "\r": "", "\r\n": "" },
};

const escapeOrFault =
  // biome-ignore lint/suspicious/noControlCharactersInRegex: a string may not hold them raw
  /\\(?:x[\da-fA-F]{2}|u[\da-fA-F]{4}|u\{[\da-fA-F]{1,6}\}|U[\da-fA-F]{8}|\r\n|0\d|.)|\r\n|[\0-\x08\n-\x1f]|\$\{/gs;
// biome-ignore lint/suspicious/noControlCharactersInRegex: as above
const needsUnescaping = /[\\\0-\x1f$]/;
const name = /[\p{ID_Start}_$][\p{ID_Continue}$]{0,9999}/uy;
const numberLike = /[+-]?\.?\d[\w.+-]*/y;
const integer = /^[+-]?(?:0|[1-9]\d*|0x[\da-f]+|0o[0-7]+|0b[01]+)$/i;
const decimal = /^[+-]?(?:(?:0|[1-9]\d*)(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;

/** Reads the strings, numbers, words and keys of JSON, JavaScript and Python literals. */
export class Tokens {
  /** The offset in `text` of the next character to read. */
  at = 0;

  /** `base` is the offset of `text` in the input. */
  constructor(
    readonly text: string,
    readonly base: number,
    private readonly report: Report,
  ) {}

  refuse(cause: string, at = this.at, code: ProblemCode = "syntax"): never {
    return this.report.refuse(this.base + at, cause, code);
  }

  /** Moves past spaces and comments, and gives the code of the character there, or -1 at the end. */
  peek(): number {
    this.at = skipBlank(this.text, this.at);
    return this.at < this.text.length ? this.text.charCodeAt(this.at) : -1;
  }

  /** Moves past what a sticky `pattern` matches here, if it does. */
  take(pattern: RegExp): string | undefined {
    const found = matchAt(pattern, this.text, this.at);
    this.at += found?.length ?? 0;
    return found;
  }

  scalar(): Json {
    const start = this.at;
    const value = this.string() ?? this.number();
    if (value !== undefined) return value;
    const word = this.take(name) ?? "";
    const meaning = words.get(word);
    if (meaning !== undefined) return meaning;
    const isCut = word !== "" && start > 0 && this.peek() === -1 && [...words.keys()].some((w) => w.startsWith(word));
    return this.refuse(isCut ? cutOff("this word") : notAValue(this.text, start), start);
  }

  key(): string {
    const key = this.string() ?? this.take(name) ?? this.number();
    return key === undefined ? this.refuse(unexpected(this.text, this.at, "a key")) : String(key);
  }

  private string(): string | undefined {
    const { text } = this;
    // Python 2 prints its text as u'...'.
    const start = text.startsWith("u'", this.at) || text.startsWith('u"', this.at) ? this.at + 1 : this.at;
    const closer = text.charCodeAt(start) === doubleQuote ? '"' : closingQuotes[text.charAt(start)];
    if (closer === undefined) return undefined;
    const close = findQuote(text, closer, start + 1);
    const body = text.slice(start + 1, close === -1 ? text.length : close);
    if (body.length > limits.tokenLength || close === -1) this.refuseOpenString(body, start);
    this.at = close + 1;
    return needsUnescaping.test(body) ? this.unescape(body, start) : body;
  }

  private refuseOpenString(body: string, start: number): never {
    const spansLines = this.text[start] !== "`" && /[\n\r]/.test(body.trimEnd());
    if (spansLines) this.refuse(unclosedString, start);
    if (body.length > limits.tokenLength) this.refuse(tooLong("string"), start, "limit");
    return this.refuse(cutOff("this string"), start);
  }

  private unescape(body: string, start: number): string {
    const isTemplate = this.text[start] === "`";
    if (!isTemplate) {
      try {
        return JSON.parse(`"${body}"`);
      } catch {
        // It has an escape that only JavaScript or Python knows, or a fault, which is found below.
      }
    }
    return body.replace(escapeOrFault, (found, index: number) => {
      const at = start + 1 + index;
      if (found[0] === "\\") return escaped(found.slice(1)) ?? this.refuse(badEscape(found), at);
      if (found[0] === "$") return isTemplate ? this.refuse("this template holds code, which is never run", at) : found;
      if (found[0] === "\n" || found[0] === "\r") return isTemplate ? "\n" : this.refuse(unclosedString, start);
      return this.refuse(`the control character ${quote(found)} must be escaped inside a string`, at);
    });
  }

  private number(): number | bigint | undefined {
    const start = this.at;
    const written = this.take(numberLike);
    if (written === undefined) return undefined;
    if (written.length > limits.tokenLength) this.refuse(tooLong("number"), start, "limit");
    // JavaScript has 1_000 and 1n, and Python 2 has 1L.
    const digits = /[_nL]/.test(written) ? written.replace(/(?<=[\da-f])_(?=[\da-f])|(?<=\d)[nL]$/gi, "") : written;
    if (integer.test(digits)) return exactInteger(digits);
    const isLast = this.at === this.text.length;
    if (isLast && /[.eE+-]$/.test(digits)) this.refuse(cutOff("this number"), start);
    if (!decimal.test(digits)) {
      const hint = /^[+-]?0\d+$/.test(digits) ? "drop the leading zero, or put it in quotes" : "text needs quotes";
      this.refuse(`${quote(written)} is not a number: ${hint}`, start);
    }
    const value = Number(digits);
    return Number.isFinite(value) ? value : this.refuse(`the number ${quote(written)} is too large to hold`, start);
  }
}

const unclosedString = "this string is not closed on its line: a quote is missing, or a line break needs to be \\n";

function badEscape(found: string): string {
  return `a backslash before ${quote(found.slice(1))} is not a valid escape: write a backslash itself as \\\\`;
}

function escaped(sequence: string): string | undefined {
  if (!/^[xuU]./.test(sequence)) return escapes[sequence];
  const code = Number.parseInt(sequence.replace(/[xuU{}]/g, ""), 16);
  return code <= 0x10ffff ? String.fromCodePoint(code) : undefined;
}

function exactInteger(digits: string): number | bigint {
  const isNegative = digits[0] === "-";
  const unsigned = isNegative || digits[0] === "+" ? digits.slice(1) : digits;
  const rounded = Number(unsigned);
  const value = Number.isSafeInteger(rounded) ? rounded : BigInt(unsigned);
  return isNegative ? -value : value;
}
