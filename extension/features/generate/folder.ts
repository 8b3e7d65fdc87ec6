// A folder of samples or a network log gives a folder of models: a file for each root, and one that they share.

import { basename } from "pathe";
import { commands, type Uri, window, workspace } from "vscode";
import { counted } from "../../../src/model/wording.js";
import type { Options } from "../../../src/options/options.js";
import type { RuleSet } from "../../../src/options/rules.js";
import { childOf, relativePath, resolvePath } from "../../../src/project/files/paths.js";
import { type Arguments, resolveFile } from "../../models/arguments.js";
import { inputsOfSource } from "../../models/drafts.js";
import { sampleOf } from "../../models/inputs.js";
import { extensionOf, fileStem, givenName, modelFolderFor } from "../../models/naming.js";
import { homeOf, unsavedSamples } from "../../models/recipes.js";
import type { FolderCode, FolderRecipe } from "../../tasks/folder.js";
import { columnBeside, show } from "../../ui/editors.js";
import { answerTo, mention, notify, refuse } from "../../ui/messages.js";
import { askText } from "../../ui/prompts.js";
import { shorten } from "../../ui/text.js";
import { runWithProgress } from "../../worker/progress.js";
import { projectWorker } from "../../worker/shared.js";
import { editorFiles, isFolder } from "../../workspace/file-system.js";
import { fileNameOf, nameOf, shownPath, uriOf } from "../../workspace/files.js";
import { settingsFor } from "../../workspace/settings.js";
import { askChange, revealPath } from "../shape/change.js";
import { announce, type Fixable } from "../warnings/notices.js";

const title = "Generate Models";

/** What was last generated from a source, so that it can be generated again or saved with no question. */
export interface GeneratedFolder {
  readonly recipe: FolderRecipe;
  readonly code: FolderCode;
}

const generated = new Map<string, GeneratedFolder>();

export function generatedFolderOf(source: Uri): GeneratedFolder | undefined {
  return generated.get(source.toString());
}

/** Asks for the folder that the models of a source go in. */
export async function askOutFolder(source: Uri, options: Partial<Options>, question = title): Promise<string> {
  const home = homeOf(source);
  const root =
    (workspace.getWorkspaceFolder(home) ?? workspace.workspaceFolders?.[0])?.uri ??
    refuse("open a folder to write the models in");
  const extension = extensionOf({ ...settingsFor(home), ...options });
  const stem = fileStem((givenName(source) ?? "api").replace(/\.har$/i, ""));
  const proposed = childOf(
    (await modelFolderFor(home, extension)) ?? nameOf(root),
    extension === "ts" ? stem : stem.replaceAll("-", ""),
  );
  const pathOf = (typed: string): string => resolvePath(nameOf(root), typed);
  const answer = await askText({
    title: question,
    prompt: `The folder for the models, relative to ${fileNameOf(root)}`,
    value: relativePath(nameOf(root), proposed),
    fault: async (typed) =>
      (await editorFiles.stat(pathOf(typed)))?.kind === "file" ? `${typed} is a file.` : undefined,
  });
  return pathOf(answer);
}

/** A file that is there is replaced unasked only if it is as this source last generated it. */
async function confirmReplacing({ files }: FolderCode, earlier: FolderCode | undefined): Promise<void> {
  const isOurs = (file: string, current: string): boolean =>
    earlier?.files.some((one) => one.file === file && one.text === current) === true;
  const lost = files
    .filter(({ file, text, current = text }) => current !== text && !isOurs(file, current))
    .map(({ file }) => basename(file));
  if (lost.length === 0) return;
  const question = `Replace ${counted(lost.length, "file")} that ${lost.length === 1 ? "is" : "are"} already there?`;
  await answerTo(
    window.showWarningMessage(question, { modal: true, detail: shorten(lost.join(", "), 400) }, "Replace"),
  );
}

function fixableFolder(source: Uri, { recipe, code }: GeneratedFolder): Fixable {
  const now = (): FolderRecipe => generatedFolderOf(source)?.recipe ?? recipe;
  return {
    folder: recipe.folder,
    changeOptions: (options) => writeFolder(source, { ...now(), options: { ...now().options, ...options } }),
    async changeRules(offer, { request = 0 }) {
      const change = await askChange(offer);
      const { key = "" } = code.requests[request] ?? {};
      await writeFolder(source, { ...now(), rulesOf: { ...now().rulesOf, [key]: change(now().rulesOf[key] ?? {}) } });
    },
    async reveal(path, notice) {
      const samples = code.input === "samples" ? code.requests[notice?.request ?? 0]?.samples : undefined;
      return revealPath(
        (samples ?? []).map((file) => ({ uri: uriOf(file) })),
        path,
      );
    },
  };
}

async function writeFolder(source: Uri, recipe: FolderRecipe): Promise<Uri> {
  const earlier = generatedFolderOf(source);
  const code = await runWithProgress(`Generating from ${fileNameOf(source)}`, "generateFolder", recipe);
  await confirmReplacing(code, earlier?.code);
  await projectWorker.call("writeFiles", code.files);
  generated.set(source.toString(), { recipe, code });

  const { files, notices } = code;
  const model = fixableFolder(source, { recipe, code });
  const wrote = `Wrote ${counted(files.length, "file")} to ${shownPath(recipe.folder)}`;
  if (earlier?.recipe.folder === recipe.folder) mention(wrote);
  else {
    if (files[0] !== undefined) await show(uriOf(files[0].file), columnBeside(source));
    void commands.executeCommand("revealInExplorer", uriOf(files[0]?.file ?? recipe.folder));
    void notify("Information", `${wrote}.`, {
      "Save as Project Model": () => commands.executeCommand("modelsmith.saveProjectModel", { files: [source] }),
    });
  }
  announce(notices, model, { quiet: notices.every(({ hint, code: kind }) => hint || kind === "skipped-input") });
  return uriOf(recipe.folder);
}

/** All that a folder of models is made from, with the user's answer for where it goes. */
export async function folderRecipeFor(source: Uri, given: Arguments, out: string): Promise<FolderRecipe> {
  const options = { ...settingsFor(source), ...given.options };
  const rules: RuleSet = given.rules ?? {};
  if (await isFolder(source)) {
    if (inputsOfSource(source).length > 1) refuse("choose one folder, or only files");

    return { from: nameOf(source), samples: unsavedSamples(), options, rules, rulesOf: {}, folder: out };
  }
  return {
    samples: await Promise.all(inputsOfSource(source).map(sampleOf)),
    options,
    rulesOf: { "": rules },
    folder: out,
  };
}

/** Generates the models of a folder or a network log, and resolves to the folder that they are in. */
export async function generateFolder(source: Uri, given: Arguments): Promise<Uri> {
  const out =
    given.out === undefined ? await askOutFolder(source, given.options ?? {}) : nameOf(resolveFile(given.out));
  return writeFolder(source, await folderRecipeFor(source, given, out));
}
