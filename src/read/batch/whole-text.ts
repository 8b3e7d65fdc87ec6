import type { Json } from "../../model/json.js";
import { limits } from "../../model/limits.js";
import { reportWholeDecimals } from "../parse/decimals.js";
import { parseNatively } from "../parse/native.js";
import { Parser } from "../parse/parser.js";
import { locator, type Span } from "../parse/spans.js";
import { type SampleSink, wrapSink } from "../source.js";
import { closeBrace, closeBracket, openBrace, openBracket } from "../text/characters.js";
import { empty, tooLoose } from "../text/messages.js";
import type { Report } from "../text/report.js";
import { parseEscaped } from "../unwrap/escaped.js";
import { findRegions, type Region, startsWithValue } from "../unwrap/regions.js";
import type { Sizes } from "./sizes.js";
import { Splitter } from "./splitter.js";

/** Once in `every` characters, `length` of them are looked at; more than `depth` unclosed brackets there raise the alarm. */
const spotCheck = { every: 128 * 1024, length: 2048, depth: 64 };

/** Gives the samples in a text that is all in memory to `sink`. */
export function readWholeText(text: string, sink: SampleSink, report: Report, sizes: Sizes): void {
  if (text.length <= sizes.whole && !mayBeDeeplyNested(text)) {
    const value = parseNatively(text.slice(markLength(text)), { depth: 0, wantsDuplicates: true });
    if (typeof value !== "symbol") {
      deliver([value], text, { start: 0, end: text.length, holds: "values" }, sink, report);
      return;
    }
  }
  let isEmpty = true;
  const counting = wrapSink(sink, {
    samples: (...batch) => {
      isEmpty = false;
      sink.samples(...batch);
    },
  });
  for (const region of regionsOf(text, report, sizes)) {
    const { start, end, holds } = region;
    if (holds === "values" && end - start > sizes.batch)
      new Splitter(start, counting, report, sizes).advance(text.slice(0, end), 0, true);
    else {
      const values = parseRegion(text, region, report);
      if (values.length > 0) deliver(values, text, region, counting, report);
    }
  }
  if (isEmpty) report.refuse(0, empty);
}

/** Reads one region with the parser alone. If `spans` is given, the span of each sample is added to it. */
export function parseRegion(text: string, { start, end, holds }: Region, report: Report, spans?: Span[]): Json[] {
  if (holds === "escaped") return parseEscaped(text, { start, end }, report, spans);
  const parser = new Parser(text.slice(start, end), start, report, spans);
  return holds === "members" ? [parser.members()] : parser.samples();
}

function deliver(values: Json[], text: string, region: Region, sink: SampleSink, report: Report): void {
  const { start, end } = region;
  const parse = (): Span[] => {
    const spans: Span[] = [];
    parseRegion(text, region, report.silenced(), spans);
    return spans;
  };
  reportWholeDecimals(sink, { text: text.slice(start, end), offset: start }, parse);
  sink.samples(values, end - start, locator(parse, report.positionOf));
}

/** A long text is judged by its start alone, as a stream of it has to be. */
export function regionsOf(text: string, report: Report, sizes: Sizes): Region[] {
  const headLength = Math.min(sizes.whole, limits.looseLength);
  if (text.length > headLength && startsWithValue(text.slice(0, headLength))) {
    return [{ start: markLength(text), end: text.length, holds: "values" }];
  }
  return text.length > limits.looseLength ? report.refuse(0, tooLoose, "limit") : findRegions(text, report);
}

/** The length of the byte-order mark, which a string keeps when a program reads a file into it. */
function markLength(text: string): number {
  return text.startsWith("\uFEFF") ? 1 : 0;
}

/**
 * `JSON.parse` takes `[[[[...` to any depth, at some hundred bytes of memory a level, so such a text must go to the
 * scanner, which stops at the limit. Spot checks find any run long enough to matter; a false alarm only costs time.
 */
function mayBeDeeplyNested(text: string): boolean {
  for (let start = spotCheck.every; start < text.length; start += spotCheck.every) {
    let depth = 0;
    for (let at = start - spotCheck.length; at < start; at++) {
      const code = text.charCodeAt(at);
      if (code === openBracket || code === openBrace) depth++;
      else if (code === closeBracket || code === closeBrace) depth--;
    }
    if (depth > spotCheck.depth) return true;
  }
  return false;
}
