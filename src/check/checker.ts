import { isDate, isTextOf } from "../model/formats.js";
import { formatPath, isObject, type Json, type JsonObject, type JsonPath, kindOf } from "../model/json.js";
import type {
  ArrayType,
  Constraints,
  FallbackType,
  MixedType,
  ObjectType,
  PickType,
  Property,
  RefType,
  ShapedType,
  TaggedType,
  TupleType,
  Type,
} from "../model/model.js";
import { keysOf, type Lookup, memberFor, own, resolve, tagsOf } from "../model/wire.js";
import { either, elements, kindInWords, show, typeInWords } from "../model/wording.js";
import type { Options } from "../options/options.js";
import { documentIn } from "../read/exact.js";
import { Streamed } from "../read/source.js";
import { constraintFault } from "./constraints.js";
import { type WireTables, wireTables } from "./wire-tables.js";

/** One place where a wire value departs from a model. */
export interface Departure {
  /** For a missing key, the path of its object. Inside a document in a string, the path of that string. */
  readonly path: JsonPath;
  readonly message: string;
  /** The key is at fault and not its value. */
  readonly onKey?: boolean;
}

const primitives = { number: { kind: "number" }, bigint: { kind: "bigint" }, boolean: { kind: "boolean" } } as const;

/** Where in the model a departure arose: in which property, if any, and whether by its absence. */
interface Origin {
  readonly property: Property | undefined;
  readonly isMissing?: true;
}

/** The member of an overlapping `mixed` that a value is, or else the nearest, with how the value departs from it. */
interface Choice {
  readonly member: Type;
  readonly departures: readonly Departure[];
}

/** Walks wire values beside their types, as the generated decoders do, but goes on after a departure. */
export class Checker {
  private found: Departure[] = [];
  private path: (string | number)[] = [];
  /** The innermost property that the walk is in. */
  private enclosing: Property | undefined;
  private readonly origins = new WeakMap<Departure, Origin>();
  /** How many calls of `check` are under way. */
  private depth = 0;
  /** Without it, members that overlap in a recursive type would cost time exponential in the depth of a value. */
  private readonly choices = new Map<MixedType, Map<Json, Choice | undefined>>();
  private readonly wire: WireTables;

  /** `onSubstitute` hears of each value from a rule that a decoder would go on to read. */
  constructor(
    private readonly lookup: Lookup,
    readonly unknownKeys: Options["unknownKeys"],
    private readonly onSubstitute?: (type: Type, value: Json) => void,
  ) {
    this.wire = wireTables(lookup);
  }

  /** The departures of one value, with paths that start at it. */
  check(type: Type, value: Json): Departure[] {
    const { found, path } = this;
    [this.found, this.path] = [[], []];
    this.depth++;
    try {
      this.visit(type, value);
      return this.found;
    } finally {
      [this.found, this.path] = [found, path];
      if (--this.depth === 0) this.choices.clear();
    }
  }

  originOf(departure: Departure): Origin | undefined {
    return this.origins.get(departure);
  }

  /** The member of a mixed type that a value is decoded as. If none accepts the value, the one that comes nearest. */
  memberOf(type: MixedType, value: Json): Type | undefined {
    return type.overlapping ? this.choose(type, value)?.member : memberFor(type, value, this.lookup);
  }

  private report(message: string, key?: string, onKey?: true): undefined {
    const departure = {
      path: key === undefined ? [...this.path] : [...this.path, key],
      message,
      ...(onKey && { onKey }),
    };
    this.found.push(departure);
    this.origins.set(departure, { property: this.enclosing });
  }

  private setLastOrigin(origin: Origin | undefined): void {
    const last = this.found.at(-1);
    if (last && origin) this.origins.set(last, origin);
  }

  private expect(fits: boolean, type: Type, value: Json): undefined {
    if (!fits) this.report(`expected ${typeInWords(type, this.lookup)}, found ${show(value)}`);
  }

  private constrain(constraints: Constraints | undefined, value: Json): undefined {
    const fault = constraints && constraintFault(constraints, value);
    if (fault !== undefined) this.report(fault);
  }

  private child(step: string | number, type: Type, value: Json): undefined {
    this.path.push(step);
    this.visit(type, value);
    this.path.pop();
  }

