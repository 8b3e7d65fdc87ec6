import type { Declaration, RefType, Type } from "../../model/model.js";
import { referencesIn, rootsOf } from "../../model/walk.js";
import type { Draft } from "../draft.js";
import type { Entry } from "../entry.js";
import { type Cursors, distinct, keyOf, startCursors } from "./cursor.js";
import { type Cycles, recursiveTypesIn } from "./recursion.js";
import { type Pass, type Trail, type Walk, Walker } from "./walk.js";

/**
 * Follows the paths through a model and makes a site of each place that they match.
 *
 * - A declaration is copied for each set of paths that reaches it, so that `$.billing.city` leaves `shipping` alone.
 * - Declarations that refer to each other are copied as one, with every path that reaches any of them, so that a rule
 *   holds at every depth.
 * - A declaration that several roots share is not copied. It takes the paths of all its users, so that it stays shared.
 */
export class Locator {
  readonly starts: Cursors<Entry>;
  readonly trail: Trail;
  private readonly walker: Walker;
  private readonly startsByRoot: readonly Cursors<Entry>[];
  private readonly cycles: Cycles;
  /** The paths that enter each shared declaration from outside. */
  private readonly sharedWalks = new Map<number, Walk>();
  private readonly copies = new Map<string, RefType>();
  /** Copies that are still to be built. A queue, since a chain of types can be longer than the call stack allows. */
  private readonly pending: (() => void)[] = [];

  constructor(
    private readonly draft: Draft,
    entriesByRoot: readonly (readonly Entry[])[],
  ) {
    this.cycles = recursiveTypesIn(draft.model);
    this.starts = startCursors(entriesByRoot.flat());
    const unassigned = [...this.starts];
    this.startsByRoot = entriesByRoot.map(({ length }) => unassigned.splice(0, length));
    this.walker = new Walker(draft);
    this.trail = this.walker.trail;
  }

  startsOf(root: number): Cursors<Entry> {
    return this.startsByRoot[root] ?? [];
  }

  /** The cursors that reach each declaration, from any root. This makes no copy and no site. */
  cursorsByDeclaration(): Map<number, Cursors<Entry>> {
    const walks = new Map(
      rootsOf(this.draft.model).map((root, index) => [root.id, startAt(root, this.startsOf(index))]),
    );
    return new Map([...this.propagate(walks, () => true)].map(([id, { cursors }]) => [id, cursors]));
  }

  /** Fills in the sites and the roots of the draft. */
  locate(): void {
    const { draft } = this;
    this.inheritFromBases();
    const referenced = new Set(draft.model.declarations.flatMap(({ type }) => referencesIn(type)));
    draft.roots = rootsOf(draft.model).map((root, index) =>
      this.root(root, referenced.has(root.id), this.startsOf(index)),
    );
    this.buildPending();
    this.rewriteShared();
    this.buildPending();
  }

  /** A path to a key of a shared base also leads into each object that extends it, which then changes in place too. */
  private inheritFromBases(): void {
    const { draft } = this;
    const basesOf = (id: number): number[] => {
      const { type } = draft.original(id);
      return type.kind === "object"
        ? (type.bases ?? []).map((base) => base.id).filter((base) => draft.shared.has(base))
        : [];
    };
    const heirs = draft.model.declarations.filter(({ id }) => basesOf(id).length > 0);
    const reaching = heirs.length === 0 ? undefined : this.cursorsByDeclaration();
    const toKeysOf = (base: number): Cursors<Entry> => {
      const { type } = draft.original(base);
      const has = (key: string): boolean => type.kind === "object" && type.properties.some((one) => one.key === key);
      return (reaching?.get(base) ?? []).filter(({ step }) => step?.kind === "key" && !step.deep && has(step.key));
    };
    for (const heir of heirs) {
      const ancestors = new Set(basesOf(heir.id));
      for (const base of ancestors) for (const further of basesOf(base)) ancestors.add(further);
      const cursors = [...ancestors].flatMap(toKeysOf);
      if (cursors.length === 0) continue;
      for (const id of draft.reachable([heir.id])) draft.shared.add(id);
      addWalk(this.sharedWalks, heir.id, startAt(heir, cursors));
    }
  }

  private buildPending(): void {
    for (const build of this.pending) build();
    this.pending.length = 0;
  }

