import { isDate, isTextOf } from "../model/formats.js";
import { formatPath, isObject, type Json, type JsonObject, type JsonPath, kindOf } from "../model/json.js";
import type { Model, ObjectType, Property, ShapedType, TaggedType, Type } from "../model/model.js";
import { ModelsmithError } from "../model/problem.js";
import { lookupIn } from "../model/walk.js";
import {
  keysOf,
  type Lookup,
  memberFor,
  onTheWire,
  own,
  resolve,
  rootAt,
  tagsOf,
  variantFinder,
  wireKinds,
} from "../model/wire.js";
import { either, elements, kindInWords, show, typeInWords } from "../model/wording.js";
import type { Options } from "../options/options.js";
import { parseExact } from "../read/exact.js";

/** One place where a wire value departs from a model. */
export interface Departure {
  /** For a missing key, the path of its object. Inside a document in a string, the path of that string. */
  readonly path: JsonPath;
  readonly message: string;
  /** The key is at fault and not its value. */
  readonly onKey?: boolean;
}

/** The document in a string, or undefined when the text is not JSON. */
export function documentIn(text: string): Json | undefined {
  try {
    return parseExact(text);
  } catch (error) {
    if (error instanceof ModelsmithError || error instanceof SyntaxError) return undefined;
    throw error;
  }
}

/** Walks wire values beside their types, as the generated decoders do, but goes on after a departure. */
export class Checker {
  private found: Departure[] = [];
  private path: (string | number)[] = [];
  private readonly wireObjects = new Map<ObjectType, ReturnType<typeof onTheWire>>();
  private readonly variantOf: ReturnType<typeof variantFinder>;

  /** `onSubstitute` hears of each value from a rule that a decoder would go on to read. */
  constructor(
    private readonly lookup: Lookup,
    readonly unknownKeys: Options["unknownKeys"],
    private readonly onSubstitute?: (type: Type, value: Json) => void,
  ) {
    this.variantOf = variantFinder(lookup);
  }

  /** The departures of one value, with paths that start at it. */
  check(type: Type, value: Json): Departure[] {
    const { found, path } = this;
    [this.found, this.path] = [[], []];
    this.visit(type, value);
    const departures = this.found;
    [this.found, this.path] = [found, path];
    return departures;
  }

  private report(message: string, key?: string, onKey?: true): void {
    this.found.push({
      path: key === undefined ? [...this.path] : [...this.path, key],
      message,
      ...(onKey && { onKey }),
    });
  }

  private child(step: string | number, type: Type, value: Json): void {
    this.path.push(step);
    this.visit(type, value);
    this.path.pop();
  }

  private visit(given: Type, value: Json): void {
    let type = resolve(given, this.lookup);
    if (!wireKinds(type, this.lookup).includes(kindOf(value))) {
      this.report(`expected ${typeInWords(type, this.lookup)}, found ${kindInWords(value)}`);
      return;
    }
    while (type.kind === "mixed" || type.kind === "brand" || type.kind === "custom") {
      const inner: Type | undefined = type.kind === "mixed" ? memberFor(type, value, this.lookup) : type.of;
      if (inner === undefined) return;
      type = resolve(inner, this.lookup);
    }
    if (type.kind === "fallback") {
      if (value === null && type.onNull !== undefined) this.onSubstitute?.(type.of, type.onNull);
      else if (type.onMismatch === undefined) this.visit(type.of, value);
      else if (this.onSubstitute && this.check(type.of, value).length > 0) this.onSubstitute(type.of, type.onMismatch);
    } else if (type.kind === "embedded") this.document(type.of, String(value));
    else if (!fitsScalar(type, value)) this.report(`expected ${typeInWords(type, this.lookup)}, found ${show(value)}`);
    else if (Array.isArray(value)) this.array(type, value);
    else if (isObject(value)) this.members(type, value);
  }

  private document(type: Type, text: string): void {
    const document = documentIn(text);
    if (document === undefined) {
      this.report(`expected JSON in a string, found ${show(text)}`);
      return;
    }
    for (const { path, message } of this.check(type, document)) {
      this.report(`in the JSON in this string, at ${formatPath(path)}: ${message}`);
    }
  }

