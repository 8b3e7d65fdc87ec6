import { matchAt, skipBlank } from "../text/characters.js";
import { emptyBody } from "../text/messages.js";
import type { Range } from "../text/range.js";
import type { Report } from "../text/report.js";

/** `$`, `%`, Python's `>>>`, or a shell's `user@host:~$`. */
const prompt = /(?:\$|%(?! Total )|>>>|(?:\([\w.-]{1,80}\) )?\[?[\w.-]{1,80}@[^\n\r"'$%]{1,200}[$%])(?= [^=\n\r])/y;
const command = /(?:[^\n\r\\]|\\\r?[\s\S]){1,9999}/y;

const meterRow = String.raw`\d{1,3}(?: {1,9}(?:\d[\d.:]{0,9}[kMGTP]?|--:--:--)){8,11}`;
const transfer = String.raw`[{}] \[\d+ bytes data\]`;

/** One of curl's own messages. With `-i` beside `-v`, a header is printed twice. */
const curlMessage = new RegExp(
  [
    String.raw`< ([^\n\r]+)[\n\r]+\1$`,
    String.raw`(?:[*<>](?= |$)|Note: |CApath: |% Total |Dload )[^\n\r]*`,
    meterRow,
    transfer,
  ].join("|"),
  "my",
);
/** Lines that only curl prints. Without one, lines that begin with `*` or `>` may be a Markdown list or quotation. */
const curlProof = /^(?:< HTTP\/\d|% Total +% Received)/;
/** A message that curl printed into the body, as in `{...}* Connection closed`. No quote follows, so it is in no string. */
const curlInterruption = new RegExp(String.raw`(?<!/)\* [^"\n\r]{1,200}$|${transfer}$|^ {0,2}${meterRow}`, "m");

/** What a program printed: a block without the command above it, the next prompt, and curl's messages. */
export function programOutput(text: string, block: Range, report: Report): Range {
  const { start, end } = betweenPrompts(text.slice(0, block.end), block.start);
  const upToEnd = text.slice(0, end);
  return withoutCurlMessages(upToEnd, skipBlank(upToEnd, start), report);
}

function betweenPrompts(text: string, from: number): Range {
  const first = skipBlank(text, from);
  const shown = matchAt(prompt, text, first);
  if (shown === undefined) return { start: first, end: text.length };
  const start = first + shown.length + (matchAt(command, text, first + shown.length)?.length ?? 0);
  const output = text.slice(start).trimEnd();
  return { start, end: output.endsWith(shown) ? start + output.length - shown.length : text.length };
}

function withoutCurlMessages(text: string, from: number, report: Report): Range {
  const { end: start, isProven } = curlMessages(text, from);
  if (!isProven) return { start: from, end: text.length };
  if (start === text.length) report.refuse(from, emptyBody);
  const found = text.slice(start).search(curlInterruption);
  if (found === -1) return { start, end: text.length };
  const end = start + found;
  if (curlMessages(text, skipBlank(text, end)).end < text.length) {
    report.refuse(end, "curl's own messages are mixed into the data here: save one body alone, with curl -o FILE");
  }
  return { start, end };
}

function curlMessages(text: string, from: number): { end: number; isProven: boolean } {
  let end = from;
  let isProven = false;
  for (let line = matchAt(curlMessage, text, end); line !== undefined; line = matchAt(curlMessage, text, end)) {
    isProven ||= curlProof.test(line);
    end = skipBlank(text, end + line.length);
  }
  return { end, isProven };
}
