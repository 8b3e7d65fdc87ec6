import { dirname, join } from "pathe";
import {
  CodeAction,
  CodeActionKind,
  commands,
  Diagnostic,
  type DiagnosticCollection,
  Disposable,
  languages,
  Range,
  TabInputText,
  type TextDocument,
  type Uri,
  window,
  workspace,
} from "vscode";
import { relativePath } from "../../../src/project/files/paths.js";
import { type Arguments, argumentsOf, filesOf, resolveFile } from "../../models/arguments.js";
import { followModel } from "../../models/follow.js";
import { tabsOf } from "../../models/preview-uri.js";
import { savedRecipe } from "../../models/recipes.js";
import type { Departures } from "../../tasks/inspect/check.js";
import type { Link } from "../../tasks/recipe.js";
import { debounced } from "../../ui/debounce.js";
import { rangeOf, show } from "../../ui/editors.js";
import { action, answerTo, command, mention, notify, quietly, refuse } from "../../ui/messages.js";
import { counted, inert } from "../../ui/text.js";
import { WorkerClient } from "../../worker/client.js";
import { runWithProgress } from "../../worker/progress.js";
import { projectWorker } from "../../worker/shared.js";
import { fileNameOf, jsonLanguages, loaded, nameOf, textOf, uriOf } from "../../workspace/files.js";
import { editProject, openProject } from "../../workspace/project-edit.js";
import { linksIn, readProject, searchProjects, usable } from "../../workspace/projects.js";
import { fileStem, sampleFileFor } from "./sample-file.js";
import { syncModels } from "./sync.js";

const source = "Modelsmith";

/** A file that is being checked, until it is closed or becomes a sample. */
interface Check extends Disposable {
  readonly uri: Uri;
  readonly link: Link;
}

const checks = new Map<string, Check>();
let collection: DiagnosticCollection | undefined;

function tellMenus(): void {
  void commands.executeCommand(
    "setContext",
    "modelsmith.checked",
    [...checks.values()].map(({ uri }) => uri),
  );
}

function stopChecking(uri: Uri): void {
  checks.get(uri.toString())?.dispose();
  collection?.delete(uri);
  if (checks.delete(uri.toString())) tellMenus();
}

function publish(document: TextDocument, { shown }: Departures, name: string): void {
  const diagnostics = shown.map((departure) => {
    const { start, end } = rangeOf(document, departure);
    // Underlining all of an object would hide what is wrong inside it.
    const range = new Range(start, start.line === end.line ? end : document.lineAt(start).range.end);
    return Object.assign(new Diagnostic(range, departure.message), { source, code: name });
  });
  collection?.set(document.uri, diagnostics);
}

/** The model as its project has it now. */
function sameModel(links: readonly Link[], { model }: Link): Link {
  return links.find((link) => link.model.name === model.name) ?? refuse(`the model ${model.name} is no longer saved`);
}

/** Checks again after each change to the file or the model. */
function follow(uri: Uri, link: Link): Check {
  const worker = new WorkerClient();
  const update = debounced(300, async () => {
    // Asking VS Code to open untitled JSON that has been closed would make a new, empty document.
    const document = loaded(uri);
    if (document === undefined) return;
    const { version } = document;
    const found = await quietly(async () => {
      const now = sameModel(linksIn(usable(await readProject(link.project.file, "editor"))), link);
      return worker.call("check", { recipe: savedRecipe(now), text: textOf(document) });
    });
    // Broken JSON is the JSON language's to report. What was found before would now be in the wrong places.
    if (checks.get(uri.toString()) === check && document.version === version) {
      publish(document, found ?? { count: 0, shown: [] }, link.model.name);
    }
  });
  const check = Object.assign(
    Disposable.from(
      worker,
      update,
      followModel(uri, () => true, update.soon),
    ),
    { uri, link },
  );
  return check;
}

async function chooseModel(uri: Uri, { name, project }: Arguments): Promise<Link> {
  const states = project
    ? [await readProject(nameOf(resolveFile(project)), "editor")]
    : await searchProjects(uri, "editor");
  const sound = states.filter(({ fault }) => fault === undefined);
  const links = (sound.length > 0 ? sound : states).flatMap((state) => linksIn(usable(state)));
  if (name !== undefined) {
    return links.find(({ model }) => model.name === name) ?? refuse(`there is no saved model named ${name}`);
  }
  const [first = refuse("there is no saved model to check against; Save as Project Model makes one")] = links;
  if (links.length === 1) return first;
  const items = links.map((link) => {
    return { label: inert(link.model.name), description: inert(workspace.asRelativePath(uriOf(link.model.out))), link };
  });
  return (await answerTo(window.showQuickPick(items, { title: "Check Against Model" }))).link;
}

