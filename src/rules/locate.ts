import { dateKind } from "../model/formats.js";
import { keyStep } from "../model/json.js";
import type { DateType, Evidence, Model, ObjectType, Property, RefType, Type } from "../model/model.js";
import { mapChildren, referencesIn, rootOf } from "../model/walk.js";
import { either, show } from "../model/wording.js";
import { lacksAdapters } from "./compile.js";
import { arrived, type Cursor, type Cursors, descend, distinct, keyOf, type Move, narrow } from "./cursor.js";
import { type Draft, type Owner, without } from "./draft.js";
import { deciders, type Entry } from "./entry.js";
import { type Cycles, recursiveTypesIn } from "./recursion.js";
import { type Spot, settle } from "./settle.js";
import { anyOf, withNull } from "./types.js";

/** Where a walk over the model stands. */
interface Walk {
  readonly cursors: Cursors<Entry>;
  readonly place: string;
  /** Inside a value that a `custom` rule is given, which must be just as it is on the wire. */
  readonly raw: boolean;
  /** That of the property or declaration that the walk is in. */
  readonly evidence: readonly Evidence[];
}

/** The two passes over a declaration differ in what they do on the way. */
interface Pass {
  refer(id: number, walk: Walk): RefType;
  /** The copy that is being built. Undefined in the pass that only follows paths. */
  readonly copy?: number;
}

/** The types that each cursor stood at, to say why a path went no further. */
export type Trail = Map<Cursor<Entry>, { readonly place: string; readonly type: Type }[]>;

/**
 * Follows the paths through a model and makes a site of each place that they match. A declaration is copied for each
 * set of paths that reaches it, so that a rule for one place cannot reach another. Declarations that refer to each other
 * are copied as one, with every path that reaches each of them, so that a rule holds at every depth.
 */
export class Locator {
  readonly trail: Trail = new Map();
  private readonly cycles: Cycles;
  private readonly copies = new Map<string, RefType>();
  private readonly pending: (() => void)[] = [];

  constructor(
    private readonly draft: Draft,
    private readonly model: Model,
  ) {
    this.cycles = recursiveTypesIn(model);
  }

  /** Returns the id of the new root. */
  locate(cursors: Cursors<Entry>): number {
    const root = rootOf(this.model);
    const shared = this.model.declarations.some(({ type }) => referencesIn(type).includes(root.id));
    const whole = shared || ["object", "enum", "tagged", "shaped"].includes(root.type.kind);
    const { id } = this.draft.declare("root", { kind: "unknown" }, whole ? [] : root.evidence);
    const pass: Pass = { copy: id, refer: (target, walk) => this.copyOf(target, walk) };
    const type = this.place(
      whole ? { kind: "ref", id: root.id } : root.type,
      { cursors, place: "$", raw: false, evidence: root.evidence },
      pass,
    );
    this.draft.update(id, { type });
    for (const build of this.pending) build();
    return id;
  }

  private copyOf(id: number, walk: Walk): RefType {
    if (walk.cursors.length === 0 && !walk.raw) return { kind: "ref", id };
    const key = `${id} ${walk.raw} ${keyOf(walk.cursors)}`;
    const known = this.copies.get(key);
    if (known !== undefined) return known;

    const within = (target: number, { raw }: Walk): boolean => raw === walk.raw && !!this.cycles.get(id)?.has(target);
    const copies = new Map<number, RefType>();
    const refer: Pass["refer"] = (target, at) => (within(target, at) && copies.get(target)) || this.copyOf(target, at);
    for (const [member, at] of this.spread(id, walk, within)) {
      const { type, evidence } = this.draft.lookup(member);
      const copy = this.draft.declare(this.draft.originOf(member), type, evidence);
      copies.set(member, copy);
      if (member === id) this.copies.set(key, copy);
      this.pending.push(() =>
        this.draft.update(copy.id, { type: this.visit(type, { ...at, evidence }, { refer, copy: copy.id }) }),
      );
    }
    return refer(id, walk);
  }

  /** For each declaration of a cycle, every cursor that reaches it on any way round. */
  private spread(start: number, walk: Walk, within: (target: number, at: Walk) => boolean): Map<number, Walk> {
    const reached = new Map([[start, walk]]);
    const changed = new Set([start]);
    const refer: Pass["refer"] = (id, at) => {
      const before = reached.get(id);
      const cursors = distinct([...(before?.cursors ?? []), ...at.cursors]);
      if (within(id, at) && cursors.length !== before?.cursors.length) {
        reached.set(id, { ...(before ?? at), cursors });
        changed.add(id);
      }
      return { kind: "ref", id };
    };
    for (const id of changed) {
      changed.delete(id);
      this.visit(this.draft.lookup(id).type, reached.get(id) ?? walk, { refer });
    }
    return reached;
  }

