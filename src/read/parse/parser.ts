import type { Json, JsonObject } from "../../model/json.js";
import { limits } from "../../model/limits.js";
import { closerOf, colon, comma, openBrace, openBracket, openParen, semicolon } from "../text/characters.js";
import { cutOff, tooDeep, unexpected } from "../text/messages.js";
import { quote, type Report } from "../text/report.js";
import type { KeySpan, Span } from "./spans.js";
import { Tokens } from "./tokens.js";

/** An array, tuple or object that is being read. */
interface OpenContainer {
  readonly contents: Json[] | JsonObject;
  /** The code of the character that ends it; -1, the end of the text, for members without their braces. */
  readonly closer: number;
  readonly span: Span | undefined;
  key: string;
  keySpan?: KeySpan;
  hasComma: boolean;
}

/** Ignored after a value: TypeScript's `as const` or `satisfies T`, and the `%` that zsh prints for a missing line end. */
export const valueSuffix = /(?:as|satisfies) {1,9}[\w$][\w$.<>[\], |]{0,200}|%(?=\s{0,9}$)/y;

/**
 * Reads JSON and the literals of JavaScript and Python, and says exactly where and why a text is neither. It keeps its
 * own stack, so depth costs no recursion. One instance reads one text, through one of its public methods.
 */
export class Parser {
  private readonly tokens: Tokens;
  private readonly stack: OpenContainer[] = [];

  /** `base` is the offset of `text` in the input. If `spans` is given, the span of each top-level value is added. */
  constructor(
    text: string,
    base: number,
    private readonly report: Report,
    private readonly spans?: Span[],
  ) {
    this.tokens = new Tokens(text, base, report);
  }

  /** Top-level values, with spaces or one comma between them. `followsValue` says that one came just before the text. */
  samples(followsValue = false): Json[] {
    const { tokens } = this;
    const values: Json[] = [];
    for (let isAfterValue = followsValue; ; isAfterValue = true) {
      while (tokens.peek() !== -1 && isAfterValue && tokens.take(valueSuffix) !== undefined);
      if (tokens.peek() === comma || tokens.peek() === semicolon) tokens.at++;
      if (tokens.peek() === -1) return values;
      if (isAfterValue && /[\]}):]/.test(tokens.text.charAt(tokens.at))) {
        const found = quote(tokens.text.charAt(tokens.at));
        tokens.refuse(`unexpected ${found} after a complete value: the start of the JSON may be missing`);
      }
      values.push(this.run(0, false));
    }
  }

  /** The members of an object that was selected without its braces. */
  members(): Json {
    if (this.tokens.peek() === comma) this.tokens.at++;
    this.tokens.peek();
    this.open({}, -1);
    return this.run(0, false);
  }

  /**
   * Adds to `contents` a run of items from inside a container, which is `depth` levels deep. The text ends with the
   * container's closing bracket or, if `continues`, with a comma.
   */
  items(contents: Json[] | JsonObject, depth: number, continues: boolean): void {
    this.open(contents, closerOf(Array.isArray(contents) ? openBracket : openBrace));
    this.run(depth - 1, continues);
  }

  /** Reads on until the stack is empty, and gives the outermost value. */
  private run(depthOutside: number, continues: boolean): Json {
    const { tokens, stack } = this;
    for (;;) {
      let top = stack.at(-1);
      let next = tokens.peek();
      let value: Json;
      if (top !== undefined && next === top.closer) value = this.close(top);
      else if (top !== undefined && next === -1 && continues && stack.length === 1) return top.contents;
      else {
        if (top !== undefined && !Array.isArray(top.contents)) next = this.readKey(top, top.contents);
        if (next === openBrace || next === openBracket || next === openParen) {
          if (depthOutside + stack.length >= limits.nesting) tokens.refuse(tooDeep, tokens.at, "limit");
          this.open(next === openBrace ? {} : [], closerOf(next));
          tokens.at++;
          continue;
        }
        value = this.readScalar(next);
      }
      for (top = stack.at(-1); top !== undefined; top = stack.at(-1)) {
        if (Array.isArray(top.contents)) top.contents.push(value);
        else setMember(top.contents, top.key, value);
        next = tokens.peek();
        if (next === comma) break;
        if (next !== top.closer)
          this.refuseHere(top.closer === -1 ? '","' : `"," or "${String.fromCharCode(top.closer)}"`);
        value = this.close(top);
      }
      if (top === undefined) return value;
      top.hasComma = true;
      tokens.at++;
    }
  }

  /** Reads a key and its colon, and peeks at the value. */
  private readKey(top: OpenContainer, object: JsonObject): number {
    const { tokens } = this;
    if (tokens.at === tokens.text.length) this.refuseHere("a key");
    const offset = tokens.base + tokens.at;
    top.key = tokens.key();
    if (this.spans !== undefined) top.keySpan = { name: top.key, offset, end: tokens.base + tokens.at };
    if (tokens.peek() !== colon) this.refuseHere(`":" after the key ${quote(top.key)}`);
    if (Object.hasOwn(object, top.key)) this.report.duplicate(offset, top.key);
    tokens.at++;
    return tokens.peek();
  }

  private readScalar(next: number): Json {
    if (next === -1) this.refuseHere("a JSON value");
    const span = this.startSpan();
    const value = this.tokens.scalar();
    if (span !== undefined) span.end = this.tokens.base + this.tokens.at;
    return value;
  }

  private open(contents: Json[] | JsonObject, closer: number): void {
    const span = this.startSpan();
    if (span !== undefined) span.children = [];
    this.stack.push({ contents, closer, span, key: "", keySpan: undefined, hasComma: false });
  }

  private close({ contents, closer, span, hasComma }: OpenContainer): Json {
    this.stack.pop();
    if (closer !== -1) this.tokens.at++;
    if (span !== undefined)
      span.end = closer === -1 ? (span.children?.at(-1)?.end ?? span.end) : this.tokens.base + this.tokens.at;
    // In JavaScript and Python `(1)` is the number 1. Only `(1,)` is a tuple.
    if (closer !== closerOf(openParen) || hasComma || !Array.isArray(contents) || contents.length !== 1)
      return contents;
    if (span !== undefined) Object.assign(span, span.children?.[0], { key: span.key });
    return contents[0] as Json;
  }

  private startSpan(): Span | undefined {
    if (this.spans === undefined) return undefined;
    const parent = this.stack.at(-1);
    const offset = this.tokens.base + this.tokens.at;
    const span: Span = { offset, end: offset, key: parent?.keySpan, children: undefined };
    (parent?.span?.children ?? this.spans).push(span);
    return span;
  }

  private refuseHere(expected: string): never {
    const { text, at } = this.tokens;
    if (at < text.length) return this.tokens.refuse(unexpected(text, at, expected));
    const inside = Array.isArray(this.stack.at(-1)?.contents) ? "an array" : "an object";
    return this.tokens.refuse(cutOff(inside), text.trimEnd().length);
  }
}

/** Sets an own property, even one named `__proto__`. */
export function setMember(object: JsonObject, key: string, value: Json): void {
  if (key !== "__proto__") object[key] = value;
  else Object.defineProperty(object, key, { value, writable: true, enumerable: true, configurable: true });
}
