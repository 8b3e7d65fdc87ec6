import { append } from "../model/lists.js";
import type { Model } from "../model/model.js";
import { lookupIn, referencesIn, rootsOf } from "../model/walk.js";

/** The ids of the declarations that more than one root leads to. Whatever one of them refers to is among them. */
export function sharedIn(model: Model): Set<number> {
  const shared = new Set<number>();
  if (model.roots === undefined) return shared;
  const lookup = lookupIn(model);
  const firstUser = new Map<number, number>();
  for (const root of rootsOf(model)) {
    const pending = [root.id];
    for (const id of pending) {
      if (firstUser.get(id) === root.id || shared.has(id)) continue;
      if (firstUser.has(id)) shared.add(id);
      else firstUser.set(id, root.id);
      referencesIn(lookup(id).type, pending);
    }
  }
  return shared;
}

/** The ids of some declarations, and of all that lead to one of them. */
export function idsLeadingTo(model: Model, targets: Iterable<number>): Set<number> {
  const users = new Map<number, number[]>();
  for (const { id, type } of model.declarations) for (const used of referencesIn(type)) append(users, used, id);
  const found = new Set(targets);
  for (const id of found) for (const user of users.get(id) ?? []) found.add(user);
  return found;
}
