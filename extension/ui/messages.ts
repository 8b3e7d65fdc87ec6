import {
  CancellationError,
  type Command,
  commands,
  type Disposable,
  env,
  type OutputChannel,
  Range,
  ViewColumn,
  window,
} from "vscode";
import { formatProblem, ModelsmithError, type Problem } from "../../src/model/problem.js";
import type { Remarks } from "../tasks/generate.js";
import { fileNameOf, uriOf } from "../workspace/files.js";
import { positionOf, show } from "./editors.js";
import { counted, inert } from "./text.js";

const runCommand = "_modelsmith.run";

let channel: OutputChannel | undefined;

function log(line: string): OutputChannel {
  channel ??= window.createOutputChannel("Modelsmith");
  channel.appendLine(line);
  return channel;
}

/** `file:line:column: cause`, with the file's name in place of its path. */
export function briefly(problem: Problem): string {
  const file = problem.file ? fileNameOf(uriOf(problem.file)) : undefined;
  const text = formatProblem({ ...problem, file });
  return file === undefined ? text.replace(/^\p{Ll}+(?=[ ,])/u, capitalized) : text;
}

function capitalized(word: string): string {
  return word.charAt(0).toUpperCase() + word.slice(1);
}

export function refuse(message: string): never {
  throw new ModelsmithError({ message });
}

/** What an error has to say. One that is no refusal is a fault in Modelsmith, so its stack goes to the log. */
export function problemOf(error: unknown): Problem {
  if (error instanceof ModelsmithError) return error.problem;
  log(error instanceof Error ? (error.stack ?? error.message) : String(error));
  return { message: error instanceof Error ? error.message : String(error) };
}

export async function goTo(problem: Problem): Promise<void> {
  const at = positionOf(problem);
  if (problem.file) await show(uriOf(problem.file), ViewColumn.One, new Range(at, at));
}

/** Shows a message and returns at once, so that no command waits for it to be closed. */
export function notify(
  level: "Information" | "Warning" | "Error",
  text: string,
  buttons: Readonly<Record<string, () => unknown>> = {},
): void {
  const shown = window[`show${level}Message`](inert(text), ...Object.keys(buttons));
  Promise.resolve(shown)
    .then((choice) => choice && buttons[choice]?.())
    .catch(showFailure);
}

/** A passing word in the status bar, for work that went well. */
export function mention(text: string): void {
  window.setStatusBarMessage(`$(check) ${inert(text)}`, 5000);
}

export function showFailure(error: unknown): void {
  if (error instanceof CancellationError) return;
  const problem = problemOf(error);
  notify("Error", briefly(problem), problem.file && problem.position ? { "Go to Error": () => goTo(problem) } : {});
}

export function showMissing({ packages, command }: NonNullable<Remarks["missing"]>): void {
  const text = `The model imports ${packages.join(" and ")}, which this project lacks. To install, run: ${command}`;
  notify("Warning", text, { "Copy Command": () => env.clipboard.writeText(command) });
}

/** Says what is missing, and gives all warnings one message between them. */
export function showRemarks({ warnings, missing }: Remarks): void {
  if (missing !== undefined) showMissing(missing);
  const [first, ...rest] = warnings;
  if (first === undefined) return;
  const more = rest.length === 0 ? "" : ` (and ${counted(rest.length, "more warning")})`;
  const showAll = (): void => log(warnings.map(formatProblem).join("\n")).show(true);
  notify("Warning", briefly(first) + more, rest.length === 0 ? {} : { "Show All": showAll });
}

/** Registers a command whose failures become messages. */
export function command<Args extends unknown[]>(id: string, run: (...args: Args) => unknown): Disposable {
  return commands.registerCommand(id, async (...args: Args) => {
    try {
      return await run(...args);
    } catch (error) {
      return showFailure(error);
    }
  });
}

/** For work that nobody asked for: it fails without a message. */
export async function quietly<Result>(work: () => Promise<Result>): Promise<Result | undefined> {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof CancellationError)) problemOf(error);
    return undefined;
  }
}

/** The user's answer. Dismissing a prompt cancels the command that showed it. */
export async function answerTo<Answer>(prompt: Thenable<Answer | undefined>): Promise<Answer> {
  const answer = await prompt;
  if (answer === undefined) throw new CancellationError();
  return answer;
}

/** A command for a lens or a code action. VS Code keeps its argument in this process, so that can be a function. */
export function action(title: string, run: () => unknown, tooltip?: string): Command {
  return { title, tooltip, command: runCommand, arguments: [run] };
}

export function registerMessages(): Disposable[] {
  return [command(runCommand, (run: () => unknown) => run()), { dispose: () => channel?.dispose() }];
}
