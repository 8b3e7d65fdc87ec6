export const tab = 0x09;
export const lineFeed = 0x0a;
export const carriageReturn = 0x0d;
export const space = 0x20;
export const doubleQuote = 0x22;
export const hash = 0x23;
export const openParen = 0x28;
export const closeParen = 0x29;
export const comma = 0x2c;
export const slash = 0x2f;
export const colon = 0x3a;
export const semicolon = 0x3b;
export const openBracket = 0x5b;
export const backslash = 0x5c;
export const closeBracket = 0x5d;
export const openBrace = 0x7b;
export const closeBrace = 0x7d;

/** Each opening quote with its closing one. Word processors and chat programs put in the curly ones. */
export const closingQuotes: Readonly<Record<string, string>> = { '"': '"', "'": "'", "`": "`", "“": "”", "‘": "’" };

export function closerOf(opener: number): number {
  return opener === openParen ? closeParen : opener + 2;
}

/** Unicode's spaces, its invisible format characters, the record separator of RFC 7464 and DOS's end-of-file mark. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: the two controls are meant
const oddSpace = /[\s\p{Cf}\x85\x1a\x1e]/u;
const lineEnd = /[\n\r]/g;

/** The offset of the next character that is neither a space nor in a comment. An unclosed comment is not skipped. */
export function skipBlank(text: string, from: number): number {
  let at = from;
  while (at < text.length) {
    const code = text.charCodeAt(at);
    if (code === space || code === lineFeed || code === carriageReturn || code === tab) at++;
    else if (code === slash || code === hash) {
      const end = commentEnd(text, at);
      if (end <= at) break;
      at = end;
    } else if ((code < space || code > 0x7f) && oddSpace.test(text.charAt(at))) at++;
    else break;
  }
  return at;
}

/** The end of the comment at `at`: `at` itself if none begins there, -1 if it is never closed. */
export function commentEnd(text: string, at: number): number {
  if (text.startsWith("/*", at)) {
    const close = text.indexOf("*/", at + 2);
    return close === -1 ? -1 : close + 2;
  }
  return text.charCodeAt(at) === hash || text.startsWith("//", at) ? endOfLine(text, at) : at;
}

export function endOfLine(text: string, from: number): number {
  lineEnd.lastIndex = from;
  return lineEnd.test(text) ? lineEnd.lastIndex - 1 : text.length;
}

export function nextLine(text: string, from: number): number {
  const end = endOfLine(text, from);
  return Math.min(text.length, end + (text.startsWith("\r\n", end) ? 2 : 1));
}

/** The offset of the first `quote` from `from` on that no backslash escapes, or -1. */
export function findQuote(text: string, quote: string, from: number): number {
  for (let at = text.indexOf(quote, from); at !== -1; at = text.indexOf(quote, at + 1)) {
    let before = at - 1;
    while (text.charCodeAt(before) === backslash) before--;
    if ((at - before) % 2 === 1) return at;
  }
  return -1;
}

/** What a sticky `pattern` matches at `at`. */
export function matchAt(pattern: RegExp, text: string, at: number): string | undefined {
  pattern.lastIndex = at;
  return pattern.test(text) ? text.slice(at, pattern.lastIndex) : undefined;
}
