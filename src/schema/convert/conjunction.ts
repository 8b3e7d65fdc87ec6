import { constraintFault } from "../../check/constraints.js";
import type { Scalar } from "../../model/json.js";
import { limits } from "../../model/limits.js";
import { type Choice, kindOfScalar, kinds, type Schema } from "../load/schema.js";
import { refusal } from "../problems.js";

/**
 * Schemas that one value must all satisfy. `allOf` and `$ref` make one, and so does a property that a base and its
 * extension both describe. Null is left to `isNullable`: everything else here is about the other values.
 */
export interface Conjunction {
  /** The schemas that it was made from. */
  readonly entries: readonly Schema[];
  /** Those and their parts, each part before the schema that has it. */
  readonly schemas: readonly Schema[];
  /** Those of them that say more than a kind. */
  readonly shapes: readonly Schema[];
  /** The choices whose branch is among the schemas, and those that are yet to be made. */
  readonly decided: ReadonlySet<Choice>;
  readonly open: readonly Choice[];
  /** The kinds that a value may have. None means that the schemas contradict each other. */
  readonly kinds: number;
  /** Nothing restricts the value. */
  readonly isAny: boolean;
  readonly values: readonly Scalar[] | undefined;
  readonly isNullable: boolean;
  /** It is part of a request's body. */
  readonly isSent: boolean;
  /** Equal for conjunctions that give one type, names aside. */
  readonly key: string;
}

/** What a schema comes to with all its parts and branches. */
interface Summary {
  readonly allowed: number;
  /** Undefined where nothing speaks of null, or of the kinds at all. */
  readonly allowsNull: boolean | undefined;
  /** The length of the longest chain of parts and branches below it. */
  readonly height: number;
}

const notNull = kinds.all & ~kinds.null;
const undecided: ReadonlySet<Choice> = new Set();

export class Conjunctions {
  /** Undefined for a schema whose summary is being made, so that meeting it again is a loop. */
  private readonly summaries = new Map<Schema, Summary | undefined>();
  private readonly singles = { sent: new Map<Schema, Conjunction>(), received: new Map<Schema, Conjunction>() };

  of(entries: readonly Schema[], isSent: boolean): Conjunction {
    const [only] = entries;
    if (only === undefined || entries.length > 1) return this.make(entries, isSent, undecided);
    const known = this.singles[isSent ? "sent" : "received"];
    const conjunction = known.get(only) ?? this.make(entries, isSent, undecided);
    known.set(only, conjunction);
    return conjunction;
  }

  /** The same with one choice made. */
  choose({ entries, isSent, decided }: Conjunction, choice: Choice, branch: Schema): Conjunction {
    return this.make([...entries, branch], isSent, new Set([...decided, choice]));
  }

  /** What one of its schemas says alone, with the choices that the whole has made left out. */
  part({ isSent, decided }: Conjunction, schema: Schema): Conjunction {
    const whole = this.of([schema], isSent);
    return whole.open.length === 0 ? whole : this.make([schema], isSent, decided);
  }

  /** One conjunction for each kind of value, given that no choice is open. */
  byKind(whole: Conjunction): Conjunction[] {
    const order = [kinds.string, kinds.number, kinds.boolean, kinds.object, kinds.array];
    const present = order.filter((kind) => kind & whole.kinds);
    if (whole.isAny || present.length === 1) return [whole];
    return present.map((kind) => {
      const values = whole.values?.filter((value) => kindOfScalar(value) & kind);
      const one = { ...whole, kinds: kind & whole.kinds, values, isNullable: false };
      return { ...one, key: keyOf(one) };
    });
  }

  private make(entries: readonly Schema[], isSent: boolean, made: ReadonlySet<Choice>): Conjunction {
    const summaries = entries.map((entry) => this.summaryOf(entry, 0));
    const found = new Set<Schema>();
    const add = (schema: Schema): void => {
      if (found.has(schema)) return;
      for (const part of schema.parts) add(part);
      found.add(schema);
    };
    for (const entry of entries) add(entry);
    const schemas = [...found];

    const choices = schemas.flatMap((schema) => schema.choices);
    const open = choices.filter(
      (choice) => !made.has(choice) && !choice.subtypes?.some((subtype) => found.has(subtype)),
    );
    const decided =
      open.length === choices.length ? undecided : new Set(choices.filter((choice) => !open.includes(choice)));

    let allowed = summaries.reduce((all, summary) => all & summary.allowed, notNull);
    const implied = schemas.reduce((all, schema) => all | schema.implied, 0) & notNull;
    const shapes = schemas.filter(({ hasShape }) => hasShape);
    const isKindless = open.length === 0 && allowed === notNull && implied === 0;
    // These two close what other keywords describe. With nothing beside them, every kind of value is left.
    const isAny = isKindless && !shapes.some((shape) => shape.unevaluatedProperties ?? shape.unevaluatedItems);
    if (open.length === 0 && allowed & implied) allowed &= implied;
    const values = valuesOf(shapes, allowed);
    if (values !== undefined) allowed = values.reduce((all: number, value) => all | kindOfScalar(value), 0);

    const isNullable = all(summaries.map(({ allowsNull }) => allowsNull)) ?? (isKindless && !isAny);
    const conjunction = { entries, schemas, shapes, decided, open, kinds: allowed, isAny, values, isNullable, isSent };
    return { ...conjunction, key: keyOf(conjunction) };
  }

