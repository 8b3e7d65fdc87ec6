// What stands around a preview or a generated document: the line of lenses that tells its state and leads on, the
// commands behind them, and the mark on a stale preview's tab.

import {
  CodeLens,
  type Command,
  type Disposable,
  EventEmitter,
  env,
  languages,
  Range,
  ThemeColor,
  type Uri,
  window,
} from "vscode";
import { findLanguage } from "../../../src/languages/list.js";
import { counted } from "../../../src/model/wording.js";
import type { RuleName } from "../../../src/options/rules.js";
import { type Arguments, argumentsOf, filesOf } from "../../models/arguments.js";
import { changeDraft, draftOf } from "../../models/drafts.js";
import { type LiveModel, liveModelIn, liveModelOf, liveModels, onDidChangeLiveModel } from "../../models/live.js";
import { previewScheme, previewUri } from "../../models/preview-uri.js";
import { withRules } from "../../rule-changes.js";
import { visibleEditor } from "../../ui/editors.js";
import { action, answerTo, briefly, command, goTo, mention, refuse } from "../../ui/messages.js";
import { askOutput, outputName } from "../../ui/prompts.js";
import { inert } from "../../ui/text.js";
import { generatedDocumentOf } from "../generate/document.js";
import { review } from "../warnings/notices.js";
import { fixableSource } from "./change.js";
import { shapeModel } from "./change-here.js";
import { openPreview } from "./preview.js";

/** The model of the named or active file, else the one in sight. */
function modelFor(given: Arguments): LiveModel {
  const all = liveModels();
  const own = all.length > 0 ? liveModelOf(filesOf(given)[0]) : undefined;
  return own ?? all.findLast(({ views }) => views.some(visibleEditor)) ?? all[0] ?? refuse("no preview is open");
}

async function switchCodec(given: Arguments): Promise<void> {
  const { source, code } = modelFor(given);
  const chosen = given.options ?? (await askOutput("Switch Codec", code && outputName(code)));
  changeDraft(source, { options: { ...draftOf(source).options, ...chosen }, shaped: true });
  await liveModelOf(source)?.update();
}

async function copyPreview(given: Arguments): Promise<void> {
  const { code = refuse("the preview has no model yet") } = modelFor(given);
  await env.clipboard.writeText(code.text);
  mention(`Copied the model ${code.name}`);
}

function rulesOf({ unsavedRules }: LiveModel): { path: string; rule: RuleName; value: unknown }[] {
  return Object.entries(unsavedRules).flatMap(([path, rules]) =>
    Object.entries(rules).map(([rule, value]) => ({ path, rule: rule as RuleName, value })),
  );
}

async function reviewRules(model: LiveModel): Promise<void> {
  const items = rulesOf(model).map(({ path, rule, value }) => {
    return { label: inert(`${rule}: ${JSON.stringify(value)}`), description: inert(path), picked: true, path, rule };
  });
  const options = {
    title: "Unsaved Rules",
    placeHolder: "Untick a rule to remove it",
    canPickMany: true,
  } as const;
  const kept = await answerTo(window.showQuickPick(items, options));
  const draft = draftOf(model.source);
  const dropped = items.filter((item) => !kept.includes(item));
  const rules = dropped.reduce((left, { path, rule }) => withRules(left, path, {}, [rule]), draft.rules ?? {});
  changeDraft(model.source, { rules });
}

function buttonsOf(model: LiveModel, view: Uri): Command[] {
  const { code, fault, project, source } = model;
  const button = (title: string, id: string): Command => ({ title, command: `modelsmith.${id}`, arguments: [view] });
  const rules = rulesOf(model).length;
  const unsavedRules = rules === 0 ? [] : [action(counted(rules, "unsaved rule"), () => reviewRules(model))];
  if (fault !== undefined) {
    const state = code === undefined ? "No model yet" : "Last good result";
    return [
      action(`$(warning) ${state}. ${inert(briefly(fault))}`, () => goTo(fault), briefly(fault)),
      ...unsavedRules,
    ];
  }
  if (code === undefined) return [{ title: "Making the model...", command: "" }];
  const { notices, input } = code;
  const isPreview = view.scheme === previewScheme;
  const icon = notices.every(({ hint }) => hint) ? "info" : "warning";
  const unsaved = project === undefined || Object.keys(draftOf(source).options ?? {}).length > 0;
  const tooltip = "Records the sample and the rules in modelsmith.json, so that the code can be regenerated";
  return [
    notices.length > 0 &&
      action(`$(${icon}) ${counted(notices.length, "warning")}`, () => review(notices, fixableSource(source))),
    input === "samples" && action("Shape...", () => shapeModel(source), "Change a type, a name or a conversion"),
    !isPreview && generatedDocumentOf(source)?.isEdited
      ? action("Preview", () => openPreview(source), "This file has your edits, so it no longer follows the model")
      : button(`${findLanguage(outputName(code)) ? "Language" : "Codec"}: ${outputName(code)}`, "switchCodec"),
    ...unsavedRules,
    unsaved && { ...button("Save as Project Model", "saveProjectModel"), tooltip },
    isPreview && button("Copy", "copyPreview"),
  ].filter((one) => one !== false);
}

export function registerToolbar(): Disposable[] {
  const changed = new EventEmitter<undefined>();
  const staleMark = { badge: "!", tooltip: "Out of date", color: new ThemeColor("list.warningForeground") };
  const marksChanged = new EventEmitter<Uri>();
  return [
    changed,
    marksChanged,
    onDidChangeLiveModel(({ source }) => {
      changed.fire(undefined);
      marksChanged.fire(previewUri(source));
    }),
    // VS Code drops a waiting renewal of an editor's lenses when the focus leaves it.
    window.onDidChangeActiveTextEditor(() => liveModels().length > 0 && changed.fire(undefined)),
    languages.registerCodeLensProvider("*", {
      onDidChangeCodeLenses: changed.event,
      provideCodeLenses({ uri }) {
        const model = liveModelIn(uri);
        return model && buttonsOf(model, uri).map((button) => new CodeLens(new Range(0, 0, 0, 0), button));
      },
    }),
    window.registerFileDecorationProvider({
      onDidChangeFileDecorations: marksChanged.event,
      provideFileDecoration: (uri) => (uri.scheme === previewScheme && liveModelIn(uri)?.fault ? staleMark : undefined),
    }),
    command("modelsmith.switchCodec", (...args) => switchCodec(argumentsOf(args))),
    command("modelsmith.copyPreview", (...args) => copyPreview(argumentsOf(args))),
  ];
}
