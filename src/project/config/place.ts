import { isObject, type JsonPath } from "../../model/json.js";
import { ModelsmithError, type Problem } from "../../model/problem.js";

/** Where in a rules object a problem belongs: at its entry, and there at its rule if it is about one. */
export function placeOfRule(
  { rulePath, rule }: Problem,
  rules: Readonly<Record<string, unknown>>,
): JsonPath | undefined {
  if (rulePath === undefined || !Object.hasOwn(rules, rulePath)) return undefined;
  const entry = rules[rulePath];
  return rule !== undefined && isObject(entry) && Object.hasOwn(entry, rule) ? [rulePath, rule] : [rulePath];
}

/** The problem, at the file and position of another. */
export function movedTo({ file, position }: Problem, problem: Problem): Problem {
  return { ...problem, file, position };
}

/** Waits for a run of the engine, and passes its warnings and its refusal through `place`. */
export async function withPlaces<Result extends { readonly warnings: readonly Problem[] }>(
  run: Promise<Result>,
  place: (problem: Problem) => Problem,
): Promise<Result> {
  const placed = (problem: Problem): Problem => (problem.file === undefined ? place(problem) : problem);
  try {
    const result = await run;
    return { ...result, warnings: result.warnings.map(placed) };
  } catch (error) {
    throw error instanceof ModelsmithError ? new ModelsmithError(placed(error.problem)) : error;
  }
}
