import { append } from "../model/lists.js";
import type { Declaration } from "../model/model.js";
import { knownShapeName } from "./known-shapes.js";
import { typeNameFrom } from "./root-name.js";
import { commonEnding, isTypeName, tagOf, variantName } from "./tag-names.js";
import type { Usage } from "./usages.js";
import { isIdentifier, remembering, singular, wordsOf } from "./words.js";

/** The name that a declaration would like, before clashes are settled. */
export interface Proposal {
  readonly stem: string;
  /** The usage whose parent qualifies the stem. */
  readonly usage: Usage;
  /** The stem says too little to stand alone, as `Data` does. */
  readonly needsParent: boolean;
  /** Used instead of the parent's name with the stem, where the stem clashes. */
  readonly fallback?: string;
}

export interface Surroundings {
  readonly lookup: (id: number) => Declaration;
  /** The name that an earlier declaration has or would like. */
  readonly stemOf: (declaration: Declaration) => string;
  /** The same without a parent's name that it only carries to avoid a clash. */
  readonly nounOf: (declaration: Declaration) => string;
  readonly isVariant: (declaration: Declaration) => boolean;
}

const vagueObjects =
  /^(?:Data|Payload|Body|Attributes?|Properties|Props|Params|Args|Value|Details?|Object|Info|Fields|Spec|.)$/;
const vagueElements = /^(?:Data|Item|Object|Result|Entry|Element|Record|Row|Value|Node|List)$/;
const vagueEnums = /^(?:Type|Kind|Value|Data|Item|Code|.)$/;
const collectionWords = /^(?:list|array|map|collection|set)$/i;

export function isVague(stem: string, { type }: Declaration): boolean {
  return !isIdentifier(stem) || (type.kind === "enum" ? vagueEnums : vagueObjects).test(stem);
}

export function propose(declaration: Declaration, usages: readonly Usage[], around: Surroundings): Proposal {
  const usage = usages[0] as Usage;
  const asVariant = usages.find(({ variant }) => variant !== undefined);
  const tag = tagOf(declaration);
  const { type } = declaration;

  if (tag !== undefined && (asVariant !== undefined || isTypeName(tag.values[0]))) {
    const { parent } = asVariant ?? usage;
    return {
      stem: variantName(tag.key, tag.values, oneOf(around.nounOf(parent))),
      usage: asVariant ?? usage,
      needsParent: false,
    };
  }
  if (asVariant?.variant?.by === "shape") {
    return { stem: shapeName(asVariant.variant.key, asVariant.parent), usage: asVariant, needsParent: true };
  }

  const byHolder = fromHolders(declaration, usages, around);
  if (type.kind !== "tagged") return byHolder;
  const variants = type.variants.map(({ id }) => around.lookup(id));
  const isWidened = variants.some((variant) => variant.type.kind === "tagged");
  const isRootElement = usage.key === undefined && !byHolder.needsParent;
  const ending = isWidened || isRootElement ? undefined : commonEnding(variants);
  if (ending !== undefined)
    return { ...byHolder, stem: ending, needsParent: false, fallback: qualified(byHolder, around) };
  // In a tree, a key such as `left` says where a union stands, not what it is.
  const { parent } = byHolder.usage;
  return tagOf(parent)?.key === type.key && (isWidened || around.isVariant(parent))
    ? { ...byHolder, needsParent: true }
    : byHolder;
}

function shapeName(marker: string, { type }: Declaration): string {
  const isFailure = (key: string): boolean => /^(?:err|errors?|fault|failure)$/i.test(key);
  if (isFailure(marker)) return "Failure";
  const isSuccess =
    type.kind === "shaped" && type.variants.length === 2 && type.variants.some(({ key }) => isFailure(key));
  return isSuccess ? "Success" : `With${typeNameFrom(wordsOf(marker))}`;
}

function qualified({ stem, usage }: Proposal, around: Surroundings): string {
  return join(around.stemOf(usage.parent), stem);
}

/** `Shop` and `Config` give `ShopConfig`; `Order` and `OrderItem` give `OrderItem`, not `OrderOrderItem`. */
export function join(parent: string, stem: string): string {
  return stem.startsWith(parent) && /^[A-Z]/.test(stem.slice(parent.length)) ? stem : parent + stem;
}

/** What one variant of a union is called: a `CardPayment` in `Payment`, but no `CardPaymentsItem`. */
function oneOf(union: string): string {
  const noun = union.replace(/(?<=.)Item$/, "");
  const last = wordsOf(noun).at(-1) ?? "";
  return noun.endsWith(last) ? noun.slice(0, noun.length - last.length) + singular([last]).join("") : noun;
}

