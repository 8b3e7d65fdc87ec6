import type { Json, JsonObject, JsonPath } from "../../model/json.js";
import { limits } from "../../model/limits.js";
import { reportWholeDecimals } from "../parse/decimals.js";
import { Parser, setMember } from "../parse/parser.js";
import { Scanner } from "../parse/scanner.js";
import { locator, type Span } from "../parse/spans.js";
import type { Locate, SampleSink } from "../source.js";
import { skipBlank } from "../text/characters.js";
import { tooSparse, unexpected } from "../text/messages.js";
import { positionAfter } from "../text/positions.js";
import type { Report } from "../text/report.js";
import { type Batch, BatchParser } from "./batch-parser.js";
import { LargeValue } from "./large-value.js";
import type { Sizes } from "./sizes.js";

/** A place where a batch may end, with the scanner's count of members there. */
interface Cut {
  readonly at: number;
  readonly members?: number;
}

/** The most text without a cut: enough for a key and a value that are each at the limit. */
const longestUncut = 2.25 * limits.tokenLength;

/**
 * Reads a run of values in bounded memory. The cuts that the scanner finds inside a container wait until it proves
 * large; if it ends first, it is parsed whole. A large container is opened, and its items go on in batches.
 */
export class Splitter {
  private readonly scanner: Scanner;
  private readonly parser: BatchParser;
  /** The large containers that are open, outermost first. The one at index n is n + 1 levels deep. */
  private readonly open: LargeValue[] = [];
  /** By depth: cuts that wait for their container to prove large. Those of a closed container linger; see `cutsAt`. */
  private readonly waiting: Cut[][] = [];
  /** All before this has been parsed. */
  private done: Cut;
  private followsValue = false;
  private text = "";
  private base = 0;

  constructor(
    start: number,
    private readonly sink: SampleSink,
    private readonly report: Report,
    private readonly sizes: Sizes,
  ) {
    this.scanner = new Scanner(start, sizes.batch);
    this.parser = new BatchParser(report);
    this.done = { at: start, members: 0 };
  }

  /** Reads on in `text`, which begins at the offset `base`. The next text must begin at the offset that it returns. */
  advance(text: string, base: number, isLast: boolean): number {
    const { scanner } = this;
    const end = base + text.length;
    this.text = text;
    this.base = base;
    for (let stop = scanner.scan(text, base, isLast); stop !== "drained"; stop = scanner.scan(text, base, isLast)) {
      const here = { at: scanner.at, members: scanner.members };
      if (stop === "stuck") this.refuseFirstFault();
      else if (stop === "cut") this.cut(here);
      else this.close(here);
      this.parser.checkLength(end);
    }
    if (isLast) this.flush({ at: end, members: scanner.members });
    else if (end - this.done.at > limits.tokenLength) this.checkUncut();
    this.parser.checkLength(end);
    this.text = "";
    return this.done.at;
  }

  private cut(cut: Cut): void {
    const { depth, openedAt } = this.scanner;
    this.waiting[depth] = this.cutsAt(depth);
    this.waiting[depth].push(cut);
    for (let level = this.open.length; ; level++) {
      for (const earlier of this.cutsAt(level)) this.flush(earlier);
      this.waiting[level] = [];
      const start = openedAt[level + 1] as number;
      // Whether parentheses are a tuple shows only at their end, so they stay whole.
      if (level === depth || cut.at - start <= this.sizes.whole || this.text[start - this.base] === "(") return;
      this.openAt(start);
    }
  }

  /** The waiting cuts of the container that is open at `depth`. */
  private cutsAt(depth: number): Cut[] {
    const cuts = this.waiting[depth] ?? [];
    return (cuts[0]?.at ?? -1) >= (this.scanner.openedAt[depth] as number) ? cuts : [];
  }

  /** Parses all up to `cut`, which lies directly in the innermost large container, or at the top level. */
  private flush(cut: Cut): void {
    const large = this.open.at(-1);
    const batch = this.take(cut);
    if (batch.text === "") return;
    if (large !== undefined) {
      this.add(large, this.itemsOf(large, batch), batch.text.length, this.itemLocator(large, batch));
      return;
    }
    const { starts } = this.scanner;
    const count = starts.findLastIndex((start) => start < cut.at) + 1;
    const { followsValue } = this;
    const values = this.parser.samples(batch, starts.splice(0, count), followsValue);
    this.followsValue ||= values.length > 0;
    if (values.length === 0) return;
    const parse = (): Span[] => spansOf(batch, this.report, (parser) => parser.samples(followsValue));
    reportWholeDecimals(this.sink, batch, parse);
    this.sink.samples(values, batch.text.length, locator(parse, this.report.positionOf));
  }

  /** The text up to `cut`, less the comma after a large item. It then counts as parsed. */
  private take(cut: Cut): Batch {
    this.passSeparator();
    const { at, members } = this.done;
    this.done = cut;
    return {
      text: this.text.slice(at - this.base, cut.at - this.base),
      offset: at,
      members: members === undefined || cut.members === undefined ? undefined : cut.members - members,
    };
  }

  private passSeparator(): void {
    const large = this.open.at(-1);
    if (large === undefined || !this.followsValue) return;
    this.followsValue = false;
    const at = skipBlank(this.text, this.done.at - this.base);
    const found = this.text[at];
    if (found === ",") this.done = { ...this.done, at: this.base + at + 1 };
    else if (found !== undefined && found !== closerOf(large)) {
      this.report.refuse(this.base + at, unexpected(this.text, at, `"," or "${closerOf(large)}"`));
    }
  }

