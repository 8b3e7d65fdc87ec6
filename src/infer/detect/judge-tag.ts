import type { Scalar } from "../../model/json.js";
import { meaningOf, type TagName, tagName } from "../key-names.js";
import { unseenChance } from "../stats/chance.js";
import { isExceptionClass, isMediaType, isQualifiedClass, isSymbol } from "../text.js";
import { tags } from "../thresholds.js";
import type { Differences, Trait } from "./differences.js";

/** A tag that is worth splitting on. */
export interface TagVerdict {
  /** Ranks the candidates at one place. */
  readonly score: number;
  /** What the tag predicts. */
  readonly traits: readonly Trait[];
}

/**
 * Whether one variant for each value of a key describes the objects better than one type with optional fields.
 * `width` is the number of keys compared, where the differences leave out those that never vary.
 */
export function judgeTag(
  key: string,
  counts: ReadonlyMap<Scalar, number>,
  variants: number,
  differences: Differences,
  width = differences.keys,
): TagVerdict | undefined {
  if (!couldBeTag(key, counts)) return undefined;
  const name = strengthOf(key, [...counts.keys()]);
  const traits = differences.traits.filter((trait) => !trait.byNull);
  const nullTraits = differences.traits.filter((trait) => trait.byNull);
  if (name === "outcome" || (name === "strong" && isExclusive(nullTraits) && gainOf(nullTraits) >= tags.namedGain)) {
    traits.push(...nullTraits);
  }
  if (traits.length === 0) return undefined;

  const exclusive = isExclusive(traits);
  // Variants that only have more or fewer keys are optional fields, unless the tag truly determines those keys.
  if (!exclusive && !traits.some((trait) => trait.isClean)) return undefined;
  const gain = gainOf(traits);
  const share = traits.reduce((sum, trait) => sum + trait.weight, 0) / Math.max(width, 1);
  // `{"type": "image", "image": {...}}`: the tag names the key that comes with it.
  const namesItsKey = traits.some((trait) => counts.has(trait.key));
  // `{"kind": "Node", "name": "a"}`, `{"kind": "Job", "name": "b", "block": true}`: that is one optional key.
  if (traits.length === 1 && width > 1 && name !== "outcome" && !namesItsKey) return undefined;
  const shapes = new Set(traitsByVariant(traits, variants)).size;
  const variedEnough = shapes * tags.valuesPerShape >= variants;
  // `{"status": "failed", ..., "reason": "..."}`: a state or a flag that only fills in a few keys of a record is no tag.
  const explainsRecord = exclusive
    ? share >= tags.differingShare || (traits.length >= differences.noise && !counts.has(true))
    : share >= tags.evidentShare;
  const isProven = gain >= tags.unnamedGain && isClosed(counts) && explainsRecord;

  const accepted = ((): boolean => {
    switch (name) {
      // `{"ok": true, "data": 1}`, `{"ok": false, "error": "..."}`: any difference will do.
      case "outcome":
        return true;
      // `{"type": "card", "last4": "1"}`, `{"type": "bank", "iban": "2"}`: one object of each is enough.
      case "strong": {
        const isPlain = share >= tags.namedDifferingShare && (exclusive || traits.length >= differences.noise);
        return gain >= tags.namedGain || namesItsKey || (variedEnough && isPlain);
      }
      // `{"op": "add", "value": 1}`, `{"op": "move", "from": "/a"}`: most values need a shape of their own.
      case "weak": {
        // Numbers under `status` are codes, of which two replies show very few.
        const isEvident =
          [...counts.keys()].every((value) => typeof value === "string") &&
          exclusive &&
          shapes >= variants * tags.evidentShapes &&
          share >= tags.evidentShare;
        return isProven || isEvident;
      }
      // `{"lvl": "fine", "ms": 1}`, `{"lvl": "fault", "trace": "..."}`: only many repeats can show it.
      case "none":
        return isProven && (exclusive || traits.length > 1);
    }
  })();
  return accepted ? { score: (gain + traits.length) * tags.nameWeights[name], traits } : undefined;
}

function gainOf(traits: readonly Trait[]): number {
  return traits.reduce((sum, trait) => sum + trait.gain, 0);
}

/** Two variants each have something that the other lacks, which optional fields would not explain. */
function isExclusive(traits: readonly Trait[]): boolean {
  const chain = traits.map((trait) => trait.owners).sort((one, other) => one.length - other.length);
  return chain.some((owners, index) => {
    const next = new Set(chain[index + 1] ?? owners);
    return owners.some((owner) => !next.has(owner));
  });
}

/** For each variant, the traits that it always has, as text that is equal for variants of one shape. */
export function traitsByVariant(traits: readonly Trait[], variants: number): string[] {
  const lists = Array.from({ length: variants }, () => "");
  for (const [index, trait] of traits.entries()) for (const owner of trait.owners) lists[owner] += `${index},`;
  return lists;
}

function isClosed(counts: ReadonlyMap<Scalar, number>): boolean {
  return unseenChance(counts) <= tags.unseenChance;
}

/** `"type": "App.Jobs.SendMail"` is mostly a label. Serializers mark the class that they need back, as in `$type`. */
function strengthOf(key: string, values: readonly Scalar[]): TagName {
  const name = tagName(key, values);
  const isMarked = /^[$@_]/.test(key);
  if (name === "weak" && isMarked) return "strong";
  return name === "strong" && !isMarked && values.every((value) => isQualifiedClass(String(value))) ? "weak" : name;
}

/**
 * Whether the key and its values allow a tag at all. A name, a count, a year, a media type or the class of an exception
 * can predict a shape too, but its next value is new.
 */
export function couldBeTag(key: string, counts: ReadonlyMap<Scalar, number>): boolean {
  const values = [...counts.keys()];
  const isOpenEnded = (value: Scalar): boolean =>
    typeof value === "string" && (isMediaType(value) || isExceptionClass(value));
  if (values.filter(isOpenEnded).length * 2 > values.length) return false;
  const name = tagName(key, values);
  if (name === "strong" || name === "outcome") return true;
  const { isOpenText, isQuantity } = meaningOf(key);
  const isConstant = (value: Scalar): boolean => {
    if (typeof value === "boolean") return true;
    if (isOpenText) return false;
    return typeof value === "number" ? Math.abs(value) < tags.largestCode && !isQuantity : isSymbol(value);
  };
  return values.every(isConstant) && (name === "weak" || isClosed(counts));
}
