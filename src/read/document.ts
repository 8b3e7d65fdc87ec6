import type { Json, JsonPath } from "../model/json.js";
import type { Position, Problem } from "../model/problem.js";
import { wholeSizes } from "./batch/sizes.js";
import { parseRegion, readWholeText, regionsOf } from "./batch/whole-text.js";
import { childOf, type Parsed, type Span, spanAt } from "./parse/spans.js";
import { wholeContent } from "./replay.js";
import { isYaml, type Source } from "./source.js";
import { decodeWhole } from "./text/decoder.js";
import { countWhile, positionFinder } from "./text/positions.js";
import { Report } from "./text/report.js";

export interface Extent {
  readonly offset: number;
  readonly length: number;
}

/** Where a value is in the text, and its key if it is a member. */
export interface Location extends Extent {
  readonly key?: Extent;
}

/** The value that an offset points at. */
export interface CursorTarget {
  readonly sample: number;
  readonly path: JsonPath;
  readonly onKey: boolean;
}

/** The samples of one text, with the way from each value to its place and back. Offsets are in `text`. */
export interface SampleDocument extends Parsed {
  readonly text: string;
  readonly warnings: readonly Problem[];
  locate(sample: number, path: JsonPath): Location | undefined;
  /** The innermost value or key at `offset`. A cursor just after one counts as on it. */
  at(offset: number): CursorTarget | undefined;
  positionOf(offset: number): Position;
}

/** Reads a whole text of JSON, in any form that `readSource` takes. Throws a `ModelsmithError` for bad input. */
export function readDocument(content: string | Uint8Array, file?: string): SampleDocument {
  return documentOf(content, file, readJson);
}

/** Reads a whole source, be it JSON or YAML. Rejects with a `ModelsmithError` for bad input. */
export async function loadDocument(source: Source): Promise<SampleDocument> {
  const content = await wholeContent(source);
  return documentOf(content, source.name, isYaml(source) ? (await import("./yaml/yaml.js")).readYaml : readJson);
}

function readJson(text: string, report: Report): Parsed {
  const batches: Json[][] = [];
  readWholeText(text, { samples: (values) => batches.push(values), part() {} }, report, wholeSizes);
  // Spans cost several times what values do, and many documents are never asked for one.
  const spans: Span[] = [];
  const outline = (): Span[] => {
    if (spans.length > 0) return spans;
    const silent = report.silenced();
    for (const region of regionsOf(text, silent, wholeSizes)) parseRegion(text, region, silent, spans);
    return spans;
  };
  return { samples: batches.flat(), outline };
}

function documentOf(
  content: string | Uint8Array,
  file: string | undefined,
  parse: (text: string, report: Report) => Parsed,
): SampleDocument {
  const decoded = decodeWhole(content);
  const { text } = decoded;
  const warnings: Problem[] = [];
  const positionOf = positionFinder(text);
  const report = new Report(file, positionOf, (problem) => warnings.push(problem));
  report.decoded(0, decoded);
  const { samples, outline } = parse(text, report);
  return {
    text,
    samples,
    warnings,
    positionOf,
    outline,
    locate: (sample, path) => locationOf(spanAt(outline()[sample], path)),
    at: (offset) => targetAt(outline(), offset),
  };
}

function locationOf(span: Span | undefined): Location | undefined {
  return span && { ...extentOf(span), ...(span.key && { key: extentOf(span.key) }) };
}

function extentOf({ offset, end }: Pick<Span, "offset" | "end">): Extent {
  return { offset, length: end - offset };
}

function targetAt(roots: readonly Span[], offset: number): CursorTarget | undefined {
  const sample = indexAt(roots, offset);
  let span = roots[sample];
  if (span === undefined) return undefined;
  const path: (string | number)[] = [];
  for (;;) {
    const index = indexAt(span.children ?? [], offset);
    const child: Span | undefined = span.children?.[index];
    if (child === undefined) return { sample, path, onKey: false };
    const { key } = child;
    path.push(key?.name ?? index);
    const onKey = key !== undefined && offset <= key.end;
    // In `{"a": {"b": 1}, "a": 2}` the sample has no `b`, so the path ends at the first `a`.
    if (offset < child.offset || (key !== undefined && childOf(span, key.name) !== child))
      return { sample, path, onKey };
    span = child;
  }
}

/** The index of the span that covers `offset`, its key included, or -1. */
function indexAt(spans: readonly Span[], offset: number): number {
  const index = countWhile(spans, (span) => (span.key ?? span).offset <= offset) - 1;
  return offset <= (spans[index]?.end ?? -1) ? index : -1;
}
