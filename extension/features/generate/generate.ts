import { type Disposable, Uri, window } from "vscode";
import { counted } from "../../../src/model/wording.js";
import { defaultOptions, type OptionName } from "../../../src/options/options.js";
import { isEqual } from "../../equal.js";
import { type Arguments, argumentsOf, resolveFile, sourceFor } from "../../models/arguments.js";
import { changeDraft, draftOf, fileOf, inputsOfSource, sourceOf } from "../../models/drafts.js";
import { askHowToRead } from "../../models/input-kind.js";
import { inputFromText, readClipboard, sampleOf } from "../../models/inputs.js";
import { extensionOf, modelFolderFor, proposeName } from "../../models/naming.js";
import { isPreviewed } from "../../models/preview-uri.js";
import { draftRecipe, savedModelOf } from "../../models/recipes.js";
import type { Notice } from "../../tasks/notices.js";
import type { Link } from "../../tasks/recipe.js";
import { columnBeside } from "../../ui/editors.js";
import { command } from "../../ui/messages.js";
import { askName, askOutput } from "../../ui/prompts.js";
import { runWithProgress } from "../../worker/progress.js";
import { projectWorker } from "../../worker/shared.js";
import { isFolder } from "../../workspace/file-system.js";
import { fileNameOf, isStored, loaded, nameOf, shownPath, uriOf } from "../../workspace/files.js";
import { settingsFor } from "../../workspace/settings.js";
import { noticesFor, showOutput, syncModels } from "../project/sync.js";
import { fixableLink, fixableSource } from "../shape/change.js";
import { openPreview } from "../shape/preview.js";
import { announce } from "../warnings/notices.js";
import { freePath, generatedDocumentOf, openGenerated } from "./document.js";
import { generateFolder } from "./folder.js";

const title = "Generate Model";

/** Says which settings a saved model does not follow, and offers to record them in it. */
function settingsNotice({ model }: Link, source: Uri): Notice[] {
  const saved = { ...defaultOptions, ...model.options };
  const unapplied = Object.entries(settingsFor(source)).filter(
    ([name, value]) => !isEqual(value, saved[name as OptionName]),
  );
  const [first, ...rest] = unapplied.map(([name]) => `modelsmith.${name}`);
  if (first === undefined) return [];
  const which =
    rest.length === 0 ? `the setting ${first} does` : `${first} and ${counted(rest.length, "other setting")} do`;
  const summary = `${model.name} is saved in modelsmith.json, so ${which} not apply`;
  const message = `${summary}: ${[first, ...rest].join(", ")}`;
  return [
    {
      summary,
      message,
      fixes: [{ kind: "options", title: `Apply to ${model.name}`, options: Object.fromEntries(unapplied) }],
    },
  ];
}

/** A saved model has its file already, so that is brought up to date and shown. Only a preview can show unsaved edits. */
async function showSaved(link: Link, source: Uri): Promise<Uri | undefined> {
  const { project, model } = link;
  const notices = settingsNotice(link, source);
  if (loaded(source)?.isDirty || loaded(uriOf(project.file))?.isDirty) {
    announce(notices, fixableLink(link));
    return openPreview(source);
  }
  const outcomes = await syncModels({ project: uriOf(project.file), name: model.name }, { quiet: true });
  if (outcomes.some(({ refusal }) => refusal !== undefined)) return undefined;
  announce([...notices, ...noticesFor(outcomes, model)], fixableLink(link));
  return showOutput(outcomes, model, columnBeside(source));
}

/** A source for a second model of a saved one's samples, with the saved choices to start from. */
async function copyOfSaved(link: Link, source: Uri): Promise<Uri> {
  const others = (await projectWorker.call("samplesOf", link)).filter((file) => file !== nameOf(source));
  const copy = sourceOf([{ uri: source }, ...others.map((file) => ({ uri: uriOf(file) }))], true);
  const { name, options, rules } = link.model;
  changeDraft(copy, { name, options, rules, rulesFolder: link.project.folder, shaped: true });
  return copy;
}

/** Opens the model of a source in a new document: in `folder`, or else where the project keeps its models. */
async function generateFrom(source: Uri, given: Arguments, folder?: Uri): Promise<Uri | undefined> {
  const { shaped, ...draft } = draftOf(source);
  const kept = shaped || isPreviewed(source) ? draft : {};
  const chosen = { ...kept.options, ...given.options };
  // A caller that gives the name is asked nothing.
  const options = given.name === undefined ? await askHowToRead(source, chosen) : chosen;
  const rules = (kept.rules ?? given.rules) && { ...kept.rules, ...given.rules };
  const home = folder
    ? Uri.joinPath(folder, "model")
    : isStored(source)
      ? fileOf(source)
      : window.activeTextEditor?.document.uri;
  const all = { ...settingsFor(home), ...options };
  if (all.input === "har") return generateFolder(source, { ...given, options, rules });

  const extension = extensionOf(all);
  const where = folder ? nameOf(folder) : await modelFolderFor(home, extension);
  const pathFor = async (name: string): Promise<string | undefined> => where && freePath(where, name, extension);
  let { name } = given;
  if (name === undefined) {
    await runWithProgress(
      `Reading ${fileNameOf(source)}`,
      "readSamples",
      await Promise.all(inputsOfSource(source).map(sampleOf)),
    );
    const outcome = async (typed: string): Promise<string> =>
      `The name of the root type, for ${shownPath((await pathFor(typed)) ?? "")}`;
    name = await askName(title, await proposeName(source), where === undefined ? {} : { outcome });
  }

  const next = { name, options, rules, rulesFolder: draft.rulesFolder, out: await pathFor(name) };
  const code = await runWithProgress(`Generating ${name}`, "generateCode", await draftRecipe(source, next));
  generatedDocumentOf(source)?.release();
  changeDraft(source, next);
  const uri = await openGenerated(source, code);
  announce(code.notices, fixableSource(source));
  return uri;
}

async function generateModel(given: Arguments, chooseOutput: boolean): Promise<Uri | undefined> {
  const source = given.text === undefined ? await sourceFor(given) : inputFromText(given.text, "sample.json").uri;
  const asks = chooseOutput && given.options?.codec === undefined && given.options?.language === undefined;
  const options = asks ? { ...given.options, ...(await askOutput("Generate Model As")) } : given.options;
  if (await isFolder(source)) return generateFolder(source, { ...given, options });
  const link = await savedModelOf(source);
  if (link === undefined) return generateFrom(source, { ...given, options });
  const isAsSaved =
    options === undefined && given.rules === undefined && (given.name ?? link.model.name) === link.model.name;
  return isAsSaved ? showSaved(link, source) : generateFrom(await copyOfSaved(link, source), { ...given, options });
}

async function newModelFromClipboard(given: Arguments): Promise<Uri | undefined> {
  const clicked = given.files?.map(resolveFile)[0];
  const folder = clicked && ((await isFolder(clicked)) ? clicked : Uri.joinPath(clicked, ".."));
  const { uri } = inputFromText(given.text ?? (await readClipboard()), "clipboard.json");
  return generateFrom(uri, given, folder);
}

export function registerGenerate(): Disposable[] {
  return [
    command("modelsmith.generateModel", (...args) => generateModel(argumentsOf(args), false)),
    command("modelsmith.generateModelAs", (...args) => generateModel(argumentsOf(args), true)),
    command("modelsmith.generateFromFolder", (...args) => generateModel(argumentsOf(args), false)),
    command("modelsmith.newModelFromClipboard", (...args) => newModelFromClipboard(argumentsOf(args))),
  ];
}
