import { type Json, kindOf } from "../../model/json.js";
import type { Hints } from "../hints.js";
import type { PlaceStats } from "../stats/stats.js";
import { tuples } from "../thresholds.js";

/** Whether the first array at a place is reason to count by position. */
export function couldBeTuple(array: readonly Json[], hints: Hints | undefined): boolean {
  if (hints?.as === "tuple") return true;
  if (array.length < 2 || array.length > tuples.length) return false;
  const first = kindOf(array[0] as Json);
  return array.some((item) => item === null || kindOf(item) !== first);
}

/** `[["a", 1], ["b", 2]]`: arrays of one length whose positions differ in type, and mostly keep to it, are tuples. */
export function isTuple(place: PlaceStats): boolean {
  if (place.positions === undefined) return false;
  if (place.hints?.as === "tuple") return true;
  const kinds = place.positions.map(({ kinds }) => kinds).filter((mask) => mask !== 0);
  const steady = kinds.filter((mask) => (mask & (mask - 1)) === 0);
  return (
    place.arrays >= tuples.arrays && new Set(steady).size > 1 && steady.length >= kinds.length * tuples.steadyShare
  );
}