  private array(type: Type, value: Json[]): void {
    if (type.kind === "array" && type.skipInvalid) {
      if (this.onSubstitute) for (const item of value) this.check(type.item, item);
    } else if (type.kind === "array") {
      for (const [index, item] of value.entries()) this.child(index, type.item, item);
    } else if (type.kind === "tuple") {
      if (value.length !== type.items.length)
        this.report(`expected ${elements(type.items.length)}, found ${value.length}`);
      for (const [index, item] of type.items.slice(0, value.length).entries())
        this.child(index, item, value[index] ?? null);
    } else if (type.kind === "pick") {
      const index = type.position === "last" ? Math.max(value.length - 1, 0) : type.position;
      if (index >= value.length) this.report(`expected at least ${elements(index + 1)}, found ${value.length}`);
      else this.child(index, type.of, value[index] ?? null);
    }
  }

  private members(type: Type, value: JsonObject): void {
    if (type.kind === "object") this.object(type, value);
    else if (type.kind === "tagged" || type.kind === "shaped") this.union(type, value);
    else if (type.kind === "map") {
      for (const [key, member] of Object.entries(value)) this.child(key, type.value, member);
    } else if (type.kind === "unwrap") {
      const inner = own(value, type.key);
      if (inner === undefined) this.report(`missing key ${show(type.key)}`);
      else this.child(type.key, type.of, inner);
    }
  }

  private union(type: TaggedType | ShapedType, value: JsonObject): void {
    const variant = this.variantOf(type, value);
    if (variant !== undefined) this.visit(variant, value);
    else if (type.kind === "shaped") this.report(`missing key ${either(type.variants.map(({ key }) => show(key)))}`);
    else {
      const tag = own(value, type.key);
      const known = tagsOf(type, type.key, this.lookup);
      if (tag === undefined) this.report(`missing key ${show(type.key)}`);
      else if (!type.open || !known.some((other) => kindOf(other) === kindOf(tag))) {
        this.report(`expected ${either(known.map(show))}, found ${show(tag)}`, type.key);
      }
    }
  }

  private object(type: ObjectType, value: JsonObject): void {
    const wire = this.wireObjects.get(type) ?? onTheWire(type, this.lookup);
    this.wireObjects.set(type, wire);
    const { properties, omitted } = wire;
    for (const property of properties) if (property.only !== "encode") this.property(property, value);
    if (this.unknownKeys !== "reject") return;
    const known = new Set([...omitted, ...properties.flatMap(keysOf)]);
    for (const key of Object.keys(value)) if (!known.has(key)) this.report(`unknown key ${show(key)}`, key, true);
  }

  private property(property: Property, object: JsonObject): void {
    const isPresent = (value: Json | undefined): boolean =>
      value !== undefined && (value !== null || !property.nullAsAbsent);
    const key = keysOf(property).find((candidate) => isPresent(own(object, candidate)));
    if (key !== undefined) this.child(key, property.type, object[key] ?? null);
    else if (property.default !== undefined) this.onSubstitute?.(property.type, property.default);
    else if (!property.optional) this.report(`missing key ${either(keysOf(property).map(show))}`);
  }
}

/** Whether a value of the right kind is one that the type allows. What an array or object holds is not looked at. */
function fitsScalar(type: Type, value: Json): boolean {
  switch (type.kind) {
    case "bigint":
      return typeof value === "bigint" || Number.isInteger(value);
    case "literal":
      return (type.values as readonly Json[]).includes(value);
    case "enum":
      return type.open || type.fallback !== undefined || type.values.some((known) => known === value);
    case "date":
      return type.formats.some((format) => isDate(value, format));
    case "fromText":
      if (typeof value !== "string") return fitsScalar({ kind: type.to }, value);
      return isTextOf(type.to, value);
    default:
      return true;
  }
}

/** A checker's tables are as large as its model, and values come one at a time. */
const checkers = new WeakMap<Model, Checker>();

/**
 * Every departure of one wire value from a model. There is none just when the model's decoder accepts the value. `root`
 * is the index of the root that the value is for.
 */
export function checkValue(model: Model, value: Json, options: Options, root = 0): Departure[] {
  let checker = checkers.get(model);
  if (checker === undefined || checker.unknownKeys !== options.unknownKeys) {
    checker = new Checker(lookupIn(model), options.unknownKeys);
    checkers.set(model, checker);
  }
  return checker.check(rootAt(model, root).type, value);
}
