import type { Type } from "../../model/model.js";
import { childrenOf, referencesIn } from "../../model/walk.js";
import type { Draft } from "../draft.js";
import { shallowSignature } from "../types.js";

/** A text that is equal for two types that differ at most in what they refer to. */
function signature(type: Type): string {
  return `${shallowSignature(type)}(${childrenOf(type).map(signature).join()})`;
}

/** Each id with the first that has the same key. */
function firstOfEach(ids: readonly number[], keyOf: (id: number) => string): Map<number, number> {
  const firsts = new Map<string, number>();
  return new Map(
    ids.map((id) => {
      const key = keyOf(id);
      const first = firsts.get(key) ?? id;
      firsts.set(key, first);
      return [id, first];
    }),
  );
}

/**
 * Each declaration with the first that equals it: of one origin, name and signature, and referring to equals. As in
 * minimizing an automaton, classes are split by what their members refer to until none splits any more.
 */
export function equalCopies(draft: Draft, ids: readonly number[]): Map<number, number> {
  const count = (classes: Map<number, number>): number => new Set(classes.values()).size;
  const references = new Map(ids.map((id) => [id, referencesIn(draft.lookup(id).type)]));
  let classes = firstOfEach(ids, (id) => {
    const { name, type } = draft.lookup(id);
    return `${draft.originOf(id)} ${name} ${signature(type)}`;
  });
  for (;;) {
    const before = classes;
    classes = firstOfEach(ids, (id) => [id, ...(references.get(id) ?? [])].map((each) => before.get(each)).join());
    if (count(classes) === count(before)) return classes;
  }
}
