import { components } from "../../model/cycles.js";
import type { Scalar } from "../../model/json.js";
import type { Declaration, TaggedType } from "../../model/model.js";
import { referencesIn } from "../../model/walk.js";
import { type SelfDescription, selfDescriptionOf } from "../self-description.js";
import type { Usage } from "../usages.js";
import { namespaceRemover, tagsOf } from "./tag-names.js";

/** Answers how the declarations of a model stand to each other. Each answer is worked out when it is first needed. */
export class Surroundings {
  private cycles: Map<Declaration, readonly Declaration[]> | undefined;
  private readonly removers = new Map<TaggedType, (tag: Scalar) => Scalar>();
  private readonly descriptions = new Map<Declaration, SelfDescription | undefined>();
  private readonly memberships = new Map<Declaration, Usage | undefined>();

  constructor(
    readonly lookup: (id: number) => Declaration,
    private readonly usages: ReadonlyMap<Declaration, readonly Usage[]>,
  ) {}

  usagesOf(declaration: Declaration): readonly Usage[] {
    return this.usages.get(declaration) ?? [];
  }

  selfDescriptionOf(declaration: Declaration): SelfDescription | undefined {
    if (!this.descriptions.has(declaration))
      this.descriptions.set(declaration, selfDescriptionOf(declaration, this.lookup));
    return this.descriptions.get(declaration);
  }

  /** Where a variant stands in its union. Of several unions that have it, the one with the most variants counts. */
  membershipOf(declaration: Declaration): Usage | undefined {
    if (this.memberships.has(declaration)) return this.memberships.get(declaration);
    const size = ({ parent: { type } }: Usage): number => ("variants" in type ? type.variants.length : 0);
    let widest: Usage | undefined;
    for (const usage of this.usagesOf(declaration))
      if (usage.variant !== undefined && (widest === undefined || size(usage) > size(widest))) widest = usage;
    this.memberships.set(declaration, widest);
    return widest;
  }

  /**
   * The type that these usages all belong to: their one parent, or the union whose variants their parents are.
   * Undefined where they are spread over the model.
   */
  commonOwner(declaration: Declaration, usages: readonly Usage[]): Declaration | undefined {
    const parents = new Set(usages.map(({ parent }) => parent));
    if (parents.size > 1) parents.delete(declaration);
    const owners =
      parents.size === 1 ? parents : new Set([...parents].map((one) => this.membershipOf(one)?.parent ?? one));
    return owners.size === 1 ? [...owners][0] : undefined;
  }

  /** Whether each of two types occurs inside the other. */
  inOneCycle(one: Declaration, other: Declaration): boolean {
    this.cycles ??= new Map(
      components(this.usages.keys(), ({ type }) => referencesIn(type).map(this.lookup)).flatMap((cycle) =>
        cycle.map((member) => [member, cycle] as const),
      ),
    );
    return this.cycles.get(one) === this.cycles.get(other);
  }

  /** The tags of a variant, less the namespace that they have in its union. */
  shortTags(variant: Declaration, { type }: Declaration, key: string): readonly Scalar[] {
    if (type.kind !== "tagged") return tagsOf(variant, key);
    const remove =
      this.removers.get(type) ?? namespaceRemover(type.variants.flatMap(({ id }) => tagsOf(this.lookup(id), key)));
    this.removers.set(type, remove);
    return tagsOf(variant, key).map(remove);
  }
}
