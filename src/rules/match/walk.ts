import { dateKind } from "../../model/formats.js";
import { keyStep } from "../../model/json.js";
import { append } from "../../model/lists.js";
import type { DateType, Evidence, ObjectType, Property, RefType, Type } from "../../model/model.js";
import { childrenOf, mapChildren } from "../../model/walk.js";
import { resolve } from "../../model/wire.js";
import { either, show } from "../../model/wording.js";
import { lacksAdapters } from "../compile.js";
import { type Draft, type Owner, without } from "../draft.js";
import { type Entry, narrowestWith } from "../entry.js";
import { anyOf, objectsOf, withNull } from "../types.js";
import { createSite, type Match } from "./create-site.js";
import { arrived, type Cursor, type Cursors, descend, type Move, narrow } from "./cursor.js";
import { restate } from "./restate.js";

/** Where a walk over the model stands. */
export interface Walk {
  readonly cursors: Cursors<Entry>;
  /** The path that leads here, for messages. */
  readonly place: string;
  /** Inside a value that a `custom` rule is given, which must be just as it is on the wire. */
  readonly inCustom: boolean;
  /** That of the property or declaration that the walk is in. */
  readonly evidence: readonly Evidence[];
}

/** A declaration is walked twice: to learn which paths reach it, and then to build its copy. */
export interface Pass {
  /** What a reference becomes. */
  refer(id: number, walk: Walk): RefType;
  /** The copy that is being built. Undefined in the pass that only follows paths. */
  readonly copy?: number;
}

/** The types that each cursor stood at, to say why a path went no further. */
export type Trail = Map<Cursor<Entry>, { readonly place: string; readonly type: Type }[]>;

/** Carries cursors through one type, as far as its references, and makes a site wherever a path ends. */
export class Walker {
  readonly trail: Trail = new Map();

  constructor(private readonly draft: Draft) {
    if (draft.input === "schema") for (const { type } of draft.model.declarations) this.noteTags(type);
  }

  /** The type of a property, an element, a map's value or the root: a site if a path ends there. */
  place(given: Type, walk: Walk, pass: Pass, role: Match["role"] = "value", owner?: Owner): Type {
    const entries = arrived(walk.cursors);
    const type = this.draft.input === "schema" ? restate(this.draft, given, entries, walk.place, walk.inCustom) : given;
    const custom = !lacksAdapters(this.draft.options) && narrowestWith(entries, "custom").length > 0;
    const visited = this.visit(type, { ...walk, inCustom: walk.inCustom || custom }, pass);
    if (entries.length === 0 || pass.copy === undefined) return visited;
    const onlyNull = walk.evidence.some(({ decision, count = 0 }) => decision === "unknown" && count > 0);
    const match: Match = { place: walk.place, inCustom: walk.inCustom, role, onlyNull, ...(owner && { owner }) };
    return createSite(this.draft, visited, entries, match);
  }

  visit(type: Type, walk: Walk, pass: Pass): Type {
    if (type.kind !== "ref" && type.kind !== "object") this.leaveTrail(type, walk, pass);
    const into = (child: Type, move: Move, step: string): Type => this.place(child, down(walk, move, step), pass);
    const withChildren = (parent: Type): Type => mapChildren(parent, (child) => this.visit(child, walk, pass));
    switch (type.kind) {
      case "ref":
        return pass.refer(type.id, walk);
      case "object":
        return this.object(type, walk, pass);
      case "array":
        return { ...type, item: into(type.item, { to: "item" }, "[*]") };
      case "map":
        return { ...type, value: into(type.value, { to: "member" }, ".*") };
      case "tuple": {
        const last = type.items.length - 1;
        const items = type.items.map((item, index) =>
          into(item, { to: "item", index, last: index === last }, `[${index}]`),
        );
        // The further elements have no position, so only a wildcard or a filter reaches them.
        const rest = type.rest && into(type.rest, { to: "item", index: -1 }, "[*]");
        return { ...type, items, ...(rest && { rest }) };
      }
      // A document, a date and a catch-all variant are conversions, of which a `custom` rule is given none.
      case "embedded":
        return walk.inCustom ? { kind: "string" } : withChildren(type);
      case "date":
        return walk.inCustom ? dateOnTheWire(type) : type;
      case "tagged":
        if (this.draft.input === "schema") this.noteTags(type);
        return withChildren(walk.inCustom ? { ...type, open: false } : type);
      case "mixed":
      case "shaped":
      case "unwrap":
      case "pick":
      case "fallback":
      case "brand":
      case "custom":
        return withChildren(type);
      case "unknown":
      case "null":
      case "boolean":
      case "number":
      case "bigint":
      case "string":
      case "literal":
      case "enum":
      case "fromText":
        return type;
    }
  }

