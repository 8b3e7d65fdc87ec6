import { limits } from "../../model/limits.js";
import type { Position, Warn } from "../../model/problem.js";
import type { SampleSink } from "../source.js";
import { Decoder } from "../text/decoder.js";
import { tooLoose } from "../text/messages.js";
import { firstPosition, positionAfter } from "../text/positions.js";
import { Report } from "../text/report.js";
import { startsWithValue } from "../unwrap/regions.js";
import type { Sizes } from "./sizes.js";
import { Splitter } from "./splitter.js";
import { readWholeText } from "./whole-text.js";

/**
 * Reads bytes as they arrive, never needing any twice. A short input, or one whose data is wrapped in something else,
 * is gathered and read as a whole. Any other is read through a window that moves along it.
 */
export class StreamReader {
  private readonly decoder = new Decoder();
  private readonly report: Report;
  private splitter: Splitter | undefined;
  private isWrapped = false;
  /** The text that is not parsed yet, with its length, and the offset and position of its start. */
  private pieces: string[] = [];
  private length = 0;
  private base = 0;
  private origin = firstPosition;
  /** The window moves when it has grown to this length. */
  private due = 0;

  constructor(
    file: string | undefined,
    private readonly sink: SampleSink,
    warn: Warn,
    private readonly sizes: Sizes,
  ) {
    this.report = new Report(file, (offset) => this.positionOf(offset), warn);
  }

  write(chunk: Uint8Array): void {
    this.append(chunk, false);
    if (this.splitter !== undefined && this.length >= this.due) this.move(this.splitter);
    if (this.isWrapped && this.length > limits.looseLength) this.report.refuse(0, tooLoose, "limit");
  }

  end(): void {
    this.append(new Uint8Array(0), true);
    if (this.splitter === undefined) readWholeText(this.window(), this.sink, this.report, this.sizes);
    else this.splitter.advance(this.window(), this.base, true);
  }

  private append(chunk: Uint8Array, isLast: boolean): void {
    const decoded = this.decoder.decode(chunk, isLast);
    const offset = this.base + this.length;
    this.pieces.push(decoded.text);
    this.length += decoded.text.length;
    this.report.decoded(offset, decoded);
    if (this.splitter !== undefined || this.isWrapped || this.length <= this.sizes.whole) return;
    this.isWrapped = !startsWithValue(this.window().slice(0, this.sizes.whole));
    if (!this.isWrapped) this.splitter = new Splitter(0, this.sink, this.report, this.sizes);
  }

  private move(splitter: Splitter): void {
    const text = this.window();
    const parsed = splitter.advance(text, this.base, false) - this.base;
    this.origin = positionAfter(this.origin, text.slice(0, parsed));
    this.pieces = [text.slice(parsed)];
    this.base += parsed;
    this.length -= parsed;
    this.due = this.length + this.growthBeforeMove();
  }

  /** What is left over is copied at each move, so the more there is, the more text the next move waits for. */
  private growthBeforeMove(): number {
    const { length, sizes } = this;
    // Inside one very long token the window doubles, but stops just past the limit so that the refusal comes early.
    const isInLongToken = length > 1.5 * sizes.whole && length < limits.tokenLength;
    return sizes.batch + (isInLongToken ? Math.min(length, limits.tokenLength - length) : length / 4);
  }

  private window(): string {
    const text = this.pieces.join("");
    this.pieces = [text];
    return text;
  }

  private positionOf(offset: number): Position {
    return offset === this.base ? this.origin : positionAfter(this.origin, this.window().slice(0, offset - this.base));
  }
}
