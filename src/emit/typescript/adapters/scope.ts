import type { Declaration, Type } from "../../../model/model.js";
import type { Doc } from "../../layout/doc.js";
import type { Emitter } from "../emitter.js";
import type { Code } from "../syntax/expressions.js";

/** The statements of a function, and the name of its one parameter. */
export interface Body {
  readonly parameter: string;
  readonly statements: readonly Doc[];
}

/** One direction of the conversion of whole types, which is where plain code and schema libraries part ways. */
export interface Direction {
  /** The name of a function for this declaration, unless a schema does the work. */
  readonly functionOf: (declaration: Declaration) => string | undefined;
  /** That function even where there is a schema, which would take far more stack. */
  readonly plainFunctionOf: (declaration: Declaration) => string;
  /** Runs the schema of a declaration that has no function. */
  readonly bySchema: (declaration: Declaration, value: Code, key?: string) => Code;
  /** The name of a function for a type that has no name, and is too much for one expression. */
  readonly functionFor: (type: Type) => string;
}

/** What the code that decodes and encodes values is written in. */
export interface Scope extends Emitter {
  readonly decoding: Direction;
  readonly encoding: Direction;
}
