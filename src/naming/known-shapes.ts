import { remembering } from "../model/memo.js";

/** Each name, and the keys that an object must have for it. `|` separates spellings. */
const shapes: readonly (readonly [string, readonly string[]])[] = [
  ["Position", ["line", "column|character|col"]],
  ["Coordinates", ["lat|latitude", "lng|lon|long|longitude"]],
  ["Money", ["amount|value", "currency|currencycode"]],
  ["Address", ["city", "street|line1|address1|zip|postalcode|postcode"]],
  ["User", ["login|username", "id|email|avatarurl"]],
  ["Person", ["name|firstname", "email"]],
  ["Image", ["url|src", "width", "height"]],
  ["Rectangle", ["x", "y", "width", "height"]],
  ["Point", ["x", "y"]],
  ["Size", ["width", "height"]],
  ["Color", ["r|red", "g|green", "b|blue"]],
  ["Range", ["start|from|min", "end|to|max"]],
  ["Link", ["href"]],
];

/** Shapes other than users and addresses are small: a wide record that has `x` and `y` is not a point. */
const EXTRA_KEYS = 3;

const patterns = shapes.map(([name, needed]) => ({
  name,
  mostKeys: name === "User" || name === "Address" ? Number.POSITIVE_INFINITY : needed.length + EXTRA_KEYS,
  needed,
}));

/** For each spelling, the entries of `shapes` that it meets. */
const meets = new Map<string, string[]>();
for (const entry of shapes.flatMap(([, needed]) => needed)) {
  for (const spelling of entry.split("|")) meets.set(spelling, [...(meets.get(spelling) ?? []), entry]);
}

const entriesMet = remembering(
  (key: string): readonly string[] => meets.get(key.toLowerCase().replaceAll("_", "")) ?? [],
);

/** What people call an object with these keys, for one that is used under several names such as `start` and `end`. */
export function knownShapeName(keys: readonly string[]): string | undefined {
  const met: string[] = [];
  for (const key of keys) for (const entry of entriesMet(key)) met.push(entry);
  if (met.length === 0) return undefined;
  const isMet = (entry: string): boolean => met.includes(entry);
  return patterns.find(({ mostKeys, needed }) => keys.length <= mostKeys && needed.every(isMet))?.name;
}
