import { chance } from "../thresholds.js";

/** Good-Turing: the share of observations that were the only one of their value estimates the chance of a new value. */
export function unseenChance(counts: ReadonlyMap<unknown, number>): number {
  let total = 0;
  let once = 0;
  for (const count of counts.values()) {
    total += count;
    if (count === 1) once++;
  }
  return once / total;
}

/** Whether something that happens at a rate could well have been missed in so many tries. */
export function couldBeMissed(rate: number, tries: number): boolean {
  return rate > 0 && (1 - rate) ** tries >= chance.plausible;
}
