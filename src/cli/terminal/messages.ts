import path from "node:path";
import { formatProblem, ModelsmithError, type Problem } from "../../model/problem.js";
import { printError } from "./streams.js";

/** A path as the user would type it here: relative where that is shorter to read. */
export function shownPath(file: string): string {
  if (!path.isAbsolute(file)) return file;
  const way = path.relative(process.cwd(), file);
  return way !== "" && way.length < file.length ? way : path.normalize(file);
}

/** Keys and file names may hold control characters, which a terminal would obey and which would split the line. */
function inert(text: string): string {
  return text.replace(/\p{Cc}/gu, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

/** One line: `file:line:column: cause`. */
export function lineFor(problem: Problem): string {
  return inert(formatProblem({ ...problem, file: problem.file && shownPath(problem.file) }));
}

/** Writes a line to standard error. */
export function tell(problem: Problem): void {
  printError(`${lineFor(problem)}\n`);
}

export function warn(problem: Problem): void {
  tell({ ...problem, message: `warning: ${problem.message}` });
}

/** Reports what was thrown, without a stack trace unless MODELSMITH_DEBUG is set. */
export function reportError(error: unknown): void {
  if (error instanceof ModelsmithError) tell(error.problem);
  else if (process.env.MODELSMITH_DEBUG) console.error(error);
  else tell({ message: `internal error: ${String(error)} (set MODELSMITH_DEBUG=1 to see where)` });
}
