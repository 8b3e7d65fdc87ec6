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
const kindsInOrder = [kinds.string, kinds.number, kinds.boolean, kinds.object, kinds.array];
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

  /** Whether a schema allows anything but null. */
  allowsValues(schema: Schema): boolean {
    return (this.summaryOf(schema, 0).allowed & notNull) !== 0;
  }

  /** The same with one choice made. */
  choose({ entries, isSent, decided }: Conjunction, choice: Choice, branch: Schema): Conjunction {
    return this.make([...entries, branch], isSent, new Set(decided).add(choice));
  }

  /** What one of its schemas says alone, with the choices that the whole has made left out. */
  part({ isSent, decided }: Conjunction, schema: Schema): Conjunction {
    const whole = this.of([schema], isSent);
    return whole.open.length === 0 ? whole : this.make([schema], isSent, decided);
  }

  /** One conjunction for each kind of value, given that no choice is open. */
  byKind(whole: Conjunction): Conjunction[] {
    const present = kindsInOrder.filter((kind) => kind & whole.kinds);
    if (whole.isAny || present.length === 1) return [whole];
    return present.map((kind) => {
      const values = whole.values?.filter((value) => kindOfScalar(value) & kind);
      const key = keyOf(kind & whole.kinds, whole.shapes, whole.open, whole.isSent);
      return { ...whole, kinds: kind & whole.kinds, values, isNullable: false, key };
    });
  }

  /** It runs for every property and branch, so it uses plain loops. */
  private make(entries: readonly Schema[], isSent: boolean, made: ReadonlySet<Choice>): Conjunction {
    let allowed = notNull;
    let allowsNull: boolean | undefined;
    const found = new Set<Schema>();
    for (const entry of entries) {
      const summary = this.summaryOf(entry, 0);
      allowed &= summary.allowed;
      allowsNull = both(allowsNull, summary.allowsNull);
      addWithParts(entry, found);
    }
    const schemas: Schema[] = [];
    const shapes: Schema[] = [];
    const open: Choice[] = [];
    let decided = made;
    let implied = 0;
    for (const schema of found) {
      schemas.push(schema);
      if (schema.hasShape) shapes.push(schema);
      implied |= schema.implied & notNull;
      for (const choice of schema.choices) {
        if (made.has(choice)) continue;
        if (choice.subtypes?.some((subtype) => found.has(subtype))) decided = new Set(decided).add(choice);
        else open.push(choice);
      }
    }

    const isKindless = open.length === 0 && allowed === notNull && implied === 0;
    // These two close what other keywords describe. With nothing beside them, every kind of value is left.
    const isAny = isKindless && !shapes.some((shape) => shape.unevaluatedProperties ?? shape.unevaluatedItems);
    if (open.length === 0 && allowed & implied) allowed &= implied;
    const values = valuesOf(shapes, allowed);
    if (values !== undefined) allowed = values.reduce((some: number, value) => some | kindOfScalar(value), 0);

    const isNullable = allowsNull ?? (isKindless && !isAny);
    const key = keyOf(isAny ? kinds.all : allowed, shapes, open, isSent);
    return { entries, schemas, shapes, decided, open, kinds: allowed, isAny, values, isNullable, isSent, key };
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

    const summary = {
      allowed: schema.allowed,
      allowsNull: schema.allowed & kinds.null ? (schema.implied & kinds.null ? true : undefined) : false,
      height: 1,
    };
    const add = ({ allowed, allowsNull, height }: Summary): void => {
      summary.allowed &= allowed;
      summary.allowsNull = both(summary.allowsNull, allowsNull);
      summary.height = Math.max(summary.height, height + 1);
    };
    for (const part of schema.parts) add(this.summaryOf(part, depth + 1));
    for (const { branches, subtypes } of schema.choices) {
      // Subtypes lead back here. What they allow, the holder allows too.
      if (subtypes === undefined) add(anyOf(branches.map((branch) => this.summaryOf(branch, depth + 1))));
    }
    if (schema.isNullable) summary.allowsNull = true;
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

function addWithParts(schema: Schema, found: Set<Schema>): void {
  if (found.has(schema)) return;
  for (const part of schema.parts) addWithParts(part, found);
  found.add(schema);
}

/** What two schemas say of null together. */
function both(one: boolean | undefined, other: boolean | undefined): boolean | undefined {
  return one === false || other === undefined ? one : other;
}

function anyOf(branches: readonly Summary[]): Summary {
  const verdicts = branches.map(({ allowsNull }) => allowsNull);
  return {
    allowed: branches.reduce((some, { allowed }) => some | allowed, 0),
    allowsNull: verdicts.includes(true) || (verdicts.includes(undefined) ? undefined : false),
    height: branches.reduce((most, { height }) => Math.max(most, height), 0),
  };
}

/** The values that every `enum` lists and every other keyword lets pass. */
function valuesOf(shapes: readonly Schema[], allowed: number): readonly Scalar[] | undefined {
  let values = shapes
    .find((shape) => shape.values !== undefined)
    ?.values?.filter((value) => kindOfScalar(value) & allowed);
  if (values === undefined) return undefined;
  for (const { values: listed, constraints } of shapes) {
    const set = shapes.length > 1 && listed !== undefined ? new Set(listed) : undefined;
    values = values.filter(
      (value) => set?.has(value) !== false && !(constraints && constraintFault(constraints, value)),
    );
  }
  return values;
}

function keyOf(allowed: number, shapes: readonly Schema[], open: readonly Choice[], isSent: boolean): string {
  let key = String(allowed);
  let differs = false;
  for (const { id, differsWhenSent } of shapes.length > 1
    ? shapes.toSorted((one, other) => one.id - other.id)
    : shapes) {
    key += ` ${id}`;
    differs ||= differsWhenSent;
  }
  for (const choice of open.length > 1 ? open.toSorted((one, other) => one.holder.id - other.holder.id) : open) {
    key += ` ${choice.holder.id}.${choice.holder.choices.indexOf(choice)}`;
    differs ||= choice.holder.differsWhenSent;
  }
  return isSent && differs ? `${key} sent` : key;
}

/** No value satisfies it, as far as that shows without looking inside objects and arrays. */
export function isImpossible({ kinds: allowed, isNullable }: Conjunction): boolean {
  return allowed === 0 && !isNullable;
}
