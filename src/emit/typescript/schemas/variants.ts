import { once } from "../../../model/memo.js";
import type { ObjectType, ShapedType, Type } from "../../../model/model.js";
import { nameOf, referencesIn } from "../../../model/walk.js";
import { foreignKeys } from "../../../model/wire.js";
import type { Analysis } from "../analysis.js";
import { isInherited } from "../syntax/literals.js";
import type { Mark } from "./backend.js";

/** Past this many, the keys that a variant forbids would drown those that it has. */
const MOST_FORBIDDEN = 24;

interface ShapedVariant {
  /** The program's name for the key that only this variant has. */
  readonly name: string;
  readonly forbidden: readonly string[];
}

/** What an object's schema must know of the union that it is a variant of. */
export class Variants {
  constructor(private readonly analysis: Analysis) {}

  /** How many places use each declaration. A root counts as a use. */
  private readonly uses = once(() => {
    const { model, roots } = this.analysis;
    const counts = new Map(roots.map(({ id }) => [id, 1]));
    for (const id of model.declarations.flatMap(({ type }) => referencesIn(type))) {
      counts.set(id, (counts.get(id) ?? 0) + 1);
    }
    return counts;
  });

  private readonly shaped = once(() => {
    const variants = new Map<Type, ShapedVariant>();
    for (const declaration of this.analysis.model.declarations) {
      // A library would try each variant in full, at each level of a recursive union.
      if (declaration.type.kind !== "shaped" || this.analysis.isRecursive(declaration)) continue;
      for (const [object, variant] of this.exclusiveVariants(declaration.type)) variants.set(object, variant);
    }
    return variants;
  });

  private readonly inOpenUnion = once(() => {
    const { model, unions } = this.analysis;
    const objects = new Set<Type>();
    const open = new Set(model.declarations.flatMap(({ type }) => (type.kind === "tagged" && type.open ? [type] : [])));
    for (const { variants } of open) {
      for (const variant of variants) {
        const inner = unions.unionAt(variant);
        if (inner === undefined) objects.add(this.analysis.resolve(variant));
        else open.add(inner);
      }
    }
    return objects;
  });

  /** Whether each variant's own schema forbids the keys of the others, so that a library's union tells them apart. */
  areExclusive({ variants }: ShapedType): boolean {
    return variants.every(({ type }) => this.shaped().has(this.analysis.resolve(type)));
  }

  forbiddenKeys(object: ObjectType): readonly string[] {
    return this.shaped().get(object)?.forbidden ?? [];
  }

  markOf(object: ObjectType): Mark | undefined {
    const tag = this.analysis.unions.tagOf(object);
    if (tag !== undefined) {
      return { name: tag.name, values: tag.values, isWireTag: tag.name === tag.key && !this.inOpenUnion().has(object) };
    }
    const name = this.shaped().get(object)?.name;
    return name === undefined ? undefined : { name, isWireTag: false };
  }

  /** All the variants or none. Each must be an object that nothing else uses, and must require its own key. */
  private exclusiveVariants(union: ShapedType): [Type, ShapedVariant][] {
    const { analysis } = this;
    const foreign = foreignKeys(union, analysis.declaration);
    const objects = union.variants.map(({ type }) => analysis.declaration(type.id).type);
    const names = objects.flatMap((type) =>
      type.kind === "object" ? analysis.programProperties(type).map(nameOf) : [],
    );
    const found = union.variants.flatMap(({ key, type }, index): [Type, ShapedVariant][] => {
      const [object, forbidden = []] = [objects[index], foreign[index]];
      if (object?.kind !== "object" || this.uses().get(type.id) !== 1) return [];
      if (forbidden.length > MOST_FORBIDDEN || forbidden.some(isInherited)) return [];
      const marker = object.properties.find((property) => property.key === key);
      if (marker === undefined || marker.optional || marker.default !== undefined) return [];
      if (marker.aliases?.length || marker.layout !== undefined || marker.only !== undefined) return [];
      const name = nameOf(marker);
      return names.indexOf(name) === names.lastIndexOf(name) ? [[object, { name, forbidden }]] : [];
    });
    return found.length === objects.length ? found : [];
  }
}
