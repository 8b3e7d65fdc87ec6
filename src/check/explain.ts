import {
  isObject,
  type Json,
  type JsonObject,
  type JsonPath,
  keyStep,
  quoteInPath,
  type Scalar,
} from "../model/json.js";
import type { Evidence, Model, Property, RefType, Type } from "../model/model.js";
import { lookupIn } from "../model/walk.js";
import { keysOf, type Lookup, onTheWire, own, resolve, rootAt, variantFinder } from "../model/wire.js";
import { Checker } from "./checker.js";

/** What a model says of one place in a sample. */
export interface Explanation {
  /** The path that a rule for this place should use. */
  readonly rulePath: string;
  readonly type: Type;
  readonly property?: Property;
  readonly evidence: readonly Evidence[];
}

/** A place in a model, with the path of a rule for it. */
interface RuleTarget {
  readonly rulePath: string;
  readonly type: Type;
  readonly property?: Property;
  /** For an element or a map's value, the path of its container. A filter follows that: `$.pets[?@.kind=='cat']`. */
  readonly container?: string;
}

/** The filter step for the variant in which `key` holds `value`, or which alone has `key`. */
function filterStep(key: string, value?: Scalar): string {
  if (value === undefined) return `[?@${keyStep(key)}]`;
  return `[?@${keyStep(key)}==${typeof value === "string" ? quoteInPath(value) : value}]`;
}

/** The evidence of the declarations that a type is made of, as far as the next object. */
function evidenceOf(type: Type, lookup: Lookup, seen: Set<number>): Evidence[] {
  if (type.kind === "mixed") return type.members.flatMap((member) => evidenceOf(member, lookup, seen));
  if (type.kind !== "ref") return "of" in type ? evidenceOf(type.of, lookup, seen) : [];
  if (seen.has(type.id)) return [];
  const declaration = lookup(type.id);
  return [...declaration.evidence, ...evidenceOf(declaration.type, lookup, seen.add(type.id))];
}

/** The type that holds the parts of this value, through whatever leaves the wire as it is. */
function holderOf(given: Type, value: Json, lookup: Lookup): Type | undefined {
  const type = resolve(given, lookup);
  if (type.kind === "fallback" || type.kind === "custom") return holderOf(type.of, value, lookup);
  if (type.kind !== "mixed") return type;
  const member = new Checker(lookup, "strip").memberOf(type, value);
  return member && holderOf(member, value, lookup);
}

/** The variant that an object is, through unions within unions. Undefined if it is none, or the type is no union. */
function variantIn(type: Type, value: JsonObject, lookup: Lookup): RefType | undefined {
  if (type.kind !== "tagged" && type.kind !== "shaped") return undefined;
  const variant = variantFinder(lookup)(type, value);
  return variant && (variantIn(resolve(variant, lookup), value, lookup) ?? variant);
}

function itemAt({ rulePath }: RuleTarget, type: Type, index: number): RuleTarget | undefined {
  if (type.kind === "array" || type.kind === "pick") {
    return { rulePath: `${rulePath}[*]`, type: type.kind === "array" ? type.item : type.of, container: rulePath };
  }
  if (type.kind !== "tuple") return undefined;
  const item = type.items[index];
  if (item !== undefined) return { rulePath: `${rulePath}[${index}]`, type: item };
  return type.rest && { rulePath: `${rulePath}[*]`, type: type.rest, container: rulePath };
}

function memberAt(place: RuleTarget, holder: Type, value: Json, key: string, lookup: Lookup): RuleTarget | undefined {
  if (!isObject(value)) return undefined;
  let { rulePath } = place;
  let type = holder;
  // Unions within a union have the same tag, so one filter serves. A rule on the tag itself is for every variant.
  if (type.kind === "tagged" && type.key !== key) {
    const tag = own(value, type.key);
    if (typeof tag === "object" || typeof tag === "bigint" || tag === undefined) return undefined;
    rulePath = `${place.container ?? rulePath}${filterStep(type.key, tag)}`;
  } else if (type.kind === "shaped") {
    const only = type.variants.find((variant) => own(value, variant.key) !== undefined)?.key;
    if (only !== undefined && only !== key) rulePath = `${place.container ?? rulePath}${filterStep(only)}`;
  }
  type = resolve(variantIn(type, value, lookup) ?? type, lookup);
  if (type.kind === "map") return { rulePath: `${rulePath}.*`, type: type.value, container: rulePath };
  if (type.kind === "unwrap" && type.key === key) return { rulePath: rulePath + keyStep(key), type: type.of };
  if (type.kind !== "object") return undefined;
  const { properties, omitted } = onTheWire(type, lookup);
  const property = properties.find((candidate) => keysOf(candidate).includes(key));
  if (property !== undefined) return { rulePath: rulePath + keyStep(property.key), type: property.type, property };
  return type.rest && !omitted.includes(key)
    ? { rulePath: `${rulePath}.*`, type: type.rest, container: rulePath }
    : undefined;
}

/**
 * What a model says of the value at one path of a sample, or undefined where it has nothing for that value. `root` is
 * the index of the root that the sample is of.
 */
export function explain(model: Model, sample: Json, path: JsonPath, root = 0): Explanation | undefined {
  const lookup = lookupIn(model);
  let place: RuleTarget | undefined = { rulePath: "$", type: { kind: "ref", id: rootAt(model, root).id } };
  let value: Json | undefined = sample;
  const outermost = new Map<Type, RuleTarget>();
  for (const step of path) {
    const holder = holderOf(place.type, value, lookup);
    if (holder === undefined) return undefined;
    // A rule on a recursive type holds at every depth, so it is written for the outermost.
    place = outermost.get(holder) ?? place;
    outermost.set(holder, place);
    if (typeof step === "number") {
      place = itemAt(place, holder, step);
      value = Array.isArray(value) ? value[step] : undefined;
    } else {
      place = memberAt(place, holder, value, step, lookup);
      value = isObject(value) ? own(value, step) : undefined;
    }
    if (place === undefined || value === undefined) return undefined;
  }
  const { rulePath, type, property } = place;
  const holder = holderOf(type, value, lookup);
  const variant = holder && isObject(value) ? variantIn(holder, value, lookup) : undefined;
  const seen = new Set<number>();
  const declared = [type, ...(variant ? [variant] : [])].flatMap((each) => evidenceOf(each, lookup, seen));
  const evidence = [...(property?.evidence ?? []), ...declared];
  return { rulePath, type, ...(property && { property }), evidence };
}
