/** What Modelsmith refuses to go past. */
export const limits = {
  nesting: 1000,
  /** Characters in one string or number. */
  tokenLength: 64 * 1024 * 1024,
  /** Distinct properties in one model, the keys of maps aside. */
  properties: 200_000,
  /** Characters in one input that is not strict JSON or JSON Lines, and so cannot stream. */
  looseLength: 100 * 1024 * 1024,
} as const;
