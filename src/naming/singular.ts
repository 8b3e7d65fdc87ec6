import pluralize from "pluralize";
import { remembering } from "../model/memo.js";

/** Nouns that JSON uses in one form for one and for many, or whose dictionary singular nobody would choose. */
const invariable =
  /^(?:data|metadata|media|criteria|(?:time|mini)?series|alias|bias|canvas|atlas|lens|chaos|axis|gps|sms|dns|tls|os|ios|macos|aws|css|js|ts|cors|https|redis|kubernetes|postgres|.)$|(?:[aeoy]sis|psis|itis|polis)$/;

/** Nouns that end in `ie`, `che` or `use`, or that otherwise only add an `s` where pluralize takes off more. */
const addsOnlyS = new RegExp(
  `(?:${[
    "cookie|calorie|rookie|newbie|selfie|hoodie|freebie|brownie|veggie|birdie|bookie|sortie|prairie|magpie|^die",
    "[^eo]ache|^ache|niche|quiche|fiche|cloche|tranche|avalanche|brioche|pastiche|creche|psyche",
    "(?:^f|exc|^m|^r|^re|mis|dis|ref|ab)use|^posse|impasse|mousse|crevasse|valve|weave|salve",
    // Acronyms and loanwords that end in a vowel: `skus`, `gpus`, `gurus`, `safaris`, `sagas`.
    "sku|[cgnt]pu|^[mp]?du|^mcu|^mau|^dau|uru|haiku|sudoku|eau|ieu|you|safari|[aeo]ga",
  ].join("|")})s$`,
);

/** Nouns that add `es`, where pluralize leaves the `e`: `lenses`, `biases`, `zeroes`. */
const addsEs =
  /(?:lens|bias|canvas|atlas|polis|pelvis|trellis|[lrei]tz|zero|veto|halo|avocado|domino|mosquito|manifesto|buffalo)es$/;

const singularOf = remembering((word: string): string => {
  const lower = word.toLowerCase();
  if (invariable.test(lower) || !/(?:s|en|ple|ae)$/.test(lower)) return word;
  if (addsOnlyS.test(lower)) return word.slice(0, -1);
  return addsEs.test(lower) ? word.slice(0, -2) : pluralize.singular(word) || word;
});

/** The words with the last one in the singular. */
export function singular(words: readonly string[]): readonly string[] {
  const last = words.at(-1);
  return last === undefined ? words : [...words.slice(0, -1), singularOf(last)];
}

export function isPlural(words: readonly string[]): boolean {
  const last = words.at(-1);
  return last !== undefined && singularOf(last) !== last;
}
