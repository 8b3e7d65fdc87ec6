import { append } from "../../model/lists.js";
import type { Declaration } from "../../model/model.js";
import { compound, headNoun, oneOf, sharedEnding, stemOfKey } from "../compounds.js";
import { knownShapeName } from "../known-shapes.js";
import { typeNameFrom } from "../root-name.js";
import type { Usage } from "../usages.js";
import {
  adjective,
  collectiveWord,
  genericWord,
  holderWord,
  partWord,
  roleWord,
  universalEnumWord,
} from "../vocabulary.js";
import { isIdentifier, wordsOf } from "../words.js";
import { isVague, type LikelyNames, type Proposal } from "./proposal.js";

/** The names that a model without a name starts from. They add nothing to the names of other types. */
const placeholderName = /^(?:Root(?:Item|Value)?)?$/;

/** A stem that could stand alone does so rather than follow an owner of more words than this. */
const MOST_OWNER_WORDS = 2;

/** Named after the keys that hold it. */
export function byPlaces(
  names: LikelyNames,
  declaration: Declaration,
  usages: readonly Usage[],
  owner: Declaration,
): Proposal {
  const byStem = new Map<string, Usage[]>();
  for (const usage of usages) {
    // A type that holds itself, as `children` or `next`, is not named after that.
    if ((usage.parent === declaration || usage.variant !== undefined) && usage !== usages[0]) continue;
    const key = usage.key ?? names.rootNouns.get(usage.parent);
    if (key !== undefined) append(byStem, stemOfKey(key, usage.isElement), usage);
  }
  const [first] = usages as [Usage];
  const [only] = byStem.keys();
  const isInRoot = first.key === undefined && !names.rootNouns.has(first.parent);
  const contained = isInRoot || only === undefined ? inContainer(names, declaration, first) : undefined;
  if (contained !== undefined && (only === undefined || !contained.needsOwner)) return contained;
  if (byStem.size > 1) return underSeveralKeys(names, declaration, byStem, owner);
  return underOneKey(names, declaration, only ?? "", usages, owner);
}

function underOneKey(
  names: LikelyNames,
  declaration: Declaration,
  key: string,
  usages: readonly Usage[],
  owner: Declaration,
): Proposal {
  const [{ isElement }] = usages as [Usage];
  const isEnum = declaration.type.kind === "enum";
  const said = names.around.selfDescriptionOf(declaration);
  const ownerName = names.likelyName(owner);
  const better = isEnum
    ? undefined
    : (byWhatIsHeld(names, declaration, key, isElement, owner) ??
      asWrapper(declaration, key) ??
      (isElement && collectiveWord.test(key) ? `${key}Item` : undefined));
  if (better !== undefined) return { stem: better, owner, needsOwner: false, fallback: compound(ownerName, key) };

  const stem = isElement && key === "List" ? "Item" : key || "Value";
  const hasOwner = !placeholderName.test(ownerName) && names.around.commonOwner(declaration, usages) !== undefined;
  if (hasOwner && adjective.test(stem)) return { stem: stem + oneOf(headNoun(ownerName)), owner, needsOwner: false };
  const family = hasOwner || !isGeneric(stem, declaration) ? "" : familyName(names, usages);
  if (family !== "") return { stem: compound(family, stem), owner, needsOwner: false };
  const prefersOwner = hasOwner && wordsOf(ownerName).length <= MOST_OWNER_WORDS && isGeneric(stem, declaration);
  const needsOwner = isVague(stem, declaration) || prefersOwner;
  return { stem, owner, needsOwner, fallback: said?.isSure && !needsOwner ? said.name : undefined };
}

/** What the names of several owners have in common: `Pet` for `Pet` and `PetInput`, or for `NewPet` and `SoldPet`. */
function familyName(names: LikelyNames, usages: readonly Usage[]): string {
  const owners = [...new Set(usages.map(({ parent }) => parent))].map((owner) => names.likelyName(owner));
  const [first = ""] = owners;
  const shared = owners.every((name) => name.startsWith(first)) ? first : sharedEnding(owners);
  return owners.length < 2 || shared === "Root" || partWord.test(shared) ? "" : shared;
}

/** Under a key that says little, the object itself or its owner may know better. */
function byWhatIsHeld(
  names: LikelyNames,
  declaration: Declaration,
  key: string,
  isElement: boolean,
  owner: Declaration,
): string | undefined {
  const said = names.around.selfDescriptionOf(declaration);
  const isHolder = holderWord.test(key);
  if (said?.isSure && (isHolder || isVague(key, declaration) || /.By$/.test(key))) return said.name;
  if (!isHolder && key !== "Edge") return undefined;

  // `tracks: {items: [...]}` holds tracks, and so does `tracks: {edges: [{node: {...}}]}`.
  const ownerName = names.likelyName(owner);
  const one = oneOf(ownerName.replace(/(?<=.)(?:List|Page|Connection|Response)$/, ""));
  const isCollection = isElement && !ownerName.endsWith("Item") && one !== ownerName.replace(/Response$/, "");
  if (key === "Edge") return isCollection ? `${one}Edge` : undefined;
  if (key === "Node" && /.Edge$/.test(ownerName)) return ownerName.slice(0, -"Edge".length);
  if (isCollection) return one;
  // `{"data": {...}}` from `/users/{id}` holds a user.
  return said?.name ?? (!isElement && names.rootNouns.has(owner) ? ownerName : undefined);
}

