import { type Doc, group, hardLine, ifBroken, indent, join, line, softLine } from "./doc.js";
import { assigned, type Code, docOf } from "./expressions.js";

export function block(statements: readonly Doc[]): Doc {
  if (statements.length === 0) return "{}";
  return group(["{", indent([hardLine, join(hardLine, statements)]), hardLine, "}"], true);
}

export function statement(code: Code): Doc {
  return [docOf(code), ";"];
}

/** `target = value;`, where the target may start with `const` or `export const`. */
export function assignment(target: string, value: Code): Doc {
  return [assigned(`${target} =`, value), ";"];
}

export function returns(code: Code): Doc {
  if (typeof code === "string" || code.form !== "binary") return ["return ", docOf(code), ";"];
  return ["return ", group([ifBroken("("), indent([softLine, code.doc]), softLine, ifBroken(")")]), ";"];
}

/** `if (test) body` on one line where that fits, else with braces. */
export function when(test: Code, body: Doc): Doc {
  const condition = group([indent([softLine, docOf(test)]), softLine]);
  return group(["if (", condition, ")", ifBroken(" {"), indent([line, body]), ifBroken([hardLine, "}"])]);
}

export interface Case {
  /** Empty for the default. */
  readonly labels: readonly string[];
  readonly body: Doc;
}

export function switchOn(subject: Code, cases: readonly Case[]): Doc {
  const arms = cases.map(({ labels, body }) => [
    labels.length === 0
      ? "default:"
      : join(
          hardLine,
          labels.map((label) => `case ${label}:`),
        ),
    indent([hardLine, body]),
  ]);
  return ["switch (", docOf(subject), ") ", block(arms)];
}

/**
 * `head(parameter): result { ... }`, where the head is such as `export function decodeOrder`. A result that is not
 * plain text brings its own space, since it may break there.
 */
export function functionOf(head: string, parameter: Doc, result: Doc, body: readonly Doc[]): Doc {
  const parameters = ["(", indent([softLine, parameter, ifBroken(",")]), softLine, ")"];
  return [head, group([parameters, typeof result === "string" ? ": " : ":", result]), " ", block(body)];
}
