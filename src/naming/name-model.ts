import type { Model } from "../model/model.js";
import type { Options } from "../options/options.js";
import { nameProperties } from "./properties.js";
import { typeNames } from "./type-names.js";
import { inReadingOrder } from "./usages.js";

/** Names every type and property that no rule has named, drops what nothing uses, and orders the rest for reading. */
export function nameModel(model: Model, rootName: string, options: Options, reservedNames: readonly string[]): Model {
  const names = typeNames(model, rootName, options, reservedNames);
  const named = inReadingOrder(model).map(({ id, type, evidence }) => ({
    id,
    name: names.get(id) ?? "",
    type,
    evidence,
  }));
  return { declarations: nameProperties(named, options) };
}
