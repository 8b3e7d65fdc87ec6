import { append } from "../model/lists.js";
import type { Declaration } from "../model/model.js";
import { compound, headNoun, oneOf, sharedEnding, stemOfKey, withoutCounter } from "./compounds.js";
import { knownShapeName } from "./known-shapes.js";
import { titleAsName, typeNameFrom } from "./root-name.js";
import { isTypeKey, type SelfDescription, selfDescriptionOf } from "./self-description.js";
import type { Surroundings } from "./surroundings.js";
import { commonEnding, isTypeName, labelled, tagsOf, variantName } from "./tag-names.js";
import type { Usage } from "./usages.js";
import {
  adjective,
  collectiveWord,
  genericWord,
  holderWord,
  partWord,
  roleWord,
  universalEnumWord,
  vagueEnumWord,
} from "./vocabulary.js";
import { isIdentifier, wordsOf } from "./words.js";

/** The name that a declaration would like, before clashes are settled. */
export interface Proposal {
  readonly stem: string;
  /** The type whose name goes before the stem, where that clashes or says too little. */
  readonly owner: Declaration;
  /** The stem says too little to stand alone, as `Data` does. */
  readonly needsOwner: boolean;
  /** Tried before the owner's name is added, where the stem clashes. */
  readonly fallback?: string | undefined;
}

/** Past this length an owner lends only its own stem, so that names do not grow with depth. */
export const LONGEST_OWNER = 40;

/** A stem that could stand alone does so rather than follow an owner of more words than this. */
const MOST_OWNER_WORDS = 2;

/** How many types may wait for each other's proposals. A chain of types can be longer than the call stack allows. */
const MOST_WAITING = 50;

/** Proposes names. A proposal builds on those of the types that hold its type, and asks for them as it needs them. */
export class Proposer {
  private readonly proposals = new Map<Declaration, Proposal>();
  private readonly waiting = new Set<Declaration>();

  constructor(
    private readonly around: Surroundings,
    /** The names that are settled already: those of the roots, and those from rules and titles. */
    private readonly chosen: ReadonlyMap<Declaration, string>,
    /** For a root that is named after an endpoint, what it is about: `User` for `GetUserResponse`. */
    private readonly rootNouns: ReadonlyMap<Declaration, string>,
  ) {}

  /** Undefined for a type that has its name, or whose proposal is waiting for this one. */
  proposalFor(declaration: Declaration): Proposal | undefined {
    const known = this.proposals.get(declaration);
    if (known !== undefined || this.chosen.has(declaration)) return known;
    if (this.waiting.has(declaration) || this.waiting.size >= MOST_WAITING) return undefined;
    this.waiting.add(declaration);
    const proposal = this.propose(declaration);
    this.waiting.delete(declaration);
    this.proposals.set(declaration, proposal);
    return proposal;
  }

  /** What a type with a chosen name lends to the names of others. A root `Reply` that says it is a `Pod` lends that. */
  chosenNoun(declaration: Declaration): string | undefined {
    const name = this.chosen.get(declaration);
    if (name === undefined || declaration.name !== "" || declaration.title !== undefined) return name;
    const said = this.said(declaration);
    return said?.isSure ? said.name : (this.rootNouns.get(declaration) ?? withoutCounter(name));
  }

  /** The name that a type has, or would have without clashes. */
  private likelyName(declaration: Declaration, depth = 0): string {
    const proposal = this.proposalFor(declaration);
    if (proposal === undefined) return this.chosenNoun(declaration) ?? "";
    const owner = proposal.needsOwner && depth < 3 ? this.likelyName(proposal.owner, depth + 1) : "";
    return owner.length <= LONGEST_OWNER ? compound(owner, proposal.stem) : proposal.stem;
  }

  /** What each variant of a union is: a `Payment`, a `Block`. */
  private variantNoun(union: Declaration): string {
    const said = this.said(union);
    if (said?.isSure && union.name === "") return said.name;
    const stem = this.proposalFor(union)?.stem;
    const isPoor = stem === undefined || stem === "Item" || isVague(stem, union);
    return oneOf(isPoor ? this.likelyName(union).replace(/(?<=.)Item$/, "") : stem);
  }

