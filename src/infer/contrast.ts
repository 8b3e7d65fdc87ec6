import type { Outline, Slot } from "./outline.js";
import { tags } from "./thresholds.js";

/** A feature (a key, or its type) that some variants always have and others never have. */
export interface Trait {
  readonly label: string;
  /** The indexes of the variants that always have it. */
  readonly owners: readonly number[];
  /** Bits saved by stating its rate for each variant rather than once, after paying for those statements. */
  readonly gain: number;
  /** Next to no variant has it only sometimes. */
  readonly isClean: boolean;
  /** It is only the difference between null and a value. */
  readonly byNull: boolean;
}

/** How the variants under a candidate tag differ. */
export interface Contrast {
  readonly traits: Trait[];
  /** Features that vary, but not with the tag. */
  noise: number;
  /** Keys compared, at any level. */
  keys: number;
}

/** One variant's part in a feature: `hits` of its `of` objects have it. */
interface Share {
  readonly variant: number;
  readonly hits: number;
  readonly of: number;
}

interface Column {
  readonly variant: number;
  readonly of: number;
  readonly slot: Slot;
}

export function contrast(variants: readonly Outline[], tagKey: string): Contrast {
  const result: Contrast = { traits: [], noise: 0, keys: 0 };
  const groups = variants.map((outline, variant) => ({ variant, outline, of: outline.count }));
  compare(groups, "", tagKey, 1, result);
  return result;
}

function compare(
  groups: readonly { variant: number; outline: Outline; of: number }[],
  prefix: string,
  skip: string | undefined,
  depth: number,
  result: Contrast,
): void {
  const byKey = new Map<string, Column[]>();
  let total = 0;
  for (const { variant, outline, of } of groups) {
    total += of;
    const scale = of / outline.count;
    for (const [key, seen] of outline.slots) {
      if (key === skip) continue;
      const inner = seen.inner?.bind(seen);
      const { forms, identity } = seen;
      const slot = {
        present: seen.present * scale,
        nulls: seen.nulls * scale,
        forms,
        identity,
        ...(inner && { inner }),
      };
      const columns = byKey.get(key);
      if (columns === undefined) byKey.set(key, [{ variant, of, slot }]);
      else columns.push({ variant, of, slot });
    }
  }

  for (const [key, columns] of byKey) {
    const label = prefix + key;
    result.keys++;
    const presence = columns.map(({ variant, of, slot }) => ({ variant, of, hits: slot.present }));
    weigh(label, presence, total, groups.length, false, result);
    if (columns.length < 2) continue;
    compareNulls(label, columns, result);
    compareForms(label, columns, result);
    if (depth >= tags.depth || isOneEntity(columns)) continue;
    const inner = columns.flatMap(({ variant, slot }) => {
      const outline = slot.inner?.();
      return outline === undefined ? [] : [{ variant, outline, of: slot.present - slot.nulls }];
    });
    if (inner.length > 1) compare(inner, `${label}.`, undefined, depth + 1, result);
  }
}

function isOneEntity(columns: readonly Column[]): boolean {
  const identities = new Set(columns.filter(({ slot }) => slot.inner).map(({ slot }) => slot.identity));
  return identities.size === 1 && !identities.has(undefined);
}

function compareNulls(label: string, columns: readonly Column[], result: Contrast): void {
  if (columns.every(({ slot }) => slot.nulls === 0)) return;
  const shares = columns.map(({ variant, slot }) => ({ variant, of: slot.present, hits: slot.present - slot.nulls }));
  const total = shares.reduce((sum, share) => sum + share.of, 0);
  const held = shares.filter((share) => share.hits > TOLERANCE);
  weigh(`${label} not null`, held, total, shares.length, true, result);
}

function compareForms(label: string, columns: readonly Column[], result: Contrast): void {
  const byForm = new Map<string, Share[]>();
  let total = 0;
  let variants = 0;
  for (const { variant, slot } of columns) {
    if (slot.forms.size === 0) continue;
    const of = slot.present - slot.nulls;
    total += of;
    variants++;
    for (const form of slot.forms) {
      const shares = byForm.get(form) ?? [];
      shares.push({ variant, of, hits: of / slot.forms.size });
      byForm.set(form, shares);
    }
  }
  if (byForm.size < 2) return;
  for (const [form, shares] of byForm) weigh(`${label} as ${form}`, shares, total, variants, false, result);
}

/** Counts are scaled, so they are compared with some slack. */
const TOLERANCE = 1e-6;

function entropy(rate: number): number {
  return rate <= 0 || rate >= 1 ? 0 : -rate * Math.log2(rate) - (1 - rate) * Math.log2(1 - rate);
}

/** `shares` lists only the variants that show the feature, of `variants` with `total` objects in all. */
function weigh(
  label: string,
  shares: readonly Share[],
  total: number,
  variants: number,
  byNull: boolean,
  result: Contrast,
): void {
  const owners = shares.filter((share) => share.hits > share.of - TOLERANCE);
  if (shares.length === 0 || owners.length === variants) return;
  const hits = shares.reduce((sum, share) => sum + share.hits, 0);
  const owned = owners.reduce((sum, share) => sum + share.hits, 0);
  if (shares.length === variants || owned * 2 < hits) {
    if (!byNull) result.noise++;
    return;
  }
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
  result.traits.push({
    label,
    owners: owners.map((share) => share.variant),
    gain,
    isClean: owned >= hits * tags.cleanShare,
    byNull,
  });
}
