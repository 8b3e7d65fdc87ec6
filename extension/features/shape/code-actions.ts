import {
  type CancellationToken,
  CodeAction,
  CodeActionKind,
  CodeActionTriggerKind,
  type Command,
  commands,
  type Disposable,
  languages,
  type Range,
  type TextDocument,
  type Uri,
  window,
} from "vscode";
import { ModelsmithError } from "../../../src/model/problem.js";
import type { RuleName, RuleSet, Rules } from "../../../src/options/rules.js";
import type { Arguments } from "../../models/arguments.js";
import { draftOf, setDraft, withRules } from "../../models/drafts.js";
import { previewScheme, previewUri } from "../../models/preview-uri.js";
import { isSample, recipeOf, savedRecipe } from "../../models/recipes.js";
import type { Offer } from "../../tasks/inspect/offers.js";
import type { Change } from "../../tasks/project/jsonc-edit.js";
import type { Link, Recipe } from "../../tasks/recipe.js";
import { columnBeside, rangeOf, show, visibleEditor } from "../../ui/editors.js";
import { action, answerTo, command, mention, quietly, refuse } from "../../ui/messages.js";
import { askText } from "../../ui/prompts.js";
import { inert } from "../../ui/text.js";
import { runWithProgress } from "../../worker/progress.js";
import { inspectWorker, projectWorker } from "../../worker/shared.js";
import { jsonLanguages, textOf, uriOf } from "../../workspace/files.js";
import { editProject, openProject } from "../../workspace/project-edit.js";
import { isProjectFile } from "../../workspace/projects.js";
import { openPreview } from "./preview.js";

const ruleKind = CodeActionKind.RefactorRewrite.append("modelsmith");
const generateKind = CodeActionKind.RefactorExtract.append("modelsmith");

function jsonFault(text: string): string | undefined {
  try {
    let exact = true;
    JSON.parse(text, (_, value: unknown) => {
      exact &&= typeof value !== "number" || Math.abs(value) <= Number.MAX_SAFE_INTEGER;
    });
    return exact ? undefined : "A number this large would lose digits here. Write it in modelsmith.json.";
  } catch {
    return 'Type JSON, such as 0, false, [] or "text" in double quotes.';
  }
}

async function askRules({ title, set = {}, ask }: Offer): Promise<Rules> {
  if (ask === undefined) return set;
  const { rule, prompt, json } = ask;
  const value = json ? JSON.stringify(set[rule]) : String(set[rule]);
  const answer = await askText({
    title: title.replace(/\.+$/, ""),
    prompt,
    value,
    fault: json ? jsonFault : undefined,
  });
  return { ...set, [rule]: json ? JSON.parse(answer) : answer };
}

async function askPath({ title, path, everyVariant }: Offer): Promise<string> {
  if (everyVariant === undefined) return path;
  const items = [
    { label: "In every variant", description: inert(everyVariant.path), path: everyVariant.path },
    { label: `Only in ${everyVariant.variant}`, description: inert(path), path },
  ];
  const options = { title: title.replace(/\.+$/, ""), placeHolder: "Other variants have this key too" };
  return (await answerTo(window.showQuickPick(items, options))).path;
}

/** Changes to single rules where the path keeps some, so that the comments among them stay. */
function changesFor(index: number, path: string, before: RuleSet, after: RuleSet): Change[] {
  const at = ["models", index, "rules", path];
  const [old, next] = [before[path], after[path]];
  if (old === undefined || next === undefined) return [{ path: at, value: next }];
  const rules = Object.keys({ ...next, ...old }) as RuleName[];
  return rules.filter((rule) => old[rule] !== next[rule]).map((rule) => ({ path: [...at, rule], value: next[rule] }));
}

/** A rule that would be refused is never written. */
async function tryOut(recipe: Recipe): Promise<void> {
  await runWithProgress("Trying the rule", "tryRecipe", recipe).catch((error: unknown) => {
    if (error instanceof ModelsmithError) refuse(`nothing was changed: ${error.problem.message}`);
    throw error;
  });
}

