/** A place in a text. Lines and columns count from 1, columns in UTF-16 units. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

/** A warning, or the cause of a refusal. */
export interface Problem {
  readonly message: string;
  readonly file?: string;
  readonly position?: Position;
}

export type Warn = (problem: Problem) => void;

/** `file:line:column: cause`, with as much of the place as is known. */
export function formatProblem({ message, file, position }: Problem): string {
  const place = [file, position?.line, position?.column].filter((part) => part !== undefined).join(":");
  return place === "" ? message : `${place}: ${message}`;
}

/** A refusal: bad input, a bad option or a bad rule. Any other error is a fault in Modelsmith. */
export class ModelsmithError extends Error {
  override readonly name = "ModelsmithError";

  constructor(readonly problem: Problem) {
    super(formatProblem(problem));
  }
}
