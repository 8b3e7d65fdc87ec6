/** A place where the next reply will probably show something that the samples did not, and be rejected for it. */
export interface Risk {
  /** `variant`: a union has more variants. `value`: an enum has more members. `map`: an object's keys are data. */
  readonly kind: "variant" | "value" | "map";
  /** The place, as the path of a rule: the union's objects, the enum's strings, or the object. */
  readonly path: string;
  /** Where the type stands at places that `path` does not match, paths for those. Each needs the remedy too. */
  readonly otherPaths: readonly string[];
  /** The name of the type there. */
  readonly typeName: string;
  /** What was counted, such as "probably has more variants: 3 seen in 7, 2 of them only once". */
  readonly reason: string;
  /** The rules that, set on `path`, make the decoder accept it. */
  readonly remedy: { readonly open: true } | { readonly as: "map" } | { readonly tag: false };
  /** In a model with several roots, the index of the one that `path` belongs to, unless the path names it. */
  readonly root?: number;
}

/** Where not to trust a model, likeliest first. It is empty where the evidence is ample. */
export type Forecast = readonly Risk[];
