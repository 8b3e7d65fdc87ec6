import {
  CancellationError,
  type Command,
  commands,
  type Disposable,
  type OutputChannel,
  Range,
  ViewColumn,
  window,
} from "vscode";
import { formatProblem, ModelsmithError, type Problem } from "../../src/model/problem.js";
import { fileNameOf, uriOf } from "../workspace/files.js";
import { positionOf, show } from "./editors.js";
import { capitalized, inert } from "./text.js";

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
  return file === undefined ? capitalized(text) : text;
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

/** Shows a message. It resolves when that is answered or closed, which no command should wait for. */
export function notify(
  level: "Information" | "Warning" | "Error",
  text: string,
  buttons: Readonly<Record<string, () => unknown>> = {},
): Promise<unknown> {
  const shown = Promise.resolve(window[`show${level}Message`](inert(text), ...Object.keys(buttons)));
  shown.then((choice) => choice && buttons[choice]?.()).catch(showFailure);
  return shown;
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
