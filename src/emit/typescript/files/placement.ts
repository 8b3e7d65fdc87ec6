import { append } from "../../../model/lists.js";
import type { FilePlan } from "../../output.js";
import type { Statement } from "../module.js";

/**
 * Chooses the file of each statement. One that the roots of a single file need stays in that file, and any other goes
 * to the shared one. Whatever a shared statement uses is then shared too, so the shared file imports from no other and
 * the imports form no circle.
 */
export function placeStatements(
  statements: readonly Statement[],
  rootIds: readonly number[],
  plan: FilePlan,
): Map<Statement, string> {
  const byName = statementsByName(statements);
  const places = new Map<Statement, string>();
  // A statement moves at most twice, into a file and then into the shared one, so this takes linear time.
  const need = (start: Statement, file: string): void => {
    const pending = [{ statement: start, file }];
    for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
      const earlier = places.get(next.statement);
      if (earlier === next.file || earlier === plan.shared) continue;
      const place = earlier === undefined && !next.statement.helper ? next.file : plan.shared;
      places.set(next.statement, place);
      // A type and a value of one name can only be imported together.
      for (const name of [next.statement.name, ...next.statement.uses])
        for (const statement of byName.get(name) ?? []) pending.push({ statement, file: place });
    }
  };

  const fileOfRoot = new Map(rootIds.map((id, index) => [id, plan.roots[index] as string]));
  for (const statement of statements) {
    const file = fileOfRoot.get(statement.declaration ?? Number.NaN);
    if (file !== undefined) need(statement, file);
  }
  // What nothing uses, such as the schema of a type that is decoded by a function, goes where its type went.
  const fileOfType = new Map<number | undefined, string | undefined>();
  for (const statement of statements)
    if (statement.section === "types") fileOfType.set(statement.declaration, places.get(statement));
  for (const statement of statements)
    if (!places.has(statement)) need(statement, fileOfType.get(statement.declaration) ?? plan.shared);
  return places;
}

export function statementsByName(statements: readonly Statement[]): Map<string, Statement[]> {
  const byName = new Map<string, Statement[]>();
  for (const statement of statements) append(byName, statement.name, statement);
  return byName;
}
