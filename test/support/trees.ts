const letters = (number: number) => String(number).replace(/\d/g, (digit) => "abcdefghij".charAt(+digit));

/**
 * Statements that hold expressions, with `kinds` kinds of each. An expression holds any other, or the one statement of
 * its own number, so the model has a union of all expressions, and around that one more union for each kind.
 */
export function statementsOver(kinds: number) {
  const expression = (kind: number, child: unknown = null) => ({
    type: `Expr_${letters(kind)}`,
    [`at_${letters(kind)}`]: kind,
    child,
  });
  const statement = (kind: number, value: unknown = null) => ({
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
