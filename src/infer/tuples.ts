import { type Json, kindOf } from "../model/json.js";
import type { Place } from "./evidence.js";
import type { Hints } from "./hints.js";
import { tuples } from "./thresholds.js";

/** Whether the first array at a place is reason to count by position. */
export function couldBeTuple(array: readonly Json[], hints: Hints | undefined): boolean {
  if (hints?.as === "tuple") return true;
  if (array.length < 2 || array.length > tuples.length) return false;
  const first = kindOf(array[0] as Json);
  return array.some((item) => item === null || kindOf(item) !== first);
}

/** Arrays of one length are tuples when the positions differ in type, and nearly all of them keep to one type. */
export function isTuple(place: Place): boolean {
  if (place.positions === undefined) return false;
  if (place.hints?.as === "tuple") return true;
  const kinds = place.positions.map(({ kinds }) => kinds).filter((mask) => mask !== 0);
  const steady = kinds.filter((mask) => (mask & (mask - 1)) === 0);
  return place.arrays >= tuples.arrays && new Set(steady).size > 1 && steady.length * 4 >= kinds.length * 3;
}
