import { isObject, type JsonPath } from "../model/json.js";
import { ModelsmithError, type Problem } from "../model/problem.js";
import { showPath } from "../rules/path.js";

/** Where in a rules object a problem belongs: at the path that it names, and at the rule that its cause starts with. */
export function placeOfRule({ message }: Problem, rules: object): JsonPath | undefined {
  for (const [path, entry] of Object.entries(rules)) {
    const start = [`rule ${showPath(path)}: `, `rule path ${showPath(path)}: `].find((lead) =>
      message.startsWith(lead),
    );
    if (start === undefined) continue;
    const [, rule = ""] = /^(?:unknown rule )?"?(\w+)/.exec(message.slice(start.length)) ?? [];
    return isObject(entry) && Object.hasOwn(entry, rule) ? [path, rule] : [path];
  }
  return undefined;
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
