import type { Json } from "../src/model/json.js";

const letters = (number: number): string => String(number).replace(/\d/g, (digit) => "abcdefghij".charAt(+digit));

/**
 * Statements that hold expressions, with `kinds` kinds of each. An expression holds any other, or the one statement of
 * its own number, so the model has a union of all expressions, and around that one more union for each kind.
 */
export function statementsOver(kinds: number): Json[] {
  const expression = (kind: number, child: Json = null): Json => ({
    type: `Expr_${letters(kind)}`,
    [`at_${letters(kind)}`]: kind,
    child,
  });
  const statement = (kind: number, value: Json = null): Json => ({
    type: `Stmt_${letters(kind)}`,
    [`on_${letters(kind)}`]: true,
    value,
  });
  return Array.from({ length: kinds }, (_, kind) => [
    statement(0, expression(kind, statement(kind))),
    ...Array.from({ length: 11 }, (_, step) => statement(0, expression(kind, expression((kind * 5 + step) % kinds)))),
    statement(kind),
  ]).flat();
}
