import type { ArrayType, Constraints, PrimitiveType } from "../../../model/model.js";
import type { Emitter } from "../emitter.js";
import { type Code, entry, object } from "../syntax/expressions.js";
import { regExpLiteral, scalarText } from "../syntax/literals.js";

/** The name of a helper, and the arguments that it takes between a value and its key. */
export type HelperCall = [helper: string, ...extra: Code[]];

/** An object of those limits that are set, or undefined if none is. */
function limits(given: Constraints | undefined, ...names: (keyof Constraints)[]): Code | undefined {
  if (given === undefined) return undefined;
  const entries = names.flatMap((name) => {
    const limit = given[name];
    return limit === undefined
      ? []
      : [entry(name, typeof limit === "string" ? regExpLiteral(limit) : scalarText(limit))];
  });
  return entries.length === 0 ? undefined : object(entries);
}

export function numberCheck({ kind, constraints }: PrimitiveType, { analysis, module }: Emitter): HelperCall {
  const noun = constraints?.integer ? "Integer" : "Number";
  const check = module.use(
    kind === "bigint" ? "asBigInt" : analysis.hasBigIntegers() ? `asRounded${noun}` : `as${noun}`,
  );
  const range = limits(constraints, "minimum", "exclusiveMinimum", "maximum", "exclusiveMaximum");
  return range === undefined ? [check] : [module.use("inRange"), check, range];
}

export function stringCheck({ constraints }: PrimitiveType, { module }: Emitter): HelperCall {
  const given = limits(constraints, "minLength", "maxLength", "pattern");
  return given === undefined ? [module.use("asString")] : [module.use("asLimitedString"), given];
}

/** `item` gives the function that decodes an element. */
export function arrayCheck({ constraints }: ArrayType, item: () => Code, { module }: Emitter): HelperCall {
  const given = limits(constraints, "minItems", "maxItems");
  if (constraints?.uniqueItems) return [module.use("asUniqueArray"), item(), given ?? "{}"];
  return given === undefined ? [module.use("asArray"), item()] : [module.use("asLimitedArray"), item(), given];
}
