/**
 * Text with the places where it may break, after Wadler's "A prettier printer". It follows Prettier's reading of that
 * paper, so that formatting a generated file changes nothing.
 */
export type Doc = string | readonly Doc[] | Group | Indent | Line | IfBroken | Phrase;

export interface Group {
  readonly kind: "group";
  readonly body: Doc;
  /** It holds a forced line break, so it cannot be flat. */
  readonly broken: boolean;
  /** Layouts to try in turn when `body` does not fit on one line. The last is the fallback. */
  readonly choices: readonly Doc[] | undefined;
}

/** With `orInPlace`, the body starts on this line if its first piece fits, else indented on the next. */
interface Indent {
  readonly kind: "indent";
  readonly body: Doc;
  readonly orInPlace: boolean;
}

export interface Line {
  readonly kind: "line";
  /** What stands here in a flat group. A forced break has nothing. */
  readonly flat: string | undefined;
}

interface IfBroken {
  readonly kind: "ifBroken";
  readonly body: Doc;
  readonly otherwise: string;
}

/** A lazy document: `text` is printed if it fits, as it nearly always does, and only otherwise is `expand` called. */
export interface Phrase {
  readonly kind: "phrase";
  readonly text: string;
  expand(): Doc;
}

export const line: Doc = { kind: "line", flat: " " };
export const softLine: Doc = { kind: "line", flat: "" };
export const hardLine: Doc = { kind: "line", flat: undefined };

export const isList = Array.isArray as (doc: Doc) => doc is readonly Doc[];

export function willBreak(doc: Doc): boolean {
  if (typeof doc === "string") return false;
  if (isList(doc)) return doc.some(willBreak);
  if (doc.kind === "line") return doc.flat === undefined;
  if (doc.kind === "group") return doc.broken || (doc.choices !== undefined && willBreak(doc.body));
  return doc.kind === "indent" && willBreak(doc.body);
}

/** The lines directly inside a group break all together, or not at all. */
export function group(body: Doc, broken = willBreak(body)): Doc {
  return { kind: "group", body, broken, choices: undefined };
}

/** The first layout whose first line fits, else the last. */
export function firstThatFits(first: Doc, ...choices: Doc[]): Doc {
  return { kind: "group", body: first, broken: false, choices };
}

export function indent(body: Doc): Doc {
  return { kind: "indent", body, orInPlace: false };
}

/** The right side of an assignment: after a space, or on the next line when not even its start fits. */
export function hanging(body: Doc): Doc {
  return { kind: "indent", body, orInPlace: true };
}

/** The same as `expand()`, which on one line must read `text`. */
export function phrase(text: string, expand: () => Doc): Doc {
  return { kind: "phrase", text, expand };
}

/** The text of a document that is known to have a one-line form, without walking it. */
export function phraseText(doc: Doc): string | undefined {
  if (typeof doc === "string") return doc;
  return !isList(doc) && doc.kind === "phrase" ? doc.text : undefined;
}

export function ifBroken(body: Doc, otherwise = ""): Doc {
  return { kind: "ifBroken", body, otherwise };
}

export function join(separator: Doc, docs: readonly Doc[]): Doc[] {
  const joined: Doc[] = [];
  for (const doc of docs) {
    if (joined.length > 0) joined.push(separator);
    joined.push(doc);
  }
  return joined;
}

/** The document on one line, however long. */
export function flatText(doc: Doc): string {
  if (typeof doc === "string") return doc;
  if (isList(doc)) return doc.map(flatText).join("");
  if (doc.kind === "line") return doc.flat ?? " ";
  if (doc.kind === "ifBroken") return doc.otherwise;
  if (doc.kind === "phrase") return doc.text;
  return (doc.kind === "indent" && doc.orInPlace ? " " : "") + flatText(doc.body);
}
