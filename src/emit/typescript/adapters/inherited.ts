import type { Declaration, ObjectType, Property } from "../../../model/model.js";
import { otherKeysPolicy } from "../analysis.js";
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
  const { bases, own } = analysis.inheritance(type);
  if (bases.length === 0) return { calls: [], own: type };
  /** The keys that no further base may deal with. */
  const handled = new Set(own.map(({ key }) => key));
  const calls: string[] = [];
  const delegated = new Set<string>();
  const candidates = new Set(bases);
  for (const base of candidates) {
    const object = analysis.objectOf(base.type);
    const keys = object.properties.map(({ key }) => key);
    if (keys.some((key) => handled.has(key)) || !canServe(base, verb, scope)) {
      // A base of this base may serve, unless this one narrows it.
      const above = analysis.inheritance(object);
      for (const { key } of above.own) handled.add(key);
      for (const other of above.bases) candidates.add(other);
      continue;
    }
    const name = scope[verb].functionOf(base);
    if (name === undefined) continue;
    calls.push(name);
    for (const key of keys) {
      delegated.add(key);
      handled.add(key);
    }
  }
  const isLeft = ({ key }: Property): boolean => !delegated.has(key);
  return { calls, own: { ...type, properties: type.properties.filter(isLeft) } };
}