  /** The type of a property, an element, a map's value or the root: a site if a path ends there. */
  private place(type: Type, walk: Walk, pass: Pass, owner?: Owner): Type {
    const entries = arrived(walk.cursors);
    const custom = !lacksAdapters(this.draft.options) && deciders(entries, "custom").length > 0;
    const visited = this.visit(type, { ...walk, raw: walk.raw || custom }, pass);
    if (entries.length === 0 || pass.copy === undefined) return visited;
    const role = type.kind === "literal" ? "tag" : "value";
    const onlyNull = walk.evidence.some(({ decision, text }) => decision === "unknown" && text.startsWith("only null"));
    const spot: Spot = { place: walk.place, raw: walk.raw, role, onlyNull, ...(owner && { owner }) };
    return settle(this.draft, visited, entries, spot);
  }

  private visit(type: Type, walk: Walk, pass: Pass): Type {
    if (type.kind === "ref") return pass.refer(type.id, walk);
    if (walk.raw && type.kind === "embedded") return { kind: "string" };
    if (walk.raw && type.kind === "date") return dateOnTheWire(type);
    if (type.kind === "object") return this.object(type, walk, pass);
    this.leaveTrail(type, walk, pass);
    const into = (child: Type, move: Move, step: string): Type => this.place(child, down(walk, move, step), pass);
    switch (type.kind) {
      case "array":
        return { ...type, item: into(type.item, { to: "item" }, "[*]") };
      case "map":
        return { ...type, value: into(type.value, { to: "member" }, ".*") };
      case "tuple": {
        const last = type.items.length - 1;
        const items = type.items.map((item, index) =>
          into(item, { to: "item", index, last: index === last }, `[${index}]`),
        );
        return { ...type, items };
      }
      default: {
        const visited = mapChildren(type, (child) => this.visit(child, walk, pass));
        // The catch-all variant is a conversion too.
        return walk.raw && visited.kind === "tagged" ? { ...visited, open: false } : visited;
      }
    }
  }

  private object(type: ObjectType, outer: Walk, pass: Pass): Type {
    const walk = { ...outer, cursors: narrow(outer.cursors, (key, value) => this.selects(type, key, value, outer)) };
    this.leaveTrail(type, walk, pass);
    const { copy } = pass;
    const selecting = arrived(walk.cursors.filter((cursor) => !outer.cursors.includes(cursor)));
    if (copy !== undefined && selecting.length > 0) {
      const spot: Spot = { place: walk.place, raw: walk.raw, role: "variant", onlyNull: false };
      settle(this.draft, { kind: "ref", id: copy }, selecting, spot);
    }
    const properties = type.properties.map((property, index) => {
      const { key, evidence } = property;
      const owner = copy === undefined ? undefined : { id: copy, index };
      const visited = this.place(
        property.type,
        down({ ...walk, evidence }, { to: "member", key }, keyStep(key)),
        pass,
        owner,
      );
      return walk.raw ? asOnTheWire({ ...property, type: visited }, this.draft) : { ...property, type: visited };
    });
    return { ...type, properties };
  }

  private selects(type: ObjectType, key: string, value: unknown, { cursors }: Walk): boolean {
    const property = type.properties.find((candidate) => candidate.key === key && !candidate.optional);
    if (property === undefined || value === undefined) return property !== undefined;
    if (property.type.kind !== "literal") return false;
    const others = property.type.values.filter((other) => other !== value);
    if (others.length === property.type.values.length) return false;
    const cursor = cursors.find(({ step }) => step?.kind === "filter" && step.key === key && step.value === value);
    if (others.length > 0 && cursor !== undefined) {
      this.draft.warn(cursor.target.path, `also holds for ${either(others.map(show))}, which share one type with it`);
    }
    return true;
  }

  private leaveTrail(type: Type, { cursors, place }: Walk, pass: Pass): void {
    if (pass.copy === undefined) return;
    for (const cursor of cursors) {
      const stops = this.trail.get(cursor) ?? [];
      stops.push({ place, type });
      this.trail.set(cursor, stops);
    }
  }
}

function down(walk: Walk, move: Move, step: string): Walk {
  return { ...walk, cursors: descend(walk.cursors, move), place: walk.place + step };
}

function dateOnTheWire({ formats }: DateType): Type {
  const kinds = [...new Set(formats.map(dateKind))];
  return anyOf(kinds.map((kind): Type => (kind === "object" ? { kind: "map", value: { kind: "unknown" } } : { kind })));
}

/** A property without the conversions that options bring. */
function asOnTheWire(property: Property, { options, lookup }: Draft): Property {
  return {
    ...without(property, "nullAsAbsent"),
    ...(options.propertyNaming !== "preserve" && { name: property.key }),
    ...(property.nullAsAbsent && { type: withNull(property.type, lookup) }),
  };
}
