import { components } from "../../model/cycles.js";
import type { Declaration, Type } from "../../model/model.js";
import { childrenOf, referencesIn } from "../../model/walk.js";
import type { Facts } from "../facts.js";
import type { Forms } from "./forms.js";

/** Past these, inferring the type of a schema from those inside it is more than TypeScript can do, or write down. */
const DEEPEST = 20;
const LARGEST = 2000;

/**
 * Declarations that refer to each other, in the order in which their schemas can be made. Unions come last, since a
 * library looks into their variants at once, whereas a property can wait.
 */
export function creationOrder(group: readonly Declaration[], forms: Forms): Declaration[] {
  const isUnion = ({ type }: Declaration): boolean => type.kind === "tagged" && forms.of(type) === "native";
  const isDeferred = ({ type }: Declaration): boolean => type.kind !== "object" && forms.of(type) === "adapted";
  const unions = new Map(group.filter(isUnion).map((union) => [union.id, union]));
  const inner = ({ type }: Declaration): Declaration[] => referencesIn(type).flatMap((id) => unions.get(id) ?? []);
  return [
    ...group.filter(isDeferred),
    ...group.filter((declaration) => !isUnion(declaration) && !isDeferred(declaration)).reverse(),
    ...components(unions.values(), inner).flat(),
  ];
}

/** Picks the schemas whose type is declared, not inferred, so that no inferred type grows too deep or too large. */
export class Sizes {
  private readonly sizes = new Map<number, { depth: number; nodes: number }>();
  private readonly variants: ReadonlySet<number>;
  private readonly tooDeep = new Set<number>();

  constructor(facts: Facts) {
    const unions = facts.model.declarations.filter(({ type }) => type.kind === "tagged");
    this.variants = new Set(unions.flatMap(({ type }) => referencesIn(type)));
  }

  /** Call it once for each declaration, after those that it refers to. A variant must keep its inferred type. */
  needsDeclaredType({ id, type }: Declaration): boolean {
    const size = this.measure(type);
    const isCut = (size.depth > DEEPEST || size.nodes > LARGEST) && !this.variants.has(id);
    if (!isCut) this.sizes.set(id, size);
    else if (size.depth > DEEPEST) this.tooDeep.add(id);
    return isCut;
  }

  /** Whether a long chain of schemas ends at this declaration. */
  endsChain({ id }: Declaration): boolean {
    return this.tooDeep.has(id);
  }

  private measure(type: Type): { depth: number; nodes: number } {
    if (type.kind === "ref") return this.sizes.get(type.id) ?? { depth: 1, nodes: 1 };
    const size = { depth: 1, nodes: 1 };
    for (const child of childrenOf(type)) {
      const { depth, nodes } = this.measure(child);
      size.depth = Math.max(size.depth, depth + 1);
      size.nodes += nodes;
    }
    return size;
  }
}
