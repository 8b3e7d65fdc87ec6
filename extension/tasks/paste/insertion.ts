import type { Generation, Request } from "../../../src/generate.js";
import { ModelsmithError } from "../../../src/model/problem.js";

export interface Insertion {
  readonly offset: number;
  readonly text: string;
}

/** The file that a model is pasted into, or the script block of one. */
export interface Destination {
  readonly text: string;
  readonly cursor: number;
  readonly eol: string;
  /** Every name that it refers to, declared there or not. Declaring one again would change what its code means. */
  readonly used: ReadonlySet<string>;
}

/** Generates the model to paste, under a name and clear of some others. `typeNames` names the types at some paths. */
export type PasteGenerator = (
  naming: Pick<Request, "name" | "reservedNames"> & { typeNames?: Record<string, string> },
) => Promise<Generation>;

export interface Merged {
  /** In order. */
  readonly insertions: readonly Insertion[];
  readonly generation: Generation;
}

export function lineEnd(text: string, offset: number): number {
  return offset + text.slice(offset).search(/\r?\n|$/);
}

/** Text with the line breaks that set it apart from its neighbours: one after `before`, two on other sides. */
export function spaced(insert: string, offset: number, text: string, eol: string, before = 2): Insertion {
  const breaks = (space: RegExpExecArray | null): number => (space?.[0].match(/\n/g) ?? []).length;
  const [head, tail] = [text.slice(0, offset), text.slice(offset)];
  const above = head.trim() === "" ? 0 : before - breaks(/\s*$/.exec(head.slice(-200)));
  const below = (tail.trim() === "" ? 1 : 2) - breaks(/^\s*/.exec(tail));
  return { offset, text: eol.repeat(Math.max(above, 0)) + insert + eol.repeat(Math.max(below, 0)) };
}

/** A name like `wanted` for which the file has neither the type nor its schema and functions. */
export function freeName(wanted: string, used: ReadonlySet<string>): string {
  const verbs = ["", "decode", "encode", "parse", "stringify", "pack", "unpack"];
  for (let count = 1; ; count++) {
    const name = count === 1 ? wanted : `${wanted}${count}`;
    if (!used.has(`${name}Schema`) && !verbs.some((verb) => used.has(verb + name))) return name;
  }
}

/**
 * Generates until no name clashes with the file. Only names that do clash are reserved: reserving all of the file's would
 * also rename the types and helpers that can be shared with it.
 */
export async function withoutClashes(
  generate: PasteGenerator,
  name: string,
  clashesOf: (generation: Generation) => string[],
): Promise<Generation> {
  const reservedNames: string[] = [];
  for (;;) {
    const generation = await generate({ name, reservedNames });
    const found = clashesOf(generation);
    if (found.length === 0) return generation;
    const fresh = found.filter((one) => !reservedNames.includes(one));
    if (fresh.length === 0) {
      const message = `the model needs the name ${found[0]}, which this file uses for something else; paste into a new file`;
      throw new ModelsmithError({ message });
    }
    reservedNames.push(...fresh);
  }
}