async function saveRules(source: Uri, link: Link, path: string, change: (rules: RuleSet) => RuleSet): Promise<void> {
  const before = await openProject(link.project.file);
  const model = before.models.find(({ name }) => name === link.model.name) ?? refuse("the model is no longer saved");
  const rules = change(model.rules);
  await tryOut(savedRecipe({ project: before, model: { ...model, rules } }));
  const changes = changesFor(model.index, path, model.rules, rules);
  const edited = await editProject(
    before,
    await projectWorker.call("changeProject", { project: before, changes }),
    "if clean",
  );
  // The change must be seen somewhere: in the code if that is in sight, else as the rule itself.
  const inSight = visibleEditor(previewUri(source)) ?? visibleEditor(uriOf(model.out));
  if (inSight) mention(`Changed the rules of ${model.name} in modelsmith.json`);
  else await show(uriOf(before.file), columnBeside(source), edited, true);
}

async function applyOffer(source: Uri, offer: Offer): Promise<void> {
  const set = await askRules(offer);
  const path = await askPath(offer);
  const change = (rules: RuleSet): RuleSet => withRules(rules, path, set, offer.unset ?? []);
  const recipe = await recipeOf(source);
  if ("project" in recipe) return saveRules(source, recipe, path, change);
  const rules = change(recipe.rules ?? {});
  await tryOut({ ...recipe, rules });
  setDraft(source, { ...draftOf(source), rules });
  await openPreview(source);
}

function codeAction(kind: CodeActionKind, run: Command): CodeAction {
  return Object.assign(new CodeAction(run.title, kind), { command: run });
}

async function actionsAt(document: TextDocument, range: Range, skip: CancellationToken): Promise<CodeAction[]> {
  const { uri } = document;
  const sample = await isSample(uri);
  if (!sample && !jsonLanguages.includes(document.languageId)) return [];
  const pointer = { text: textOf(document), offset: document.offsetAt(range.start) };
  // While the JSON or the rules are broken there is less to offer, and Generate Model will say what is wrong.
  const { container, offers = [] } =
    (sample &&
      (await quietly(async () =>
        inspectWorker.call("offer", { ...pointer, recipe: await recipeOf(uri) }, { skip }),
      ))) ||
    (await quietly(() => inspectWorker.call("offer", pointer, { skip }))) ||
    {};

  const whole = (title: string, id: string, given: Arguments = {}): CodeAction =>
    codeAction(generateKind, { title, command: `modelsmith.${id}`, arguments: [{ files: [uri], ...given }] });
  const part = container && { range: rangeOf(document, container) };
  return [
    ...offers.map((offer) =>
      codeAction(
        ruleKind,
        action(offer.title, () => applyOffer(uri, offer)),
      ),
    ),
    ...(part ? [whole(`Generate Model from this ${container.kind}`, "generateModel", part)] : []),
    whole("Generate Model from this file", "generateModel"),
    ...(sample ? [] : [whole("Preview Model, to shape it by pointing", "previewModel")]),
  ];
}

/** Code actions on JSON: rules for the place under the cursor, and Generate Model. */
export function registerCodeActions(): Disposable[] {
  return [
    languages.registerCodeActionsProvider(
      [...jsonLanguages, "plaintext"],
      {
        provideCodeActions(document, range, { triggerKind, only }, token) {
          // VS Code asks on every cursor move, to light its bulb. Answering only when asked keeps that free and dark.
          const asked = triggerKind === CodeActionTriggerKind.Invoke;
          const wanted = only === undefined || only.intersects(ruleKind) || only.intersects(generateKind);
          if (!asked || !wanted || isProjectFile(document.uri) || document.uri.scheme === previewScheme) return [];
          return actionsAt(document, range, token);
        },
      },
      { providedCodeActionKinds: [ruleKind, generateKind] },
    ),
    command("modelsmith.changeModelHere", () =>
      commands.executeCommand("editor.action.codeAction", { kind: ruleKind.value, apply: "never" }),
    ),
  ];
}