  /** A new declaration for the place `$`, so that a rule there does not reach other places of the same type. */
  private root(root: Declaration, isReferenced: boolean, cursors: Cursors<Entry>): number {
    // A schema's `Timestamp`, say, is a string that other roots refer to, and a rule at its root holds for them too.
    const isSharedScalar = this.draft.shared.has(root.id) && isScalar(root.type);
    const staysDeclared =
      (isReferenced && !isSharedScalar) || ["object", "enum", "tagged", "shaped"].includes(root.type.kind);
    const { id } = isSharedScalar
      ? root
      : staysDeclared
        ? this.draft.declare(`root ${root.id}`, root.type)
        : this.draft.copy(root);
    const pass: Pass = { copy: id, refer: (target, walk) => this.copyOf(target, walk) };
    const walk = startAt(root, cursors);
    this.draft.update(id, {
      type: this.walker.place(staysDeclared ? { kind: "ref", id: root.id } : root.type, walk, pass),
    });
    return id;
  }

  private isShared(id: number, { inCustom }: Walk): boolean {
    return !inCustom && this.draft.shared.has(id);
  }

  private copyOf(id: number, walk: Walk): RefType {
    if (walk.cursors.length === 0 && !walk.inCustom) return { kind: "ref", id };
    if (this.isShared(id, walk)) {
      addWalk(this.sharedWalks, id, walk);
      return { kind: "ref", id };
    }
    const key = `${id} ${walk.inCustom} ${keyOf(walk.cursors)}`;
    const known = this.copies.get(key);
    if (known !== undefined) return known;

    const inCycle = (target: number, at: Walk): boolean =>
      at.inCustom === walk.inCustom &&
      (target === id || !!this.cycles.get(id)?.has(target)) &&
      !this.isShared(target, at);
    const copies = new Map<number, RefType>();
    const refer: Pass["refer"] = (target, at) => (inCycle(target, at) && copies.get(target)) || this.copyOf(target, at);
    for (const [member, at] of this.propagate(new Map([[id, walk]]), inCycle)) {
      const copy = this.draft.copy(this.draft.original(member));
      copies.set(member, copy);
      if (member === id) this.copies.set(key, copy);
      this.pending.push(() => this.build(member, at, { refer, copy: copy.id }));
    }
    return refer(id, walk);
  }

  private rewriteShared(): void {
    const isShared = (id: number, at: Walk): boolean => this.isShared(id, at);
    const refer: Pass["refer"] = (id, at) => (isShared(id, at) ? { kind: "ref", id } : this.copyOf(id, at));
    for (const [id, at] of this.propagate(this.sharedWalks, isShared)) {
      if (!isScalar(this.draft.original(id).type)) this.build(id, at, { refer, copy: id });
    }
  }

  private build(original: number, walk: Walk, pass: Required<Pass>): void {
    const { type, evidence } = this.draft.original(original);
    this.draft.update(pass.copy, { type: this.walker.visit(type, { ...walk, evidence }, pass) });
  }

  /** Follows the walks through the declarations that are `within`, until each has every cursor that can reach it. */
  private propagate(walks: Map<number, Walk>, within: (target: number, at: Walk) => boolean): Map<number, Walk> {
    const changed = new Set(walks.keys());
    const refer: Pass["refer"] = (id, at) => {
      if (within(id, at) && addWalk(walks, id, at)) changed.add(id);
      return { kind: "ref", id };
    };
    for (const id of changed) {
      changed.delete(id);
      const walk = walks.get(id);
      if (walk !== undefined) this.walker.visit(this.draft.original(id).type, walk, { refer });
    }
    return walks;
  }
}

/** Adds the cursors of a walk to those that reach a declaration. Returns whether that changed anything. */
function addWalk(walks: Map<number, Walk>, id: number, walk: Walk): boolean {
  const before = walks.get(id);
  const cursors = distinct([...(before?.cursors ?? []), ...walk.cursors]);
  if (cursors.length === before?.cursors.length) return false;
  walks.set(id, { ...(before ?? walk), cursors });
  return true;
}

function isScalar(type: Type): boolean {
  return ["unknown", "boolean", "number", "bigint", "string", "literal", "date"].includes(type.kind);
}

function startAt({ evidence }: Declaration, cursors: Cursors<Entry>): Walk {
  return { cursors, place: "$", inCustom: false, evidence };
}
