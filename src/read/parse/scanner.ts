import { limits } from "../../model/limits.js";
import { backslash, closingQuotes, colon, commentEnd, findQuote, matchAt, skipBlank } from "../text/characters.js";
import { valueSuffix } from "./parser.js";

/**
 * Why the scanner stopped. `cut`: a batch may end at `at`. `closed`: the container at `stopDepth` ended just before
 * `at`. `stuck`: the text is broken or past a limit, and the parser can say how. `drained`: it needs more text.
 */
export type Stop = "cut" | "closed" | "stuck" | "drained";

/** Text this close to the end waits for the next piece, so that no decision depends on where a piece ends. */
const lookahead = 256;

/** What a character means to the scanner. */
enum Mark {
  Plain,
  Quote,
  Comma,
  Colon,
  Opener,
  Closer,
  OtherQuote,
  Comment,
}

const marks = new Uint8Array(0x10000);
for (const [chars, mark] of [
  [Object.keys(closingQuotes).join(""), Mark.OtherQuote],
  ['"', Mark.Quote],
  [",", Mark.Comma],
  [":", Mark.Colon],
  ["[{(", Mark.Opener],
  ["]})", Mark.Closer],
  ["/#", Mark.Comment],
] as const) {
  for (const char of chars) marks[char.charCodeAt(0)] = mark;
}

const bareToken = /[\w.+-]+|[\s\S]/y;

/**
 * Follows brackets, strings and comments, and nothing else, to find where a text can be cut into batches. It does not
 * validate: whoever parses a batch does. All offsets are in the whole input.
 */
export class Scanner {
  depth = 0;
  /** Colons outside strings so far. */
  members = 0;
  /** The depth whose closing bracket stops the scanner. */
  stopDepth = 0;
  /** Where each top-level token begins. The caller takes them away as it uses them. */
  readonly starts: number[] = [];
  /** By depth: where the open container begins. */
  readonly openedAt = new Float64Array(limits.nesting + 1);
  /** By depth: the offset from which the next cut is due. */
  private readonly due = new Float64Array(limits.nesting + 1);

  constructor(
    public at: number,
    private readonly batchLength: number,
  ) {
    this.due[0] = at + batchLength;
  }

  /** Goes on through `text`, which begins at the offset `base`. */
  scan(text: string, base: number, isLast: boolean): Stop {
    const end = isLast ? text.length : text.length - lookahead;
    for (;;) {
      const stop = this.depth === 0 ? this.topLevel(text, base, end) : this.inside(text, base, end);
      if (stop === undefined) continue;
      if (stop !== "drained" || !isLast) return stop;
      return this.depth > 0 ? "stuck" : stop;
    }
  }

  /** Passes one top-level token. */
  private topLevel(text: string, base: number, end: number): Stop | undefined {
    const start = skipBlank(text, this.at - base);
    if (start >= end) return "drained";
    const code = text.charCodeAt(start);
    const mark = marks[code];
    // No cut before a separator, which would hide a doubled comma from both batches, nor after the u of Python's u'...'.
    if (base + start >= (this.due[0] as number) && !",;".includes(text.charAt(start)) && text[start - 1] !== "u") {
      this.at = base + start;
      this.due[0] = this.at + this.batchLength;
      return "cut";
    }
    let after = start + 1;
    if (mark === Mark.Quote || mark === Mark.OtherQuote || mark === Mark.Comment)
      after = skipStringOrComment(text, start);
    else if (mark !== Mark.Opener)
      after = start + (matchAt(valueSuffix, text, start) ?? matchAt(bareToken, text, start) ?? "").length;
    if (after === -1 || after > end) return this.waitAt(text, base, start);
    this.starts.push(base + start);
    this.at = base + after;
    if (mark === Mark.Opener) this.open(++this.depth, base + start);
    return undefined;
  }

  /** Runs until the top-level container closes. Every character outside strings passes through this loop. */
  private inside(text: string, base: number, end: number): Stop | undefined {
    const { due, openedAt, stopDepth } = this;
    let { depth } = this;
    let at = (this.at - base) | 0;
    let members = 0;
    let stop: Stop | "unfinished" | undefined = "drained";
    while (at < end) {
      const mark = marks[text.charCodeAt(at++)];
      if (mark === Mark.Plain) continue;
      if (mark === Mark.Quote) {
        let close = text.indexOf('"', at);
        if (close !== -1 && text.charCodeAt(close - 1) === backslash) close = findQuote(text, '"', close);
        if (close === -1 || close >= end || close - at > limits.tokenLength) {
          stop = "unfinished";
          break;
        }
        at = close + 1;
        const next = at < end ? text.charCodeAt(at) : 0;
        if (next === colon) {
          members++;
          at++;
        } else if (next >= 0x61 && next <= 0x7a) {
          // `"a"b`: after a stray quote, strings and the text between them are swapped, and no cut might ever come.
          stop = "stuck";
          break;
        }
      } else if (mark === Mark.Comma) {
        if (base + at < (due[depth] as number)) continue;
        due[depth] = base + at + this.batchLength;
        stop = "cut";
        break;
      } else if (mark === Mark.Opener) {
        // The previous sibling began after a cut was due, yet no comma made one, so commas are missing. That happens
        // in JSON Lines after a line that is cut off: all later lines seem to lie inside it.
        if (depth === limits.nesting || (openedAt[depth + 1] as number) >= (due[depth] as number)) {
          stop = "stuck";
          break;
        }
        this.open(++depth, base + at - 1);
      } else if (mark === Mark.Closer) {
        if (--depth >= stopDepth && depth > 0) continue;
        stop = depth < stopDepth ? "closed" : undefined;
        break;
      } else if (mark === Mark.Colon) {
        members++;
      } else {
        const after = skipStringOrComment(text, at - 1);
        if (after === -1 || after > end) {
          stop = "unfinished";
          break;
        }
        at = after;
      }
    }
    this.depth = depth;
    this.members += members;
    this.at = base + at;
    return stop === "unfinished" ? this.waitAt(text, base, at - 1) : stop;
  }

  private open(depth: number, offset: number): void {
    this.openedAt[depth] = offset;
    this.due[depth] = offset + this.batchLength;
  }

  /** The token at `start` does not end in this text, so it is scanned again with the next piece, unless it is too long. */
  private waitAt(text: string, base: number, start: number): Stop {
    this.at = base + start;
    const isComment = marks[text.charCodeAt(start)] === Mark.Comment;
    return !isComment && text.length - start > limits.tokenLength + lookahead + 2 ? "stuck" : "drained";
  }
}

/** The offset just after the bracket that closes the one at `start`, if one does. */
export function endOfContainer(text: string, start: number): number | undefined {
  let depth = 0;
  for (let at = start; at !== -1 && at < text.length; ) {
    const mark = marks[text.charCodeAt(at)];
    if (mark === Mark.Opener) depth++;
    else if (mark === Mark.Closer && --depth === 0) return at + 1;
    at =
      mark === Mark.Quote || mark === Mark.OtherQuote || mark === Mark.Comment ? skipStringOrComment(text, at) : at + 1;
  }
  return undefined;
}

/** The end of the string or comment at `start`, or -1 if it does not end. */
function skipStringOrComment(text: string, start: number): number {
  const closing = closingQuotes[text.charAt(start)];
  if (closing !== undefined) return findQuote(text, closing, start + 1) + 1 || -1;
  const end = commentEnd(text, start);
  return end === start ? start + 1 : end;
}