  private said(declaration: Declaration): SelfDescription | undefined {
    return selfDescriptionOf(declaration, this.around.lookup);
  }

  private propose(declaration: Declaration): Proposal {
    const all = this.around.usagesOf(declaration);
    const usages = all.some(({ isBase }) => !isBase) ? all.filter(({ isBase }) => !isBase) : all;
    const first = usages[0] as Usage;
    const owner = this.around.commonOwner(declaration, usages) ?? first.parent;
    const title = titleAsName(declaration.title);
    if (title !== undefined) return { stem: title, owner, needsOwner: false };
    if (first.isBase) return { stem: "Base", owner, needsOwner: true };

    const asVariant = this.asVariant(declaration);
    if (asVariant !== undefined) return asVariant;
    const { type } = declaration;
    // `{"type": "Identifier"}` at a place where the other variants of its union never stand.
    const tag =
      type.kind === "object" && type.properties.find((one) => one.type.kind === "literal" && isTypeKey(one.key));
    const [value, second] = tag ? tagsOf(declaration, tag.key) : [];
    if (isTypeName(value) && second === undefined && !isUnderReferenceKey(first))
      return { stem: value, owner, needsOwner: false };

    const byPlace = this.byPlaces(declaration, usages, owner);
    return type.kind === "tagged" ? this.asUnion(declaration, type.key, first, byPlace) : byPlace;
  }

  private asVariant(declaration: Declaration): Proposal | undefined {
    const { parent: owner, variant } = this.around.membershipOf(declaration) ?? {};
    if (owner === undefined || variant === undefined || declaration.type.kind !== "object") return undefined;
    if (variant.by === "tag") {
      const tags = this.around.shortTags(declaration, owner, variant.key);
      return { stem: variantName(variant.key, tags, this.variantNoun(owner)), owner, needsOwner: false };
    }
    const isFailure = (key: string): boolean => /^(?:err|errors?|fault|failure)$/i.test(key);
    const keys = owner.type.kind === "shaped" ? owner.type.variants.map(({ key }) => key) : [];
    if (isFailure(variant.key)) return { stem: "Failure", owner, needsOwner: true };
    if (keys.length === 2 && keys.some(isFailure)) return { stem: "Success", owner, needsOwner: true };
    const marker = stemOfKey(variant.key, false);
    // In `{"name": "a", "secret": {...}}` the key of the one object is as good as a tag: `SecretVolume`.
    const holdsObject = declaration.type.properties.some(
      ({ key, type }) =>
        key === variant.key &&
        (type.kind === "map" || (type.kind === "ref" && this.around.lookup(type.id).type.kind === "object")),
    );
    const noun = this.variantNoun(owner);
    return holdsObject && marker !== "" && noun !== "Root" && labelled(marker, noun) !== marker
      ? { stem: labelled(marker, noun), owner, needsOwner: false }
      : { stem: `With${marker}`, owner, needsOwner: true };
  }

  private asUnion(union: Declaration, key: string, usage: Usage, byPlace: Proposal): Proposal {
    const variants = union.type.kind === "tagged" ? union.type.variants.map(({ id }) => this.around.lookup(id)) : [];
    const isWidened = variants.some(({ type }) => type.kind === "tagged");
    const isRootElement = usage.key === undefined && !byPlace.needsOwner;
    const ending = isWidened || isRootElement ? undefined : commonEnding(variants, key);
    if (ending !== undefined) {
      const fallback = compound(this.likelyName(byPlace.owner), byPlace.stem);
      return { ...byPlace, stem: ending, needsOwner: false, fallback };
    }
    const isRecursive = (): boolean => variants.some((variant) => this.around.inOneCycle(union, variant));
    if (byPlace.stem === "Child" && isRecursive()) return { ...byPlace, stem: "Node", needsOwner: false };
    // In a tree, a key such as `left` says where a union stands, not what it is.
    const isInTree = tagsOf(usage.parent, key).length > 0 && (isWidened || this.around.inOneCycle(union, usage.parent));
    return isInTree && this.said(union)?.name !== byPlace.stem ? { ...byPlace, needsOwner: true } : byPlace;
  }

