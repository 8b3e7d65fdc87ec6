import { append } from "../../model/lists.js";
import { derive, kinds, type Schema } from "../load/schema.js";
import type { Conjunction } from "./conjunction.js";
import { writtenInPlace } from "./docs.js";
import type { Converting } from "./draft.js";
import type { Member } from "./object-shape.js";

/** One object that has the keys of all the variants, for the option `unions: "never"`. */
export function mergedSchema(variants: readonly Conjunction[], { node }: Schema, converting: Converting): Schema {
  const shapes = variants.map((variant) => converting.objectShapeOf(variant));
  const byKey = new Map<string, Member[]>();
  for (const { members } of shapes) for (const [key, member] of members) append(byKey, key, member);

  const anyOf = (values: readonly Conjunction[]): Schema => {
    const distinct = [...new Map(values.map((value) => [`${value.key} ${value.isNullable}`, value])).values()];
    const branches = distinct.map(({ entries }) => derive(node, { parts: [...entries] }));
    const description = writtenInPlace(branches).find((schema) => schema.description)?.description;
    return branches.length === 1 ? (branches[0] as Schema) : derive(node, { description }, branches);
  };
  const rests = shapes.flatMap(({ rest }) => rest ?? []);
  const otherKeys = rests.length === 0 ? undefined : rests.length === shapes.length ? anyOf(rests) : derive(node, {});
  const isRequired = (members: readonly Member[]): boolean =>
    members.filter((member) => member.isRequired).length === shapes.length;
  return derive(node, {
    allowed: kinds.object,
    implied: kinds.object,
    properties: new Map([...byKey].map(([key, members]) => [key, anyOf(members.map(({ value }) => value))])),
    required: [...byKey].flatMap(([key, members]) => (isRequired(members) ? [key] : [])),
    otherKeys,
  });
}