/** A name that suits every place, or else that of the place where the type stands most often. */
function underSeveralKeys(
  names: LikelyNames,
  declaration: Declaration,
  byStem: ReadonlyMap<string, readonly Usage[]>,
  owner: Declaration,
): Proposal {
  const { type } = declaration;
  const vagueness = (stem: string): number => Number(isVague(stem, declaration) || holderWord.test(stem));
  const ranked = [...byStem].sort(([a, one], [b, other]) => vagueness(a) - vagueness(b) || other.length - one.length);
  const [[commonest, most], [next, fewer]] = ranked as [[string, Usage[]], [string, Usage[]]];
  const stems = [...byStem.keys()];
  const ending = sharedEnding(stems.filter((stem) => vagueness(stem) <= vagueness(commonest)));
  const said = names.around.selfDescriptionOf(declaration);
  const stem =
    // `targetRef: {"kind": "Pod"}` says what it points at.
    (said?.isSure && !/^Ref(?:erence)?$/.test(ending) && said.name) ||
    ending ||
    (type.kind === "object" && knownShapeName(type.properties.map(({ key }) => key))) ||
    (stems.every((one) => roleWord.test(one)) && type.kind !== "enum" && "User") ||
    // `"type": "moderation_result"` is a noun phrase, where `"type": "solid"` is only a sort of something.
    (said !== undefined && most.length === fewer.length && wordsOf(said.name).length > 1 && said.name) ||
    (vagueness(next) === 0 && forAllOf(names, declaration, byStem, most.length > fewer.length)) ||
    commonest;
  const fallback = stem === commonest || vagueness(commonest) === 1 ? undefined : commonest;
  return { stem: stem || "Value", owner, needsOwner: isVague(stem, declaration), fallback };
}

/** For a type under several keys of one owner: `Thumbnail` in `thumbnails: {small, large}`, or `HeadOrBase`. */
function forAllOf(
  names: LikelyNames,
  declaration: Declaration,
  byStem: ReadonlyMap<string, readonly Usage[]>,
  hasMainKey: boolean,
): string {
  const owner = names.around.commonOwner(declaration, [...byStem.values()].flat());
  if (owner === undefined || owner === declaration) return "";
  const whole = names.likelyName(owner);
  const one = stemOfKey(whole, true);
  const fillsIt = owner.type.kind === "object" && byStem.size * 2 > owner.type.properties.length;
  if (fillsIt && one !== whole) return one;
  if (fillsIt && byStem.size > 2) return `${whole}Entry`;
  if (hasMainKey) return "";
  const pair = [...byStem.keys()].join("Or");
  if (byStem.size === 2 && isIdentifier(pair) && wordsOf(pair).length === 3) return pair;
  // Several variants carry it, each under a key of its own.
  return owner.type.kind === "object" || declaration.type.kind !== "object" ? "" : `${names.variantNoun(owner)}Content`;
}

/** An element of a root array, a value of a root map, or the object in a root that may also be null. */
function inContainer(names: LikelyNames, declaration: Declaration, { parent: owner, isElement }: Usage): Proposal {
  const name = names.chosen.get(owner) ?? names.likelyName(owner);
  const one = isElement ? stemOfKey(name, true) : name;
  const said = names.around.selfDescriptionOf(declaration);
  const fallback = `${name}Item`;
  if (said?.isSure) return { stem: said.name, owner, needsOwner: false, fallback };
  if (one !== typeNameFrom(wordsOf(name)) && one !== name && isIdentifier(one))
    return { stem: one, owner, needsOwner: false, fallback };
  const inMany = owner.type.kind === "object" ? "Entry" : owner.type.kind === "map" ? "Value" : "Item";
  return { stem: isElement ? inMany : "Value", owner, needsOwner: true };
}

/** An object that is only there to hold another, or a list of them, leaves the name to that. */
function asWrapper({ id, type }: Declaration, stem: string): string | undefined {
  if (type.kind !== "object" || stem === "") return undefined;
  const lists = type.properties
    .filter((one) => one.type.kind === "array" && one.type.item.kind === "ref" && one.type.item.id !== id)
    .map(({ key }) => key);
  // `issues: {edges: [...]}`, as GraphQL's connections have it.
  if (oneOf(stem) !== stem && lists.some((key) => key === "edges" || key === "nodes"))
    return `${oneOf(stem)}Connection`;
  // `comment: {total: 1, comments: [...]}`
  if (lists.some((key) => stemOfKey(key, true) === stem)) return `${stem}List`;
  // `links: [{link: {...}}]`
  const [inner, second] = type.properties;
  return inner?.type.kind === "ref" && second === undefined && stemOfKey(inner.key, false) === stem
    ? `${stem}Wrapper`
    : undefined;
}

function isGeneric(stem: string, { type }: Declaration): boolean {
  return type.kind === "enum" ? wordsOf(stem).length === 1 && !universalEnumWord.test(stem) : genericWord.test(stem);
}
