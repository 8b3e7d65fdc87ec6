import type { Scalar } from "../model/json.js";

/**
 * What rules say about one place that inference must know while it reads the data, because the evidence for it is
 * not kept otherwise. Each step returns undefined where no such rule applies at or below the place it leads to.
 */
export interface Hints {
  /** Equal for two places when the same hints hold at and below both. Only then may they pool their evidence. */
  readonly id: string;
  /** The things that rules ask at or below this place, which `id` sums up. */
  readonly demands: readonly string[];
  /** `enum` keeps every string; `json` parses each string, and further steps lead into that document. */
  readonly as?: "enum" | "map" | "object" | "tuple" | "json" | "date";
  readonly tag?: string | false;
  /** The keys and values by which paths single out variants of the objects here. */
  readonly filters: readonly { readonly key: string; readonly value: Scalar }[];
  /** The keys by whose mere presence paths single out variants of the objects here, as in `[?@.error]`. */
  readonly markers: readonly string[];
  /** For the objects here: each alias, and the key that it stands for. */
  readonly aliases: ReadonlyMap<string, string>;
  /** To the value of one key, or without a key to the values of a map. */
  member(key?: string): Hints | undefined;
  /** To one position of a tuple, or without an index to the elements of an array. */
  item(index?: number): Hints | undefined;
  /** To those of the objects here in which `key` holds `value`. */
  variant(key: string, value: Scalar): Hints | undefined;
}

/** Whether evidence gathered under `outer` has all that `inner` asks for, so that one can recur inside the other. */
export function includesHints(outer: Hints | undefined, inner: Hints | undefined): boolean {
  return inner === undefined || inner.id === outer?.id || inner.demands.every((one) => outer?.demands.includes(one));
}

/**
 * For the rule `$.metadata.order`, `order` under `metadata`; the keys of a root are under "". Whoever wrote that takes
 * the object for a record, which outweighs the weaker signs of a map. Unlike hints, this keeps no places apart.
 */
export type KeysInRules = ReadonlyMap<string, ReadonlySet<string>>;
