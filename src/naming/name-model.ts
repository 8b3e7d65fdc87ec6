import type { Declaration, Model } from "../model/model.js";
import { lookupIn, referencesIn, rootsOf } from "../model/walk.js";
import type { Options } from "../options/options.js";
import { nameProperties } from "./properties.js";
import { titleAsName } from "./root-name.js";
import { type NamingRequest, typeNames } from "./type-names.js";
import { inReadingOrder } from "./usages.js";

/** Names every type and property that no rule has named, drops what nothing uses, and orders the rest for reading. */
export function nameModel(given: Model, request: NamingRequest, options: Options): Model {
  const model = withEndpointAliases(withoutNamesakeAliases(given, request), request);
  const names = typeNames(model, request, options);
  const named = inReadingOrder(model).map((declaration) => ({ ...declaration, name: names.get(declaration.id) ?? "" }));
  return { ...model, declarations: nameProperties(named, options) };
}

/**
 * An issue's `user` should be no `GetUserResponse`. So where the type of an endpoint also stands elsewhere, the root
 * becomes an alias, and the type gets a name of its own.
 */
function withEndpointAliases(model: Model, { roots }: NamingRequest): Model {
  if (roots.every(({ noun }) => noun === undefined)) return model;
  const used = new Set(model.declarations.flatMap(({ type }) => referencesIn(type)));
  const namedByRule = new Set(model.declarations.flatMap(({ id, name }) => (name === "" ? [] : [id])));
  let nextId = model.declarations.reduce((most, { id }) => Math.max(most, id), 0) + 1;
  const aliases: Declaration[] = [];
  const ids = rootsOf(model).map(({ id }, index) => {
    if (roots[index]?.noun === undefined || !(used.has(id) || namedByRule.has(id))) return id;
    aliases.push({ id: nextId, name: "", type: { kind: "ref", id }, evidence: [] });
    return nextId++;
  });
  return { declarations: [...aliases, ...model.declarations], roots: ids };
}

/** The operation `getFile` may answer with a type that is called `GetFileResponse` already. Then that is the root. */
function withoutNamesakeAliases(model: Model, { roots }: NamingRequest): Model {
  if (model.roots === undefined) return model;
  const lookup = lookupIn(model);
  const taken = new Set(model.roots);
  const ids = rootsOf(model).map(({ id, type }, index) => {
    if (type.kind !== "ref" || taken.has(type.id) || titleAsName(lookup(type.id).title) !== roots[index]?.name)
      return id;
    taken.add(type.id);
    return type.id;
  });
  return { ...model, roots: ids };
}
