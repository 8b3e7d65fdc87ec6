import { remembering } from "../model/memo.js";
import { typeNameFrom } from "./root-name.js";
import { isPlural, singular } from "./singular.js";
import { collectionWord, functionWord, partWord } from "./vocabulary.js";
import { capitalize, wordsOf } from "./words.js";

/** A key as a type name. For the elements under a key, it is in the singular. */
export function stemOfKey(key: string, isElement: boolean): string {
  return (isElement ? stemOfMany : stemOfOne)(key.slice(0, 200));
}

/** The small letters in `imageURLs` and `IPv6` start no new word. */
function wordsOfKey(key: string): readonly string[] {
  return wordsOf(key.replace(/[A-Z]{2,}(?:s(?![a-z])|v\d)/g, capitalize));
}

const stemOfOne = remembering((key: string): string => typeNameFrom(wordsOfKey(key)));

const stemOfMany = remembering((key: string): string => {
  const words = wordsOfKey(withoutCounter(key));
  // `usersById` and `userList` both hold users, and `liked_by` holds no `Liked`.
  const by = words.findIndex((word, index) => index > 0 && index < words.length - 1 && word.toLowerCase() === "by");
  const end = by > 0 ? by : words.length > 1 && collectionWord.test(words.at(-1) ?? "") ? -1 : words.length;
  return typeNameFrom(singular(words.slice(0, end)));
});

/** A second download of `orders.json` is `orders (2).json`, and still holds orders. `Base64` keeps its digits. */
export function withoutCounter(name: string): string {
  const bare = name.replace(/[-_]?\d+$/, "");
  return bare !== name && isPlural(wordsOf(bare)) ? bare : name;
}

/** What one of a collection is called: `Payment` for `Payments` and for `PaymentsItem`. */
export function oneOf(collection: string): string {
  const noun = withoutCounter(collection.replace(/(?<=s)Item$/, ""));
  const last = wordsOf(noun).at(-1) ?? "";
  return noun.endsWith(last) ? noun.slice(0, noun.length - last.length) + singular([last]).join("") : noun;
}

/** The word that says what kind of thing a name is: `State` in `ContainerState`, and `Volume` in `VolumeWithSecret`. */
export function headNoun(name: string): string {
  const words = wordsOf(name);
  const end = words.findIndex((word, index) => index > 0 && /^(?:With|For|By)$/.test(word));
  const phrase = end === -1 ? words : words.slice(0, end);
  return phrase.slice(partWord.test(phrase.at(-1) ?? "") ? -2 : -1).join("");
}

const baseForms = remembering((name: string): readonly string[] =>
  wordsOf(name).map((word) => singular([word.toLowerCase()]).join("")),
);

/** Whether two names have a word in common, in the singular or the plural. */
export function shareWord(one: string, other: string): boolean {
  const words = baseForms(other);
  return baseForms(one).some((word) => words.includes(word));
}

/** Two names as one, with no word twice. `Shop` and `Config` give `ShopConfig`. `keepsAll` loses no word of either. */
export function compound(first: string, second: string, keepsAll = false): string {
  if (!shareWord(first, second)) return first + second;
  const [words, forms, repeated] = [wordsOf(first), baseForms(first), baseForms(second)];
  const head = forms.indexOf(repeated.at(-1) ?? "");
  const kept = words.filter((_, index) => !repeated.includes(forms[index] ?? ""));
  // `SalesOrder` and `OrderItem` give `SalesOrderItem`.
  if (head === -1 && kept.length > 0)
    return (
      first +
      wordsOf(second)
        .filter((_, index) => !forms.includes(repeated[index] ?? ""))
        .join("")
    );
  // `IssueCommentEvent` and `Comment` give `IssueComment`, while `DateProperty` and `Date` give `PropertyDate`.
  const before = words.slice(0, head).filter((word) => kept.includes(word));
  const rest = !keepsAll && before.length > 0 && head < words.length - 1 ? before : kept;
  while (functionWord.test(rest.at(-1) ?? "")) rest.pop();
  while (/^(?:And|Or|With|Like)$/.test(rest[0] ?? "")) rest.shift();
  return (rest.length === 0 && /^With[A-Z]/.test(second) ? first : rest.join("")) + second;
}

/** `BillingAddress` and `ShippingAddress` share `Address`, and `Team1` and `Team2` share `Team`. */
export function sharedEnding(names: readonly string[]): string {
  const [first = [], ...others] = names.map((name) => wordsOf(name.replace(/\d+$/, "")).toReversed());
  const end = first.findIndex((word, index) => others.some((words) => words[index] !== word));
  const shared = first.slice(0, end === -1 ? undefined : end).reverse();
  while (functionWord.test(shared[0] ?? "")) shared.shift();
  return shared.join("");
}
