import type { Json, JsonPath } from "../../model/json.js";
import { limits } from "../../model/limits.js";
import { loadDocument } from "../document.js";
import type { Span } from "../parse/spans.js";
import { gather } from "../replay.js";
import { isStream, type Source } from "../source.js";
import { commentEnd } from "../text/characters.js";
import { decodeWhole } from "../text/decoder.js";

import type { SampleComment } from "./attach.js";

/** Text without this has no comment, and is not parsed for any. It lets `https://` pass. */
const commentMark = /(?<!:)\/\/|\/\*|(?<!")#/;
/** A member that was commented out, or a note to a tool. */
const notProse = /^(?:["'][^"']*["']\s*:|[[\]{}],?$|(?:eslint|prettier|biome|yamllint|yaml-language-server)\b|@ts-)/;

/** The comments of a source, and the source to read its samples from, since a stream is used up by this. */
export async function collectComments(given: Source): Promise<{ source: Source; comments: SampleComment[] }> {
  const content = await gather(given, limits.looseLength);
  const source = { ...given, content };
  // What is longer can only be strict JSON.
  if (isStream(content) || content.length > limits.looseLength || !commentMark.test(decodeWhole(content).text)) {
    return { source, comments: [] };
  }
  const { text, samples, outline } = await loadDocument(source);
  const comments = outline().flatMap((span, index) =>
    new CommentFinder(text).find(span).map((found) => ({ ...found, sample: samples[index] as Json })),
  );
  return { source, comments };
}

/**
 * Passes over the text between the keys and values of one sample. A comment there is about the member that ends its line
 * before it, or else about the key that follows with no blank line between.
 */
class CommentFinder {
  private readonly found: Omit<SampleComment, "sample">[] = [];
  private at = 0;
  /** The member that the text before `at` belongs to. */
  private previous: JsonPath | undefined;

  constructor(private readonly text: string) {}

  find(root: Span): Omit<SampleComment, "sample">[] {
    const { text } = this;
    this.at = startOfCommentsAbove(text, root.offset);
    this.visit(root, []);
    this.passTo(root.end + text.slice(root.end, root.end + longestLine).search(/[\n\r]|$/), undefined);
    return this.found;
  }

  private visit({ key, offset, end, children }: Span, path: JsonPath): void {
    const member = key && path;
    if (key !== undefined) {
      this.passTo(key.offset, path);
      [this.at, this.previous] = [key.end, path];
    } else if (isBracketed(this.text, offset)) {
      // A block of YAML has no bracket, so the comments above it are about its first key.
      this.passTo(offset, path.length === 0 ? path : undefined);
      [this.at, this.previous] = [offset, undefined];
    }
    for (const [index, child] of children?.entries() ?? []) this.visit(child, [...path, child.key?.name ?? index]);
    // A block of YAML ends with its last value, and a comment there is about that value.
    if (children !== undefined && !isBracketed(this.text, offset)) return;
    this.passTo(children === undefined ? offset : end, undefined);
    // A YAML text block takes its last line end along, so no comment shares that line.
    [this.at, this.previous] = [end, this.text[end - 1] === "\n" ? undefined : member];
  }

  /** Takes the comments up to `end`, where the key of `next` begins. */
  private passTo(end: number, next: JsonPath | undefined): void {
    const gap = this.text.slice(this.at, end);
    let above: string[] = [];
    let after = 0;
    for (const { index } of gap.matchAll(/\/[/*]|#/g)) {
      const close = index < after ? -1 : commentEnd(gap, index);
      if (close === -1) continue;
      const comment = gap.slice(index, close);
      const isOnPreviousLine = this.previous !== undefined && !/[\n\r]/.test(gap.slice(0, index));
      const isOnNextLine = next !== undefined && !/[\n\r]/.test(gap.slice(close));
      if (blankLine.test(gap.slice(after, index))) above = [];
      if (isOnPreviousLine && !isOnNextLine) this.add(this.previous, [comment]);
      else above.push(comment);
      after = close;
    }
    if (!blankLine.test(gap.slice(after))) this.add(next, above);
  }

  private add(path: JsonPath | undefined, comments: readonly string[]): void {
    const text = comments
      .map(withoutMarks)
      .filter((line) => !notProse.test(line))
      .join("\n")
      .trim();
    if (path !== undefined && text !== "") this.found.push({ path, text });
  }
}

const blankLine = /(?:\r\n|\n|\r(?!\n))[ \t]*[\n\r]/;
/** How far the comments above a sample, and the one after it, are looked for. */
const longestLine = 2000;

function isBracketed(text: string, offset: number): boolean {
  return /[[{(]/.test(text.charAt(offset));
}

function startOfCommentsAbove(text: string, offset: number): number {
  const before = text.slice(Math.max(0, offset - longestLine), offset);
  return (
    offset -
    (/(?:^[ \t]*(?:(?:#|\/\/).*|\/\*(?:[^*]|\*(?!\/))*\*\/[ \t]*)(?:\r\n|\n|\r(?!\n)))*[ \t-]*$(?![\s\S])/m.exec(
      before,
    )?.[0].length ?? 0)
  );
}

function withoutMarks(comment: string): string {
  if (!comment.startsWith("/*")) return comment.replace(/^(?:\/+|#+)/, "").trim();
  const lines = comment.slice(2, -2).split(/\r\n?|\n/);
  return lines
    .map((line) => line.replace(/^\s*\*?/, "").trim())
    .join("\n")
    .trim();
}
