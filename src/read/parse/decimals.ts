import type { SampleSink } from "../source.js";
import type { Span } from "./spans.js";

/** Finds `2.0`, `2.` and `1e3`, and now and then the like inside a string, which only costs time. */
const candidate = /(?<![\w".])(?:\d+\.0*|[\d.]+[eE]\+?\d+)(?![\w".])/;
const decimal = /^[+-]?[\d_]*(?:\.[\d_]*(?:e[+-]?\d+)?|e[+-]?\d+)$/i;

/**
 * Tells a sink that asks for it of the integers that a text writes with a fraction or an exponent. The text begins at the
 * offset `base`, under the key `outerKey`. `parse` gives its spans, and runs only if it seems to have such a number.
 */
export function reportWholeDecimals(
  sink: SampleSink,
  { text, offset: base }: { readonly text: string; readonly offset: number },
  parse: () => Span[] | undefined,
  outerKey?: string,
): void {
  if (sink.wholeDecimal === undefined || !candidate.test(text)) return;
  const visit = ({ offset, end, key, children }: Span, above: string | undefined): void => {
    const nearest = key?.name ?? above;
    for (const child of children ?? []) visit(child, nearest);
    const written = children === undefined ? text.slice(offset - base, end - base) : "";
    if (decimal.test(written) && Number.isInteger(Number(written.replaceAll("_", "")))) sink.wholeDecimal?.(nearest);
  };
  for (const span of parse() ?? []) visit(span, outerKey);
}
