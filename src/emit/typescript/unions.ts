import type { Scalar } from "../../model/json.js";
import { once } from "../../model/memo.js";
import type { Property, RefType, TaggedType, Type } from "../../model/model.js";
import type { ModelIndex } from "./model-index.js";

/** One object of a tagged union. */
export interface Variant {
  readonly type: RefType;
  readonly tags: readonly Scalar[];
  /** The property that holds the tag, and the names that lead to it in the program. */
  readonly property: Property;
  readonly tagPath: readonly string[];
}

export interface Tag {
  readonly key: string;
  readonly name: string;
  readonly values: readonly Scalar[];
}

/** The cases of the function that converts a union. */
export interface Dispatch {
  readonly variants: readonly Variant[];
  /** A nested union whose function the `default` case calls, so that its variants need no cases here. */
  readonly delegate?: RefType;
}

/** What holds for all the objects of a union, those of the unions inside it included. */
interface Summary {
  readonly size: number;
  readonly isOpen: boolean;
  /** The program's name for the tag in the first variant. */
  readonly tagName: string;
  /** Every variant holds its tag directly under `tagName`, and reads it with no alias or default. */
  readonly isUniform: boolean;
  readonly tagKinds: ReadonlySet<string>;
}

/**
 * One flat switch over all variants is the fastest, so those of a nested union are listed in the outer one. But in a
 * syntax tree many unions hold one large `Expression`, and listing it in each would make the code grow quadratically.
 */
const MOST_INLINED_VARIANTS = 32;

/** What emitters ask about tagged unions. Answers are cached, so only `dispatch` walks nested unions again. */
export class Unions {
  private readonly summaries = new Map<TaggedType, Summary>();

  constructor(private readonly index: ModelIndex) {}

  /** The nested union that a variant refers to, or undefined if the variant is an object. */
  unionAt(type: RefType): TaggedType | undefined {
    const target = this.index.resolve(type);
    return target.kind === "tagged" ? target : undefined;
  }

  /** The objects that a union lists, without those of the unions inside it. */
  ownVariants(union: TaggedType): Variant[] {
    return union.variants.flatMap((type) => (this.unionAt(type) ? [] : this.variant(type, union.key)));
  }

  dispatch(union: TaggedType): Dispatch {
    const delegate = union.variants.find((type) => this.canDelegateTo(this.unionAt(type), union));
    const listed = union.variants.filter((type) => type !== delegate);
    return { variants: this.objectsOf(listed, union.key), delegate };
  }

  private readonly tags = once(() => {
    const tags = new Map<Type, Tag>();
    for (const { type: union } of this.index.model.declarations) {
      if (union.kind !== "tagged") continue;
      for (const { type, tags: values, tagPath } of this.ownVariants(union))
        tags.set(this.index.resolve(type), { key: union.key, name: tagPath.at(-1) ?? union.key, values });
    }
    return tags;
  });

  /** The tag of an object that is a variant. If it belongs to several unions, the last of them counts. */
  tagOf(object: Type): Tag | undefined {
    return this.tags().get(this.index.resolve(object));
  }

  /** Whether a union, or one inside it, has a catch-all variant. */
  isOpen(union: TaggedType): boolean {
    return this.summaryOf(union).isOpen;
  }

  /** What `typeof` says of the tags of a union, and of those inside it. */
  tagKinds(union: TaggedType): ReadonlySet<string> {
    return this.summaryOf(union).tagKinds;
  }

  /** The names that a catch-all variant holds its tag and its JSON under. */
  catchAllNames(union: TaggedType): { readonly tag: string; readonly json: string } {
    const tag = this.summaryOf(union).tagName;
    return { tag, json: tag === "json" ? "value" : "json" };
  }

  /** Whether `inner` is large, and treats a tag that it does not know just as `outer` would. */
  private canDelegateTo(inner: TaggedType | undefined, outer: TaggedType): boolean {
    if (inner === undefined) return false;
    const [part, whole] = [this.summaryOf(inner), this.summaryOf(outer)];
    if (part.size <= MOST_INLINED_VARIANTS || !whole.isUniform) return false;
    return !whole.isOpen || (part.isOpen && part.tagKinds.size === whole.tagKinds.size);
  }

  private summaryOf(union: TaggedType): Summary {
    const known = this.summaries.get(union);
    if (known !== undefined) return known;
    const parts = union.variants.map((type) => {
      const inner = this.unionAt(type);
      return inner ? this.summaryOf(inner) : summaryOfObject(this.variant(type, union.key));
    });
    const tagName = parts[0]?.tagName ?? union.key;
    const summary = {
      size: parts.reduce((sum, { size }) => sum + size, 0),
      isOpen: union.open || parts.some(({ isOpen }) => isOpen),
      tagName,
      isUniform: parts.every((part) => part.isUniform && part.tagName === tagName),
      tagKinds: new Set(parts.flatMap(({ tagKinds }) => [...tagKinds])),
    };
    this.summaries.set(union, summary);
    return summary;
  }

  private objectsOf(members: readonly RefType[], key: string): Variant[] {
    return members.flatMap((type) => {
      const inner = this.unionAt(type);
      return inner ? this.objectsOf(inner.variants, inner.key) : this.variant(type, key);
    });
  }

  private variant(type: RefType, key: string): Variant {
    const { index } = this;
    const tag = index.wireFields(index.objectOf(type)).find(({ property }) => property.key === key);
    const literal = tag && index.resolve(tag.property.type);
    if (tag === undefined || literal?.kind !== "literal") throw new Error(`A variant lacks the tag ${key}`);
    return { type, tags: literal.values, property: tag.property, tagPath: tag.path };
  }
}

function summaryOfObject({ tags, property, tagPath }: Variant): Summary {
  const { key, aliases = [] } = property;
  return {
    size: 1,
    isOpen: false,
    tagName: tagPath.at(-1) ?? key,
    isUniform: tagPath.length === 1 && aliases.length === 0 && property.default === undefined,
    tagKinds: new Set(tags.map((tag) => typeof tag)),
  };
}
