import type { Property } from "../../model/model.js";
import { show, toText } from "../../model/wording.js";
import type { Rules } from "../../options/rules.js";
import { type Draft, type Site, sourceOf } from "../draft.js";
import { showSource } from "../entry.js";
import { suggestion } from "../suggest.js";
import { hasNull, objectsOf } from "../types.js";
import { omittedBy } from "./presence.js";

type Groups = NonNullable<Rules["group"]>;

function flatten(draft: Draft, site: Site, property: Property): Property {
  if (property.only !== undefined) draft.refuse(site, "flatten", `cannot lift ${site.place}, which goes only one way`);
  if (property.optional || property.default !== undefined)
    draft.refuse(site, "flatten", `needs ${site.place} to be always there; add optional: false`);
  if (hasNull(property.type, draft.lookup)) {
    draft.refuse(site, "flatten", `needs ${site.place} never to be null; add nullable: false`);
  }
  const type = draft.resolve(property.type);
  const { kind } = type;
  if (kind === "tagged" || kind === "shaped") {
    const advice = "give its parent the tag that tells its variants apart, or merge them with tag: false";
    draft.refuse(site, "flatten", `cannot lift ${site.place}, which is a union; ${advice}`);
  }
  if (kind === "map") draft.refuse(site, "flatten", `cannot lift ${site.place}, which is a map; add as: "object"`);
  if (kind === "object" && type.rest !== undefined) {
    draft.refuse(site, "flatten", `cannot lift ${site.place}, which may have any key beside its properties`);
  }
  if (kind === "embedded") draft.refuse(site, "flatten", `contradicts as: "json", at ${site.place}`);
  if (kind !== "object") draft.refuseType(site, "flatten", property.type, "an object");
  return { ...property, layout: "flatten" };
}

/** Each group takes the place of the first of its keys. An object that has none of them goes without it. */
function gather(draft: Draft, site: Site, id: number, groups: Groups): void {
  const object = draft.objectOf(id);
  const source = sourceOf(site, "group");
  const groupOf = ({ key }: Property): string | undefined =>
    Object.keys(groups).find((name) => groups[name]?.includes(key));
  const properties = object.properties.flatMap((property): Property[] => {
    const name = groupOf(property);
    if (name === undefined) return [property];
    if (draft.isTag(id, property)) {
      draft.refuse(site, "group", `cannot take ${show(property.key)}, the tag of the union at ${site.place}`);
    }
    draft.noteEdit(id, property.key, source);
    const members = object.properties.filter((other) => groupOf(other) === name);
    if (members[0] !== property) return [];
    if (object.properties.some((other) => other.key === name && groupOf(other) === undefined)) {
      draft.refuse(site, "group", `${show(name)} has the name of a key that stays in ${site.place}`);
    }
    const type = draft.declare(`group ${name}`, { kind: "object", properties: members });
    for (const member of members) draft.noteEdit(type.id, member.key, source);
    return [{ key: name, name, type, optional: false, layout: "group", evidence: [] }];
  });
  draft.update(id, { type: { ...object, properties } });
}

function checkKeys(draft: Draft, site: Site, objects: readonly number[], groups: Groups): void {
  if (objects.length === 0) draft.refuseType(site, "group", draft.typeAt(site), "an object with fixed keys");
  const known = objects.flatMap((id) => {
    const { properties, omitted = [] } = draft.objectOf(id);
    return [...properties.map(({ key }) => key), ...omitted];
  });
  const missing = Object.values(groups)
    .flat()
    .find((key) => !known.includes(key));
  if (missing === undefined) return;
  draft.refuse(site, "group", `finds no key ${show(missing)} at ${site.place}${suggestion(missing, known)}`);
}

export function applyFlatten(draft: Draft): void {
  for (const [site, lift] of draft.sitesWith("flatten")) {
    if (!lift || omittedBy(site, draft.options.apiVersion) !== undefined) continue;
    draft.editProperty(site, "flatten", (property) => flatten(draft, site, property));
  }
}

export function applyGroups(draft: Draft): void {
  // One object can be at several sites: those of a recursive type, or of a union and of one of its variants.
  const wanted = new Map<number, { site: Site; groups: Groups }>();
  for (const [site, groups] of draft.sitesWith("group")) {
    const objects = objectsOf(draft.typeAt(site), draft.lookup);
    checkKeys(draft, site, objects, groups);
    for (const id of objects) {
      const other = wanted.get(id);
      const both = { ...other?.groups, ...groups };
      const keys = Object.values(both).flat();
      const differs = Object.entries(other?.groups ?? {}).some(([name, own]) => toText(own) !== toText(both[name]));
      if (other !== undefined && (differs || new Set(keys).size < keys.length)) {
        draft.refuse(site, "group", `contradicts the one at ${showSource(sourceOf(other.site, "group"))}`);
      }
      wanted.set(id, { site, groups: both });
    }
  }
  for (const [id, { site, groups }] of wanted) gather(draft, site, id, groups);
}
