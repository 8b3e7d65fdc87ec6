import { isObject, type Json } from "../model/json.js";
import type { Constraints } from "../model/model.js";
import { elements, show } from "../model/wording.js";

/** Each function here gives a message for the first constraint that a value breaks, if it breaks one. */
type Fault = string | undefined;

function numberFault(constraints: Constraints, value: number | bigint): Fault {
  const { integer, minimum, maximum, exclusiveMinimum, exclusiveMaximum } = constraints;
  const expected = (words: string): string => `expected ${words}, found ${show(value)}`;
  if (integer && typeof value === "number" && !Number.isInteger(value)) return expected("an integer");
  if (minimum !== undefined && value < minimum) return expected(`at least ${minimum}`);
  if (maximum !== undefined && value > maximum) return expected(`at most ${maximum}`);
  if (exclusiveMinimum !== undefined && value <= exclusiveMinimum) return expected(`more than ${exclusiveMinimum}`);
  if (exclusiveMaximum !== undefined && value >= exclusiveMaximum) return expected(`less than ${exclusiveMaximum}`);
  return undefined;
}

const expressions = new WeakMap<Constraints, RegExp>();

function textFault(constraints: Constraints, text: string): Fault {
  const { minLength, maxLength, pattern } = constraints;
  const characters = (count: number): string => `${count} character${count === 1 ? "" : "s"}`;
  const length = text.length - (text.match(/[\u{10000}-\u{10FFFF}]/gu)?.length ?? 0);
  if (minLength !== undefined && length < minLength)
    return `expected at least ${characters(minLength)}, found ${length}`;
  if (maxLength !== undefined && length > maxLength)
    return `expected at most ${characters(maxLength)}, found ${length}`;
  if (pattern === undefined) return undefined;
  const expression = expressions.get(constraints) ?? new RegExp(pattern, "u");
  expressions.set(constraints, expression);
  return expression.test(text) ? undefined : `expected text that matches ${show(pattern)}, found ${show(text)}`;
}

/** A text that is equal for equal JSON values, whatever the order of their keys. */
function canonical(value: Json): string {
  if (Array.isArray(value)) return `[${value.map(canonical).join()}]`;
  if (!isObject(value)) return typeof value === "string" ? JSON.stringify(value) : String(value);
  const members = Object.entries(value).map(([key, member]) => `${JSON.stringify(key)}:${canonical(member)}`);
  return `{${members.sort().join()}}`;
}

function arrayFault({ minItems, maxItems, uniqueItems }: Constraints, items: readonly Json[]): Fault {
  const { length } = items;
  if (minItems !== undefined && length < minItems) return `expected at least ${elements(minItems)}, found ${length}`;
  if (maxItems !== undefined && length > maxItems) return `expected at most ${elements(maxItems)}, found ${length}`;
  const seen = new Set<string>();
  for (const item of uniqueItems ? items : []) {
    const text = canonical(item);
    if (seen.has(text)) return `expected different elements, found ${show(item)} twice`;
    seen.add(text);
  }
  return undefined;
}

export function constraintFault(constraints: Constraints, value: Json): Fault {
  if (typeof value === "number" || typeof value === "bigint") return numberFault(constraints, value);
  if (typeof value === "string") return textFault(constraints, value);
  return Array.isArray(value) ? arrayFault(constraints, value) : undefined;
}
