import { components } from "../../../model/cycles.js";
import type { Declaration, Type } from "../../../model/model.js";
import { childrenOf, referencesIn } from "../../../model/walk.js";
import type { Analysis } from "../analysis.js";
import type { Forms } from "./forms.js";

/** Past these, inferring the type of a schema from those inside it is more than TypeScript can do, or write down. */
const DEEPEST = 20;
const LARGEST = 2000;

/** Libraries recurse into a schema to copy or compile it, with far more stack for each level than decoding takes. */
const LONGEST_CHAIN = 60;

/**
 * Declarations that refer to each other, in the order in which their schemas can be made. A property can wait for its
 * schema, but an object needs those of its bases at once, and a union those of its variants.
 */
export function creationOrder(group: readonly Declaration[], forms: Forms): Declaration[] {
  const members = new Map(group.map((declaration) => [declaration.id, declaration]));
  const isUnion = ({ type }: Declaration): boolean => type.kind === "tagged" && forms.of(type) === "native";
  const isDeferred = ({ type }: Declaration): boolean => type.kind !== "object" && forms.of(type) === "adapted";
  const needs = (declaration: Declaration): Declaration[] => {
    const { type } = declaration;
    const ids =
      type.kind === "object" ? (type.bases ?? []).map(({ id }) => id) : isUnion(declaration) ? referencesIn(type) : [];
    return ids.flatMap((id) => members.get(id) ?? []);
  };
  const preferred = [
    ...group.filter(isDeferred),
    ...group.filter((declaration) => !isUnion(declaration) && !isDeferred(declaration)).reverse(),
    ...group.filter(isUnion),
  ];
  return components(preferred, needs).flat();
}

interface Size {
  /** How deep and how large the inferred type is. */
  readonly depth: number;
  readonly nodes: number;
  /** How deep the schema is. */
  readonly chain: number;
}

/** Finds the places where a schema grows too deep or too large for TypeScript or for its library. */
export class Sizes {
  private readonly sizes = new Map<number, Size>();
  private readonly variants: ReadonlySet<number>;
  private readonly chainEnds = new Set<number>();

  constructor(analysis: Analysis) {
    const unions = analysis.model.declarations.filter(({ type }) => type.kind === "tagged" || type.kind === "shaped");
    this.variants = new Set(unions.flatMap(({ type }) => referencesIn(type)));
  }

  /** Call it once for each declaration, after those that it refers to. A variant must keep its inferred type. */
  needsDeclaredType({ id, type }: Declaration): boolean {
    const size = this.measure(type);
    const isFree = !this.variants.has(id);
    const isDeclared = isFree && (size.depth > DEEPEST || size.nodes > LARGEST);
    if (isFree && size.chain > LONGEST_CHAIN) this.chainEnds.add(id);
    else this.sizes.set(id, isDeclared ? { ...size, depth: 1, nodes: 1 } : size);
    return isDeclared;
  }

  /** Whether this declaration lies so deep that it must be reached through plain functions. */
  endsChain({ id }: Declaration): boolean {
    return this.chainEnds.has(id);
  }

  private measure(type: Type): Size {
    const size = { depth: 1, nodes: 1, chain: 1 };
    if (type.kind === "ref") return this.sizes.get(type.id) ?? size;
    for (const child of childrenOf(type)) {
      const { depth, nodes, chain } = this.measure(child);
      size.depth = Math.max(size.depth, depth + 1);
      size.chain = Math.max(size.chain, chain + 1);
      size.nodes += nodes;
    }
    return size;
  }
}
