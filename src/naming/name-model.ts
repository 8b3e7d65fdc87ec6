import type { Model } from "../model/model.js";
import type { Options } from "../options/options.js";
import { nameProperties } from "./properties.js";
import { type NamingRequest, typeNames } from "./type-names.js";
import { inReadingOrder } from "./usages.js";

/** Names every type and property that no rule has named, drops what nothing uses, and orders the rest for reading. */
export function nameModel(model: Model, request: NamingRequest, options: Options): Model {
  const names = typeNames(model, request, options);
  const named = inReadingOrder(model).map((declaration) => ({ ...declaration, name: names.get(declaration.id) ?? "" }));
  return { ...model, declarations: nameProperties(named, options) };
}
