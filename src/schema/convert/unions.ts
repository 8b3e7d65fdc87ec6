import type { Scalar } from "../../model/json.js";
import type { RefType, Type } from "../../model/model.js";
import { type Choice, kinds, type Schema } from "../load/schema.js";
import { refusal } from "../problems.js";
import type { Conjunction } from "./conjunction.js";
import { type Converting, unknownType } from "./draft.js";
import { mergedSchema } from "./merge.js";
import { mixedOf } from "./mixed.js";
import { enumType } from "./scalars.js";
import { findMarkers, findTag, isViable, mayOverlap, tagValues } from "./variants.js";

/** Choices side by side multiply. One union may have this many members, or one for each schema of the input. */
const mostMembers = 1000;
/** How many branches are tried in all, since combinations that rule each other out take time too. */
const mostBranches = { base: 20_000, perSchema: 10 };

/** A conjunction with an open choice, and what each way of making that choice leads to. */
interface Expansion {
  /** The members as they are written: a union that has a name stays one member. */
  readonly members: readonly Conjunction[];
  /** The members with every choice made, each of one kind. */
  readonly leaves: readonly Conjunction[];
}

/** A member of the union's type, with the kinds of value that it takes. */
interface Part {
  readonly type: Type;
  readonly kinds: number;
}

/** Makes the types of `oneOf` and `anyOf`. What stands beside a choice is carried into each of its branches. */
export class Unions {
  private readonly expansions = new Map<string, Expansion>();
  private readonly merged = new Map<string, Schema>();
  private branches = 0;

  constructor(
    private readonly converting: Converting,
    private readonly schemaCount: number,
  ) {}

  typeOf(union: Conjunction): Type {
    const { converting } = this;
    const { members, leaves } = this.expand(union);
    if (leaves.some(({ isAny }) => isAny)) return unknownType;
    const [only, second] = members;
    if (only !== undefined && second === undefined) return converting.coreOf(only);
    const kindsOf = (member: Conjunction): number => this.leavesOf(member).reduce((all, leaf) => all | leaf.kinds, 0);
    const objects = members.filter((member) => kindsOf(member) === kinds.object);
    const together = this.objectUnion(union, objects);
    const listed = members.filter((member) => isScalar(member) && !converting.isNamed(member));
    const parts: Part[] = [
      ...this.scalarParts(union, listed),
      ...members
        .filter((member) => !listed.includes(member))
        .filter((member) => together === undefined || !objects.includes(member))
        .map((member) => ({ type: converting.coreOf(member), kinds: kindsOf(member) })),
      ...(together === undefined ? [] : [{ type: together, kinds: kinds.object }]),
    ];
    let seen = 0;
    let overlap = false;
    for (const part of parts) {
      const own = part.kinds & kinds.number ? part.kinds | kinds.number : part.kinds;
      overlap ||= (seen & own) !== 0;
      seen |= own;
    }
    return mixedOf(
      parts.map(({ type }) => type),
      overlap,
    );
  }

  private leavesOf(member: Conjunction): readonly Conjunction[] {
    return member.open.length > 0 ? this.expand(member).leaves : this.converting.conjunctions.byKind(member);
  }

  private expand(union: Conjunction): Expansion {
    const known = this.expansions.get(union.key);
    if (known !== undefined) return known;
    const { converting } = this;
    const choice = union.open[0] as Choice;
    const most = Math.max(mostMembers, this.schemaCount);
    const members: Conjunction[] = [];
    const groups: (readonly Conjunction[])[] = [];
    const all: Conjunction[] = [];
    for (const schema of choice.branches) {
      if (!converting.conjunctions.allowsValues(schema)) continue;
      const branch = converting.conjunctions.choose(union, choice, schema);
      const leaves = isViable(branch, converting) ? this.leavesOf(branch) : [];
      if (
        all.length + leaves.length > most ||
        ++this.branches > mostBranches.base + mostBranches.perSchema * this.schemaCount
      ) {
        const message = `the choices here multiply to too many combinations: the limit for one union is ${most}. Give them a tag, or split the schema`;
        throw refusal(choice.holder.node, message, "limit");
      }
      if (leaves.length === 0) continue;
      converting.notice(branch);
      groups.push(leaves);
      all.push(...leaves);
      members.push(
        ...(converting.isNamed(branch) ? [branch] : branch.open.length > 0 ? this.expand(branch).members : leaves),
      );
    }
    const expansion = { members: distinct(members), leaves: distinct(all) };
    this.expansions.set(union.key, expansion);
    if (groups.length > 1) this.warnOfOverlap(choice, groups);
    return expansion;
  }

