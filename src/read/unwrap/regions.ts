import { endOfContainer } from "../parse/scanner.js";
import { closingQuotes, colon, comma, findQuote, matchAt, skipBlank } from "../text/characters.js";
import { unexpected } from "../text/messages.js";
import type { Range } from "../text/range.js";
import type { Report } from "../text/report.js";
import { startsEscaped } from "./escaped.js";
import { eventData, httpBody } from "./http.js";
import { loggedData, startsLog } from "./log.js";
import { fencedBlocks } from "./markdown.js";
import { programOutput } from "./terminal.js";

/** A stretch of the input that holds data: values, an object's members without its braces, or JSON with a string's escapes. */
export interface Region extends Range {
  readonly holds: "values" | "members" | "escaped";
}

/** What servers put before JSON so that a page cannot load it as a script. */
const guard =
  /\)\]\}'?,?|(?:while ?\((?:1|true)\)|for ?\( ?; ?; ?\));|\{\} ?&&|&&&START&&&|throw [^\n;]{1,80};(?: ?<[^\n>]*>)?/y;
const preamble = /import\b[^;'"]{0,2000}(["'])[^\n'"]*\1;?|(["'])use strict\2;/y;
const assignment =
  /(?:(?:export|declare|const|let|var|val|final|static|readonly|private|public)\s+){0,4}[\p{L}_$][\p{L}\p{N}_$.]{0,200}(?:\[["'][^\n\]]*\]){0,8}\s*(?::(?:[^=\n"'`{]|\{[^=\n]{0,400}?\}){1,200}?)?=(?![=>])/uy;
const keyword = /(?:export\s+default|export\s*=|return)(?=[\s{[(])/y;
/** A JSONP callback or `Object.freeze`. Not `Set([1])` or `dict([...])`, whose value differs from their argument. */
const callback =
  /(?:typeof [\w$.]+ ===? ["']function["'] && |[\w$.]+ ?&& ?)?(?!(?:OrderedDict|dict|set|frozenset|Map|Set)\b)[A-Za-z_$][\w$.]*\s*\((?=\s*[{[])/y;
const quotedJson = /(?:b?'|`)\s*[{[]/y;
const bareKey = /[\p{ID_Continue}$]{1,9999}/uy;

/** Finds the data in a text, inside whatever came along when it was copied. */
export function findRegions(text: string, report: Report): Region[] {
  const blocks = fencedBlocks(text, report) ?? [{ start: 0, end: text.length }];
  return blocks.flatMap((block) => {
    const output = programOutput(text, block, report);
    const upToEnd = text.slice(0, output.end);
    const start = httpBody(upToEnd, output.start, report);
    const lines = eventData(upToEnd, start) ?? loggedData(upToEnd, start, report);
    return lines?.map((range): Region => ({ ...range, holds: "values" })) ?? unwrapCode(upToEnd, start, report);
  });
}

/** Whether a text that begins with `head` has nothing wrapped around its values, and so can be read as it arrives. */
export function startsWithValue(head: string): boolean {
  const start = skipBlank(head, 0);
  return (
    /^(?:[[{"\d-]|(?:true|false|null)\s)/.test(head.slice(start, start + 6)) &&
    matchAt(guard, head, start) === undefined &&
    matchAt(preamble, head, start) === undefined &&
    !startsWithKey(head, start) &&
    !startsLog(head, start) &&
    !startsEscaped(head, start)
  );
}

/** The data inside a declaration, an assignment, a call or quotes: `const user = {...};`, `callback({...})`. */
function unwrapCode(text: string, from: number, report: Report): Region {
  let start = skipBlank(text, from);
  const skip = (pattern: RegExp): boolean => {
    const found = matchAt(pattern, text, start);
    if (found !== undefined) start = skipBlank(text, start + found.length);
    return found !== undefined;
  };
  skip(guard);
  while (skip(preamble));
  while (skip(keyword) || skip(assignment));
  if (startsEscaped(text, start)) return { start, end: text.length, holds: "escaped" };
  const called = matchAt(callback, text, start);
  const inside = called === undefined ? insideQuotes(text, start) : insideCall(text, start + called.length - 1);
  if (inside === undefined) {
    // The call is never closed. Starting at its parenthesis lets the parser say where it breaks.
    if (called !== undefined) start += called.length - 1;
    return { start, end: text.length, holds: startsWithKey(text, start) ? "members" : "values" };
  }
  const rest = skipBlank(text, inside.end + 1);
  const after = skipBlank(text, text[rest] === ";" ? rest + 1 : rest);
  if (after < text.length) report.refuse(after, unexpected(text, after, "the end of the text"));
  return { ...inside, holds: "values" };
}

function insideCall(text: string, paren: number): Range | undefined {
  const end = endOfContainer(text, paren);
  return end !== undefined && text[end - 1] === ")" ? { start: paren + 1, end: end - 1 } : undefined;
}

/** JSON inside Markdown's inline code, a shell argument, a template or Python's bytes. With escapes, it stays a string. */
function insideQuotes(text: string, from: number): Range | undefined {
  if (matchAt(quotedJson, text, from) === undefined) return undefined;
  const start = text[from] === "b" ? from + 1 : from;
  const end = findQuote(text, text.charAt(start), start + 1);
  const body = text.slice(start + 1, Math.max(end, 0)).trimEnd();
  return /[\]}]$/.test(body) && !body.includes("\\") && !body.includes("${") ? { start: start + 1, end } : undefined;
}

function startsWithKey(text: string, from: number): boolean {
  const start = text.charCodeAt(from) === comma ? skipBlank(text, from + 1) : from;
  const closer = closingQuotes[text.charAt(start)];
  const end =
    closer === undefined
      ? start + (matchAt(bareKey, text, start)?.length ?? 0)
      : findQuote(text, closer, start + 1) + 1;
  return end > start && text.charCodeAt(skipBlank(text, end)) === colon;
}
