import { type Doc, group, hardLine, ifBroken, indent, join, line, softLine } from "../../layout/doc.js";
import { arrow, arrowBlock, assigned, type Code, docOf } from "./expressions.js";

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

/** What each `return` statement returns, so that a function of just that can be written as an expression. */
const returned = new WeakMap<readonly Doc[], Code>();

export function returns(code: Code): Doc {
  const isBinary = typeof code === "object" && code.form === "binary";
  const value = isBinary ? group([ifBroken("("), indent([softLine, code.doc]), softLine, ifBroken(")")]) : docOf(code);
  const doc = ["return ", value, ";"];
  returned.set(doc, code);
  return doc;
}

/** An arrow function with these statements, in its shortest form. */
export function lambda(signature: string, statements: readonly Doc[]): Code {
  const [first] = statements;
  const only = statements.length === 1 && Array.isArray(first) ? returned.get(first) : undefined;
  return only === undefined ? arrowBlock(signature, block(statements)) : arrow(signature, only);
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
 * `head(parameters): result { ... }`, where the head is such as `export function decodeOrder`. A result that is not
 * plain text brings its own space, since it may break there.
 */
export function functionOf(head: string, declared: readonly Doc[], result: Doc, body: readonly Doc[]): Doc {
  const parameters = ["(", indent([softLine, join([",", line], declared), ifBroken(",")]), softLine, ")"];
  return [head, group([parameters, typeof result === "string" ? ": " : ":", result]), " ", block(body)];
}