  /** A decoder takes a value that fits several branches. `oneOf` forbids that, and under `anyOf` keys can get lost. */
  private warnOfOverlap({ keyword, holder }: Choice, groups: readonly (readonly Conjunction[])[]): void {
    const { converting } = this;
    const { options, warnings } = converting;
    const stripsKeys = (leaf: Conjunction): boolean => {
      const shape = leaf.kinds === kinds.object ? converting.objectShapeOf(leaf) : undefined;
      return shape !== undefined && shape.members.size > 0 && shape.rest === undefined && !shape.isClosed;
    };
    const losesKeys =
      keyword === "anyOf" && options.unknownKeys === "strip" && options.unions === "infer" && converting.hasAdapters;
    const rivals = keyword === "oneOf" ? groups : losesKeys ? groups.map((group) => group.filter(stripsKeys)) : [];
    if (rivals.length < 2 || findTag(rivals.flat(), converting) !== undefined) return;
    const clash = (group: readonly Conjunction[], index: number): boolean =>
      rivals.some(
        (others, at) => at > index && group.some((one) => others.some((other) => mayOverlap(one, other, converting))),
      );
    if (keyword === undefined || !rivals.some(clash)) return;
    const effect =
      keyword === "oneOf"
        ? "is read as anyOf where no tag tells its branches apart: a value that fits several is accepted, as the one that has most of its keys"
        : 'has objects that no tag tells apart: a value that fits several keeps the keys of one alone, unless unknownKeys is "keep"';
    warnings.unenforced(holder.node, keyword, effect);
  }

  /** Strings, numbers and booleans that are written in place. Constants join into one list, and a plain kind absorbs the rest. */
  private scalarParts(union: Conjunction, members: readonly Conjunction[]): Part[] {
    const { converting } = this;
    return [kinds.string, kinds.number, kinds.boolean].flatMap((kind): Part[] => {
      const own = members.filter((member) => member.kinds & kind);
      const values = [...new Set(own.flatMap((member) => member.values ?? []))];
      const unlisted = own.filter((member) => member.values === undefined);
      const plain = unlisted.find((member) => member.shapes.length === 0 && member.kinds === kind);
      const types = (plain === undefined ? unlisted : [plain]).map((member) => converting.coreOf(member));
      // `"small" | "large" | string` is how a schema writes a set that will grow.
      if (plain !== undefined && kind === kinds.string && values.length > 0) {
        return [{ type: enumType(this.partOf(union, kind), values as string[], true, converting), kinds: kind }];
      }
      if (plain === undefined && values.length > 0) types.unshift(this.listType(union, kind, values));
      return types.map((type) => ({ type, kinds: kind }));
    });
  }

  private listType(union: Conjunction, kind: number, values: readonly Scalar[]): Type {
    if (values.length === 1 || kind === kinds.number) return { kind: "literal", values };
    return kind === kinds.boolean
      ? { kind: "boolean" }
      : enumType(this.partOf(union, kind), values as string[], false, this.converting);
  }

  /** Stands for the members of one kind, when those need a declaration. */
  private partOf(union: Conjunction, kind: number): Conjunction {
    return { ...union, key: `${union.key} as ${kind}` };
  }

  /** One type for the members that are objects, if there are several and a tag or a key tells them apart. */
  private objectUnion(union: Conjunction, members: readonly Conjunction[]): Type | undefined {
    const { converting } = this;
    const { options, conjunctions } = converting;
    const all = members.flatMap((member) => this.leavesOf(member));
    const leaves = distinct(all);
    if (members.length < 2 || leaves.length < 2) return undefined;
    if (options.unions === "never") {
      const key = leaves
        .map((leaf) => leaf.key)
        .sort()
        .join("|");
      const schema = this.merged.get(key) ?? mergedSchema(leaves, (union.open[0] as Choice).holder, converting);
      this.merged.set(key, schema);
      return converting.coreOf(conjunctions.of([schema], union.isSent));
    }
    const whole = this.partOf(union, kinds.object);
    const key = findTag(leaves, converting);
    if (key !== undefined) {
      // No tag may lead to two variants, so unions that share one are taken apart.
      const variants = all.length > leaves.length ? leaves : members;
      const open = options.unknownVariants === "keep";
      return converting.declare(whole, () => ({
        kind: "tagged",
        key,
        variants: variants.flatMap((one) => this.variantsOf(one, key)),
        open,
      }));
    }
    const markers = members.some(({ open }) => open.length > 0) ? undefined : findMarkers(leaves, converting);
    return (
      markers &&
      converting.declare(whole, () => ({
        kind: "shaped",
        variants: leaves.map((leaf, index) => ({ key: markers[index] as string, type: this.declarationOf(leaf) })),
      }))
    );
  }

  /** A union on the same key is one variant. Any other gives its objects. */
  private variantsOf(member: Conjunction, key: string): RefType[] {
    const { converting } = this;
    const leaves = this.leavesOf(member);
    const isNested =
      member.open.length > 0 &&
      this.expand(member).members.length > 1 &&
      leaves.length > 1 &&
      findTag(leaves, converting) === key;
    if (isNested) return [this.declarationOf(member)];
    return leaves.map((leaf) => {
      const variant = this.declarationOf(leaf);
      converting.draft.tags.push({ id: variant.id, key, values: tagValues(leaf, key, converting) ?? [] });
      return variant;
    });
  }

  private declarationOf(variant: Conjunction): RefType {
    // This gives it its name.
    this.converting.coreOf(variant);
    return this.converting.shapeTypeOf(variant) as RefType;
  }
}

function isScalar({ open, kinds: present }: Conjunction): boolean {
  return open.length === 0 && (present & (kinds.object | kinds.array)) === 0;
}

function distinct(conjunctions: Conjunction[]): Conjunction[] {
  if (conjunctions.length < 2) return conjunctions;
  const byKey = new Map<string, Conjunction>();
  for (const conjunction of conjunctions) if (!byKey.has(conjunction.key)) byKey.set(conjunction.key, conjunction);
  return [...byKey.values()];
}
