import { remembering } from "./words.js";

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
  needed: needed.map((spellings) => spellings.split("|")),
}));

const plain = remembering((key: string): string => key.toLowerCase().replaceAll("_", ""));

/** What people call an object with these keys, for one that is used under several names such as `start` and `end`. */
export function knownShapeName(given: readonly string[]): string | undefined {
  const keys = given.map((key) => plain(key));
  const has = (spellings: readonly string[]): boolean => spellings.some((key) => keys.includes(key));
  return patterns.find(({ mostKeys, needed }) => keys.length <= mostKeys && needed.every(has))?.name;
}
