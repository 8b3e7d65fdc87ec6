import { components } from "../model/cycles.js";
import { isObject } from "../model/json.js";
import { append } from "../model/lists.js";
import type { Declaration, Property, RefType, Type } from "../model/model.js";
import { mapChildren, referencesIn } from "../model/walk.js";
import { titleAsName } from "../naming/root-name.js";
import type { DraftDeclaration, SchemaDraft } from "./convert/draft.js";

/** Merges the declarations that say nothing of their own, and gives those that the roots then reach, the roots first. */
export function simplify(draft: SchemaDraft): Declaration[] {
  const graph = new Graph(draft);
  mergeAliases(graph);
  mergeEquals(graph);
  mergeSoleExtensions(graph);
  return graph.reached().map((id) => {
    const { title, doc } = graph.at(id);
    return { id, name: "", ...(title && { title }), type: graph.typeOf(id), ...(doc && { doc }), evidence: [] };
  });
}

/** The declarations of a draft, of which some have been replaced by others. */
class Graph {
  private readonly replacements = new Map<number, number>();

  constructor(readonly draft: SchemaDraft) {}

  at(id: number): DraftDeclaration {
    return this.draft.declarations[id] as DraftDeclaration;
  }

  replace(id: number, by: number): void {
    this.replacements.set(id, by);
  }

  /** The declaration that stands for this one now. */
  current(id: number): number {
    let at = id;
    for (let next = this.replacements.get(at); next !== undefined; next = this.replacements.get(at)) at = next;
    return at;
  }

  /** A declaration's type, with current references. */
  typeOf(id: number): Type {
    const rewrite = (type: Type): Type =>
      type.kind === "ref" ? { kind: "ref", id: this.current(type.id) } : mapChildren(type, rewrite);
    return rewrite(this.at(id).type);
  }

  /** Whether two parts of types are the same, down to their current references. */
  areEqual(one: unknown, other: unknown): boolean {
    if (one === other) return true;
    if (Array.isArray(one)) {
      return (
        Array.isArray(other) &&
        one.length === other.length &&
        one.every((item, index) => this.areEqual(item, other[index]))
      );
    }
    if (!isObject(one) || !isObject(other)) return false;
    if (one.kind === "ref" && other.kind === "ref")
      return this.current(Number(one.id)) === this.current(Number(other.id));
    const keys = Object.keys(one);
    return keys.length === Object.keys(other).length && keys.every((key) => this.areEqual(one[key], other[key]));
  }

  usedBy(id: number): number[] {
    return referencesIn(this.at(id).type).map((used) => this.current(used));
  }

  reached(): number[] {
    const reached = new Set(this.draft.roots);
    for (const id of reached) for (const used of this.usedBy(id)) reached.add(used);
    return [...reached];
  }
}

/** `type Pet = X` and `interface X` become `interface Pet`. Bodies come last, so that a definition keeps its shape. */
function mergeAliases(graph: Graph): void {
  const ids = [...graph.draft.declarations.keys()];
  const isBody = (id: number): boolean => graph.at(id).role === "body";
  for (const id of [...ids.filter((one) => !isBody(one)), ...ids.filter(isBody)]) {
    const alias = graph.at(id);
    while (graph.current(id) === id && alias.type.kind === "ref") {
      const target = graph.current(alias.type.id);
      if (target === id || !absorbs(alias, graph.at(target))) break;
      graph.replace(target, id);
      alias.type = graph.at(target).type;
      alias.doc ??= graph.at(target).doc;
    }
  }
}

/** Unnamed types that are equal become one. It goes from the leaves up, so that equal objects have equal references. */
function mergeEquals(graph: Graph): void {
  const candidates = new Map<string, number[]>();
  for (const id of components(graph.draft.roots, (one) => graph.usedBy(one)).flat()) {
    const { role, key, title, doc, type } = graph.at(id);
    if (role !== undefined) continue;
    const { bases = [], properties = [] } = type.kind === "object" ? type : {};
    // `{id, name}` under two keys may be two things. One list of values is one set.
    const outline = type.kind === "enum" ? type.values : [key, properties.map((property) => property.key)];
    const bucket = JSON.stringify([title, doc, outline]);
    const same =
      bases.map((base) => graph.current(base.id)).find((base) => addsNothing(type, graph.at(base).type, graph)) ??
      candidates.get(bucket)?.find((other) => graph.areEqual(type, graph.at(other).type));
    if (same === undefined) append(candidates, bucket, id);
    else if (same !== id) graph.replace(id, same);
  }
}

/** Where a definition is used once, to narrow it, as a union does that requires its tag, the result takes its name. */
function mergeSoleExtensions(graph: Graph): void {
  const reached = graph.reached();
  const uses = new Map<number, number>();
  for (const id of reached) for (const used of graph.usedBy(id)) uses.set(used, (uses.get(used) ?? 0) + 1);
  for (const id of reached) {
    const extension = graph.at(id);
    const { type } = extension;
    if (extension.role !== undefined || type.kind !== "object" || type.bases?.length !== 1) continue;
    const baseId = graph.current((type.bases[0] as RefType).id);
    const { role, title, doc, type: base } = graph.at(baseId);
    if (role !== "named" || uses.get(baseId) !== 1 || base.kind !== "object") continue;
    if (base.properties.length !== type.properties.length) continue;
    const { bases: _, ...own } = type;
    Object.assign(extension, {
      title,
      doc: extension.doc ?? doc,
      type: { ...own, ...(base.bases && { bases: base.bases }) },
    });
  }
}

/**
 * Whether an alias takes the place of its target. Any takes an unnamed one, and a root a definition that is no root. The
 * body of an operation does so only where the two have one name.
 */
function absorbs(alias: DraftDeclaration, target: DraftDeclaration): boolean {
  if (target.role !== "named" || alias.role === "named") return target.role === undefined;
  return alias.role !== "body" || titleAsName(alias.title) === titleAsName(target.title);
}

/** A variant often repeats what the union around it says, such as that its tag is required. It is then just that variant. */
function addsNothing(object: Type, base: Type, graph: Graph): boolean {
  if (object.kind !== "object" || base.kind !== "object" || base.properties.length !== object.properties.length)
    return false;
  const inherited = new Map(base.properties.map((property) => [property.key, property]));
  const isInherited = (property: Property): boolean =>
    graph.areEqual({ ...property, doc: undefined }, { ...inherited.get(property.key), doc: undefined });
  return (
    object.closed === base.closed && graph.areEqual(object.rest, base.rest) && object.properties.every(isInherited)
  );
}
