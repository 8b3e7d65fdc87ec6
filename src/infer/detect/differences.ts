import { append } from "../../model/lists.js";
import { tags } from "../thresholds.js";
import type { Outline, Slot } from "./outline.js";

/** A key, or a type of its value, that some variants always have and others never: `last4` under `"type": "card"`. */
export interface Trait {
  readonly key: string;
  /** The indexes of the variants that always have it. */
  readonly owners: readonly number[];
  /** Bits saved by stating its rate for each variant rather than once, after paying for those statements. */
  readonly gain: number;
  /** 1 for a key beside the tag. The keys inside a payload share the weight of its key. */
  readonly weight: number;
  /** Next to no variant has it only sometimes. */
  readonly isClean: boolean;
  /** It is only the difference between null and a value. */
  readonly byNull: boolean;
}

/** How the variants under a candidate tag differ. */
export interface Differences {
  readonly traits: Trait[];
  /** Features that vary, but not with the tag. */
  noise: number;
  /** The keys that were compared beside the tag. */
  keys: number;
}

/** One variant's part in a feature: `hits` of its `of` objects have it. */
interface Share {
  readonly variant: number;
  readonly hits: number;
  readonly of: number;
}

/** One key in one variant: `hits` of its `of` objects have it, and `held` of those have a value that is not null. */
interface Column extends Share {
  readonly held: number;
  readonly slot: Slot;
}

interface VariantOutline {
  readonly variant: number;
  readonly outline: Outline;
  /** The number of objects that the outline stands for. */
  readonly of: number;
}

/** Counts one feature. `shares` lists only the variants that show it, of `variants` with `objects` in all. */
type Tally = (key: string, shares: readonly Share[], objects: number, variants: number, byNull?: boolean) => void;

/** Compares the variants that a candidate tag would give, key by key and into their payloads. */
export function compareVariants(variants: readonly Outline[], tagKey: string): Differences {
  const result: Differences = { traits: [], noise: 0, keys: 0 };
  const groups = variants.map((outline, variant) => ({ variant, outline, of: outline.count }));
  compare(groups, tagKey, 1, 1, result);
  return result;
}

function compare(
  groups: readonly VariantOutline[],
  skip: string | undefined,
  depth: number,
  outerWeight: number,
  result: Differences,
): void {
  const byKey = new Map<string, Column[]>();
  let total = 0;
  for (const { variant, outline, of } of groups) {
    total += of;
    const scale = of / outline.count;
    for (const slot of outline.slots) {
      const { key } = slot;
      if (key === skip) continue;
      const column = { variant, of, hits: slot.present * scale, held: (slot.present - slot.nulls) * scale, slot };
      append(byKey, key, column);
    }
  }

  if (depth === 1) result.keys = byKey.size;
  const weight = depth === 1 ? 1 : outerWeight / byKey.size;
  const tally: Tally = (key, shares, objects, variants, byNull = false) => {
    const trait = weigh(shares, objects, variants);
    if (typeof trait === "object") result.traits.push({ key, weight, byNull, ...trait });
    else if (trait === "noise" && !byNull) result.noise++;
  };
  for (const [key, columns] of byKey) {
    tally(key, columns, total, groups.length);
    compareNulls(key, columns, tally);
    compareForms(key, columns, tally);
  }
  if (depth >= tags.depth) return;
  for (const columns of byKey.values()) {
    if (result.traits.length >= tags.enoughTraits) return;
    if (columns.length < 2 || isOneEntity(columns)) continue;
    const inner: VariantOutline[] = [];
    for (const { variant, slot, held } of columns) {
      const outline = slot.inner();
      if (outline !== undefined) inner.push({ variant, outline, of: held });
    }
    if (inner.length > 1) compare(inner, undefined, depth + 1, weight, result);
  }
}

function isOneEntity(columns: readonly Column[]): boolean {
  const identity = columns.find(({ slot }) => slot.identity !== undefined)?.slot.identity;
  return (
    identity !== undefined && columns.every(({ slot }) => slot.identity === undefined || slot.identity === identity)
  );
}

function compareNulls(key: string, columns: readonly Column[], tally: Tally): void {
  if (columns.every(({ held }) => held > TOLERANCE)) return;
  const total = columns.reduce((sum, { hits }) => sum + hits, 0);
  const shares = columns
    .filter(({ held }) => held > TOLERANCE)
    .map(({ variant, hits, held }) => ({ variant, of: hits, hits: held }));
  tally(key, shares, total, columns.length, true);
}

function compareForms(key: string, columns: readonly Column[], tally: Tally): void {
  let forms = 0;
  for (const { slot } of columns) forms |= slot.forms;
  if (countBits(forms) < 2) return;
  const typed = columns.filter(({ slot }) => slot.forms !== 0);
  const total = typed.reduce((sum, { held }) => sum + held, 0);
  for (let left = forms; left !== 0; left &= left - 1) {
    const form = left & -left;
    const showing = typed.filter(({ slot }) => (slot.forms & form) !== 0);
    const shares = showing.map(({ variant, held, slot }) => ({
      variant,
      of: held,
      hits: held / countBits(slot.forms),
    }));
    tally(key, shares, total, typed.length);
  }
}

function countBits(bits: number): number {
  let count = 0;
  for (let left = bits; left !== 0; left &= left - 1) count++;
  return count;
}

/** Counts are scaled, so they are compared with some slack. */
const TOLERANCE = 1e-6;

function entropy(rate: number): number {
  return rate <= 0 || rate >= 1 ? 0 : -rate * Math.log2(rate) - (1 - rate) * Math.log2(1 - rate);
}

function isOwner({ hits, of }: Share): boolean {
  return hits > of - TOLERANCE;
}

function weigh(
  shares: readonly Share[],
  total: number,
  variants: number,
): Pick<Trait, "owners" | "gain" | "isClean"> | "noise" | "constant" {
  if (shares.length === 0 || (shares.length === variants && shares.every(isOwner))) return "constant";
  let hits = 0;
  let owned = 0;
  for (const share of shares) {
    hits += share.hits;
    if (isOwner(share)) owned += share.hits;
  }
  if (shares.length === variants || owned * 2 < hits) return "noise";

  // Each variant pays up to a bit to state its own rate, so variants that were seen once save nothing.
  const pooled = entropy(hits / total);
  let split = 0;
  let without = total;
  for (const share of shares) {
    split += share.of * entropy(share.hits / share.of) + Math.min(1, share.of * pooled);
    without -= share.of;
  }
  split += Math.min(variants - shares.length, without * pooled);
  const gain = Math.max(0, total * pooled - split);
  return {
    owners: shares.filter(isOwner).map((share) => share.variant),
    gain,
    isClean: owned >= hits * tags.cleanShare,
  };
}