  private itemsOf(large: LargeValue, batch: Batch): Json[] | JsonObject {
    const items = this.parser.items(batch, large.kind, this.open.length);
    const { held, path } = large;
    reportWholeDecimals(
      this.sink,
      batch,
      this.itemSpans(large, batch),
      path.findLast((step) => typeof step === "string"),
    );
    if (
      held !== undefined &&
      this.report.wantsDuplicates &&
      Object.keys(items).some((key) => Object.hasOwn(held, key))
    ) {
      // Parsing the batch again into a copy of the earlier members makes the parser report where the key repeats.
      new Parser(batch.text, batch.offset, this.report).items({ ...held }, this.open.length, batch.text.endsWith(","));
    }
    return items;
  }

  /** Parses a batch of items again, for their spans. */
  private itemSpans({ kind }: LargeValue, batch: Batch): () => Span[] | undefined {
    const depth = this.open.length;
    const readItems = (parser: Parser): void =>
      parser.items(kind === "array" ? [] : {}, depth, batch.text.endsWith(","));
    return () => spansOf(batch, this.report, readItems)[0]?.children;
  }

  private itemLocator(large: LargeValue, batch: Batch): Locate {
    const parse = this.itemSpans(large, batch);
    if (large.held === undefined || !this.sink.wantsPositions) return locator(parse, this.report.positionOf);
    // Held members are asked for after a stream's window has moved on, so the batch's position is taken now.
    const start = this.report.positionOf(batch.offset);
    return locator(parse, (offset) => positionAfter(start, batch.text.slice(0, offset - batch.offset)));
  }

  private add(large: LargeValue, items: Json[] | JsonObject, size: number, locate: Locate): void {
    const heldOutside = this.open.reduce((sum, outer) => sum + outer.heldSize, -large.heldSize);
    large.add(items, size, heldOutside, locate);
  }

  /** Treats the container at `start` as large, after parsing what comes before it. */
  private openAt(start: number): void {
    const outer = this.open.at(-1);
    if (outer === undefined) {
      this.flush({ at: start });
      this.scanner.starts.shift();
    }
    const kind = this.text[start - this.base] === "[" ? "array" : "object";
    const item = outer && this.stepTo(outer, start, kind === "array" ? "[]" : "{}");
    const [value, key] = this.sink.wantsPositions ? [start, item?.keyOffset ?? start].map(this.report.positionOf) : [];
    this.open.push(new LargeValue(kind, item?.path ?? [], (onKey) => (onKey ? key : value), this.sink, this.sizes));
    this.scanner.stopDepth = this.open.length;
    this.done = { at: start + 1 };
    this.followsValue = false;
  }

  /** Parses the items of `outer` before the one at `start`, and gives that one's path. */
  private stepTo(outer: LargeValue, start: number, emptyItem: string): { path: JsonPath; keyOffset?: number } {
    const before = this.take({ at: start });
    // With an empty item in place of the large one, the text is whole.
    const batch = { ...before, text: `${before.text}${emptyItem}${closerOf(outer)}` };
    const items = this.itemsOf(outer, batch);
    const locate = this.itemLocator(outer, batch);
    if (Array.isArray(items)) {
      this.add(outer, items.slice(0, -1), before.text.length, locate);
      return { path: [...outer.path, outer.length] };
    }
    const { name = "", offset = start } = this.itemSpans(outer, batch)()?.at(-1)?.key ?? {};
    delete items[name];
    this.add(outer, items, before.text.length, locate);
    return { path: [...outer.path, name], keyOffset: offset };
  }

  private close(cut: Cut): void {
    this.flush(cut);
    const large = this.open.pop() as LargeValue;
    const outer = this.open.at(-1);
    this.scanner.stopDepth = this.open.length;
    this.followsValue = true;
    if (outer === undefined) this.sink.samples([large.result()], large.heldSize, large.locateResult);
    else if (outer.kind === "array") this.add(outer, [large.result()], large.heldSize, large.locateResult);
    else {
      const member: JsonObject = {};
      setMember(member, String(large.path.at(-1)), large.result());
      this.add(outer, member, large.heldSize, large.locateResult);
    }
  }

  /** Stops a number that never ends, or a flood of spaces, from filling the memory. */
  private checkUncut(): void {
    if (!/[^\w.+-]/.test(this.text.slice(-limits.tokenLength - 1))) this.refuseFirstFault();
    if (this.base + this.text.length - this.done.at > longestUncut)
      this.report.refuse(this.done.at, tooSparse, "limit");
  }

  /** Has the parser find the first fault in the text that is not parsed yet. */
  private refuseFirstFault(): never {
    const large = this.open.at(-1);
    const { text, offset } = this.take({ at: this.base + this.text.length });
    const parser = new Parser(text, offset, this.report);
    if (large === undefined) parser.samples(this.followsValue);
    else parser.items(large.kind === "array" ? [] : {}, this.open.length, false);
    throw new Error(`The scanner stopped at ${this.scanner.at} in text that the parser accepts`);
  }
}

/** Parses a batch a second time, for its spans. */
function spansOf({ text, offset }: Batch, report: Report, read: (parser: Parser) => void): Span[] {
  const spans: Span[] = [];
  read(new Parser(text, offset, report.silenced(), spans));
  return spans;
}

function closerOf({ kind }: LargeValue): string {
  return kind === "array" ? "]" : "}";
}