/** Named after the keys that hold it: the commonest, or the words that they end in. */
function fromHolders(declaration: Declaration, usages: readonly Usage[], around: Surroundings): Proposal {
  const first = usages[0] as Usage;
  if (first.key === undefined) return fromContainer(first, around);
  if (usages.every(({ key, isElement }) => key === first.key && isElement === first.isElement)) {
    return fromKey(declaration, stemOfKey(first.key, first.isElement), first, around);
  }
  const byStem = new Map<string, Usage[]>();
  for (const usage of usages) {
    // A type that holds itself, as `children` or `next`, is not named after that.
    if ((usage.parent === declaration || usage.variant !== undefined) && usage !== first) continue;
    if (usage.key === undefined) continue;
    append(byStem, stemOfKey(usage.key, usage.isElement), usage);
  }
  const { type } = declaration;
  const vagueness = (stem: string): number => Number(isVague(stem, declaration));
  const ranked = [...byStem].sort(([a, one], [b, other]) => vagueness(a) - vagueness(b) || other.length - one.length);
  const [commonest, [usage]] = ranked[0] as [string, [Usage]];
  if (ranked.length === 1) return fromKey(declaration, commonest, usage, around);

  const known = type.kind === "object" ? knownShapeName(type.properties.map(({ key }) => key)) : undefined;
  const stem = sharedEnding([...byStem.keys()]) || known || fromSiblings(declaration, byStem, around) || commonest;
  const fallback = stem === commonest || isVague(commonest, declaration) ? undefined : commonest;
  return { stem: stem || "Value", usage, needsParent: isVague(stem, declaration), ...(fallback && { fallback }) };
}

function fromKey(declaration: Declaration, stem: string, usage: Usage, around: Surroundings): Proposal {
  const { type } = declaration;
  // `tracks: {items: [...]}` holds tracks.
  const parent = around.stemOf(usage.parent);
  const one = usage.isElement && type.kind !== "enum" && vagueElements.test(stem) ? oneOf(parent) : parent;
  if (one !== parent && !parent.endsWith("Item"))
    return { stem: one, usage, needsParent: false, fallback: join(parent, stem) };
  // In `links: [{link: {...}}]` the inner object is the link.
  const [only, second] = type.kind === "object" ? type.properties : [];
  if (only?.type.kind === "ref" && second === undefined && stem !== "" && stemOfKey(only.key, false) === stem) {
    return { stem: `${stem}Wrapper`, usage, needsParent: false };
  }
  return { stem: stem || "Value", usage, needsParent: isVague(stem, declaration) };
}

/** An element of a root array, a value of a root map, or the object in a root that may also be null. */
function fromContainer(usage: Usage, around: Surroundings): Proposal {
  const parent = around.stemOf(usage.parent);
  const one = usage.isElement ? stemOfKey(parent, true) : parent;
  if (one !== typeNameFrom(wordsOf(parent)) && one !== parent && isIdentifier(one)) {
    return { stem: one, usage, needsParent: false, fallback: `${parent}Item` };
  }
  return { stem: usage.isElement && usage.parent.type.kind !== "map" ? "Item" : "Value", usage, needsParent: true };
}

/** For a type that fills one parent: `Thumbnail` in `thumbnails: {small, large}`, or `HeadOrBase`. */
function fromSiblings(
  declaration: Declaration,
  byStem: ReadonlyMap<string, readonly Usage[]>,
  around: Surroundings,
): string {
  const usages = [...byStem.values()].flat();
  const parent = usages[0]?.parent;
  if (parent?.type.kind !== "object" || parent === declaration || usages.some((usage) => usage.parent !== parent))
    return "";
  const whole = around.stemOf(parent);
  const one = stemOfKey(whole, true);
  const fillsIt = byStem.size * 2 > parent.type.properties.length;
  if (fillsIt && one !== whole) return one;
  if (fillsIt && byStem.size > 2) return `${whole}Entry`;
  const pair = [...byStem.keys()].join("Or");
  return byStem.size === 2 && isIdentifier(pair) && wordsOf(pair).length === 3 ? pair : "";
}

function stemOfKey(key: string, isElement: boolean): string {
  return (isElement ? stemOfMany : stemOfOne)(key.slice(0, 200));
}

const stemOfOne = remembering((key: string): string => typeNameFrom(wordsOf(key)));

const stemOfMany = remembering((key: string): string => {
  const words = wordsOf(key);
  // `usersById` and `userList` both hold users.
  const by = words.findIndex((word, index) => index > 0 && word.toLowerCase() === "by");
  const end = by > 0 ? by : words.length > 1 && collectionWords.test(words.at(-1) ?? "") ? -1 : words.length;
  return typeNameFrom(singular(words.slice(0, end)));
});

/** `BillingAddress` and `ShippingAddress` share `Address`, and `Team1` and `Team2` share `Team`. */
function sharedEnding(stems: readonly string[]): string {
  const [first = [], ...others] = stems.map((stem) => wordsOf(stem.replace(/\d+$/, "")).toReversed());
  const end = first.findIndex((word, index) => others.some((words) => words[index] !== word));
  return typeNameFrom(first.slice(0, end === -1 ? undefined : end).reverse());
}
