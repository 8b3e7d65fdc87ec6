const statuses = ["open", "paid", "shipped"];
const times = Array.from({ length: 9973 }, (_, n) => new Date(1.7e12 + n * 61_000).toISOString());

/**
 * A made-up order, with what inference must track: unique text, an enum, a union, a map, a date and a null. It is
 * written as text because `JSON.stringify` would take longer over a gigabyte than the benchmark does.
 */
export function orderText(n: number): string {
  const mixed = Math.imul(n + 1, 0x9e3779b1) >>> 2;
  const note = mixed % 5 === 0 ? "null" : `"Leave at door ${mixed % 1000}"`;
  const payment = mixed % 7 < 4 ? `"card","last4":${mixed % 10_000}` : `"transfer","iban":"DE${mixed}"`;
  const line = `{"sku":"A-${mixed % 977}","price":${mixed % 90}.99}`;
  return (
    `{"id":${n},"reference":"ord_${mixed.toString(36)}","status":"${statuses[mixed % 3]}",` +
    `"placedAt":"${times[n % times.length]}","note":${note},"payment":{"type":${payment}},` +
    `"lines":[${line}${`,${line}`.repeat(mixed % 4)}],"stock":{"${mixed}":${n % 50}}}`
  );
}

/** A distinct word for each number, so that nothing about a key or tag marks it as data. */
export function word(n: number): string {
  const syllables = ["ba", "de", "fi", "go", "ku", "la", "me", "ni", "po", "ru"];
  return [...String(n + 100)].map((digit) => syllables[Number(digit)]).join("");
}
