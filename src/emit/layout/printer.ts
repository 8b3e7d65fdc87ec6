import { type Doc, type Group, hardLine, isList, type Line } from "./doc.js";

export const WIDTH = 80;

/** A list that is being printed, and how far. */
interface Frame {
  docs: readonly Doc[];
  next: number;
  flat: boolean;
  depth: number;
}

/** What `measure` gives for text that reaches a line break with room to spare. */
const FITS = WIDTH + 1;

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
    const doc = docs[index] as Doc;
    left = typeof doc === "string" ? left - doc.length : measure(doc, flat, left);
  }
  return left;
}

/** Lays documents out in 80 columns. `unit` is one level of indentation; a tab counts as two columns. */
export class Printer {
  private readonly unitWidth: number;
  /** By depth: a line break with its indentation. */
  private readonly breaks: string[] = [];
  /** The lists that are being printed, outermost first. Those past `open` are kept for reuse. */
  private readonly frames: Frame[] = [];
  private open = 0;
  private readonly pieces: string[] = [];
  private column = 0;

  constructor(private readonly unit: string) {
    this.unitWidth = unit === "\t" ? 2 : unit.length;
  }

  print(root: Doc): string {
    if (typeof root === "string") return root;
    this.column = 0;
    this.put(root, false, 0);
    while (this.open > 0) this.advance(this.frames[this.open - 1] as Frame);
    return this.pieces.splice(0).join("");
  }

  /** Prints the innermost list until it ends, or another opens inside it. */
  private advance(frame: Frame): void {
    const { docs, flat, depth } = frame;
    const { open } = this;
    while (frame.next < docs.length) {
      const doc = docs[frame.next++] as Doc;
      if (typeof doc === "string") this.write(doc);
      else if (doc === hardLine) this.breakLine(depth);
      else this.put(doc, flat, depth);
      if (this.open !== open) return;
    }
    this.open--;
  }

  private put(doc: Doc, flat: boolean, depth: number): void {
    if (typeof doc === "string") this.write(doc);
    else if (isList(doc)) this.enter(doc, flat, depth);
    else if (doc.kind === "line") this.putLine(doc, flat, depth);
    else if (doc.kind === "group") this.putGroup(doc, flat, depth);
    else if (doc.kind === "phrase") this.put(flat || this.fits(doc.text, true) ? doc.text : doc.expand(), flat, depth);
    else if (doc.kind === "ifBroken") this.put(flat ? doc.otherwise : doc.body, flat, depth);
    else if (!doc.orInPlace) this.put(doc.body, flat, depth + 1);
    else if (flat || this.fits([" ", doc.body], false)) this.enter([" ", doc.body], flat, depth);
    else this.enter([hardLine, doc.body], false, depth + 1);
  }

  private write(piece: string): void {
    this.pieces.push(piece);
    this.column += piece.length;
  }

  private enter(docs: readonly Doc[], flat: boolean, depth: number): void {
    if (this.open === this.frames.length) this.frames.push({ docs, next: 0, flat, depth });
    const frame = this.frames[this.open++] as Frame;
    frame.docs = docs;
    frame.next = 0;
    frame.flat = flat;
    frame.depth = depth;
  }

  private putLine(doc: Line, flat: boolean, depth: number): void {
    if (flat && doc.flat !== undefined) this.write(doc.flat);
    else this.breakLine(depth);
  }

  private breakLine(depth: number): void {
    while (this.breaks.length <= depth) this.breaks.push(`\n${this.unit.repeat(this.breaks.length)}`);
    this.pieces.push(this.breaks[depth] as string);
    this.column = depth * this.unitWidth;
  }

  private putGroup({ body, broken, choices }: Group, flat: boolean, depth: number): void {
    if (choices === undefined) this.put(body, !broken && (flat || this.fits(body, true)), depth);
    else this.putFirstThatFits([body, ...choices], depth);
  }

  private putFirstThatFits(choices: readonly Doc[], depth: number): void {
    const fitting = choices.slice(0, -1).find((choice) => this.fits(choice, true));
    this.put(fitting ?? (choices.at(-1) as Doc), fitting !== undefined, depth);
  }

  private fits(doc: Doc, flat: boolean): boolean {
    let room = measure(doc, flat, WIDTH - this.column);
    for (let index = this.open - 1; index >= 0 && room >= 0 && room !== FITS; index--) {
      const frame = this.frames[index] as Frame;
      room = measureFrom(frame.docs, frame.next, frame.flat, room);
    }
    return room >= 0;
  }
}
