import type { Position } from "../../model/problem.js";

export const firstPosition: Position = { line: 1, column: 1 };

/** Where `text` ends if it begins at `start`. LF, CRLF and CR each end a line; `text` must not stop inside a CRLF. */
export function positionAfter(start: Position, text: string): Position {
  let line = start.line;
  let lineStart = 1 - start.column;
  forEachLineStart(text, (offset) => {
    line++;
    lineStart = offset;
  });
  return { line, column: text.length - lineStart + 1 };
}

/** Finds positions in `text` by binary search, over an index that it makes when first asked. */
export function positionFinder(text: string): (offset: number) => Position {
  const starts: number[] = [];
  return (offset) => {
    if (starts.length === 0) {
      starts.push(0);
      forEachLineStart(text, (start) => starts.push(start));
    }
    const inside = Math.max(0, Math.min(offset, text.length));
    const line = countWhile(starts, (start) => start <= inside);
    return { line, column: inside - (starts[line - 1] ?? 0) + 1 };
  };
}

/** How many items pass `test`, given that those that do all come first. */
export function countWhile<T>(items: readonly T[], test: (item: T) => boolean): number {
  let low = 0;
  let high = items.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (test(items[middle] as T)) low = middle + 1;
    else high = middle;
  }
  return low;
}

function forEachLineStart(text: string, visit: (offset: number) => void): void {
  if (text.includes("\r")) {
    const lineEnd = /\r\n?|\n/g;
    while (lineEnd.test(text)) visit(lineEnd.lastIndex);
  } else {
    for (let at = text.indexOf("\n"); at !== -1; at = text.indexOf("\n", at + 1)) visit(at + 1);
  }
}