  /** Named after the keys that hold it. */
  private byPlaces(declaration: Declaration, usages: readonly Usage[], owner: Declaration): Proposal {
    const byStem = new Map<string, Usage[]>();
    for (const usage of usages) {
      // A type that holds itself, as `children` or `next`, is not named after that.
      if ((usage.parent === declaration || usage.variant !== undefined) && usage !== usages[0]) continue;
      const key = usage.key ?? this.rootNouns.get(usage.parent);
      if (key !== undefined) append(byStem, stemOfKey(key, usage.isElement), usage);
    }
    const [first] = usages as [Usage];
    const [only] = byStem.keys();
    const isInRoot = first.key === undefined && !this.rootNouns.has(first.parent);
    const inContainer = isInRoot || only === undefined ? this.inContainer(declaration, first) : undefined;
    if (inContainer !== undefined && (only === undefined || !inContainer.needsOwner)) return inContainer;
    if (byStem.size > 1) return this.underSeveralKeys(declaration, byStem, owner);
    return this.underOneKey(declaration, only ?? "", usages, owner);
  }

  private underOneKey(declaration: Declaration, key: string, usages: readonly Usage[], owner: Declaration): Proposal {
    const [{ isElement }] = usages as [Usage];
    const isEnum = declaration.type.kind === "enum";
    const said = this.said(declaration);
    const ownerName = this.likelyName(owner);
    const better = isEnum
      ? undefined
      : (this.byWhatIsHeld(declaration, key, isElement, owner) ??
        asWrapper(declaration, key) ??
        (isElement && collectiveWord.test(key) ? `${key}Item` : undefined));
    if (better !== undefined) return { stem: better, owner, needsOwner: false, fallback: compound(ownerName, key) };

    const stem = isElement && key === "List" ? "Item" : key || "Value";
    const hasOwner =
      ownerName !== "Root" && ownerName !== "" && this.around.commonOwner(declaration, usages) !== undefined;
    if (hasOwner && adjective.test(stem)) return { stem: stem + oneOf(headNoun(ownerName)), owner, needsOwner: false };
    // The items of a `ConfigMap` and of a `ProjectedConfigMap` are a `ConfigMapItem`.
    const owners = hasOwner || !isGeneric(stem, declaration) ? [] : [...new Set(usages.map(({ parent }) => parent))];
    const ending = owners.length > 1 ? sharedEnding(owners.map((one) => this.likelyName(one))) : "";
    if (ending !== "" && !partWord.test(ending)) return { stem: compound(ending, stem), owner, needsOwner: false };
    const prefersOwner = hasOwner && wordsOf(ownerName).length <= MOST_OWNER_WORDS && isGeneric(stem, declaration);
    const needsOwner = isVague(stem, declaration) || prefersOwner;
    return { stem, owner, needsOwner, fallback: said?.isSure && !needsOwner ? said.name : undefined };
  }

  /** Under a key that says little, the object itself or its owner may know better. */
  private byWhatIsHeld(
    declaration: Declaration,
    key: string,
    isElement: boolean,
    owner: Declaration,
  ): string | undefined {
    const said = this.said(declaration);
    const isHolder = holderWord.test(key);
    if (said?.isSure && (isHolder || isVague(key, declaration) || /.By$/.test(key))) return said.name;
    if (!isHolder && key !== "Edge") return undefined;

    // `tracks: {items: [...]}` holds tracks, and so does `tracks: {edges: [{node: {...}}]}`.
    const ownerName = this.likelyName(owner);
    const one = oneOf(ownerName.replace(/(?<=.)(?:List|Page|Connection|Response)$/, ""));
    const isCollection = isElement && !ownerName.endsWith("Item") && one !== ownerName.replace(/Response$/, "");
    if (key === "Edge") return isCollection ? `${one}Edge` : undefined;
    if (key === "Node" && /.Edge$/.test(ownerName)) return ownerName.slice(0, -"Edge".length);
    if (isCollection) return one;
    // `{"data": {...}}` from `/users/{id}` holds a user.
    return said?.name ?? (!isElement && this.rootNouns.has(owner) ? ownerName : undefined);
  }

