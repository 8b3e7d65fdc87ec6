import { parseExact } from "../../src/read/exact.js";

/** A copy in which every object is plain, so that a class instance compares by what it holds. */
export function plain(value: unknown): unknown {
  if (typeof value !== "object" || value === null || value instanceof Date) return value;
  if (Array.isArray(value)) return value.map(plain);
  // Entries, since matchers treat the keys `constructor` and `__proto__` in their own ways.
  const entries = Object.entries(value).filter(([, item]) => item !== undefined);
  return new Map(entries.sort(([a], [b]) => (a < b ? -1 : 1)).map(([key, item]) => [key, plain(item)]));
}

export function deepFreeze<T>(value: T): T {
  if (typeof value === "object" && value !== null) Object.values(Object.freeze(value)).forEach(deepFreeze);
  return value;
}

export const sampleText = (sample: unknown) => (typeof sample === "string" ? sample : JSON.stringify(sample));

export const sampleValue = (sample: unknown) => parseExact(sampleText(sample));

/** Numbers from 0 up to a limit, the same on every run. */
export function seeded(seed: number) {
  let state = seed;
  return (limit: number) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * limit);
  };
}

const STRANGERS = [
  null,
  true,
  0,
  -1.5,
  JSON.parse("1e999"),
  "",
  "1",
  "text",
  "2031-07-04T08:30:00Z",
  "2031-02-30T08:30:00Z",
  [],
  [null],
  [1, "a"],
  {},
  { a: 1 },
];

/** A copy of a JSON value with one change somewhere: a value replaced, or a key or an element added or dropped. */
export function mutated(value: unknown, random: (limit: number) => number): unknown {
  const stranger = () => STRANGERS[random(STRANGERS.length)];
  if (typeof value !== "object" || value === null || random(10) === 0) return stranger();
  const entries = Object.entries(value);
  const index = random(entries.length);
  const entry = entries[index];
  const choice = random(8);
  if (choice === 0 || entry === undefined)
    entries.push([["surplus", "length", "toString"][random(3)] as string, stranger()]);
  else if (choice === 1) entries.splice(index, 1);
  else entries[index] = [entry[0], mutated(entry[1], random)];
  return Array.isArray(value) ? entries.map(([, item]) => item) : Object.fromEntries(entries);
}
