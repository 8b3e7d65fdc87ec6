/** A place in a text. Lines and columns count from 1, columns in UTF-16 units. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

/** The kinds of problem that a program may want to act on. docs/library.md says what each means. */
export type ProblemCode =
  | "syntax"
  | "encoding"
  | "limit"
  | "duplicate-key"
  | "other-input"
  | "skipped-input"
  | "invalid-schema"
  | "unenforced-keyword"
  | "invalid-option"
  | "unapplied-option"
  | "invalid-rule"
  | "unapplied-rule"
  | "unmatched-rule"
  | "rejected-sample"
  | "unknown-type"
  | "forecast"
  | "codec-limit"
  | "missing-library"
  | "unsupported-library"
  | "invalid-project"
  | "removed-name"
  | "secrets"
  | "file";

/** A warning, or the cause of a refusal. */
export interface Problem {
  readonly message: string;
  readonly code?: ProblemCode;
  readonly file?: string;
  readonly position?: Position;
  /** The places in the samples that it is about, each as the path of a rule. */
  readonly paths?: readonly string[];
  /** The entry of the rules that it is about: its path, exactly as the rules spell it. */
  readonly rulePath?: string;
  /** The rule within that entry, such as `as`. */
  readonly rule?: string;
  /** In a model with several roots, the index of the one that `paths` and `rulePath` belong to. */
  readonly root?: number;
  /** Of several requests, the index of the one whose rules or samples it is about. */
  readonly request?: number;
}

export type Warn = (problem: Problem) => void;

/** `file:line:column: cause`, with as much of the place as is known. */
export function formatProblem({ message, file, position }: Problem): string {
  const place = [file, position?.line, position?.column].filter((part) => part !== undefined).join(":");
  return place === "" ? message : `${place}: ${message}`;
}

const refusal = Symbol.for("modelsmith.refusal");

/** A refusal: bad input, a bad option or a bad rule. Any other error is a fault in Modelsmith. */
export class ModelsmithError extends Error {
  override readonly name = "ModelsmithError";

  constructor(readonly problem: Problem) {
    super(formatProblem(problem));
    Object.defineProperty(this, refusal, { value: true });
  }

  /** A program that both imports and requires the library has two copies of this class, which must know each other. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    // biome-ignore lint/complexity/noThisInStatic: a subclass inherits this method, and must keep the usual test
    if (this !== ModelsmithError) return Function.prototype[Symbol.hasInstance].call(this, value);
    return value instanceof Error && refusal in value;
  }
}
