import { endOfContainer } from "../parse/scanner.js";
import { endOfLine, matchAt, nextLine } from "../text/characters.js";
import type { Range } from "../text/range.js";
import type { Report } from "../text/report.js";

const timestamp = String.raw`\d{4}[-/.]\d\d[-/.]\d\d[T ,_]{1,2}\d\d?:\d\d|\d\d?:\d\d:\d\d|\d\d?[-/.]\w{1,3}(?:[-/.]\d{2,4})?[ ,:]{1,2}\d\d?:\d\d|[A-Z][a-z]{2} {1,2}\d\d? \d\d:\d\d`;
/** Not `ERROR: {...}` or `DEBUG = {...}`, which are a member and an assignment. */
const level = String.raw`(?:TRACE|DEBUG|INFO|NOTICE|WARN|WARNING|ERROR|FATAL|CRITICAL|LOG)(?![ \t]*(?:=|:\s*[[{"'\d]))[\]: \t]`;

/** A time or a level, perhaps in brackets and after a container's name (`web-1  | `), or Android's `D/OkHttp`. */
const logLine = new RegExp(String.raw`(?:[\w.-]{1,80} +\| )?(?:\[?(?:${timestamp}|${level})|[VDIWE]/\w)`, "y");

/** Two lines that begin with one word and end in an object, as `[http] GET /a {...}` does. Declarations are no log. */
const repeatedLabel =
  /(?!(?:const|let|var|val|export|data)\b)([[(<]?[A-Za-z][^\s{"'=]{0,80} )[^\n\r]*\}[ \t]*[\n\r]+\1[^\n\r]*\}[ \t]*(?:[\n\r]|$)/y;

/** How an object or an array of data begins. `[http]`, `[1234]` and `{GET /users}` are parts of a message. */
const dataStart = /\{(?=\s*(?:["'}]|[\w$]+\s*:\s))|\[(?=\s*(?:[[{"'\]]|-?[\d.]+\s*,))/;
/** How far past the end of a line the first key of indented JSON is looked for. */
const lookahead = 200;

export function startsLog(text: string, at: number): boolean {
  return matchAt(logLine, text, at) !== undefined || matchAt(repeatedLabel, text, at) !== undefined;
}

/** The objects and arrays that end the lines of a log, or undefined if the text is no log. One may span several lines. */
export function loggedData(text: string, from: number, report: Report): Range[] | undefined {
  if (!startsLog(text, from)) return undefined;
  const found: Range[] = [];
  const passedOver: number[] = [];
  for (let line = from; line < text.length; ) {
    const { data, end } = dataEnding(text, line, report);
    if (data !== undefined) found.push(data);
    else if (text.slice(line, end).trim() !== "") passedOver.push(line);
    line = nextLine(text, end);
  }
  if (found.length === 0)
    report.refuse(from, "this looks like a log, but none of its lines ends in JSON: select the JSON");
  const [first] = passedOver;
  if (first !== undefined) {
    const lines =
      passedOver.length === 1
        ? "this line of the log does"
        : `${passedOver.length} lines of the log, from this one on, do`;
    report.warn(
      first,
      `${lines} not end in JSON, and ${passedOver.length === 1 ? "is" : "are"} passed over`,
      "skipped-input",
    );
  }
  return found;
}

/** The value that ends the entry at `line`, if one does, and where that entry ends. */
function dataEnding(text: string, line: number, report: Report): { data?: Range; end: number } {
  let end = endOfLine(text, line);
  for (let at = line; ; ) {
    const index = text.slice(at, end + lookahead).search(dataStart);
    const start = at + index;
    if (index === -1 || start >= end) return { end };
    const close = endOfContainer(text, start);
    if (close === undefined)
      return report.refuse(start, "the JSON in this line of the log is never closed: it looks cut off");
    if (close > end) end = endOfLine(text, close);
    if (text.slice(close, end).trim() === "") return { data: { start, end: close }, end };
    at = close;
  }
}
