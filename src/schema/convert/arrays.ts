import type { Type } from "../../model/model.js";
import { derive, type Schema } from "../load/schema.js";
import { type Conjunction, isImpossible } from "./conjunction.js";
import { type Converting, neverType, unknownType } from "./draft.js";
import { evaluatorsFor } from "./evaluated.js";
import { mixedOf } from "./mixed.js";
import { constrained, tightest } from "./scalars.js";

/** A tuple whose last elements may be missing is a union of its lengths. With more than these, an array reads better. */
const mostLengths = 8;

/** What holds for the elements from some index on. */
interface Tail {
  readonly from: number;
  readonly schema: Schema;
}

export function arrayType(conjunction: Conjunction, converting: Converting): Type {
  const { shapes, isSent } = conjunction;
  const { conjunctions, warnings } = converting;
  const tails = shapes.flatMap((schema) => tailsOf(schema, conjunction, converting));
  const at = (index: number): Conjunction => {
    const fixed = shapes.flatMap(({ prefixItems }) => prefixItems?.[index] ?? []);
    return conjunctions.of(
      [...fixed, ...tails.filter(({ from }) => from <= index).map(({ schema }) => schema)],
      isSent,
    );
  };
  const length = shapes.reduce((most, { prefixItems = [] }) => Math.max(most, prefixItems.length), 0);
  const positions = Array.from({ length }, (_, index) => at(index));
  const rest = at(length);

  const bounds = tightest(shapes, ["minItems", "maxItems"]);
  const end = [...positions, rest].findIndex(isImpossible);
  if (end !== -1) bounds.maxItems = Math.min(end, bounds.maxItems ?? end);
  const { minItems = 0, maxItems = Number.POSITIVE_INFINITY } = bounds;
  if (minItems > maxItems) return neverType;
  const unique = shapes.filter(({ constraints }) => constraints?.uniqueItems);
  const constraints = constrained({ ...bounds, ...(unique.length > 0 && { uniqueItems: true }) });
  if (maxItems === 0) return { kind: "array", item: unknownType, ...constraints };

  const used = [...positions, rest].slice(0, maxItems);
  const [first = rest] = used;
  const isBounded = maxItems <= length;
  const isUniform = used.every(({ key, isNullable }) => key === first.key && isNullable === first.isNullable);
  if (isUniform && !(isBounded && minItems === maxItems)) {
    for (const position of used) converting.notice(position);
    return { kind: "array", item: converting.typeOf(first), ...constraints };
  }

  const longest = isBounded ? maxItems : Math.max(length, minItems);
  if (longest - minItems < mostLengths && longest - length < mostLengths) {
    for (const { node } of unique) warnings.unenforced(node, "uniqueItems", "is not enforced on a tuple");
    for (const { node, constraints: own } of isBounded ? [] : shapes) {
      if (own?.maxItems !== undefined)
        warnings.unenforced(node, "maxItems", "is not enforced on a tuple that goes on past its positions");
    }
    const items = Array.from({ length: longest }, (_, index) => converting.typeOf(positions[index] ?? rest));
    const shorter = items
      .slice(minItems)
      .map((_, index): Type => ({ kind: "tuple", items: items.slice(0, minItems + index) }));
    return mixedOf([...shorter, { kind: "tuple", items, ...(!isBounded && { rest: converting.typeOf(rest) }) }], true);
  }

  const tuples = shapes.filter(({ prefixItems }) => prefixItems !== undefined);
  const effect =
    "is enforced in part: any element may be what one position allows. For a tuple, require its elements with minItems";
  for (const { node } of tuples)
    warnings.unenforced(node, node.get("prefixItems") === undefined ? "items" : "prefixItems", effect);
  const { node } = tuples[0] as Schema;
  const anyPosition = derive(
    node,
    {},
    used.map(({ entries }) => derive(node, { parts: [...entries] })),
  );
  return { kind: "array", item: converting.typeOf(conjunctions.of([anyPosition], isSent)), ...constraints };
}

function tailsOf(schema: Schema, conjunction: Conjunction, { warnings }: Converting): Tail[] {
  const { items, unevaluatedItems, prefixItems = [] } = schema;
  if (items !== undefined) return [{ from: prefixItems.length, schema: items }];
  if (unevaluatedItems === undefined || unevaluatedItems.isTrivial) return [];
  const evaluators = evaluatorsFor(schema, conjunction);
  if (evaluators === undefined)
    warnings.unenforced(schema.node, "unevaluatedItems", "is not enforced beside anyOf, contains or a condition");
  if (
    evaluators === undefined ||
    evaluators.some((other) => other !== schema && (other.items ?? other.unevaluatedItems))
  )
    return [];
  return [{ from: Math.max(...evaluators.map((other) => other.prefixItems?.length ?? 0)), schema: unevaluatedItems }];
}
