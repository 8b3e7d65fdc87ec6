import type { Warn } from "../../model/problem.js";
import type { Analysis } from "./analysis.js";
import type { Annotated } from "./annotated.js";
import type { KotlinDeclaration } from "./classes.js";
import type { Library } from "./libraries/library.js";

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
