import { append } from "../model/lists.js";
import type { Declaration, Model, Type } from "../model/model.js";
import { childrenOf, lookupIn, nameOf, referencesIn, rootsOf } from "../model/walk.js";
import { type Lookup, resolve } from "../model/wire.js";

/** One place where a declaration is used. */
export interface Usage {
  readonly parent: Declaration;
  /** The property that holds it, or undefined where the parent is itself an array, a map or a union. */
  readonly key: string | undefined;
  /** It is one of many there: an element of an array or a value of a map. */
  readonly isElement: boolean;
  /** For one of several objects in a union without a tag: a key that only it requires, or else has. */
  readonly marker?: string | undefined;
  /** The parent extends it. */
  readonly isBase?: true;
  /** For a variant: the tag key of its union, or the key that marks its shape. */
  readonly variant?: { readonly by: "tag" | "shape"; readonly key: string };
}

/** The usages of each declaration that can be reached. Both the map and its lists put the shallowest first. */
export function usagesIn(model: Model): Map<Declaration, Usage[]> {
  const lookup = lookupIn(model);
  const usages = new Map<Declaration, Usage[]>(rootsOf(model).map((root) => [root, []]));
  const add = (id: number, usage: Usage): void => append(usages, lookup(id), usage);
  const visit = (type: Type, parent: Declaration, key: string | undefined, isElement: boolean): void => {
    switch (type.kind) {
      case "string":
      case "number":
      case "boolean":
      case "null":
      case "unknown":
      case "bigint":
      case "literal":
      case "enum":
      case "date":
      case "fromText":
        return;
      case "ref":
        add(type.id, { parent, key, isElement });
        return;
      case "object":
        for (const property of type.properties) visit(property.type, parent, nameOf(property), false);
        if (type.rest !== undefined) visit(type.rest, parent, undefined, true);
        for (const base of type.bases ?? []) add(base.id, { parent, key: undefined, isElement: false, isBase: true });
        return;
      case "tagged":
        for (const { id } of type.variants) add(id, { parent, key, isElement, variant: { by: "tag", key: type.key } });
        return;
      case "shaped":
        for (const own of type.variants)
          add(own.type.id, { parent, key, isElement, variant: { by: "shape", key: own.key } });
        return;
      case "unwrap":
        // An envelope around the root has no property to be named after, so its key stands in.
        visit(type.of, parent, key ?? (type.of.kind === "unwrap" ? undefined : type.key), isElement);
        return;
      case "array":
      case "map":
      case "pick":
        for (const child of childrenOf(type)) visit(child, parent, key, true);
        return;
      case "mixed": {
        const markers = type.overlapping ? markersOf(type.members, lookup) : [];
        for (const [index, member] of type.members.entries()) {
          if (member.kind === "ref") add(member.id, { parent, key, isElement, marker: markers[index] });
          else visit(member, parent, key, isElement);
        }
        return;
      }
      case "tuple":
      case "embedded":
      case "fallback":
      case "brand":
      case "custom":
        for (const child of childrenOf(type)) visit(child, parent, key, isElement);
        return;
      default:
        void (type satisfies never);
    }
  };
  for (const declaration of usages.keys()) visit(declaration.type, declaration, undefined, false);
  return usages;
}

function markersOf(members: readonly Type[], lookup: Lookup): (string | undefined)[] {
  const objects = members
    .map((member) => resolve(member, lookup))
    .map((type) => (type.kind === "object" ? type.properties : []));
  if (objects.filter(({ length }) => length > 0).length < 2) return [];
  const [required, present] = [new Map<string, number>(), new Map<string, number>()];
  for (const { key, optional } of objects.flat()) {
    present.set(key, (present.get(key) ?? 0) + 1);
    if (!optional) required.set(key, (required.get(key) ?? 0) + 1);
  }
  return objects.map(
    (own) =>
      (
        own.find(({ key, optional }) => !optional && required.get(key) === 1) ??
        own.find(({ key }) => present.get(key) === 1)
      )?.key,
  );
}

/** The declarations as one reads them: each soon after its first use, and the variants of a union together. */
export function inReadingOrder(model: Model): Declaration[] {
  const lookup = lookupIn(model);
  const ordered = new Set<Declaration>();
  const expanded = new Set<Declaration>();
  const stack = rootsOf(model).reverse();
  for (let declaration = stack.pop(); declaration !== undefined; declaration = stack.pop()) {
    if (expanded.has(declaration)) continue;
    expanded.add(declaration);
    ordered.add(declaration);
    const { type } = declaration;
    const used = referencesIn(type).map(lookup);
    if (type.kind === "tagged" || type.kind === "shaped") for (const variant of used) ordered.add(variant);
    for (const next of used.reverse()) stack.push(next);
  }
  return [...ordered];
}