  private object(type: ObjectType, outer: Walk, pass: Pass): Type {
    const walk = { ...outer, cursors: narrow(outer.cursors, (key, value) => this.selects(type, key, value, outer)) };
    this.leaveTrail(type, walk, pass);
    const { copy } = pass;
    const selecting = arrived(walk.cursors.filter((cursor) => !outer.cursors.includes(cursor)));
    if (copy !== undefined && selecting.length > 0) {
      const match: Match = { place: walk.place, inCustom: walk.inCustom, role: "variant", onlyNull: false };
      createSite(this.draft, { kind: "ref", id: copy }, selecting, match);
    }
    const properties = type.properties.map((property, index) => {
      const { key, evidence } = property;
      const at = down({ ...walk, evidence }, { to: "member", key }, keyStep(key));
      const owner = copy === undefined ? undefined : { id: copy, index };
      const visited = this.place(
        property.type,
        at,
        pass,
        copy !== undefined && this.draft.isTag(copy, property) ? "tag" : "value",
        owner,
      );
      return walk.inCustom ? asOnTheWire({ ...property, type: visited }, this.draft) : { ...property, type: visited };
    });
    const rest = type.rest && this.place(type.rest, down(walk, { to: "member" }, ".*"), pass, "rest");
    // A base takes the paths that hold for all that extend it here, so not those of a filter. A shared base has other
    // users too, and takes only `..`.
    const bases = type.bases?.map(({ id }) => {
      const takesAll = !this.draft.shared.has(id);
      const cursors = outer.cursors.filter(({ step }) => step && (step.deep || (takesAll && step.kind !== "filter")));
      return pass.refer(id, { ...outer, cursors });
    });
    return { ...type, properties, ...(rest && { rest }), ...(bases && { bases }) };
  }

  /** Whether a filter selects this object: it always has the key, and with `value` that is its tag. */
  private selects(type: ObjectType, key: string, value: unknown, { cursors }: Walk): boolean {
    const property = type.properties.find((candidate) => candidate.key === key && !candidate.optional);
    if (property === undefined || value === undefined) return property !== undefined;
    const tag = resolve(property.type, this.draft.original);
    if (tag.kind !== "literal") return false;
    const others = tag.values.filter((other) => other !== value);
    if (others.length === tag.values.length) return false;
    const cursor = cursors.find(({ step }) => step?.kind === "filter" && step.key === key && step.value === value);
    if (others.length > 0 && cursor !== undefined) {
      const text = `also holds for ${either(others.map(show))}, which share one type with it`;
      this.draft.warn("unapplied-rule", cursor.target, text);
    }
    return true;
  }

  private leaveTrail(type: Type, { cursors, place }: Walk, pass: Pass): void {
    if (pass.copy === undefined) return;
    const stop = { place, type };
    for (const cursor of cursors) append(this.trail, cursor, stop);
  }

  private noteTags(type: Type): void {
    if (type.kind === "tagged")
      for (const id of objectsOf(type, this.draft.original)) this.draft.tags.add(`${id} ${type.key}`);
    else for (const child of childrenOf(type)) this.noteTags(child);
  }
}

function down(walk: Walk, move: Move, step: string): Walk {
  return { ...walk, cursors: descend(walk.cursors, move), place: walk.place + step };
}

function dateOnTheWire({ formats }: DateType): Type {
  const kinds = [...new Set(formats.map(dateKind))];
  return anyOf(kinds.map((kind): Type => (kind === "object" ? { kind: "map", value: { kind: "unknown" } } : { kind })));
}

/** A property without the conversions that options or a schema bring. */
function asOnTheWire(property: Property, { options, lookup }: Draft): Property {
  return {
    ...without(property, "nullAsAbsent", "default", "only"),
    optional: property.optional || property.default !== undefined,
    ...(options.propertyNaming !== "preserve" && { name: property.key }),
    ...(property.nullAsAbsent && { type: withNull(property.type, lookup) }),
  };
}
