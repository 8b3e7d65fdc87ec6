import type { Json, JsonObject } from "../../model/json.js";
import { limits } from "../../model/limits.js";
import type { ModelsmithError } from "../../model/problem.js";
import { needsParser, notStrict, parseNatively } from "../parse/native.js";
import { Parser } from "../parse/parser.js";
import { findQuote, matchAt } from "../text/characters.js";
import { tooLoose } from "../text/messages.js";
import type { Report } from "../text/report.js";

/** A stretch of the input between two cuts. */
export interface Batch {
  readonly text: string;
  readonly offset: number;
  /** How many members it has at all depths, if the scanner counted them. */
  readonly members?: number;
}

/** Values shorter than this on average are parsed in one call, as an array: a call each costs more than the copy. */
const shortPiece = 256;

/** Parses each batch natively if it can, and with the parser if it must. It also holds loose syntax to its limit. */
export class BatchParser {
  /** Made at the first loose syntax, whose position is known only then, and thrown if the input turns out too long. */
  private looseRefusal: ModelsmithError | undefined;

  constructor(private readonly report: Report) {}

  /** Top-level values. `starts` has the offset of each top-level token. */
  samples({ text, offset, members }: Batch, starts: readonly number[], followsValue: boolean): Json[] {
    const pieces = starts.map((start, index) =>
      text.slice(index === 0 ? 0 : start - offset, (starts[index + 1] ?? offset + text.length) - offset),
    );
    const { wantsDuplicates } = this.report;
    const parse = (): Json =>
      text.length < pieces.length * shortPiece
        ? JSON.parse(`[${pieces.join(",")}]`)
        : pieces.map((piece) => JSON.parse(piece));
    const parsed = parseNatively(text, { depth: -1, wantsDuplicates, members }, parse);
    // Text without a complete token is either blank or a token that is cut off, which the parser must report.
    if (Array.isArray(parsed) && (pieces.length > 0 || text.trim() === "")) return parsed;
    const values = new Parser(text, offset, this.report).samples(followsValue);
    if (parsed !== needsParser) this.noteLoose(text, offset);
    return values;
  }

  /** Items of a container that is `depth` levels deep. The text ends with a comma, or with the closing bracket. */
  items({ text, offset, members }: Batch, kind: "array" | "object", depth: number): Json[] | JsonObject {
    const [open, close] = kind === "array" ? "[]" : "{}";
    const continues = text.endsWith(",");
    const body = continues ? text.slice(0, -1) : text;
    const audit = { depth: depth - 1, wantsDuplicates: this.report.wantsDuplicates, members };
    const isStrayComma = continues && body.trim() === "";
    const parsed = isStrayComma ? notStrict : parseNatively(`${open}${body}${continues ? close : ""}`, audit);
    if (typeof parsed === "object" && parsed !== null) return parsed;
    const contents = kind === "array" ? [] : {};
    new Parser(text, offset, this.report).items(contents, depth, continues);
    if (parsed === notStrict) this.noteLoose(text, offset);
    return contents;
  }

  /** Refuses an input that has loose syntax, once it is known to be at least `length` long. */
  checkLength(length: number): void {
    if (this.looseRefusal !== undefined && length > limits.looseLength) throw this.looseRefusal;
  }

  private noteLoose(text: string, offset: number): void {
    this.looseRefusal ??= this.report.refusal(offset + strictLength(text), tooLoose, "limit");
  }
}

const strictToken = /[ \t\n\r[\]{}:]+|,(?!\s*[\]}])|-?\d[\d.eE+-]*|true|false|null/y;

/** Where the first token that strict JSON lacks begins, or 0 if the looseness is of a subtler kind. */
function strictLength(text: string): number {
  let at = 0;
  while (at < text.length) {
    const next =
      text[at] === '"' ? findQuote(text, '"', at + 1) + 1 : at + (matchAt(strictToken, text, at)?.length ?? 0);
    if (next <= at) return at;
    at = next;
  }
  return 0;
}
