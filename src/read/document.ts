import type { Json, JsonPath } from "../model/json.js";
import type { Position, Problem } from "../model/problem.js";
import { wholeSizes } from "./batch/sizes.js";
import { parseRegion, readWholeText, regionsOf } from "./batch/whole-text.js";
import type { Span } from "./parse/parser.js";
import { Decoder } from "./text/decoder.js";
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
export interface SampleDocument {
  readonly text: string;
  readonly samples: Json[];
  readonly warnings: readonly Problem[];
  locate(sample: number, path: JsonPath): Location | undefined;
  /** The innermost value or key at `offset`. A cursor just after one counts as on it. */
  at(offset: number): CursorTarget | undefined;
  positionOf(offset: number): Position;
}

/** Reads a whole text, in any syntax that `readSource` takes. Throws a `ModelsmithError` for bad input. */
export function readDocument(content: string | Uint8Array, file?: string): SampleDocument {
  const { text, warning, refusal } =
    typeof content === "string" ? { text: content } : new Decoder().decode(content, true);
  const warnings: Problem[] = [];
  const positionOf = positionFinder(text);
  const report = new Report(file, positionOf, (problem) => warnings.push(problem));
  if (refusal !== undefined) report.refuse(text.length, refusal, "encoding");
  if (warning !== undefined) report.warn(warning.at, warning.message, "encoding");

  const batches: Json[][] = [];
  readWholeText(text, { samples: (values) => batches.push(values), part() {} }, report, wholeSizes);

  // Spans cost several times what values do, and many documents are never asked for one.
  const spans: Span[] = [];
  const outline = (): Span[] => {
    if (spans.length > 0) return spans;
    const silent = new Report(file, positionOf, () => {});
    for (const region of regionsOf(text, silent, wholeSizes)) parseRegion(text, region, silent, spans);
    return spans;
  };
  return {
    text,
    samples: batches.flat(),
    warnings,
    positionOf,
    locate: (sample, path) => locate(outline()[sample], path),
    at: (offset) => targetAt(outline(), offset),
  };
}

function locate(root: Span | undefined, path: JsonPath): Location | undefined {
  const span = path.reduce((parent, step) => parent && childOf(parent, step), root);
  if (span === undefined) return undefined;
  return { ...extentOf(span), ...(span.key && { key: extentOf(span.key) }) };
}

function extentOf({ offset, end }: Pick<Span, "offset" | "end">): Extent {
  return { offset, length: end - offset };
}

const membersByKey = new WeakMap<Span, Map<string | undefined, Span>>();

function childOf(parent: Span, step: string | number): Span | undefined {
  if (typeof step === "number") {
    const element = parent.children?.[step];
    return element?.key === undefined ? element : undefined;
  }
  const members = membersByKey.get(parent) ?? new Map(parent.children?.map((child) => [child.key?.name, child]));
  membersByKey.set(parent, members);
  return members.get(step);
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
