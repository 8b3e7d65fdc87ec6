import { endOfLine, matchAt, nextLine, skipBlank } from "../text/characters.js";
import { emptyBody } from "../text/messages.js";
import type { Range } from "../text/range.js";
import type { Report } from "../text/report.js";

const firstLine = /HTTP\/\d(?:\.\d)? \d{3}|(?:GET|POST|PUT|PATCH|DELETE) (?:\/|https?:)/y;
/** A header, or the indented rest of one that was folded after a comma or a semicolon. */
const headerLine = /[ \t]*[\w.-]+:|(?<=[,;]\r?\n)[ \t]+[^\s"'[{]/y;
const chunkSize = /[\da-f]{1,8}\r?\n(?=[[{])/iy;

/** Where the body begins, past the header blocks of any redirects and interim replies. `from` if there are none. */
export function httpBody(text: string, from: number, report: Report): number {
  let at = from;
  while (matchAt(firstLine, text, at) !== undefined) {
    do at = nextLine(text, at);
    while (matchAt(headerLine, text, at) !== undefined);
    at = skipBlank(text, at);
    if (at === text.length) report.refuse(from, emptyBody);
  }
  if (at > from && /^transfer-encoding:.*chunked/im.test(text.slice(from, at)) && matchAt(chunkSize, text, at)) {
    report.refuse(at, "this body still has the sizes of its HTTP chunks in it: copy the decoded body instead");
  }
  return at;
}

const eventLine = /(?:data|event|id|retry)?:/y;

/** The payloads of a stream of server-sent events, or undefined if the text is anything else. */
export function eventData(text: string, from: number): Range[] | undefined {
  const payloads: Range[] = [];
  let lines = 0;
  for (let at = from; at < text.length; at = skipBlank(text, endOfLine(text, at)), lines++) {
    const field = matchAt(eventLine, text, at);
    if (field === undefined) return undefined;
    const range = { start: at + field.length, end: endOfLine(text, at) };
    const value = text.slice(range.start, range.end).trim();
    // With commas, these are the members of an object literal.
    if (value.endsWith(",")) return undefined;
    if (field === "data:" && value !== "[DONE]") payloads.push(range);
  }
  return lines > 1 && payloads.length > 0 ? payloads : undefined;
}
