import { basename } from "pathe";
import {
  CodeLens,
  type Command,
  commands,
  type Disposable,
  languages,
  Range,
  type TextDocument,
  type Uri,
  ViewColumn,
  window,
} from "vscode";
import { languages as otherLanguages } from "../../../src/languages/list.js";
import { counted } from "../../../src/model/wording.js";
import { relativePath } from "../../../src/project/files/paths.js";
import type { Link } from "../../tasks/recipe.js";
import { columnBeside, show } from "../../ui/editors.js";
import { action, answerTo, goTo, notify, quietly, refuse } from "../../ui/messages.js";
import { inert } from "../../ui/text.js";
import { projectWorker } from "../../worker/shared.js";
import { exists } from "../../workspace/file-system.js";
import { sampleLanguages, typeScriptLanguages, uriOf } from "../../workspace/files.js";
import { linksOf, onDidChangeProjects } from "../../workspace/projects.js";
import { syncModels } from "./sync.js";

async function openModel({ project, model }: Link, sample: Uri): Promise<void> {
  if (model.outIsFolder && (await exists(model.out)))
    return commands.executeCommand("revealInExplorer", uriOf(model.out));
  if (await exists(model.out)) return show(uriOf(model.out), columnBeside(sample));
  const generate = (): Promise<unknown> => syncModels({ project: uriOf(project.file), name: model.name });
  void notify("Information", `${basename(model.out)} has not been generated yet.`, { Generate: generate });
}

async function openSample({ project }: Link, samples: readonly string[]): Promise<void> {
  const items = samples.map((file) => ({ label: inert(relativePath(project.folder, file)), file }));
  const [first = refuse("none of the model's samples exists")] = items;
  const { file } = items.length === 1 ? first : await answerTo(window.showQuickPick(items, { title: "Go to Sample" }));
  await show(uriOf(file), ViewColumn.One);
}

function rulesButton(link: Link): Command {
  return action(
    "Rules",
    async () => goTo(await projectWorker.call("entryOf", link)),
    "Open the model's entry in modelsmith.json",
  );
}

async function buttonsOf({ uri }: TextDocument): Promise<Command[]> {
  const { sampleOf, outOf } = await linksOf(uri);
  const [maker] = outOf;
  if (maker !== undefined) {
    const samples = (await Promise.all(outOf.map((link) => projectWorker.call("samplesOf", link)))).flat();
    const from = samples.length === 1 ? basename(samples[0] ?? "") : counted(samples.length, "sample");
    return [action(inert(`Generated from ${from}`), () => openSample(maker, samples)), rulesButton(maker)];
  }
  return sampleOf.flatMap((link) => [
    action(inert(`Sample of ${link.model.name}`), () => openModel(link, uri), `Open ${basename(link.model.out)}`),
    { title: "Preview", command: "modelsmith.previewModel", arguments: [{ files: [uri], name: link.model.name }] },
    rulesButton(link),
  ]);
}

/** A line of lenses that leads from a sample to its model, and from the model back. */
export function registerLenses(): Disposable[] {
  const ids = [...sampleLanguages, ...typeScriptLanguages, ...otherLanguages.map(({ editorId }) => editorId)];
  return [
    languages.registerCodeLensProvider(ids, {
      onDidChangeCodeLenses: onDidChangeProjects,
      provideCodeLenses: async (document) =>
        (await quietly(() => buttonsOf(document)))?.map((button) => new CodeLens(new Range(0, 0, 0, 0), button)),
    }),
  ];
}
