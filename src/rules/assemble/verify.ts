import type { Property, ShapedType, TaggedType, Type } from "../../model/model.js";
import { childrenOf, nameOf } from "../../model/walk.js";
import { keysOf, onTheWire } from "../../model/wire.js";
import { show } from "../../model/wording.js";
import type { Draft } from "../draft.js";
import { refuse } from "../entry.js";
import { objectsOf } from "../types.js";

/** Refuses in the name of the rule that last changed one of these keys, or else any key, of these objects. */
function refuseLastEdit(draft: Draft, objects: readonly number[], keys: readonly string[], cause: string): void {
  const edits = objects.flatMap((id) => draft.edits.get(id) ?? []);
  const edit = edits.findLast(({ key }) => keys.includes(key)) ?? edits.at(-1);
  if (edit !== undefined) refuse(edit.source, cause);
}

/** The properties that the program sees in an object, and the objects that they come from. */
function inTheProgram(
  draft: Draft,
  id: number,
  open: readonly number[] = [],
): { ids: number[]; properties: Property[] } {
  const found = { ids: [id], properties: [] as Property[] };
  for (const property of draft.objectOf(id).properties) {
    const [inner] = property.layout === "flatten" ? objectsOf(property.type, draft.lookup) : [];
    if (inner === undefined) {
      found.properties.push(property);
      continue;
    }
    if (inner === id || open.includes(inner))
      refuseLastEdit(draft, [id], [property.key], "flatten would lift an object into itself");
    const lifted = inTheProgram(draft, inner, [...open, id]);
    found.ids.push(...lifted.ids);
    found.properties.push(...lifted.properties);
  }
  return found;
}

function verifyObject(draft: Draft, id: number): void {
  const { ids, properties } = inTheProgram(draft, id);
  const named = new Map<string, Property>();
  for (const property of properties) {
    const name = nameOf(property);
    const other = named.get(name);
    if (other !== undefined) {
      const renamed = [property, other].filter((one) => one.name !== undefined).map(({ key }) => key);
      const both = other.key === property.key ? "two keys" : `both ${show(other.key)} and ${show(property.key)}`;
      refuseLastEdit(
        draft,
        ids,
        renamed,
        `${both} would be named ${show(name)} in one object; give one of them another name`,
      );
    }
    named.set(name, property);
  }
}

/** The objects of a variant. A union inside a union is verified on its own, so its first object is enough here. */
function firstObjectsOf(variant: Type, draft: Draft): number[] {
  const type = draft.resolve(variant);
  const [first] = type.kind === "tagged" ? type.variants : [];
  return first === undefined ? objectsOf(variant, draft.lookup) : firstObjectsOf(first, draft);
}

function verifyTagged(draft: Draft, union: TaggedType): void {
  const objects = union.variants.flatMap((variant) => firstObjectsOf(variant, draft));
  const names = objects.map((id) => draft.objectOf(id).properties.find(({ key }) => key === union.key)?.name);
  if (names.every((name) => name === names[0])) return;
  refuseLastEdit(
    draft,
    objects,
    [union.key],
    `the tag ${show(union.key)} must have one name in every variant of its union`,
  );
}

function verifyShaped(draft: Draft, union: ShapedType): void {
  for (const { key, type } of union.variants) {
    const own = objectsOf(type, draft.lookup);
    const others = objectsOf(union, draft.lookup).filter((id) => !own.includes(id));
    const cause = `${show(key)} tells one variant of a union from the others, so it must`;
    for (const id of own) {
      const property = draft.objectOf(id).properties.find((candidate) => candidate.key === key);
      const { optional = true, only, layout, aliases } = property ?? {};
      if (property === undefined || optional || only || layout || aliases || property.default !== undefined) {
        refuseLastEdit(draft, [id], [key], `${cause} always be there; merge the variants with tag: false`);
        continue;
      }
      for (const other of others) {
        const { ids, properties } = inTheProgram(draft, other);
        const keys = onTheWire(draft.objectOf(other), draft.lookup).properties.flatMap(keysOf);
        if (!keys.includes(key) && !properties.some((rival) => nameOf(rival) === nameOf(property))) continue;
        refuseLastEdit(draft, [id, ...ids], [], `${cause} keep its key and its name to itself`);
      }
    }
  }
}

function verifyUnions(draft: Draft, type: Type): void {
  if (type.kind === "tagged") verifyTagged(draft, type);
  else if (type.kind === "shaped") verifyShaped(draft, type);
  else for (const child of childrenOf(type)) verifyUnions(draft, child);
}

/** Refuses what only shows once every rule is in: names that clash, and unions that cannot tell their variants apart. */
export function verify(draft: Draft): void {
  for (const id of draft.reachable()) {
    const { type } = draft.lookup(id);
    if (type.kind === "object" && draft.edits.has(id)) verifyObject(draft, id);
    verifyUnions(draft, type);
  }
}
