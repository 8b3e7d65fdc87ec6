import type { Declaration, Type } from "../../../model/model.js";
import { childrenOf, contains } from "../../../model/walk.js";
import { keysOf } from "../../../model/wire.js";
import { keyList } from "../adapters/read-object.js";
import type { Analysis } from "../analysis.js";
import type { Emitter } from "../emitter.js";
import { type Code, call } from "../syntax/expressions.js";
import { reachedFrom, reaching } from "./reach.js";

/**
 * In a model with big integers, the parser makes a bigint of every integer past 2^53, also where the model has a
 * `number`. So that the library's own number schema will do, a root's decoder first rounds those that stand under no key
 * that can hold a bigint. Only a number that does stand under such a key needs a schema that rounds.
 */
export class BigIntegers {
  private readonly exactKeys = new Set<string>();
  private readonly exactDeclarations: ReadonlySet<Declaration> = new Set();
  private readonly exactRoots = new Set<Declaration>();
  private readonly holdsNumber: (type: Type) => boolean;

  constructor(private readonly emitter: Emitter) {
    const { analysis } = emitter;
    this.holdsNumber = reaching(analysis, isNumber);
    if (!analysis.hasBigIntegers()) return;
    const places = placesIn(analysis.model.declarations, analysis);
    for (const { keys, type } of places) if (this.mustStayExact(type)) for (const key of keys) this.exactKeys.add(key);
    for (const root of analysis.roots) if (this.mustStayExact(root.type)) this.exactRoots.add(root);
    const beneath = places.filter(({ keys }) => this.staysExact(keys)).map(({ type }) => type);
    const roots = [...this.exactRoots].map(({ id }): Type => ({ kind: "ref", id }));
    this.exactDeclarations = reachedFrom([...beneath, ...roots], analysis);
  }

  /** Whether a bigint can reach the value under one of these keys. */
  staysExact(keys: readonly string[]): boolean {
    return keys.some((key) => this.exactKeys.has(key));
  }

  /** Whether a bigint can reach any place in this declaration. */
  reach(declaration: Declaration): boolean {
    return this.exactDeclarations.has(declaration);
  }

  /** The value as the root's schema must be given it. */
  rounded(root: Declaration, value: Code): Code {
    const { analysis, module } = this.emitter;
    if (!analysis.hasBigIntegers() || this.exactRoots.has(root) || !this.holdsNumber(root.type)) return value;
    const reached = new Set([root, ...reachedFrom([root.type], analysis)]);
    const keys = placesIn(reached, analysis).flatMap((place) => place.keys);
    return call(module.use("roundedExcept"), value, keyList(keys.filter((key) => this.exactKeys.has(key))));
  }

  /** Whether a value can hold a big integer, other than under a key that the model knows. */
  private mustStayExact(type: Type, seen = new Set<number>()): boolean {
    const { analysis, options } = this.emitter;
    const inner = (child: Type): boolean => this.mustStayExact(child, seen);
    switch (type.kind) {
      case "bigint":
      case "unknown":
      case "embedded":
        return true;
      case "fromText":
        return type.to === "bigint";
      case "object":
        return type.rest === undefined ? options.unknownKeys === "keep" : inner(type.rest);
      case "tagged":
        return type.open || type.variants.some(inner);
      case "ref":
        return !seen.has(type.id) && this.mustStayExact(analysis.declaration(type.id).type, seen.add(type.id));
      case "array":
        return type.constraints?.uniqueItems === true || inner(type.item);
      case "tuple":
      case "map":
      case "mixed":
      case "shaped":
      case "pick":
      case "fallback":
      case "brand":
      case "custom":
        return childrenOf(type).some(inner);
      case "null":
      case "boolean":
      case "number":
      case "string":
      case "literal":
      case "enum":
      case "date":
      case "unwrap":
        return false;
    }
  }
}

/** Whether the program holds a `number` for what the wire may have as one. */
export function isNumber(type: Type): boolean {
  return type.kind === "number" || (type.kind === "fromText" && type.to === "number");
}

/** Each value that stands under a key that the model knows. */
function placesIn(declarations: Iterable<Declaration>, analysis: Analysis): { keys: string[]; type: Type }[] {
  const places: { keys: string[]; type: Type }[] = [];
  const visit = (type: Type): boolean => {
    if (type.kind === "unwrap") places.push({ keys: [type.key], type: type.of });
    if (type.kind !== "object") return false;
    for (const property of analysis.wireProperties(type)) places.push({ keys: keysOf(property), type: property.type });
    return false;
  };
  for (const { type } of declarations) contains(type, visit);
  return places;
}