  /** A loop and no recursion, so that the call stack grows with the depth of the value alone. */
  private visit(given: Type, value: Json): void {
    // Its contents were checked as they passed.
    if (value instanceof Streamed) return;
    for (let next: Type | undefined = given; next !== undefined; ) {
      const type = resolve(next, this.lookup);
      next = this.wire.kindsOf(type).includes(kindOf(value))
        ? this.step(type, value)
        : this.report(`expected ${typeInWords(type, this.lookup)}, found ${kindInWords(value)}`);
    }
  }

  /** Checks a value that is of a kind that the type takes. Returns a further type that the same value must fit. */
  private step(type: Exclude<Type, RefType>, value: Json): Type | undefined {
    switch (type.kind) {
      case "unknown":
      case "null":
      case "boolean":
        return undefined;
      case "number":
      case "string":
        return this.constrain(type.constraints, value);
      case "bigint":
        if (typeof value === "number" && !Number.isInteger(value)) return this.expect(false, type, value);
        if (typeof value === "number" && !Number.isSafeInteger(value)) {
          return this.report(`expected an exact integer, found ${show(value)}, which may have lost digits`);
        }
        return this.constrain(type.constraints, value);
      case "literal":
        return this.expect((type.values as readonly Json[]).includes(value), type, value);
      case "enum":
        return this.expect(
          type.open || type.fallback !== undefined || type.values.includes(String(value)),
          type,
          value,
        );
      case "date":
        return this.expect(
          type.formats.some((format) => isDate(value, format)),
          type,
          value,
        );
      case "fromText":
        return typeof value === "string" ? this.expect(isTextOf(type.to, value), type, value) : primitives[type.to];
      case "embedded":
        return this.document(type.of, String(value));
      case "array":
        return this.array(type, value as Json[]);
      case "tuple":
        return this.tuple(type, value as Json[]);
      case "pick":
        return this.pick(type, value as Json[]);
      case "map":
        for (const [key, member] of Object.entries(value as JsonObject)) this.child(key, type.value, member);
        return undefined;
      case "object":
        return this.object(type, value as JsonObject);
      case "unwrap": {
        const inner = own(value as JsonObject, type.key);
        return inner === undefined
          ? this.report(`missing key ${show(type.key)}`)
          : this.child(type.key, type.of, inner);
      }
      case "tagged":
        return this.tagged(type, value as JsonObject);
      case "shaped":
        return this.shaped(type, value as JsonObject);
      case "mixed":
        return type.overlapping ? this.overlapping(type, value) : memberFor(type, value, this.lookup);
      case "fallback":
        return this.fallback(type, value);
      case "brand":
      case "custom":
        return type.of;
    }
  }

  private fallback({ of, onNull, onMismatch }: FallbackType, value: Json): Type | undefined {
    if (value === null && onNull !== undefined) this.onSubstitute?.(of, onNull);
    else if (onMismatch === undefined) return of;
    else if (this.onSubstitute && this.check(of, value).length > 0) this.onSubstitute(of, onMismatch);
    return undefined;
  }

  private document(type: Type, text: string): undefined {
    const document = documentIn(text);
    if (document === undefined) return this.report(`expected JSON in a string, found ${show(text)}`);
    for (const inner of this.check(type, document)) {
      this.report(`in the JSON in this string, at ${formatPath(inner.path)}: ${inner.message}`);
      this.setLastOrigin(this.originOf(inner));
    }
  }

  private array({ item, skipInvalid, constraints }: ArrayType, items: Json[]): undefined {
    this.constrain(constraints, items);
    if (!skipInvalid) for (const [index, value] of items.entries()) this.child(index, item, value);
    else if (this.onSubstitute) for (const value of items) this.check(item, value);
  }

  private tuple({ items, rest }: TupleType, values: Json[]): undefined {
    if (rest === undefined ? values.length !== items.length : values.length < items.length) {
      this.report(`expected ${rest ? "at least " : ""}${elements(items.length)}, found ${values.length}`);
    }
    for (const [index, value] of values.entries()) {
      const type = items[index] ?? rest;
      if (type !== undefined) this.child(index, type, value);
    }
  }