  /** Also the one place that refuses a broken schema, a loop, and a chain that would overflow the stack. */
  private summaryOf(schema: Schema, depth: number): Summary {
    const known = this.summaries.get(schema);
    if (known !== undefined) return known;
    if (schema.fault !== undefined) throw schema.fault;
    if (this.summaries.has(schema)) {
      throw refusal(
        schema.node,
        "this schema refers to itself with no property or element between, so no validator would finish",
      );
    }
    if (depth > limits.nesting) throw tooLong(schema);
    this.summaries.set(schema, undefined);

    const inside = (inner: Schema): Summary => this.summaryOf(inner, depth + 1);
    const parts = schema.parts.map(inside);
    for (const { branches, subtypes } of schema.choices) {
      // Subtypes lead back here. What they allow, the holder allows too.
      if (subtypes === undefined) parts.push(anyOf(branches.map(inside)));
    }
    const ownNull = schema.allowed & kinds.null ? (schema.implied & kinds.null ? true : undefined) : false;
    const summary = {
      allowed: parts.reduce((common, { allowed }) => common & allowed, schema.allowed),
      allowsNull: schema.isNullable || all([ownNull, ...parts.map(({ allowsNull }) => allowsNull)]),
      height: 1 + heightOf(parts),
    };
    if (summary.height > limits.nesting) throw tooLong(schema);
    this.summaries.set(schema, summary);
    return summary;
  }
}

function tooLong({ node }: Schema): Error {
  return refusal(
    node,
    `references and combinations nest too deeply here: the limit is ${limits.nesting} levels`,
    "limit",
  );
}

function heightOf(summaries: readonly Summary[]): number {
  return summaries.reduce((most, { height }) => Math.max(most, height), 0);
}

function all(verdicts: readonly (boolean | undefined)[]): boolean | undefined {
  return verdicts.includes(false) ? false : verdicts.includes(true) || undefined;
}

function anyOf(branches: readonly Summary[]): Summary {
  const verdicts = branches.map(({ allowsNull }) => allowsNull);
  return {
    allowed: branches.reduce((some, { allowed }) => some | allowed, 0),
    allowsNull: verdicts.includes(true) || (verdicts.includes(undefined) ? undefined : false),
    height: heightOf(branches),
  };
}

/** The values that every `enum` lists and every other keyword lets pass. */
function valuesOf(shapes: readonly Schema[], allowed: number): readonly Scalar[] | undefined {
  const [first, ...others] = shapes.flatMap(({ values }) => (values === undefined ? [] : [values]));
  const sets = others.map((values) => new Set(values));
  return first?.filter(
    (value) =>
      kindOfScalar(value) & allowed &&
      sets.every((set) => set.has(value)) &&
      shapes.every(({ constraints }) => constraints === undefined || constraintFault(constraints, value) === undefined),
  );
}

function keyOf({ shapes, open, kinds: allowed, isAny, isSent }: Omit<Conjunction, "key">): string {
  const ids = shapes.map(({ id }) => id).sort((one, other) => one - other);
  const choices = open.map((choice) => `${choice.holder.id}.${choice.holder.choices.indexOf(choice)}`).sort();
  const differs =
    isSent && [...shapes, ...open.map(({ holder }) => holder)].some(({ differsWhenSent }) => differsWhenSent);
  return `${isAny ? "any" : allowed} ${ids} ${choices}${differs ? " sent" : ""}`;
}

/** No value satisfies it, as far as that shows without looking inside objects and arrays. */
export function isImpossible({ kinds: allowed, isNullable }: Conjunction): boolean {
  return allowed === 0 && !isNullable;
}
