/** How input is divided. Lengths are in characters. */
export interface Sizes {
  /** A value up to this long is parsed whole, because inference decides best on whole values. */
  readonly whole: number;
  /** A longer value goes in batches of about this length. */
  readonly batch: number;
  /** An object goes in parts only if it has this many members, which makes it a map. */
  readonly mapMembers: number;
  /** How much text objects with fewer members may hold before the arrays and maps inside them go ahead in parts. */
  readonly held: number;
  /** Values shorter than this are not worth sending ahead. */
  readonly smallestPart: number;
}

export const streamingSizes: Sizes = {
  whole: 4 * 1024 * 1024,
  // The values of a batch this small die before a garbage collection copies them, and its text is too short for V8 to
  // map fresh memory for it. Batches of 1 M parse 1.8 times slower.
  batch: 16 * 1024,
  mapMembers: 1000,
  held: 16 * 1024 * 1024,
  smallestPart: 4 * 1024,
};

/** No value is ever divided. */
export const wholeSizes: Sizes = { ...streamingSizes, whole: Number.POSITIVE_INFINITY };
