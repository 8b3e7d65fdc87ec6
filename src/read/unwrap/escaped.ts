import type { Json } from "../../model/json.js";
import { Parser } from "../parse/parser.js";
import type { Span } from "../parse/spans.js";
import { findQuote, matchAt } from "../text/characters.js";
import { countWhile } from "../text/positions.js";
import type { Range } from "../text/range.js";
import { quote, type Report } from "../text/report.js";

/** Brackets, and perhaps numbers and escaped line ends, up to a first quote that is escaped: `{\n  \"`. */
const escapedStart = /[[{](?:[\s\w[\]{,.+-]|\\[nrt]){0,999}\\"/y;
const escapeSequence = /\\(?:u[\da-fA-F]{4}|["\\/bfnrt]|(.?))/gs;

/** Whether the text from here on is JSON that was copied from between the quotes of a string: `{\"id\": 1}`. */
export function startsEscaped(text: string, at: number): boolean {
  return matchAt(escapedStart, text, at) !== undefined;
}

/** Takes one level of escapes off, and parses what is left. Problems and spans have their place in the text as given. */
export function parseEscaped(text: string, { start, end }: Range, report: Report, spans?: Span[]): Json[] {
  const body = text.slice(start, end);
  const bare = findQuote(body, '"', 0);
  if (bare !== -1)
    report.refuse(start + bare, "this quote lacks the escape that those before it have: select the JSON alone");

  /** For each escape: the offset just after its character in the plain text, and how much shorter that text is by then. */
  const shifts: { readonly after: number; readonly by: number }[] = [];
  let by = 0;
  const plain = body.replace(escapeSequence, (found, invalid: string | undefined, index: number) => {
    if (invalid !== undefined) report.refuse(start + index, `${quote(found)} is not an escape of a JSON string`);
    by += found.length - 1;
    shifts.push({ after: index + found.length - by, by });
    return JSON.parse(`"${found}"`);
  });
  const inText = (offset: number): number =>
    start + offset + (shifts[countWhile(shifts, ({ after }) => after <= offset) - 1]?.by ?? 0);

  const found: Span[] | undefined = spans && [];
  const values = new Parser(plain, 0, report.through(inText), found).samples();
  for (const span of found ?? []) spans?.push(moved(span, inText));
  return values;
}

function moved({ offset, end, key, children }: Span, inText: (offset: number) => number): Span {
  return {
    offset: inText(offset),
    end: inText(end),
    key: key && { name: key.name, offset: inText(key.offset), end: inText(key.end) },
    children: children?.map((child) => moved(child, inText)),
  };
}
