import { append } from "../../model/lists.js";
import type { Declaration, Model, ObjectType, Property, Type } from "../../model/model.js";
import { childrenOf, lookupIn } from "../../model/walk.js";
import type { Lookup } from "../../model/wire.js";

// Nothing here is particular to TypeScript.

/** A base must add at least this many properties. `interface ShapeBase { id: string }` would only be noise. */
const FEWEST_PROPERTIES = 2;

/** Whether two parts of a model say the same, leaving aside the fields named in `ignored` at any depth. */
export function isAlike(a: unknown, b: unknown, ignored: readonly string[]): boolean {
  if (a === b) return true;
  if (typeof a !== "object" || typeof b !== "object" || a === null || b === null) return false;
  const [left, right] = [a as Record<string, unknown>, b as Record<string, unknown>];
  for (const key in left) {
    // These three hold JSON, whose keys may have any name.
    const holdsJson = key === "default" || key === "onNull" || key === "onMismatch";
    if (!ignored.includes(key) && !isAlike(left[key], right[key], holdsJson ? [] : ignored)) return false;
  }
  for (const key in right)
    if (right[key] !== undefined && left[key] === undefined && !ignored.includes(key)) return false;
  return Array.isArray(a) === Array.isArray(b);
}

/** What all the objects of a union have in common. */
interface Common {
  readonly properties: readonly Property[];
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
  /** The bases by the keys of their properties. Unions that have the same in common get one base. */
  private readonly bases = new Map<string, Base[]>();
  readonly baseOf = new Map<Declaration, Base>();
  private readonly common = new Map<Declaration, Common>();
  private readonly visited = new Set<Declaration>();

  constructor(
    private readonly lookup: Lookup,
    private readonly ignored: readonly string[],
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
    for (const variant of this.variantsOf(union)) {
      if (isUnion(variant.type)) this.visit(variant, base);
      else if (base && base.properties.length > (this.baseOf.get(variant)?.properties.length ?? 0)) {
        this.baseOf.set(variant, base);
      }
    }
  }

  private baseFor(union: Declaration, inherited: Base | undefined): Base | undefined {
    const { properties, objects } = this.commonTo(union);
    if (properties.length === 0) return inherited;
    const signature = JSON.stringify(properties.map(({ key }) => key).sort());
    const known = this.bases
      .get(signature)
      ?.find((base) => this.shared(properties, base.properties).length === properties.length);
    if (known !== undefined) {
      if (childrenOf(union.type).length > childrenOf(known.union.type).length) known.union = union;
      return known;
    }
    const added = properties.length - (inherited?.properties.length ?? 0);
    if (objects < 2 || added < FEWEST_PROPERTIES) return inherited;
    const base = { id: this.nextId++, properties, parent: inherited, union };
    append(this.bases, signature, base);
    return base;
  }

  private commonTo(declaration: Declaration): Common {
    const { type } = declaration;
    // An object that has bases already was given them by its schema's author.
    if (!isUnion(type))
      return { properties: type.kind === "object" && !type.bases?.length ? type.properties : [], objects: 1 };
    const known = this.common.get(declaration);
    if (known !== undefined) return known;
    const parts = this.variantsOf(declaration).map((variant) => this.commonTo(variant));
    const tag = type.kind === "tagged" ? type.key : undefined;
    let properties = (parts[0]?.properties ?? []).filter(({ key }) => key !== tag);
    for (const part of parts.slice(1)) properties = this.shared(properties, part.properties);
    const common = { properties, objects: parts.reduce((sum, { objects }) => sum + objects, 0) };
    this.common.set(declaration, common);
    return common;
  }

  private shared(properties: readonly Property[], others: readonly Property[]): Property[] {
    if (properties.length === 0) return [];
    const byKey = new Map(others.map((property) => [property.key, property]));
    return properties.filter((property) => isAlike(property, byKey.get(property.key), this.ignored));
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
 * `ignored` lists fields of the model that make no difference in the target language, such as `whole`.
 */
export function withCommonBases(model: Model, claim: (name: string) => string, ignored: readonly string[] = []): Model {
  const unions = model.declarations.filter(({ type }) => isUnion(type));
  if (unions.length === 0) return model;
  const finder = new BaseFinder(lookupIn(model), ["evidence", ...ignored], freeId(model));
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
