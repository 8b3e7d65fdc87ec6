/**
 * What a generated file declares, as far as is needed to tell which type stands at which place in a sample. It is read
 * from the text, since an earlier release or other samples may have made the file.
 */
export interface Outline {
  readonly file: string;
  /** In the order of the file. */
  readonly types: Map<string, NamedType>;
  readonly values: Map<string, NamedValue>;
  /** Every name in the file's scope, exported or not. */
  readonly scope: Set<string>;
  /** What it imports or exports from a neighbouring file. */
  readonly links: Link[];
}

export interface NamedType {
  readonly name: string;
  readonly shape: WrittenType;
  readonly home: Outline;
  /** It is an alias that keeps an earlier name alive. */
  readonly isAlias: boolean;
}

export interface NamedValue {
  readonly name: string;
  readonly isAlias: boolean;
  /** For an enum, or the object of constants that stands for one: each member's name and value, as written. */
  readonly members?: readonly (readonly [name: string, value: string])[];
}

export interface Link {
  readonly name: string;
  /** The module as the statement spells it. */
  readonly from: string;
  readonly exported: boolean;
  readonly isType: boolean;
}

/** A type. `text` is its source, on one line. */
export type WrittenType = { readonly text: string } & (
  | { readonly kind: "ref"; readonly name: string }
  | { readonly kind: "union"; readonly members: readonly WrittenType[] }
  | { readonly kind: "array"; readonly items: readonly WrittenType[] }
  | ObjectShape
  /** `of` is `string`, `number`, `null`, `Date` and so on. A literal's `text` is its value. */
  | { readonly kind: "scalar"; readonly of: string; readonly isLiteral?: true }
);

/** A map is an object with `rest` alone. */
export interface ObjectShape {
  readonly kind: "object";
  readonly properties: ReadonlyMap<string, WrittenType>;
  readonly rest?: WrittenType;
  /** What it extends or is intersected with. */
  readonly bases: readonly WrittenType[];
}

/** A file with its aliases. `lost` are the names for which none could be written. */
export interface WithAliases {
  readonly code: string;
  readonly lost: readonly string[];
}

/** The words in an alias's comment by which a later sync knows it. A deprecation that a schema declares lacks them. */
export const aliasMark = "`modelsmith sync --prune`";