  private pick({ position, of }: PickType, items: Json[]): undefined {
    const index = position === "last" ? Math.max(items.length - 1, 0) : position;
    if (index >= items.length) this.report(`expected at least ${elements(index + 1)}, found ${items.length}`);
    else this.child(index, of, items[index] ?? null);
  }

  private tagged(type: TaggedType, value: JsonObject): Type | undefined {
    const variant = this.wire.variantOf(type, value);
    if (variant !== undefined) return variant;
    const tag = own(value, type.key);
    if (tag === undefined) return this.report(`missing key ${show(type.key)}`);
    const known = tagsOf(type, type.key, this.lookup);
    if (type.open && known.some((other) => kindOf(other) === kindOf(tag))) return undefined;
    return this.report(`expected ${either(known.map(show))}, found ${show(tag)}`, type.key);
  }

  private shaped(type: ShapedType, value: JsonObject): Type | undefined {
    const variant = this.wire.variantOf(type, value);
    if (variant === undefined) return this.report(`missing key ${either(type.variants.map(({ key }) => show(key)))}`);
    const index = type.variants.findIndex(({ key }) => own(value, key) !== undefined);
    for (const key of this.wire.foreignKeysOf(type)[index] ?? []) {
      if (own(value, key) === undefined) continue;
      const message = `${show(key)} belongs to another variant than ${show(type.variants[index]?.key)}`;
      // Where other keys are rejected, the variant reports this one itself.
      if (this.unknownKeys !== "reject" || this.wire.keysKnownTo(variant) === "all") this.report(message, key, true);
    }
    return variant;
  }

  private object(type: ObjectType, value: JsonObject): undefined {
    const { read, known } = this.wire.objectOf(type);
    const { enclosing } = this;
    for (const property of read) {
      this.enclosing = property;
      this.property(property, value);
    }
    this.enclosing = enclosing;
    if (type.rest === undefined && !type.closed && this.unknownKeys !== "reject") return;
    for (const [key, member] of Object.entries(value)) {
      if (known.has(key)) continue;
      if (type.rest === undefined) this.report(`unknown key ${show(key)}`, key, true);
      else this.child(key, type.rest, member);
    }
  }

  private property(property: Property, object: JsonObject): void {
    const isPresent = (key: string): boolean => {
      const value = own(object, key);
      return value !== undefined && (value !== null || !property.nullAsAbsent);
    };
    const key = isPresent(property.key) ? property.key : property.aliases?.find(isPresent);
    if (key !== undefined) this.child(key, property.type, object[key] ?? null);
    else if (property.default !== undefined) this.onSubstitute?.(property.type, property.default);
    else if (!property.optional) {
      this.report(`missing key ${either(keysOf(property).map(show))}`);
      this.setLastOrigin({ property, isMissing: true });
    }
  }

  private overlapping(type: MixedType, value: Json): undefined {
    const { departures = [] } = this.choose(type, value) ?? {};
    const isScalar = typeof value !== "object";
    const rivals = type.members.filter((member) => this.wire.kindsOf(member).includes(kindOf(value)));
    if (departures.length > 0 && isScalar && rivals.length > 1) {
      return this.report(`${show(value)} fits none of the ${rivals.length} alternatives: ${departures[0]?.message}`);
    }
    for (const departure of departures) this.found.push({ ...departure, path: [...this.path, ...departure.path] });
  }

  private choose(type: MixedType, value: Json): Choice | undefined {
    const known = this.choices.get(type) ?? new Map<Json, Choice | undefined>();
    if (known.has(value)) return known.get(value);
    const ranked = type.members
      .filter((member) => this.wire.kindsOf(member).includes(kindOf(value)))
      .map((member) => ({ member, departures: this.check(member, value), keys: this.countKnownKeys(member, value) }))
      .sort((a, b) => Math.sign(a.departures.length) - Math.sign(b.departures.length) || b.keys - a.keys);
    if (this.depth > 0) this.choices.set(type, known.set(value, ranked[0]));
    return ranked[0];
  }

  private countKnownKeys(type: Type, value: Json): number {
    const known = this.wire.keysKnownTo(type);
    return isObject(value) ? Object.keys(value).filter((key) => known === "all" || known.has(key)).length : 0;
  }
}
