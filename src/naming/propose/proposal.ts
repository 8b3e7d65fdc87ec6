import type { Declaration } from "../../model/model.js";
import { partWord, vagueEnumWord } from "../vocabulary.js";
import { isIdentifier } from "../words.js";
import type { Surroundings } from "./surroundings.js";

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

/** What a proposal may ask about the other types of the model. */
export interface LikelyNames {
  readonly around: Surroundings;
  /** The names that are settled already: those of the roots, and those from rules and titles. */
  readonly chosen: ReadonlyMap<Declaration, string>;
  /** For a root that is named after an endpoint, what it is about: `User` for `GetUserResponse`. */
  readonly rootNouns: ReadonlyMap<Declaration, string>;
  /** The name that a type has, or would have without clashes. */
  likelyName(declaration: Declaration): string;
  /** What each variant of a union is: a `Payment`, a `Block`. */
  variantNoun(union: Declaration): string;
}

export function isVague(stem: string, { type }: Declaration): boolean {
  return !isIdentifier(stem) || (type.kind === "enum" ? vagueEnumWord : partWord).test(stem);
}
