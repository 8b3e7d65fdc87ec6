import type { Declaration, Type } from "../../../model/model.js";
import type { Doc } from "../../layout/doc.js";
import { parsedKinds, programKinds } from "../adapters/kinds.js";
import type { Body, Scope } from "../adapters/scope.js";
import type { Code } from "../syntax/expressions.js";
import { lambda } from "../syntax/statements.js";
import { typeName } from "../type-text.js";
import type { Conversion, Form, Spelling } from "./backend.js";
import type { BigIntegers } from "./big-integers.js";
import type { Forms } from "./forms.js";
import { heldScalar } from "./values.js";

/** What schemas are written in. */
export interface SchemaScope extends Scope {
  readonly spelling: Spelling;
  readonly forms: Forms;
  readonly bigIntegers: BigIntegers;
  readonly twoWay: boolean;
  /** Whether a number at this place may be given as a bigint. */
  readonly seesBigIntegers: boolean;
  /** Code that calls no schema. */
  readonly plain: Scope;
  readonly writer: Writer;
}

/** What the schema that is being written can know of the others. */
export interface Writer {
  /** A declaration's schema, as it can be reached from here. */
  reference(declaration: Declaration): Code;
  /** Whether that is through an adapted reference. */
  isDeferred(declaration: Declaration): boolean;
  /** Whether that is by a name that means something only within the cycle that is being written. */
  isLocal(declaration: Declaration): boolean;
  /** Whether the type of its schema says only what it decodes to. */
  isOpaque(declaration: Declaration): boolean;
  /** The name of a constant that holds a schema. The first call with its key writes it. */
  constant(constant: Constant, schema: () => Code): string;
}

export interface Constant {
  /** Equal where the schema is. */
  readonly key: string;
  readonly name: string;
  /** The type that it decodes to. */
  readonly held: string;
  readonly form: Form;
  /** Whether it is the same in every model. */
  readonly isCommon: boolean;
}

/** A function: its name, or its body. */
type Adapter<Inline> = string | Inline;

/** A schema that takes any value and leaves the work to plain code. `held` is the type by which the program knows it. */
export function adapt(
  held: Type,
  decode: Adapter<readonly Doc[]>,
  encode: () => Adapter<Body>,
  scope: SchemaScope,
  members?: () => Code[],
): Code {
  const name = typeName(held, scope);
  return scope.spelling.adapt({
    typeName: name,
    members,
    wire: parsedKinds(held, scope.analysis),
    program: programKinds(held, scope.analysis),
    // With both results declared, TypeScript need not look into functions that lead back to this schema.
    decode: typeof decode === "string" ? decode : lambda(`(value): ${name}`, decode),
    encode: () => {
      const body = encode();
      return typeof body === "string" ? body : lambda(`(${body.parameter}): unknown`, body.statements);
    },
  });
}

/** A schema of the wire with two functions on top. */
export function convert(
  held: Type,
  parts: Omit<Conversion, "typeName" | "program" | "scalar"> & { readonly encode: () => Code },
  scope: SchemaScope,
): Code {
  return scope.spelling.convert({
    ...parts,
    typeName: typeName(held, scope),
    program: programKinds(held, scope.analysis),
    scalar: heldScalar(held, scope),
    encode: scope.twoWay ? parts.encode : undefined,
  });
}
