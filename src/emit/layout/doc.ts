/**
 * Text with the places where it may break, after Wadler's "A prettier printer". It follows Prettier's reading of that
 * paper, so that formatting a generated file changes nothing.
 */
export type Doc = string | readonly Doc[] | Group | Indent | Line | IfBroken | Phrase;

interface Group {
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

interface Line {
  readonly kind: "line";
  /** What stands here in a flat group. A forced break has nothing. */
  readonly flat: string | undefined;
}

interface IfBroken {
  readonly kind: "ifBroken";
  readonly body: Doc;
  readonly otherwise: string;
}

/** Nearly everything fits on one line, so the places where this could break are worked out only if it does not. */
interface Phrase {
  readonly kind: "phrase";
  readonly text: string;
  readonly expand: () => Doc;
}

const WIDTH = 80;

export const line: Doc = { kind: "line", flat: " " };
export const softLine: Doc = { kind: "line", flat: "" };
export const hardLine: Doc = { kind: "line", flat: undefined };

const isList = (doc: Doc): doc is readonly Doc[] => Array.isArray(doc);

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

/** A list that is being printed, and how far. */
interface Frame {
  readonly docs: readonly Doc[];
  next: number;
  readonly flat: boolean;
  readonly depth: number;
}

/** What `measure` gives for text that reaches a line break with room to spare. */
const FITS = Number.POSITIVE_INFINITY;

/** The room that is left after a document: negative if it overflows, `FITS` if it ends the line in time. */
function measure(doc: Doc, flat: boolean, room: number): number {
  if (typeof doc === "string") return room - doc.length;
  if (isList(doc)) return measureFrom(doc, 0, flat, room);
  switch (doc.kind) {
    case "line":
      return flat && doc.flat !== undefined ? room - doc.flat.length : FITS;
    case "phrase":
      return flat ? room - doc.text.length : measure(doc.expand(), flat, room);
    case "ifBroken":
      return measure(flat ? doc.otherwise : doc.body, flat, room);
    case "indent":
      return measure(doc.body, flat, doc.orInPlace ? room - 1 : room);
    case "group":
      return measure((!flat && doc.choices?.at(-1)) || doc.body, flat && !doc.broken, room);
  }
}

function measureFrom(docs: readonly Doc[], start: number, flat: boolean, room: number): number {
  let left = room;
  for (let index = start; index < docs.length && left >= 0 && left !== FITS; index++) {
    left = measure(docs[index] as Doc, flat, left);
  }
  return left;
}

/** Lays a document out in 80 columns. `unit` is one level of indentation; a tab counts as two columns. */
export function print(root: Doc, unit: string): string {
  const unitWidth = unit === "\t" ? 2 : unit.length;
  const frames: Frame[] = [{ docs: [root], next: 0, flat: false, depth: 0 }];
  const pieces: string[] = [];
  let column = 0;

  const write = (piece: string): void => {
    pieces.push(piece);
    column += piece.length;
  };
  const enter = (doc: Doc, flat: boolean, depth: number): void => {
    if (typeof doc === "string") write(doc);
    else frames.push({ docs: isList(doc) ? doc : [doc], next: 0, flat, depth });
  };
  const fits = (doc: Doc, flat: boolean): boolean => {
    let room = measure(doc, flat, WIDTH - column);
    for (let index = frames.length - 1; index >= 0 && room >= 0 && room !== FITS; index--) {
      const frame = frames[index] as Frame;
      room = measureFrom(frame.docs, frame.next, frame.flat, room);
    }
    return room >= 0;
  };
  const enterGroup = ({ body, broken, choices }: Group, flat: boolean, depth: number): void => {
    if (choices === undefined) {
      enter(body, !broken && (flat || fits(body, true)), depth);
      return;
    }
    const fitting = [body, ...choices.slice(0, -1)].find((choice) => fits(choice, true));
    enter(fitting ?? (choices.at(-1) as Doc), fitting !== undefined, depth);
  };

  for (let frame = frames.at(-1); frame !== undefined; frame = frames.at(-1)) {
    const doc = frame.docs[frame.next++];
    const { flat, depth } = frame;
    if (doc === undefined) frames.pop();
    else if (typeof doc === "string" || isList(doc)) enter(doc, flat, depth);
    else if (doc.kind === "group") enterGroup(doc, flat, depth);
    else if (doc.kind === "phrase") enter(flat || fits(doc.text, true) ? doc.text : doc.expand(), flat, depth);
    else if (doc.kind === "ifBroken") enter(flat ? doc.otherwise : doc.body, flat, depth);
    else if (doc.kind === "indent") {
      if (!doc.orInPlace) enter(doc.body, flat, depth + 1);
      else if (flat || fits([" ", doc.body], false)) enter([" ", doc.body], flat, depth);
      else enter([hardLine, doc.body], false, depth + 1);
    } else if (flat && doc.flat !== undefined) write(doc.flat);
    else {
      pieces.push("\n", unit.repeat(depth));
      column = depth * unitWidth;
    }
  }
  return pieces.join("");
}
