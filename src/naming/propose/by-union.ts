import type { Declaration } from "../../model/model.js";
import { compound, stemOfKey } from "../compounds.js";
import type { Usage } from "../usages.js";
import type { LikelyNames, Proposal } from "./proposal.js";
import { commonEnding, labelled, tagsOf, variantName } from "./tag-names.js";

/** A variant is named after its tag, or after the key that only it has. Undefined for any other type. */
export function asVariant(names: LikelyNames, declaration: Declaration): Proposal | undefined {
  const { parent: owner, variant } = names.around.membershipOf(declaration) ?? {};
  if (owner === undefined || variant === undefined || declaration.type.kind !== "object") return undefined;
  if (variant.by === "tag") {
    const tags = names.around.shortTags(declaration, owner, variant.key);
    return { stem: variantName(variant.key, tags, names.variantNoun(owner)), owner, needsOwner: false };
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
      (type.kind === "map" || (type.kind === "ref" && names.around.lookup(type.id).type.kind === "object")),
  );
  const noun = names.variantNoun(owner);
  return holdsObject && marker !== "" && noun !== "Root" && labelled(marker, noun) !== marker
    ? { stem: labelled(marker, noun), owner, needsOwner: false }
    : { stem: `With${marker}`, owner, needsOwner: true };
}

/** A tagged union is named for its place, unless its variants' names or its being a tree say more. */
export function asUnion(
  names: LikelyNames,
  union: Declaration,
  key: string,
  usage: Usage,
  byPlace: Proposal,
): Proposal {
  const variants = union.type.kind === "tagged" ? union.type.variants.map(({ id }) => names.around.lookup(id)) : [];
  const isWidened = variants.some(({ type }) => type.kind === "tagged");
  const isRootElement = usage.key === undefined && !byPlace.needsOwner;
  const ending = isWidened || isRootElement ? undefined : commonEnding(variants, key);
  if (ending !== undefined) {
    const fallback = compound(names.likelyName(byPlace.owner), byPlace.stem);
    return { ...byPlace, stem: ending, needsOwner: false, fallback };
  }
  const isRecursive = (): boolean => variants.some((variant) => names.around.inOneCycle(union, variant));
  if (byPlace.stem === "Child" && isRecursive()) return { ...byPlace, stem: "Node", needsOwner: false };
  // In a tree, a key such as `left` says where a union stands, not what it is.
  const isInTree = tagsOf(usage.parent, key).length > 0 && (isWidened || names.around.inOneCycle(union, usage.parent));
  return isInTree && names.around.selfDescriptionOf(union)?.name !== byPlace.stem
    ? { ...byPlace, needsOwner: true }
    : byPlace;
}
