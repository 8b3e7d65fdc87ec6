import { once } from "../../../model/memo.js";
import type { Declaration, Type } from "../../../model/model.js";
import { contains, referencesIn } from "../../../model/walk.js";
import type { Analysis } from "../analysis.js";

/** A test of whether a type, or any that it leads to through references, passes `test`. */
export function reaching(analysis: Analysis, test: (type: Type) => boolean): (type: Type) => boolean {
  const ids = new Set<number>();
  const passes = (type: Type): boolean => (type.kind === "ref" ? ids.has(type.id) : test(type));
  const prepare = once(() => {
    for (const group of analysis.groups()) {
      if (group.some(({ type }) => contains(type, passes))) for (const { id } of group) ids.add(id);
    }
  });
  return (type) => {
    prepare();
    return contains(type, passes);
  };
}

/** The declarations that these types lead to. */
export function reachedFrom(types: readonly Type[], analysis: Analysis): Set<Declaration> {
  const found = new Set(types.flatMap((type) => referencesIn(type)).map(analysis.declaration));
  for (const { type } of found) for (const id of referencesIn(type)) found.add(analysis.declaration(id));
  return found;
}
