// Change Model Here. It has a list of its own: VS Code drops a request for code actions when the cursor or the text
// moves meanwhile, and then says that there are none.

import { type Disposable, type TextDocument, type Uri, ViewColumn, window, workspace } from "vscode";
import { inputsOfSource } from "../../models/drafts.js";
import { textOf } from "../../models/inputs.js";
import { liveModelIn, sampleAt } from "../../models/live.js";
import { recipeOf } from "../../models/recipes.js";
import type { NamedText } from "../../tasks/remember.js";
import { rangeOf, show } from "../../ui/editors.js";
import { answerTo, command, refuse } from "../../ui/messages.js";
import { inert, shorten } from "../../ui/text.js";
import { withWindowProgress } from "../../worker/progress.js";
import { inspectWorker } from "../../worker/shared.js";
import { changeRules } from "./change.js";

async function offerChanges(source: Uri, text: NamedText, offset: number): Promise<void> {
  const recipe = await recipeOf(source);
  const { offers, signature } = await withWindowProgress(inspectWorker.call("offer", { text, offset, recipe }));
  if (offers.length === 0)
    refuse("the model has nothing to change here; put the cursor on a key or a value of a sample");
  const items = offers.map((offer) => ({ label: inert(offer.title), offer }));
  const options = {
    title: inert(shorten(signature ?? "Change Model Here", 70)),
    placeHolder: "Choose a change to the model",
  };
  await changeRules(source, (await answerTo(window.showQuickPick(items, options))).offer);
}

async function changeModelAt(document: TextDocument, offset: number): Promise<void> {
  const { source, text } = (await sampleAt(document, offset)) ?? { source: document.uri, text: textOf(document) };
  await offerChanges(source, text, offset);
}

/** Lists the keys of a source's first sample, and goes on to the changes for the chosen one. */
export async function shapeModel(source: Uri): Promise<void> {
  const [{ uri, part }] = inputsOfSource(source);
  const document = await workspace.openTextDocument(uri);
  const text = textOf(document, part);
  const keys = await withWindowProgress(inspectWorker.call("listKeys", { text, recipe: await recipeOf(source) }));
  if (keys.length === 0) refuse("this model has no key in a sample to point at; its rules go in modelsmith.json");
  const items = keys.map(({ signature, rulePath, key }) => ({
    label: inert(shorten(signature, 60)),
    description: inert(rulePath),
    key,
  }));
  const placeHolder = "Choose a key. Or right-click one in the JSON, and choose Change Model Here";
  const { key } = await answerTo(
    window.showQuickPick(items, { title: "Shape Model", placeHolder, matchOnDescription: true }),
  );
  await show(uri, ViewColumn.One, rangeOf(document, { offset: key.offset + 1, length: 0 }));
  await offerChanges(source, text, key.offset);
}

export function registerChangeHere(): Disposable[] {
  return [
    command("modelsmith.changeModelHere", () => {
      const { document, selection } = window.activeTextEditor ?? refuse("open a sample first");
      const shown = liveModelIn(document.uri);
      return shown ? shapeModel(shown.source) : changeModelAt(document, document.offsetAt(selection.start));
    }),
  ];
}
