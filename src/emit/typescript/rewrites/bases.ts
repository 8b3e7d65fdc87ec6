import { append } from "../../../model/lists.js";
import type { Declaration, Model, ObjectType, Property, Type } from "../../../model/model.js";
import { childrenOf, lookupIn, referencesIn, rootsOf } from "../../../model/walk.js";
import type { Lookup } from "../../../model/wire.js";

// Nothing here is particular to TypeScript.

/** A base must add at least this many properties. `interface ShapeBase { id: string }` would only be noise. */
const FEWEST_PROPERTIES = 2;

/** How the target language compares a property of a variant with one of a base. */
export interface PropertyRules {
  isSame(a: Property, b: Property): boolean;
  /** Whether a variant may declare `property` again, in a narrower form than the one that it inherits. */
  canOverride(property: Property, inherited: Property): boolean;
}

/** A property is in the base if this share of the variants have it in one form, and the others narrow that form. */
const MAJORITY = 2 / 3;

/** A key with more forms than this is given up, which keeps the search linear. */
const MOST_FORMS = 4;

/** One form of a property, and how many objects have it. */
interface Form {
  readonly property: Property;
  count: number;
}

/** What all the objects of a union have in common. */
interface Common {
  /** The forms of each key that they all have. */
  readonly forms: ReadonlyMap<string, readonly Form[]>;
  readonly objects: number;
}

interface Base {
  readonly id: number;
  readonly properties: readonly Property[];
  readonly parent: Base | undefined;
  /** The union that it is named after: of those that share it, the one that lists the most variants. */
  union: Declaration;
}

const isUnion = ({ kind }: Type): boolean => kind === "tagged" || kind === "shaped";

class BaseFinder {
  /** The base of each object, and of each union. */
  readonly baseOf = new Map<Declaration, Base>();
  private readonly common = new Map<Declaration, Common>();
  private readonly visited = new Set<Declaration>();

  constructor(
    private readonly lookup: Lookup,
    private readonly rules: PropertyRules,
    /** The ids of the declarations that are used other than as a variant. */
    private readonly standalone: ReadonlySet<number>,
    private nextId: number,
  ) {}

  /** The declarations that a union lists, with aliases followed. */
  variantsOf(union: Declaration): Declaration[] {
    const follow = (declaration: Declaration): Declaration =>
      declaration.type.kind === "ref" ? follow(this.lookup(declaration.type.id)) : declaration;
    return childrenOf(union.type).flatMap((ref) => (ref.kind === "ref" ? follow(this.lookup(ref.id)) : []));
  }

  /** Gives the objects of a union their base. `inherited` is that of a union around it. */
  visit(union: Declaration, inherited?: Base): void {
    if (this.visited.has(union)) return;
    this.visited.add(union);
    const base = this.baseFor(union, inherited);
    if (base !== undefined) this.baseOf.set(union, base);
    for (const variant of this.variantsOf(union)) {
      if (isUnion(variant.type)) this.visit(variant, base);
      else if (base && base.properties.length > (this.baseOf.get(variant)?.properties.length ?? 0)) {
        this.baseOf.set(variant, base);
      }
    }
  }

  private baseFor(union: Declaration, inherited: Base | undefined): Base | undefined {
    const { forms, objects } = this.commonTo(union);
    const above = new Map(inherited?.properties.map((property) => [property.key, property]));
    const byKey = new Map<string, Property>();
    for (const [key, found] of forms) {
      const property = this.prevailing(found, objects) ?? above.get(key);
      if (property !== undefined) byKey.set(key, property);
    }
    if (byKey.size === 0) return inherited;
    const properties = [...byKey.values()];
    const isEqual = (base: Base | undefined): boolean =>
      base?.properties.length === byKey.size &&
      base.properties.every(
        (property) => this.rules.isSame(property, byKey.get(property.key) ?? property) && byKey.has(property.key),
      );
    // Unions share a base only where they share a variant.
    const variants = this.variantsOf(union);
    const known = [inherited, ...variants.map((variant) => this.baseOf.get(variant))].find(isEqual);
    if (known !== undefined) {
      if (childrenOf(union.type).length > childrenOf(known.union.type).length) known.union = union;
      return known;
    }
    const added = properties.length - (inherited?.properties.length ?? 0);
    // `User | Team` are types in their own right, which should not extend a `ReviewerBase`.
    const standalone = variants.filter(({ id, type }) => !isUnion(type) && this.standalone.has(id)).length;
    if (standalone * 2 >= objects || objects < 2 || added < FEWEST_PROPERTIES) return inherited;
    return { id: this.nextId++, properties, parent: inherited, union };
  }

