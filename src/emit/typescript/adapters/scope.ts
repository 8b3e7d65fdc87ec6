import type { Declaration, Type } from "../../../model/model.js";
import type { Doc } from "../../layout/doc.js";
import type { Emitter } from "../emitter.js";
import type { Code } from "../syntax/expressions.js";

/** The statements of a function, and the name of its one parameter. */
export interface Body {
  readonly parameter: string;
  readonly statements: readonly Doc[];
}

/** How adapters decode, or encode, a type that they refer to: by a plain function, or by running its schema. */
export interface Direction {
  /** The name of a function for this declaration, unless a schema does the work. */
  readonly functionOf: (declaration: Declaration) => string | undefined;
  /** The name of a plain function even where there is a schema, since running a schema takes far more stack. */
  readonly plainFunctionOf: (declaration: Declaration) => string;
  /** Runs the schema of a declaration that has no function. */
  readonly bySchema: (declaration: Declaration, value: Code, key?: string) => Code;
  /** The name of a function for a type that has no name, and is too much for one expression. */
  readonly functionFor: (type: Type) => string;
}

/** The emitter, with the means to call the decoder or encoder of another type. */
export interface Scope extends Emitter {
  readonly decoding: Direction;
  readonly encoding: Direction;
}
