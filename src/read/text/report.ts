import { ModelsmithError, type Position, type ProblemCode, type Warn } from "../../model/problem.js";
import type { Decoded } from "./decoder.js";

/** Enough to show the kind of fault; a file of a million records may repeat one in each. */
const shownDuplicates = 10;
/** A batch with a duplicate key needs the slow parser, so after this many the search for duplicates ends. */
const searchedDuplicates = 10_000;

/** Turns the offsets of one input into refusals and warnings that name file, line and column. */
export class Report {
  private readonly duplicates = new Set<string>();
  private repeats = 0;
  /** The offset from which the text was decoded by a guess. */
  private guessedFrom = Number.POSITIVE_INFINITY;

  constructor(
    private readonly file: string | undefined,
    readonly positionOf: (offset: number) => Position,
    private readonly onWarning: Warn,
  ) {}

  refusal(offset: number, message: string, code: ProblemCode): ModelsmithError {
    const place = { file: this.file, position: this.positionOf(offset) };
    if (code !== "syntax" || offset < this.guessedFrom) return new ModelsmithError({ message, code, ...place });
    // In Shift JIS, GBK and Big5, the second byte of a character may be that of a backslash or a bracket.
    const doubt =
      "the text is not UTF-8, and read as Windows-1252 it is not JSON. If it has another encoding, save it as UTF-8";
    return new ModelsmithError({ message: `${doubt}. Otherwise: ${message}`, code: "encoding", ...place });
  }

  refuse(offset: number, message: string, code: ProblemCode = "syntax"): never {
    throw this.refusal(offset, message, code);
  }

  warn(offset: number, message: string, code: ProblemCode): void {
    this.onWarning({ message, code, file: this.file, position: this.positionOf(offset) });
  }

  /** Passes on what decoding found in some text, which begins at `offset`. */
  decoded(offset: number, { text, warning, refusal }: Decoded): void {
    if (warning !== undefined) {
      this.guessedFrom = offset + warning.at;
      this.warn(this.guessedFrom, warning.message, "encoding");
    }
    if (refusal !== undefined) this.refuse(offset + text.length, refusal, "encoding");
  }

  /** A report on text that was made from the input. `offsetOf` leads from an offset in that text to one in the input. */
  through(offsetOf: (offset: number) => number): Report {
    return new Report(this.file, (offset) => this.positionOf(offsetOf(offset)), this.onWarning);
  }

  /** For a second parse of text whose warnings have been given. */
  silenced(): Report {
    return new Report(this.file, this.positionOf, () => {});
  }

  /** False once further duplicate keys would go unmentioned, so that nobody need look for them. */
  get wantsDuplicates(): boolean {
    return this.duplicates.size < shownDuplicates && this.repeats < searchedDuplicates;
  }

  /** Warns once for each name, at its first repeat. */
  duplicate(offset: number, key: string): void {
    if (!this.wantsDuplicates) return;
    this.repeats++;
    if (this.duplicates.has(key)) return;
    this.duplicates.add(key);
    const rest = this.wantsDuplicates ? "" : " (further duplicates are not reported)";
    this.warn(offset, `duplicate key ${quote(key)}: the last value is used${rest}`, "duplicate-key");
  }
}

/** Text from the input as a message shows it: short, and in quotes. */
export function quote(text: string): string {
  return printable(JSON.stringify(text.length > 40 ? `${text.slice(0, 40)}…` : text));
}

/** Text from the input on one line, with nothing that a terminal would act on. */
export function printable(text: string): string {
  const escapeUnits = (found: string): string =>
    found.replace(/./gs, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
  return text.replace(/[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/gu, escapeUnits);
}
