import {
  type CancellationToken,
  CodeAction,
  CodeActionKind,
  CodeActionTriggerKind,
  type Command,
  DiagnosticSeverity,
  type Disposable,
  languages,
  type Range,
  type TextDocument,
} from "vscode";
import type { Arguments } from "../../models/arguments.js";
import { textOf } from "../../models/inputs.js";
import { sampleAt } from "../../models/live.js";
import { previewScheme } from "../../models/preview-uri.js";
import { recipeOf } from "../../models/recipes.js";
import { rangeOf } from "../../ui/editors.js";
import { action, quietly } from "../../ui/messages.js";
import { inspectWorker } from "../../worker/shared.js";
import { jsonLanguages, sampleLanguages } from "../../workspace/files.js";
import { isProjectFile } from "../../workspace/projects.js";
import { changeRules } from "./change.js";

const ruleKind = CodeActionKind.RefactorRewrite.append("modelsmith");
const generateKind = CodeActionKind.RefactorExtract.append("modelsmith");

function codeAction(kind: CodeActionKind, run: Command): CodeAction {
  return Object.assign(new CodeAction(run.title, kind), { command: run });
}

async function actionsAt(document: TextDocument, range: Range, skip: CancellationToken): Promise<CodeAction[]> {
  const { uri } = document;
  const offset = document.offsetAt(range.start);
  const sample = await sampleAt(document, offset);
  if (sample === undefined && !jsonLanguages.includes(document.languageId)) return [];
  const pointer = { text: sample?.text ?? textOf(document), offset };
  // While the JSON or the rules are broken there is less to offer, and Generate Model will say what is wrong.
  const { container, offers = [] } =
    (sample &&
      (await quietly(async () =>
        inspectWorker.call("offer", { ...pointer, recipe: await recipeOf(sample.source) }, { skip }),
      ))) ||
    (await quietly(() => inspectWorker.call("offer", pointer, { skip }))) ||
    {};

  const rules = sample
    ? offers.map((offer) =>
        codeAction(
          ruleKind,
          action(offer.title, () => changeRules(sample.source, offer)),
        ),
      )
    : [];
  if (!jsonLanguages.includes(document.languageId)) return rules;
  const whole = (title: string, id: string, given: Arguments = {}): CodeAction =>
    codeAction(generateKind, { title, command: `modelsmith.${id}`, arguments: [{ files: [uri], ...given }] });
  const part = container && { range: rangeOf(document, container) };
  return [
    ...rules,
    ...(part ? [whole(`Generate Model from this ${container.kind}`, "generateModel", part)] : []),
    whole("Generate Model from this file", "generateModel"),
    ...(sample ? [] : [whole("Preview Model, to shape it by pointing", "previewModel")]),
  ];
}

/** Code actions on JSON: rules for the place under the cursor, and Generate Model. */
export function registerCodeActions(): Disposable[] {
  return [
    languages.registerCodeActionsProvider(
      // Not every language, or each would get a Refactor menu. For a selection there, Change Model Here serves.
      sampleLanguages,
      {
        provideCodeActions(document, range, { triggerKind, only, diagnostics }, token) {
          // VS Code asks on every cursor move, to light its bulb. Answering only when asked keeps that free and dark.
          const asked = triggerKind === CodeActionTriggerKind.Invoke;
          const wanted = only === undefined || only.intersects(ruleKind) || only.intersects(generateKind);
          if (!asked || !wanted || isProjectFile(document.uri) || document.uri.scheme === previewScheme) return [];
          // The list waits for its slowest provider, and a late list is dropped. On a departure, its fixes are what is wanted.
          const isOnDeparture = diagnostics.some(
            ({ source, severity }) => source === "Modelsmith" && severity === DiagnosticSeverity.Error,
          );
          return isOnDeparture && only === undefined ? [] : actionsAt(document, range, token);
        },
      },
      { providedCodeActionKinds: [ruleKind, generateKind] },
    ),
  ];
}
