import type { Json } from "../model/json.js";
import { memoized } from "../model/memo.js";
import type { Model, Type } from "../model/model.js";
import { lookupIn } from "../model/walk.js";
import { rootAt } from "../model/wire.js";
import type { Options } from "../options/options.js";
import { Checker, type Departure } from "./checker.js";

export type { Departure };

/** A checker's tables are as large as its model, and values come one at a time. */
const checkers = new WeakMap<Model, { readonly checker: Checker; readonly rootType: (index: number) => Type }>();

/**
 * Every departure of one wire value from a model. There is none just when the model's decoder accepts the value. `root`
 * is the index of the root that the value is for.
 */
export function checkValue(model: Model, value: Json, options: Options, root = 0): Departure[] {
  let known = checkers.get(model);
  if (known === undefined || known.checker.unknownKeys !== options.unknownKeys) {
    const checker = new Checker(lookupIn(model), options.unknownKeys);
    known = { checker, rootType: memoized((index: number) => rootAt(model, index).type) };
    checkers.set(model, known);
  }
  return known.checker.check(known.rootType(root), value);
}
