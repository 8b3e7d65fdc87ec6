import type { Json, Scalar } from "../../model/json.js";
import type { Doc, RefType, Type } from "../../model/model.js";
import type { Options } from "../../options/options.js";
import type { JsonNode } from "../load/nodes.js";
import type { Warnings } from "../problems.js";
import type { Conjunction, Conjunctions } from "./conjunction.js";
import type { ObjectShape } from "./object-shape.js";

/** A declaration that is being made. Its id is its index. */
export interface DraftDeclaration {
  type: Type;
  title?: string | undefined;
  doc?: Doc | undefined;
  /** Set for the declaration of a named schema, which is at first an alias of the unnamed one that has its shape. */
  readonly role?: "document" | "definition" | "body" | "named";
  /** The key under which an unnamed schema stands. */
  readonly key?: string | undefined;
}

/** What converting leaves to be done once every type exists. */
export interface SchemaDraft {
  readonly declarations: DraftDeclaration[];
  readonly roots: number[];
  /** The properties that tell variants apart, which must be literals whatever the options say. */
  readonly tags: { readonly id: number; readonly key: string; readonly values: readonly Scalar[] }[];
  /** Defaults, which count only if their own type accepts them. */
  readonly defaults: { readonly id: number; readonly key: string; readonly value: Json; readonly node: JsonNode }[];
}

/** What the converters of objects, arrays and unions ask of the whole. */
export interface Converting {
  readonly options: Options;
  /** The output has adapters, so it can fill in defaults and leave properties out. */
  readonly hasAdapters: boolean;
  readonly warnings: Warnings;
  readonly conjunctions: Conjunctions;
  readonly draft: SchemaDraft;
  /** The type of its values, null too. */
  typeOf(conjunction: Conjunction): Type;
  /** The same without null. */
  coreOf(conjunction: Conjunction): Type;
  /** The same without the name of a definition: for an object, a reference straight to its declaration. */
  shapeTypeOf(conjunction: Conjunction): Type;
  /** Whether a definition's name stands for it. */
  isNamed(conjunction: Conjunction): boolean;
  objectShapeOf(conjunction: Conjunction): ObjectShape;
  /** One declaration for each conjunction's key. `make` runs later, so that cycles and long chains need no recursion. */
  declare(conjunction: Conjunction, make: (id: number) => Type): RefType;
  /** Warns of the keywords in it that are not enforced. */
  notice(conjunction: Conjunction): void;
}

export const unknownType: Type = { kind: "unknown" };
export const neverType: Type = { kind: "literal", values: [] };
