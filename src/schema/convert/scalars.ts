import type { Constraints, Type } from "../../model/model.js";
import { isKotlinCodec } from "../../options/options.js";
import { kinds, type Schema } from "../load/schema.js";
import type { Conjunction } from "./conjunction.js";
import type { Converting } from "./draft.js";

type Bound = Exclude<keyof Constraints, "integer" | "pattern" | "uniqueItems">;

/** The tightest value that any of the schemas gives each bound. */
export function tightest(shapes: readonly Schema[], bounds: readonly Bound[]): Partial<Record<Bound, number>> {
  const found: Partial<Record<Bound, number>> = {};
  for (const bound of bounds) {
    const given = shapes.flatMap(({ constraints }) => constraints?.[bound] ?? []);
    if (given.length > 0) found[bound] = /min/i.test(bound) ? Math.max(...given) : Math.min(...given);
  }
  return found;
}

export function constrained(constraints: Constraints): { constraints?: Constraints } {
  return Object.keys(constraints).length > 0 ? { constraints } : {};
}

/** The type of a conjunction of strings, of numbers or of booleans. */
export function scalarType(conjunction: Conjunction, converting: Converting): Type {
  const { values, kinds: present } = conjunction;
  if (present === kinds.boolean) return values?.length === 1 ? { kind: "literal", values } : { kind: "boolean" };
  if (values === undefined)
    return present === kinds.string ? stringType(conjunction, converting) : numberType(conjunction, converting);
  if (values.length === 1 || present !== kinds.string) return { kind: "literal", values };
  return enumType(conjunction, values as string[], false, converting);
}

export function enumType(
  conjunction: Conjunction,
  values: readonly string[],
  isOpen: boolean,
  converting: Converting,
): Type {
  const { enums, unknownEnumValues } = converting.options;
  if (enums === "never") return { kind: "string" };
  return converting.declare(conjunction, () => ({
    kind: "enum",
    values,
    open: isOpen || unknownEnumValues === "keep",
  }));
}

function stringType({ shapes }: Conjunction, { options, warnings }: Converting): Type {
  const isTimestamp = shapes.some(({ format }) => format === "date-time");
  if (isTimestamp && options.dates === "date") {
    for (const { node, constraints = {} } of shapes) {
      for (const keyword of ["pattern", "minLength", "maxLength"].filter((one) => one in constraints)) {
        warnings.unenforced(node, keyword, "is not enforced on a timestamp, which becomes a Date");
      }
    }
    return { kind: "date", formats: ["iso"] };
  }
  const [first, ...others] = shapes.filter(({ constraints }) => constraints?.pattern !== undefined);
  const pattern = first?.constraints?.pattern;
  for (const { node, constraints } of others) {
    if (constraints?.pattern !== pattern)
      warnings.unenforced(node, "pattern", "is not enforced where it is the second for one value");
  }
  return {
    kind: "string",
    ...constrained({ ...tightest(shapes, ["minLength", "maxLength"]), ...(pattern !== undefined && { pattern }) }),
  };
}

function numberType({ shapes, kinds: present }: Conjunction, { options, warnings }: Converting): Type {
  const bounds = tightest(shapes, ["minimum", "exclusiveMinimum", "maximum", "exclusiveMaximum"]);
  if (present !== kinds.integer) return { kind: "number", ...constrained(bounds) };
  if (options.bigIntegers === "bigint") {
    if (shapes.some(({ format }) => format === "bigint")) return { kind: "bigint", ...constrained(bounds) };
    // Nearly every such id or count is small, and a `bigint` is a burden on all code that touches it.
    const effect =
      'int64 becomes a number, which is exact up to 2^53: where values pass that, add the rule as: "bigint". To accept this for the rest, set bigIntegers to number';
    for (const { node, format } of shapes) {
      if (format === "int64" && options.language === "typescript" && !isKotlinCodec(options.codec))
        warnings.unenforced(node, "format", effect);
    }
  }
  return { kind: "number", whole: true, constraints: { integer: true, ...bounds } };
}
