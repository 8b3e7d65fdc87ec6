import type { Declaration, ObjectType, Property } from "../../../model/model.js";
import { nameOf } from "../../../model/walk.js";
import { otherKeysPolicy } from "../analysis.js";
import { convertsAlike, narrowsTag } from "../inheritance.js";
import { call } from "../syntax/expressions.js";
import type { Part } from "./assemble.js";
import type { Scope } from "./scope.js";

/** Spreading a base's result takes longer than listing its properties, so it is not done for fewer than this. */
const FEWEST_PROPERTIES = 3;

/** The lines of an adapter beside those for its properties. */
const FRAME = 6;

/** An object whose adapter leaves some properties to the adapters of its bases. */
export interface Delegation {
  /** The names of those adapters. */
  readonly calls: readonly string[];
  /** The object with only the remaining properties. */
  readonly own: ObjectType;
  /** The keys and names of the tags that a base gives too, and that `own` must overwrite. */
  readonly narrowed: readonly string[];
}

/** Whether the code gets shorter, and a base's adapter deals with nothing but the base's own keys. */
function canServe(base: Declaration, verb: "decoding" | "encoding", { analysis, options }: Scope): boolean {
  const type = analysis.objectOf(base.type);
  const size = type.properties.length;
  if (size < FEWEST_PROPERTIES) return false;
  const heirs = analysis.heirCount(base);
  if (analysis.isAbstract(base)) return heirs * size > heirs + size + FRAME;
  // The encoder of an object that does not convert gives that same object back, with all that an heir adds to it.
  return otherKeysPolicy(type, options) === "strip" && (verb === "decoding" || analysis.converts(type));
}

export function delegation(type: ObjectType, verb: "decoding" | "encoding", scope: Scope): Delegation {
  const { analysis } = scope;
  const candidates = new Set(analysis.inheritance(type).bases);
  if (candidates.size === 0) return { calls: [], own: type, narrowed: [] };
  const byKey = new Map(type.properties.map((property) => [property.key, property]));
  const calls: string[] = [];
  const narrowed: string[] = [];
  const delegated = new Set<string>();
  for (const base of candidates) {
    const object = analysis.objectOf(base.type);
    const mine = ({ key }: Property): Property => byKey.get(key) as Property;
    const alike = object.properties.filter((wide) => !delegated.has(wide.key) && convertsAlike(mine(wide), wide));
    // A tag that this object narrows is converted again, after the base has done so.
    const tags = object.properties.filter(
      (wide) => !alike.includes(wide) && narrowsTag(mine(wide), wide, analysis.declaration),
    );
    const fits = alike.length + tags.length === object.properties.length && canServe(base, verb, scope);
    const name = fits ? scope[verb].functionOf(base) : undefined;
    if (name === undefined) for (const above of analysis.inheritance(object).bases) candidates.add(above);
    else {
      calls.push(name);
      for (const tag of tags) narrowed.push(tag.key, nameOf(tag));
      for (const { key } of alike) delegated.add(key);
    }
  }
  const isLeft = ({ key }: Property): boolean => !delegated.has(key);
  return { calls, narrowed, own: { ...type, properties: type.properties.filter(isLeft) } };
}

/**
 * The parts of an object with what its bases make of `source` spread among them. One property goes before those, since
 * V8 takes several times as long to add keys to a literal that starts with a spread.
 */
export function withBases({ calls, narrowed }: Delegation, source: string, parts: Part[]): Part[] {
  if (calls.length === 0) return parts;
  const first = parts.find(({ name, test }) => name !== undefined && test === undefined && !narrowed.includes(name));
  const spreads = calls.map((base) => ({ value: call(base, source) }));
  return first === undefined ? [...spreads, ...parts] : [first, ...spreads, ...parts.filter((part) => part !== first)];
}
