import type { Json, JsonPath } from "../../model/json.js";
import type { Position } from "../../model/problem.js";
import type { Locate } from "../source.js";

/** Where a value lies in the input. */
export interface Span {
  readonly offset: number;
  end: number;
  key?: KeySpan;
  children?: Span[];
  /** The value has contents that are written elsewhere, as with an alias or a merge key of YAML. */
  borrows?: true;
}

export interface KeySpan {
  readonly name: string;
  readonly offset: number;
  readonly end: number;
}

/** The samples of a whole text. */
export interface Parsed {
  readonly samples: Json[];
  /** The span of each sample. */
  outline(): Span[];
}

const membersByKey = new WeakMap<Span, Map<string | undefined, Span>>();

/** Of members with one key, this gives the last, as that is the one in the value. */
export function childOf(parent: Span, step: string | number): Span | undefined {
  if (typeof step === "number") {
    const element = parent.children?.[step];
    return element?.key === undefined ? element : undefined;
  }
  const members = membersByKey.get(parent) ?? new Map(parent.children?.map((child) => [child.key?.name, child]));
  membersByKey.set(parent, members);
  return members.get(step);
}

/** The span at the end of a path. A path into borrowed contents ends at the span that borrows them. */
export function spanAt(root: Span | undefined, path: JsonPath): Span | undefined {
  let span = root;
  for (const step of path) {
    if (span === undefined) break;
    const child = childOf(span, step);
    if (child === undefined && span.borrows) break;
    span = child;
  }
  return span;
}

/** Locates the values of a batch. `parse` gives their spans, and runs only if a value is asked for. */
export function locator(parse: () => Span[] | undefined, positionOf: (offset: number) => Position): Locate {
  let batch: Span | undefined;
  return (path, onKey) => {
    batch ??= { offset: 0, end: 0, children: parse() };
    const span = spanAt(batch, path);
    return span && positionOf(((onKey && span.key) || span).offset);
  };
}

/** Locates what lies inside the value at `step`. */
export function locatorInside(locate: Locate, step: string | number): Locate {
  return (path, onKey) => locate([step, ...path], onKey);
}

export const nowhere: Locate = () => undefined;