  /** A name that suits every place, or else that of the place where the type stands most often. */
  private underSeveralKeys(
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
    const said = this.said(declaration);
    const stem =
      // `targetRef: {"kind": "Pod"}` says what it points at.
      (said?.isSure && !/^Ref(?:erence)?$/.test(ending) && said.name) ||
      ending ||
      (type.kind === "object" && knownShapeName(type.properties.map(({ key }) => key))) ||
      (stems.every((one) => roleWord.test(one)) && type.kind !== "enum" && "User") ||
      (said !== undefined && most.length === fewer.length && said.name) ||
      (vagueness(next) === 0 && this.forAllOf(declaration, byStem, most.length > fewer.length)) ||
      commonest;
    const fallback = stem === commonest || vagueness(commonest) === 1 ? undefined : commonest;
    return { stem: stem || "Value", owner, needsOwner: isVague(stem, declaration), fallback };
  }

  /** For a type under several keys of one owner: `Thumbnail` in `thumbnails: {small, large}`, or `HeadOrBase`. */
  private forAllOf(
    declaration: Declaration,
    byStem: ReadonlyMap<string, readonly Usage[]>,
    hasMainKey: boolean,
  ): string {
    const owner = this.around.commonOwner(declaration, [...byStem.values()].flat());
    if (owner === undefined || owner === declaration) return "";
    const whole = this.likelyName(owner);
    const one = stemOfKey(whole, true);
    const fillsIt = owner.type.kind === "object" && byStem.size * 2 > owner.type.properties.length;
    if (fillsIt && one !== whole) return one;
    if (fillsIt && byStem.size > 2) return `${whole}Entry`;
    if (hasMainKey) return "";
    const pair = [...byStem.keys()].join("Or");
    if (byStem.size === 2 && isIdentifier(pair) && wordsOf(pair).length === 3) return pair;
    // Several variants carry it, each under a key of its own.
    return owner.type.kind === "object" || declaration.type.kind !== "object"
      ? ""
      : `${this.variantNoun(owner)}Content`;
  }

  /** An element of a root array, a value of a root map, or the object in a root that may also be null. */
  private inContainer(declaration: Declaration, { parent: owner, isElement }: Usage): Proposal {
    const name = this.chosen.get(owner) ?? this.likelyName(owner);
    const one = isElement ? stemOfKey(name, true) : name;
    const said = this.said(declaration);
    const fallback = `${name}Item`;
    if (said?.isSure) return { stem: said.name, owner, needsOwner: false, fallback };
    if (one !== typeNameFrom(wordsOf(name)) && one !== name && isIdentifier(one))
      return { stem: one, owner, needsOwner: false, fallback };
    const inMany = owner.type.kind === "object" ? "Entry" : owner.type.kind === "map" ? "Value" : "Item";
    return { stem: isElement ? inMany : "Value", owner, needsOwner: true };
  }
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

function isVague(stem: string, { type }: Declaration): boolean {
  return !isIdentifier(stem) || (type.kind === "enum" ? vagueEnumWord : partWord).test(stem);
}

function isGeneric(stem: string, { type }: Declaration): boolean {
  return type.kind === "enum" ? wordsOf(stem).length === 1 && !universalEnumWord.test(stem) : genericWord.test(stem);
}

/** `ownerReferences: [{"kind": "ReplicaSet"}]` says what it points at, not what it is. */
function isUnderReferenceKey({ key = "" }: Usage): boolean {
  return /ref(?:erence)?s?$/i.test(key);
}
