import type { RefType, Type } from "../../model/model.js";
import { childrenOf } from "../../model/walk.js";
import { resolve, tagsOf } from "../../model/wire.js";
import { show } from "../../model/wording.js";
import { lacksAdapters } from "../compile.js";
import type { Draft } from "../draft.js";
import { type Entry, narrowestWith, refuse, sourceIn } from "../entry.js";
import { anyOf, isOverlapping, membersOf, objectsOf, sameType, throughNull } from "../types.js";

// With samples, inference follows `as` and `tag` while it reads. A schema is never observed, so its types are restated
// here, before any path goes on into them.

const unknown: Type = { kind: "unknown" };

/** A tuple lists each of its elements, in the model and in the code. */
const MAX_TUPLE = 1000;

function restateAs(draft: Draft, entry: Entry, member: Type, place: string): Type {
  const type = resolve(member, draft.original);
  const cannot = (cause: string): never => refuse(sourceIn(entry, "as"), `as: "${entry.rules.as}" ${cause}`);
  if (entry.rules.as === "json" && type.kind === "string") return { kind: "embedded", of: unknown };
  if (entry.rules.as === "map" && type.kind === "object") {
    const [first = unknown, ...others] = childrenOf({ ...type, bases: [] });
    return { kind: "map", value: others.every((other) => sameType(other, first, draft.original)) ? first : unknown };
  }
  if (entry.rules.as === "object" && type.kind === "map") cannot(`needs keys, and the schema names none at ${place}`);
  if (entry.rules.as !== "tuple" || type.kind !== "array") return member;
  const { minItems = 0, maxItems, uniqueItems } = type.constraints ?? {};
  if (minItems !== maxItems) cannot(`needs a length, so the schema must have equal minItems and maxItems at ${place}`);
  if (minItems > MAX_TUPLE) cannot(`would list ${minItems} elements at ${place}; the most is ${MAX_TUPLE}`);
  if (uniqueItems) cannot(`would lose uniqueItems at ${place}`);
  return { kind: "tuple", items: Array.from({ length: minItems }, () => type.item) };
}

function restateTag(draft: Draft, entry: Entry, core: Type, place: string): Type {
  const { tag } = entry.rules;
  const type = resolve(core, draft.original);
  const variants = [...new Set(objectsOf(core, draft.original))].map((id): RefType => ({ kind: "ref", id }));
  if (variants.length < 2 || (type.kind === "tagged" && type.key === tag)) return core;
  if (typeof tag !== "string") {
    const advice = 'change the schema, or set the option unions to "never"';
    return refuse(sourceIn(entry, "tag"), `tag cannot merge the alternatives of a schema, at ${place}; ${advice}`);
  }
  const isRequired = ({ id }: RefType): boolean => {
    const object = draft.original(id).type;
    return object.kind === "object" && object.properties.some(({ key, optional }) => key === tag && !optional);
  };
  const tags = variants.map((variant) => (isRequired(variant) ? tagsOf(variant, tag, draft.original) : []));
  if (tags.some((own) => own.length === 0) || new Set(tags.flat()).size < tags.flat().length) {
    const needs = `the schema to require ${show(tag)} in every object at ${place}, each with constants of its own`;
    return refuse(sourceIn(entry, "tag"), `tag needs ${needs}`);
  }
  const union = draft.declareOriginal({
    kind: "tagged",
    key: tag,
    variants,
    open: draft.options.unknownVariants === "keep",
  });
  const others = membersOf(core, draft.original).filter((member) => objectsOf(member, draft.original).length === 0);
  return anyOf([union, ...others], isOverlapping(type));
}

/** The type from a schema at one place, as the rules `as` and `tag` there have it. */
export function restate(draft: Draft, type: Type, entries: readonly Entry[], place: string, inCustom: boolean): Type {
  const [as] = narrowestWith(entries, "as");
  const [tag] = narrowestWith(entries, "tag");
  if (as === undefined && tag === undefined) return type;
  const isSkipped = as?.rules.as === "json" && (inCustom || lacksAdapters(draft.options) !== undefined);
  let changed = false;
  const restated = throughNull(type, draft.original, (core) => {
    const members = membersOf(core, draft.original);
    const after = as && !isSkipped ? members.map((member) => restateAs(draft, as, member, place)) : members;
    const shaped = after.every((member, index) => member === members[index]) ? core : anyOf(after, after.length > 1);
    const result = tag ? restateTag(draft, tag, shaped, place) : shaped;
    changed = result !== core;
    return result;
  });
  return changed ? restated : type;
}
