import { type Disposable, type Uri, window } from "vscode";
import { ModelsmithError, type Problem } from "../../../src/model/problem.js";
import { type Arguments, argumentsOf, type Input, inputsOf } from "../../models/arguments.js";
import { looseRecipe } from "../../models/recipes.js";
import { columnBeside, showUntitled } from "../../ui/editors.js";
import { command, showRemarks } from "../../ui/messages.js";
import { askName, askOutput, editorLanguage, proposeName } from "../../ui/prompts.js";
import { runWithProgress } from "../../worker/progress.js";
import { nameOf } from "../../workspace/files.js";

/** The engine counts lines and columns from the start of a selection. This counts them from that of its file. */
function placed(problem: Problem, input: Input | undefined): Problem {
  const { position, file } = problem;
  if (position === undefined || input?.range === undefined || file !== nameOf(input.uri)) return problem;
  const { line, character } = input.range.start;
  const column = position.column + (position.line === 1 ? character : 0);
  return { ...problem, position: { line: position.line + line, column } };
}

async function generateModel(given: Arguments, chooseOutput: boolean): Promise<Uri> {
  const inputs = given.text === undefined ? inputsOf(given) : [];
  const [first] = inputs;
  const home = first?.uri ?? window.activeTextEditor?.document.uri;
  const asks = chooseOutput && given.options?.codec === undefined && given.options?.language === undefined;
  const options = { ...given.options, ...(asks && (await askOutput("Generate Model As"))) };
  const name = given.name ?? (await askName("Generate Model", first ? await proposeName(first) : "Root"));

  const recipe = await looseRecipe(inputs, { ...given, name, options }, home);
  const code = await runWithProgress(`Generating ${name}`, "generateCode", recipe).catch((error: unknown) => {
    throw error instanceof ModelsmithError ? new ModelsmithError(placed(error.problem, first)) : error;
  });
  const uri = await showUntitled(code.text, await editorLanguage(code), columnBeside(first?.uri));
  showRemarks({ ...code, warnings: code.warnings.map((warning) => placed(warning, first)) });
  return uri;
}

export function registerGenerate(): Disposable[] {
  return [
    command("modelsmith.generateModel", (...args) => generateModel(argumentsOf(args), false)),
    command("modelsmith.generateModelAs", (...args) => generateModel(argumentsOf(args), true)),
  ];
}
