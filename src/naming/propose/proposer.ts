import type { Declaration } from "../../model/model.js";
import { compound, oneOf, stemOfKey, withoutCounter } from "../compounds.js";
import { titleAsName } from "../root-name.js";
import { isTypeKey } from "../self-description.js";
import type { Usage } from "../usages.js";
import { byPlaces } from "./by-place.js";
import { asUnion, asVariant } from "./by-union.js";

import { isVague, type LikelyNames, type Proposal } from "./proposal.js";
import type { Surroundings } from "./surroundings.js";
import { isTypeName, tagsOf } from "./tag-names.js";

/** Past this length an owner lends only its own stem, so that names do not grow with depth. */
export const LONGEST_OWNER = 40;

/** How many types may wait for each other's proposals. A chain of types can be longer than the call stack allows. */
const MOST_WAITING = 50;

/** Proposes names. A proposal builds on those of the types that hold its type, and asks for them as it needs them. */
export class Proposer implements LikelyNames {
  private readonly proposals = new Map<Declaration, Proposal>();
  private readonly waiting = new Set<Declaration>();

  constructor(
    readonly around: Surroundings,
    readonly chosen: ReadonlyMap<Declaration, string>,
    readonly rootNouns: ReadonlyMap<Declaration, string>,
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
    const said = this.around.selfDescriptionOf(declaration);
    return said?.isSure ? said.name : (this.rootNouns.get(declaration) ?? withoutCounter(name));
  }

  likelyName(declaration: Declaration, depth = 0): string {
    const proposal = this.proposalFor(declaration);
    if (proposal === undefined) return this.chosenNoun(declaration) ?? "";
    const owner = proposal.needsOwner && depth < 3 ? this.likelyName(proposal.owner, depth + 1) : "";
    return owner.length <= LONGEST_OWNER ? compound(owner, proposal.stem) : proposal.stem;
  }

  variantNoun(union: Declaration): string {
    const said = this.around.selfDescriptionOf(union);
    if (said?.isSure && union.name === "") return said.name;
    const stem = this.proposalFor(union)?.stem;
    const isPoor = stem === undefined || stem === "Item" || isVague(stem, union);
    return oneOf(isPoor ? this.likelyName(union).replace(/(?<=.)Item$/, "") : stem);
  }

  /** A schema's `Issue` with the state narrowed, in the event that has the tag `closed`, is a `ClosedIssue`. */
  private asNarrowed({ type }: Declaration, owner: Declaration): string | undefined {
    const [base, second] = (type.kind === "object" && type.bases) || [];
    const key = this.around.membershipOf(owner)?.variant?.key;
    const [tag] = key === undefined ? [] : tagsOf(owner, key);
    if (base === undefined || second !== undefined || typeof tag !== "string") return undefined;
    return compound(stemOfKey(tag, false), this.likelyName(this.around.lookup(base.id)), true);
  }

  private propose(declaration: Declaration): Proposal {
    const all = this.around.usagesOf(declaration);
    const usages = all.some(({ isBase }) => !isBase) ? all.filter(({ isBase }) => !isBase) : all;
    const first = usages[0] as Usage;
    const owner = this.around.commonOwner(declaration, usages) ?? first.parent;
    const title = titleAsName(declaration.title);
    if (title !== undefined) return { stem: title, owner, needsOwner: false };
    if (first.isBase) return { stem: "Base", owner, needsOwner: true };

    const variant = asVariant(this, declaration);
    if (variant !== undefined) return variant;
    const { type } = declaration;
    // `{"type": "Identifier"}` at a place where the other variants of its union never stand.
    const tag =
      type.kind === "object" && type.properties.find((one) => one.type.kind === "literal" && isTypeKey(one.key));
    const [value, second] = tag ? tagsOf(declaration, tag.key) : [];
    if (isTypeName(value) && second === undefined && !isUnderReferenceKey(first))
      return { stem: value, owner, needsOwner: false };

    const byPlace = byPlaces(this, declaration, usages, owner);
    const narrowed = this.asNarrowed(declaration, owner);
    if (narrowed !== undefined) return { ...byPlace, fallback: narrowed };
    if (first.marker !== undefined) {
      const marker = `With${stemOfKey(first.marker, false)}`;
      const hasNoKey = first.key === undefined && !first.isElement;
      return hasNoKey
        ? { stem: marker, owner, needsOwner: true }
        : { ...byPlace, stem: compound(byPlace.stem, marker) };
    }
    return type.kind === "tagged" ? asUnion(this, declaration, type.key, first, byPlace) : byPlace;
  }
}

/** `ownerReferences: [{"kind": "ReplicaSet"}]` says what it points at, not what it is. */
function isUnderReferenceKey({ key = "" }: Usage): boolean {
  return /ref(?:erence)?s?$/i.test(key);
}
