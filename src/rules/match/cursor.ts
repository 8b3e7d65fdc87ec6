import type { Scalar } from "../../model/json.js";
import type { Step } from "../path.js";

/** How far one path has come. A walk over data or over a model carries the set of those that are still alive. */
export interface Cursor<Target> {
  readonly id: number;
  readonly target: Target;
  /** The step to take next. Undefined once the path has arrived. */
  readonly step?: Step;
  readonly next?: Cursor<Target>;
  /** For a filter: the same step among the elements or values, where it can select but go no deeper. */
  readonly inside?: Cursor<Target>;
}

export type Cursors<Target> = readonly Cursor<Target>[];

/** A step down from a value. With no key it leads to the values of a map, with no index to an array's elements. */
export type Move =
  | { readonly to: "member"; readonly key?: string | undefined }
  | { readonly to: "item"; readonly index?: number | undefined; readonly last?: boolean };

/** One cursor at the root for each target. */
export function startCursors<Target extends { readonly steps: readonly Step[] }>(
  targets: readonly Target[],
): Cursors<Target> {
  let id = 0;
  return targets.map((target) =>
    target.steps.reduceRight<Cursor<Target>>(
      (next, step) => ({
        id: id++,
        target,
        step,
        next,
        ...(step.kind === "filter" &&
          !step.inPlace && { inside: { id: id++, target, step: { ...step, deep: false, inPlace: true }, next } }),
      }),
      { id: id++, target },
    ),
  );
}

/** The cursors without repeats and in one order, so that equal sets have equal keys. */
export function distinct<Target>(cursors: Cursors<Target>): Cursors<Target> {
  return [...new Set(cursors)].sort((a, b) => a.id - b.id);
}

export function keyOf(cursors: Cursors<unknown>): string {
  return cursors.map((cursor) => cursor.id).join();
}

/** The steps that a path has still to take. */
export function stepsLeft(cursor: Cursor<unknown>): Step[] {
  const steps = [];
  for (let at: Cursor<unknown> | undefined = cursor; at?.step !== undefined; at = at.next) steps.push(at.step);
  return steps;
}

/** The targets whose paths end here. */
export function arrived<Target>(cursors: Cursors<Target>): Target[] {
  return cursors.filter((cursor) => cursor.step === undefined).map((cursor) => cursor.target);
}

function follow<Target>({ step, next, inside }: Cursor<Target>, move: Move): Cursor<Target> | undefined {
  switch (step?.kind) {
    case undefined:
      return undefined;
    case "any":
      return next;
    case "key":
      return move.to === "member" && move.key === step.key ? next : undefined;
    case "index":
      return move.to === "item" && move.index === step.index ? next : undefined;
    case "picked": {
      if (move.to !== "item") return undefined;
      const taken = move.index === undefined || (step.position === "last" ? move.last : move.index === step.position);
      return taken ? next : undefined;
    }
    case "filter":
      return move.to === "item" || move.key === undefined ? inside : undefined;
  }
}

/** The cursors that are alive one step down. */
export function descend<Target>(cursors: Cursors<Target>, move: Move): Cursors<Target> {
  return distinct(cursors.flatMap((cursor) => [follow(cursor, move) ?? [], cursor.step?.deep ? cursor : []].flat()));
}

/** The cursors that are alive in one variant: those that were, and those whose filter `selects` it. */
export function narrow<Target>(
  cursors: Cursors<Target>,
  selects: (key: string, value: Scalar | undefined) => boolean,
): Cursors<Target> {
  const alive = new Set(cursors);
  for (const { step, next } of alive) {
    if (step?.kind === "filter" && next !== undefined && selects(step.key, step.value)) alive.add(next);
  }
  return distinct([...alive]);
}
