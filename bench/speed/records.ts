import type { JsonObject } from "../../src/model/json.js";

/** A made-up order. It has what inference must track: unique text, an enum, a union, a map, a date and a null. */
export function order(n: number): JsonObject {
  const mixed = Math.imul(n + 1, 0x9e3779b1) >>> 0;
  return {
    id: n,
    reference: `ord_${mixed.toString(36)}`,
    status: ["open", "paid", "shipped"][mixed % 3] as string,
    placedAt: new Date(1.7e12 + n * 1000).toISOString(),
    note: mixed % 5 === 0 ? null : `Leave at door ${mixed % 1000}`,
    payment: mixed % 7 < 4 ? { type: "card", last4: mixed % 10_000 } : { type: "transfer", iban: `DE${mixed}` },
    lines: Array.from({ length: 1 + (mixed % 4) }, (_, line) => ({ sku: `A-${mixed % 977}`, price: line + 0.99 })),
    stock: { [`${mixed}`]: n % 50 },
  };
}

/** A distinct word for each number, so that nothing about a key or tag marks it as data. */
export function word(n: number): string {
  const syllables = ["ba", "de", "fi", "go", "ku", "la", "me", "ni", "po", "ru"];
  return [...String(n + 100)].map((digit) => syllables[Number(digit)]).join("");
}
