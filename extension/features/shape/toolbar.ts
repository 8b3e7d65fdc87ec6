// What stands around a preview: its buttons, the line of lenses that tells its state, and the mark on its tab.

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
import type { RuleName } from "../../../src/options/rules.js";
import { type Arguments, argumentsOf, filesOf } from "../../models/arguments.js";
import { draftOf, setDraft, withRules } from "../../models/drafts.js";
import { previewScheme, previewUri } from "../../models/preview-uri.js";
import { visibleEditor } from "../../ui/editors.js";
import { action, answerTo, briefly, command, goTo, mention, refuse, showMissing } from "../../ui/messages.js";
import { askOutput, outputName } from "../../ui/prompts.js";
import { counted, inert } from "../../ui/text.js";
import { onDidChangePreview, openPreviews, type Preview, previewAt } from "./preview.js";

/** The preview of the named or active file, else the one in sight. */
function previewFor(given: Arguments): Preview {
  const all = openPreviews();
  const own = all.length > 0 ? previewAt(previewUri(filesOf(given)[0])) : undefined;
  return own ?? all.find(({ uri }) => visibleEditor(uri)) ?? all[0] ?? refuse("no preview is open");
}

async function switchCodec(given: Arguments): Promise<void> {
  const preview = previewFor(given);
  const chosen = given.options ?? (await askOutput("Switch Codec", preview.code && outputName(preview.code)));
  const draft = draftOf(preview.source);
  setDraft(preview.source, { ...draft, options: { ...draft.options, ...chosen } });
  await preview.update();
}

async function copyPreview(given: Arguments): Promise<void> {
  const { code = refuse("the preview has no model yet") } = previewFor(given);
  await env.clipboard.writeText(code.text);
  mention(`Copied the model ${code.name}`);
}

function rulesOf({ unsavedRules }: Preview): { path: string; rule: RuleName; value: unknown }[] {
  return Object.entries(unsavedRules).flatMap(([path, rules]) =>
    Object.entries(rules).map(([rule, value]) => ({ path, rule: rule as RuleName, value })),
  );
}

async function reviewRules(preview: Preview): Promise<void> {
  const items = rulesOf(preview).map(({ path, rule, value }) => {
    return { label: inert(`${rule}: ${JSON.stringify(value)}`), description: inert(path), picked: true, path, rule };
  });
  const options = {
    title: "Rules in This Preview",
    placeHolder: "Untick a rule to remove it",
    canPickMany: true,
  } as const;
  const kept = await answerTo(window.showQuickPick(items, options));
  const draft = draftOf(preview.source);
  const dropped = items.filter((item) => !kept.includes(item));
  const rules = dropped.reduce((left, { path, rule }) => withRules(left, path, {}, [rule]), draft.rules ?? {});
  setDraft(preview.source, { ...draft, rules });
}

async function reviewWarnings({ code }: Preview): Promise<void> {
  const items = (code?.warnings ?? []).map((warning) => ({ label: inert(briefly(warning)), warning }));
  await goTo((await answerTo(window.showQuickPick(items, { title: "Warnings" }))).warning);
}

function buttonsOf(preview: Preview): Command[] {
  const { code, fault, project, source, uri } = preview;
  const button = (title: string, id: string): Command => ({ title, command: `modelsmith.${id}`, arguments: [uri] });
  const rules = rulesOf(preview).length;
  const review = rules === 0 ? [] : [action(counted(rules, "unsaved rule"), () => reviewRules(preview))];
  if (fault !== undefined) {
    const state = code === undefined ? "No model yet" : "Last good result";
    return [action(`$(warning) ${state}. ${inert(briefly(fault))}`, () => goTo(fault), briefly(fault)), ...review];
  }
  if (code === undefined) return [{ title: "Making the model...", command: "" }];
  const { missing, warnings } = code;
  const unsaved = project === undefined || draftOf(source).options !== undefined;
  return [
    button(`${code.language === "typescript" ? "Codec" : "Language"}: ${outputName(code)}`, "switchCodec"),
    button("Copy", "copyPreview"),
    ...(unsaved ? [button("Save as Project Model", "saveProjectModel")] : []),
    ...review,
    ...(missing ? [action(`$(warning) Install ${missing.packages.join(", ")}`, () => showMissing(missing))] : []),
    ...(warnings.length > 0
      ? [action(`$(info) ${counted(warnings.length, "warning")}`, () => reviewWarnings(preview))]
      : []),
  ];
}

export function registerPreviewBar(): Disposable[] {
  const lensesChanged = new EventEmitter<void>();
  const staleMark = { badge: "!", tooltip: "Out of date", color: new ThemeColor("list.warningForeground") };
  return [
    lensesChanged,
    onDidChangePreview(() => lensesChanged.fire()),
    languages.registerCodeLensProvider(
      { scheme: previewScheme },
      {
        onDidChangeCodeLenses: lensesChanged.event,
        provideCodeLenses({ uri }) {
          const preview = previewAt(uri);
          return preview && buttonsOf(preview).map((button) => new CodeLens(new Range(0, 0, 0, 0), button));
        },
      },
    ),
    window.registerFileDecorationProvider({
      onDidChangeFileDecorations: onDidChangePreview,
      provideFileDecoration: (uri: Uri) => (previewAt(uri)?.fault ? staleMark : undefined),
    }),
    command("modelsmith.switchCodec", (...args) => switchCodec(argumentsOf(args))),
    command("modelsmith.copyPreview", (...args) => copyPreview(argumentsOf(args))),
  ];
}
