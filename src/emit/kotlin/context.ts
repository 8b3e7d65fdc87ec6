import type { Warn } from "../../model/problem.js";
import { childrenOf } from "../../model/walk.js";
import type { Analysis } from "./analysis.js";
import { Annotated } from "./annotated.js";
import type { KotlinDeclaration } from "./classes.js";
import type { Library } from "./libraries/library.js";
import { Namespace } from "./names.js";

/** What every part of the emitter is given. */
export interface Context {
  readonly analysis: Analysis;
  readonly annotated: Annotated;
  readonly library: Library;
  /** The name of the class that holds the unseen variants of an open union. */
  catchAllOf(union: KotlinDeclaration): string;
  /** For each member of a mixed type, the name of the class inside its sealed interface. */
  casesOf(union: KotlinDeclaration): readonly string[];
  readonly warn: Warn;
}

function remembered<Result>(make: (union: KotlinDeclaration) => Result): (union: KotlinDeclaration) => Result {
  const results = new Map<KotlinDeclaration, Result>();
  return (union) => {
    const result = results.get(union) ?? make(union);
    results.set(union, result);
    return result;
  };
}

export function contextFor(analysis: Analysis, names: Namespace, library: Library, warn: Warn): Context {
  const warned = new Set<string>();
  return {
    analysis,
    library,
    annotated: new Annotated(analysis, library.annotations),
    catchAllOf: remembered(({ name }) => names.claim(`Unknown${name}`)),
    casesOf: remembered((union) => {
      // A case must not hide a class that one of the cases holds.
      const scope = new Namespace([union, ...analysis.usedBy(union)].map(({ name }) => name));
      return childrenOf(union.type).map((member) =>
        scope.claim(`${analysis.typeOf(member).name.replace(/<.*|.*\./, "")}Value`),
      );
    }),
    // A type is read wherever it is used, so one problem can come up many times.
    warn(problem) {
      if (!warned.has(problem.message)) warn(problem);
      warned.add(problem.message);
    },
  };
}
