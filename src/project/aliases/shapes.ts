import type { NamedType, Outline, WrittenType } from "./outline.js";

/** Finds the type that a name means in a file. */
export type Resolve = (name: string, home: Outline) => NamedType | undefined;

/** A shape, and the file in which its names are looked up. */
export interface Placed {
  readonly shape: WrittenType;
  readonly home: Outline;
}

/** One alternative of a type: as it is written, such as `User`, and what that stands for, which is no union. */
export interface Leaf {
  readonly written: Placed;
  readonly body: Placed;
}

export interface Members {
  /** By `keyOf` their names, with those of all bases. */
  readonly properties: ReadonlyMap<string, Placed & { readonly name: string }>;
  readonly rest?: Placed;
}

/** `userId`, `user_id` and `UserID` are one property under different values of `propertyNaming`. */
export function keyOf(name: string): string {
  return name.replace(/[^\p{L}\p{N}]/gu, "").toLowerCase() || name;
}

/** Null, absence, `unknown` and the `string & {}` of an open enum say nothing of which type stands at a place. */
function isFiller(shape: WrittenType): boolean {
  return (
    shape.kind === "scalar" && (["null", "undefined", "unknown"].includes(shape.of) || shape.text === "string & {}")
  );
}

/** The members of a union as it is written, or else the shape itself. Names are not followed. */
export function membersOf({ shape, home }: Placed): Placed[] {
  if (shape.kind === "union") return shape.members.flatMap((member) => membersOf({ shape: member, home }));
  return isFiller(shape) ? [] : [{ shape, home }];
}

/** Questions about the types of one version of the generated files. */
export class Shapes {
  private readonly members = new Map<WrittenType, Members>();

  constructor(readonly resolve: Resolve) {}

  /** What a name stands for, through any number of names. A name from elsewhere stands for itself. */
  bodyOf(placed: Placed): Placed {
    const seen = new Set<Placed>();
    let body = placed;
    while (body.shape.kind === "ref" && !seen.has(body)) {
      seen.add(body);
      body = this.resolve(body.shape.name, body.home) ?? body;
    }
    return body;
  }

  /** The members of a named union. An enum is a leaf, although it is written as a union of literals. */
  variantsOf(placed: Placed): Placed[] | undefined {
    const body = this.bodyOf(placed);
    if (body.shape.kind !== "union") return undefined;
    const members = membersOf(body);
    return members.every(({ shape }) => shape.kind === "scalar" && shape.isLiteral) ? undefined : members;
  }

  leavesOf(placed: Placed, seen = new Set<WrittenType>()): Leaf[] {
    return membersOf(placed).flatMap((written) => {
      const body = this.bodyOf(written);
      const variants = this.variantsOf(written);
      if (variants === undefined) return { written, body: membersOf(body)[0] ?? body };
      if (seen.has(body.shape)) return [];
      seen.add(body.shape);
      return variants.flatMap((variant) => this.leavesOf(variant, seen));
    });
  }

  /** Undefined for what is no object. */
  objectOf({ shape, home }: Placed): Members | undefined {
    if (shape.kind !== "object") return undefined;
    const known = this.members.get(shape);
    if (known !== undefined) return known;
    const properties = new Map<string, Placed & { name: string }>();
    const members = { properties, rest: shape.rest && { shape: shape.rest, home } };
    this.members.set(shape, members);
    for (const base of shape.bases) {
      const inherited = this.objectOf(this.bodyOf({ shape: base, home }));
      for (const [key, property] of inherited?.properties ?? []) properties.set(key, property);
      members.rest ??= inherited?.rest;
    }
    // Of `_id` and `id` in one object, each keeps a key of its own.
    const ownKeys = new Set<string>();
    for (const [name, type] of shape.properties) {
      const key = ownKeys.has(keyOf(name)) ? `.${name}` : keyOf(name);
      ownKeys.add(key);
      properties.set(key, { name, shape: type, home });
    }
    return members;
  }
}