async function addAsSample(uri: Uri, link: Link): Promise<void> {
  const project = await openProject(link.project.file);
  const { model } = sameModel(linksIn(project), link);
  const [neighbour] =
    (await projectWorker.call("findLinks", { projects: [project], file: model.out })).outOf?.samples ?? [];
  const beside = neighbour === undefined ? "samples" : relativePath(project.folder, dirname(neighbour));
  const sample = await sampleFileFor({ uri }, { folder: project.folder, stem: join(beside, fileStem(model.name)) });
  await sample.store();

  const { sampleOf } = await projectWorker.call("findLinks", { projects: [project], file: sample.file });
  // A pattern may take the new file in already.
  if (!sampleOf.some((other) => other.model.index === model.index)) {
    const [value] = await projectWorker.call("samplePatterns", { project, files: [sample.file] });
    const changes = [{ path: ["models", model.index, "samples", model.samples.length], value }];
    await editProject(project, await projectWorker.call("changeProject", { project, changes }), "always");
  }
  stopChecking(uri);
  await show(uriOf(sample.file));
  mention(`Added a sample to ${model.name}`);
  await syncModels({ project: project.file, name: model.name });
}

/** Resolves to the number of departures. */
async function checkAgainstModel(given: Arguments): Promise<number> {
  const files = filesOf(given);
  const link = await chooseModel(files[0], given);
  const { name } = link.model;
  let total = 0;
  for (const uri of files) {
    const document = await workspace.openTextDocument(uri);
    const input = { recipe: savedRecipe(link), text: textOf(document) };
    const found = await runWithProgress(`Checking against ${name}`, "check", input);
    stopChecking(uri);
    checks.set(uri.toString(), follow(uri, link));
    publish(document, found, name);
    const [first] = found.shown;
    if (first !== undefined && total === 0) await show(uri, undefined, rangeOf(document, { ...first, length: 0 }));
    total += found.count;
  }
  tellMenus();

  const [what, ending] = files.length === 1 ? [fileNameOf(files[0]), "s"] : [counted(files.length, "file"), ""];
  const showProblems = (): unknown => commands.executeCommand("workbench.actions.view.problems");
  if (total === 0) notify("Information", `${what} fit${ending} ${name}.`);
  else
    notify("Warning", `${what} depart${ending} from ${name} in ${counted(total, "place")}.`, {
      "Show Problems": showProblems,
    });
  return total;
}

function fixesFor({ uri }: TextDocument, diagnostics: readonly Diagnostic[]): CodeAction[] {
  const check = checks.get(uri.toString());
  const own = diagnostics.filter((diagnostic) => diagnostic.source === source);
  if (check === undefined || own.length === 0) return [];
  const { name } = check.link.model;
  return [
    action(`Add this reply as a sample of ${name}`, () => addAsSample(uri, check.link)),
    action(`Stop checking against ${name}`, () => stopChecking(uri)),
  ].map((run) => Object.assign(new CodeAction(run.title, CodeActionKind.QuickFix), { command: run, diagnostics: own }));
}

export function registerCheck(): Disposable[] {
  collection = languages.createDiagnosticCollection("modelsmith-check");
  return [
    collection,
    new Disposable(() => Disposable.from(...checks.values()).dispose()),
    command("modelsmith.checkAgainstModel", (...args) => checkAgainstModel(argumentsOf(args))),
    command("modelsmith.stopChecking", (...args) => filesOf(argumentsOf(args)).forEach(stopChecking)),
    window.tabGroups.onDidChangeTabs(({ closed }) => {
      for (const { input } of closed)
        if (input instanceof TabInputText && tabsOf(input.uri).length === 0) stopChecking(input.uri);
    }),
    languages.registerCodeActionsProvider(
      [...jsonLanguages, "plaintext", "http"],
      { provideCodeActions: (document, _range, { diagnostics }) => fixesFor(document, diagnostics) },
      { providedCodeActionKinds: [CodeActionKind.QuickFix] },
    ),
  ];
}
