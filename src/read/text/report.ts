import { ModelsmithError, type Position, type ProblemCode, type Warn } from "../../model/problem.js";

/** Enough to show the kind of fault; a file of a million records may repeat one in each. */
const shownDuplicates = 10;
/** A batch with a duplicate key needs the slow parser, so after this many the search for duplicates ends. */
const searchedDuplicates = 10_000;

/** Turns the offsets of one input into refusals and warnings that name file, line and column. */
export class Report {
  private readonly duplicates = new Set<string>();
  private repeats = 0;

  constructor(
    private readonly file: string | undefined,
    private readonly positionOf: (offset: number) => Position,
    private readonly onWarning: Warn,
  ) {}

  refusal(offset: number, message: string, code: ProblemCode): ModelsmithError {
    return new ModelsmithError({ message, code, file: this.file, position: this.positionOf(offset) });
  }

  refuse(offset: number, message: string, code: ProblemCode = "syntax"): never {
    throw this.refusal(offset, message, code);
  }

  warn(offset: number, message: string, code: ProblemCode): void {
    this.onWarning({ message, code, file: this.file, position: this.positionOf(offset) });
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

/** Text from the input as a message shows it: short, on one line, with nothing that a terminal would act on. */
export function quote(text: string): string {
  const short = text.length > 40 ? `${text.slice(0, 40)}…` : text;
  const escapeUnits = (found: string): string =>
    found.replace(/./gs, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
  return JSON.stringify(short).replace(/[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/gu, escapeUnits);
}
