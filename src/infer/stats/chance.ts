import { chance, forecast } from "../thresholds.js";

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

/**
 * The chance that the next value is new, or undefined where the evidence is ample. Records of one reply resemble each
 * other, so this is more careful than `unseenChance`: a value seen twice counts half, and so long as there are few
 * observations for each value, the rate at which new ones came counts too (Witten-Bell).
 */
export function doubtAbout(
  counts: readonly number[],
  total = counts.reduce((sum, count) => sum + count, 0),
): number | undefined {
  const rare = counts.reduce((sum, count) => sum + (count > 2 ? 0 : 1 / count), 0) / total;
  const isThin = total < counts.length * forecast.observationsPerValue;
  if (!isThin && rare <= forecast.unseenChance) return undefined;
  return Math.min(1, Math.max(rare, isThin ? counts.length / (counts.length + total) : 0));
}

/** Whether something that happens at a rate could well have been missed in so many tries. */
export function couldBeMissed(rate: number, tries: number): boolean {
  return rate > 0 && (1 - rate) ** tries >= chance.plausible;
}