  /** The form of a property that a base can hold, if there is one. */
  private prevailing(forms: readonly Form[], objects: number): Property | undefined {
    const usual = forms.find(({ count }) => count >= objects * MAJORITY)?.property;
    return usual && forms.every(({ property }) => property === usual || this.rules.canOverride(property, usual))
      ? usual
      : undefined;
  }

  private commonTo(declaration: Declaration): Common {
    const known = this.common.get(declaration);
    if (known !== undefined) return known;
    const { type } = declaration;
    if (!isUnion(type)) {
      // An object with a title or with bases stays as its schema's author made it.
      const properties =
        type.kind === "object" && !type.bases?.length && declaration.title === undefined ? type.properties : [];
      return { forms: new Map(properties.map((property) => [property.key, [{ property, count: 1 }]])), objects: 1 };
    }
    const parts = this.variantsOf(declaration).map((variant) => this.commonTo(variant));
    const forms = new Map<string, Form[]>();
    for (const key of parts[0]?.forms.keys() ?? []) {
      const merged = type.kind === "tagged" && key === type.key ? undefined : this.formsOf(key, parts);
      if (merged !== undefined) forms.set(key, merged);
    }
    const common = { forms, objects: parts.reduce((sum, { objects }) => sum + objects, 0) };
    this.common.set(declaration, common);
    return common;
  }

  /** The forms of a key in all these parts together, or undefined if one lacks the key. */
  private formsOf(key: string, parts: readonly Common[]): Form[] | undefined {
    const merged: Form[] = [];
    for (const part of parts) {
      const forms = part.forms.get(key);
      if (forms === undefined) return undefined;
      for (const { property, count } of forms) {
        const same = merged.find((form) => this.rules.isSame(form.property, property));
        if (same === undefined) merged.push({ property, count });
        else same.count += count;
      }
      if (merged.length > MOST_FORMS) return undefined;
    }
    return merged;
  }
}

function withParents(base: Base | undefined): Base[] {
  return base === undefined ? [] : [...withParents(base.parent), base];
}

const extending = (type: ObjectType, base: Base | undefined): ObjectType =>
  base === undefined ? type : { ...type, bases: [{ kind: "ref", id: base.id }] };

/**
 * Gives the variants of each union a base that holds the properties which they all have: `Block` gets `BlockBase`,
 * declared right after it. It takes a named model, and `claim` must give a free name, so no other name moves.
 */
export function withCommonBases(
  model: Model,
  claim: (name: string) => string,
  rulesFor: (lookup: Lookup) => PropertyRules,
): Model {
  const unions = model.declarations.filter(({ type }) => isUnion(type));
  if (unions.length === 0) return model;
  const lookup = lookupIn(model);
  const used = rootsOf(model).map(({ id }) => id);
  for (const { type } of model.declarations) if (!isUnion(type)) referencesIn(type, used);
  const finder = new BaseFinder(lookup, rulesFor(lookup), new Set(used), freeId(model));
  const nested = new Set(unions.flatMap((union) => finder.variantsOf(union)));
  for (const union of unions) if (!nested.has(union)) finder.visit(union);
  if (finder.baseOf.size === 0) return model;

  const basesAfter = new Map<Declaration, Base[]>();
  for (const base of new Set([...new Set(finder.baseOf.values())].flatMap(withParents)))
    append(basesAfter, base.union, base);
  const declarations = model.declarations.flatMap((declaration): Declaration[] => {
    const { type, name } = declaration;
    const base = finder.baseOf.get(declaration);
    if (base !== undefined && type.kind === "object") return [{ ...declaration, type: extending(type, base) }];
    const bases = (basesAfter.get(declaration) ?? []).map(({ id, properties, parent }) => ({
      id,
      name: claim(`${name}Base`),
      type: extending({ kind: "object", properties }, parent),
      evidence: [],
    }));
    return [declaration, ...bases];
  });
  return { ...model, declarations };
}

/** An id that is higher than any in the model. */
export function freeId(model: Model): number {
  return model.declarations.reduce((most, { id }) => Math.max(most, id), 0) + 1;
}
