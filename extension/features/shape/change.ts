// Changing a model's rules and options: in its draft, or in modelsmith.json.

import { type Uri, ViewColumn, window, workspace } from "vscode";
import { ModelsmithError } from "../../../src/model/problem.js";
import type { Options } from "../../../src/options/options.js";
import type { RuleName, RuleSet, Rules } from "../../../src/options/rules.js";
import { changeDraft, draftOf, fileOf, inputsOfSource, type ModelChoices } from "../../models/drafts.js";
import { type Input, textOf } from "../../models/inputs.js";
import { liveModels } from "../../models/live.js";
import { draftRecipe, homeOf, savedModelOf, savedRecipe } from "../../models/recipes.js";
import { withModel, withRules } from "../../rule-changes.js";
import type { Offer } from "../../tasks/inspect/offers.js";
import type { Change } from "../../tasks/project/jsonc-edit.js";
import type { Link, Recipe } from "../../tasks/recipe.js";
import { columnBeside, rangeOf, show, visibleEditor } from "../../ui/editors.js";
import { answerTo, mention, quietly, refuse } from "../../ui/messages.js";
import { askText } from "../../ui/prompts.js";
import { inert } from "../../ui/text.js";
import { runWithProgress } from "../../worker/progress.js";
import { inspectWorker, projectWorker } from "../../worker/shared.js";
import { folderOf, uriOf } from "../../workspace/files.js";
import { editProject, openProject } from "../../workspace/project-edit.js";
import { sameModel } from "../../workspace/projects.js";
import { generatedDocumentOf } from "../generate/document.js";
import type { Fixable } from "../warnings/notices.js";
import { openPreview } from "./preview.js";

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

async function askRules({ title, set = {}, ask, choices }: Offer): Promise<Rules> {
  if (choices !== undefined) {
    const options = { title: title.replace(/\.+$/, ""), placeHolder: "What the value is, when there is one" };
    return (await answerTo(window.showQuickPick(choices, options))).set;
  }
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

/** Asks what an offer leaves open. Resolves to the change that it makes to a model's rules. */
export async function askChange(offer: Offer): Promise<(rules: RuleSet) => RuleSet> {
  const set = await askRules(offer);
  const paths = [await askPath(offer), ...(offer.otherPaths ?? [])];
  return (rules) => paths.reduce((changed, path) => withRules(changed, path, set, offer.unset), rules);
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

/** Edits a saved model's entry. The change must be seen somewhere: in the code if that is in sight, else as the edit. */
async function changeEntry(link: Link, changesOf: (now: Link) => Promise<Change[]>): Promise<void> {
  const before = await openProject(link.project.file);
  const model = sameModel(before, link).model;
  const changes = await changesOf({ project: before, model });
  const edited = await editProject(
    before,
    await projectWorker.call("changeProject", { project: before, changes }),
    "if clean",
  );
  const views = liveModels().flatMap(({ project, views }) => (project === before.file ? views : []));
  if ([...views, uriOf(model.out)].some(visibleEditor)) mention(`Changed ${model.name} in modelsmith.json`);
  else await show(uriOf(before.file), columnBeside(window.activeTextEditor?.document.uri), edited, true);
}

export async function changeSavedRules(link: Link, offer: Offer): Promise<void> {
  const change = await askChange(offer);
  await changeEntry(link, async (now) => {
    const rules = change(now.model.rules);
    await tryOut(savedRecipe(withModel(now, { rules })));
    const paths = Object.keys({ ...rules, ...now.model.rules }).filter((path) => rules[path] !== now.model.rules[path]);
    return paths.flatMap((path) => changesFor(now.model.index, path, now.model.rules, rules));
  });
}

/** Applies an offer to the model of a source, and sees to it that the result is in sight. */
export async function changeRules(source: Uri, offer: Offer): Promise<void> {
  const link = await savedModelOf(source);
  if (link !== undefined) return changeSavedRules(link, offer);
  const rules = (await askChange(offer))(draftOf(source).rules ?? {});
  await tryOut(await draftRecipe(source, { ...draftOf(source), rules }));
  await showChange(source, { rules });
}

/** The code goes to the generated document while that follows its model, and otherwise to the preview. */
export async function showChange(source: Uri, change: ModelChoices): Promise<void> {
  changeDraft(source, { ...change, shaped: true });
  const document = generatedDocumentOf(source);
  if (document === undefined || document.isEdited) await openPreview(source);
  else {
    await show(document.uri, columnBeside(fileOf(source)), undefined, true);
    await document.model.update();
  }
}

/** Selects the first place in some inputs that the path of a rule matches. */
export async function revealPath(inputs: readonly Input[], path: string): Promise<boolean> {
  for (const { uri, part } of inputs) {
    const [place] =
      (await quietly(async () => {
        const text = textOf(await workspace.openTextDocument(uri), part);
        return inspectWorker.call("locatePaths", { text, paths: [path] });
      })) ?? [];
    if (place === undefined) continue;
    await show(uri, ViewColumn.One, rangeOf(await workspace.openTextDocument(uri), { ...place, length: 0 }));
    return true;
  }
  return false;
}

export function fixableLink(link: Link): Fixable {
  return {
    folder: link.project.folder,
    changeRules: (offer) => changeSavedRules(link, offer),
    changeOptions: (options) =>
      changeEntry(link, async ({ model }) =>
        Object.entries(options).map(([key, value]) => ({ path: ["models", model.index, "options", key], value })),
      ),
    async reveal(path) {
      const samples =
        (link.model.options.input ?? "samples") === "samples" ? await projectWorker.call("samplesOf", link) : [];
      return revealPath(
        samples.map((file) => ({ uri: uriOf(file) })),
        path,
      );
    },
  };
}

export function fixableSource(source: Uri): Fixable {
  return {
    folder: folderOf(homeOf(source)),
    changeRules: (offer) => changeRules(source, offer),
    async changeOptions(options: Partial<Options>) {
      const link = await savedModelOf(source);
      const chosen = draftOf(source).options ?? {};
      // What the preview has switched would hide a change to the saved model.
      if (link !== undefined && Object.keys(chosen).length === 0) await fixableLink(link).changeOptions(options);
      else await showChange(source, { options: { ...chosen, ...options } });
    },
    async reveal(path) {
      const link = await savedModelOf(source);
      if (link !== undefined) return fixableLink(link).reveal(path);
      return (draftOf(source).options?.input ?? "samples") === "samples" && revealPath(inputsOfSource(source), path);
    },
  };
}
