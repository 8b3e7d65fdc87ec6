import { components } from "../../model/cycles.js";
import { append } from "../../model/lists.js";
import type { Declaration, Model } from "../../model/model.js";
import { lookupIn, referencesIn } from "../../model/walk.js";

export type Cycles = ReadonlyMap<number, ReadonlySet<number>>;

/**
 * For each declaration, those that are one recursive type with it: they refer to each other. A union outside such a cycle
 * counts as part of it if several of its variants are in it. Otherwise the cycle would be copied once for each of those
 * variants, and a rule for one variant would hold in only one of the copies.
 */
export function recursiveTypesIn(model: Model): Cycles {
  const lookup = lookupIn(model);
  const ids = model.declarations.map(({ id }) => id);
  const unions = model.declarations.filter(({ type }) => type.kind === "tagged" || type.kind === "shaped");
  const joinedBy = new Map<number, number[]>();
  for (;;) {
    const cycles = new Map<number, ReadonlySet<number>>();
    for (const component of components(ids, (id) => [...referencesIn(lookup(id).type), ...(joinedBy.get(id) ?? [])])) {
      const members = new Set(component);
      for (const id of component) cycles.set(id, members);
    }
    const joins = unions.flatMap((union) => furtherEntries(union, cycles).map((variant) => ({ variant, union })));
    if (joins.length === 0) return cycles;
    for (const { variant, union } of joins) append(joinedBy, variant, union.id);
  }
}

/** The variants that lead out of a union's cycle, into one that an earlier variant leads into. */
function furtherEntries({ id, type }: Declaration, cycles: Cycles): number[] {
  const entered = new Set<ReadonlySet<number> | undefined>();
  return referencesIn(type).filter((variant) => {
    const cycle = cycles.get(variant);
    const isFurther = entered.has(cycle) && cycle !== cycles.get(id);
    entered.add(cycle);
    return isFurther;
  });
}
