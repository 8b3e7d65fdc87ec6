import type { Scalar } from "../../model/json.js";
import { kinds } from "../load/schema.js";
import { type Conjunction, isImpossible } from "./conjunction.js";
import type { Converting } from "./draft.js";

/** The values that an object must have under a key, if its schemas list them. */
export function tagValues(variant: Conjunction, key: string, converting: Converting): readonly Scalar[] | undefined {
  const member = converting.objectShapeOf(variant).members.get(key);
  if (!member?.isRequired || member.value.isNullable || member.value.open.length > 0) return undefined;
  // A property that travels one way only cannot tell variants apart in both.
  return member.value.schemas.some(({ access }) => access === (variant.isSent ? "readOnly" : "writeOnly"))
    ? undefined
    : member.value.values;
}

/** A key whose value tells these objects apart. That of a `discriminator` is tried first. */
export function findTag(variants: readonly Conjunction[], converting: Converting): string | undefined {
  const [first] = variants;
  if (first === undefined || variants.some((variant) => variant.kinds !== kinds.object)) return undefined;
  const named = first.schemas.flatMap(({ discriminator }) => discriminator?.key ?? []);
  return [...named, ...converting.objectShapeOf(first).members.keys()].find((key) => {
    const seen = new Set<Scalar>();
    const isNew = (value: Scalar): boolean => seen.size < seen.add(value).size;
    return variants.every((variant) => tagValues(variant, key, converting)?.every(isNew));
  });
}

/** For closed objects, a required key of each that no other has. Open ones could have each other's keys. */
export function findMarkers(variants: readonly Conjunction[], converting: Converting): string[] | undefined {
  const shapes = variants.map((variant) => converting.objectShapeOf(variant));
  if (!shapes.every(({ isClosed }) => isClosed)) return undefined;
  const owners = new Map<string, number>();
  for (const { members } of shapes) for (const key of members.keys()) owners.set(key, (owners.get(key) ?? 0) + 1);
  const markers = shapes.flatMap(({ members }) => {
    const marker = [...members].find(
      ([key, { isRequired, value }]) =>
        isRequired && owners.get(key) === 1 && !value.schemas.some(({ access }) => access),
    );
    return marker === undefined ? [] : [marker[0]];
  });
  return markers.length === variants.length ? markers : undefined;
}

/** Whether one value can satisfy both. It looks one level into objects, and errs towards yes. */
export function mayOverlap(one: Conjunction, other: Conjunction, converting: Converting): boolean {
  if (!sharesValues(one, other)) return false;
  return (
    (one.kinds & other.kinds) !== kinds.object ||
    !(excludes(one, other, converting) || excludes(other, one, converting))
  );
}

function sharesValues(one: Conjunction, other: Conjunction): boolean {
  const { values } = other;
  return (
    (one.kinds & other.kinds) !== 0 &&
    (values === undefined || (one.values?.some((value) => values.includes(value)) ?? true))
  );
}

/** Whether `one` requires a key that `other` forbids, or to which it gives other values. */
function excludes(one: Conjunction, other: Conjunction, converting: Converting): boolean {
  const { members, isClosed } = converting.objectShapeOf(other);
  for (const [key, { value, isRequired }] of converting.objectShapeOf(one).members) {
    if (!isRequired) continue;
    const rival = members.get(key)?.value;
    if (rival === undefined ? isClosed : !sharesValues(value, rival) && !(value.isNullable && rival.isNullable))
      return true;
  }
  return false;
}

/** False for a branch that the rest of its conjunction rules out, as when that fixes the tag to another value. */
export function isViable(branch: Conjunction, converting: Converting): boolean {
  if (branch.kinds !== kinds.object || branch.open.length > 0) return branch.kinds !== 0;
  return ![...converting.objectShapeOf(branch).members.values()].some(
    ({ value, isRequired }) => isRequired && isImpossible(value),
  );
}
