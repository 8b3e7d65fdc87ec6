import { dirname, join } from "pathe";
import {
  type Command,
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
import { formatPath } from "../../../src/model/json.js";
import { counted } from "../../../src/model/wording.js";
import { relativePath } from "../../../src/project/files/paths.js";
import { type Arguments, argumentsOf, filesOf, resolveFile } from "../../models/arguments.js";
import { fileOf } from "../../models/drafts.js";
import { followModel } from "../../models/follow.js";
import { textOf } from "../../models/inputs.js";
import { fileStem } from "../../models/naming.js";
import { tabsOf } from "../../models/preview-uri.js";
import { savedRecipe } from "../../models/recipes.js";
import type { CheckRequest, Departures, Found } from "../../tasks/inspect/check.js";
import type { Offer } from "../../tasks/inspect/offers.js";
import type { Fix } from "../../tasks/notices.js";
import type { Link } from "../../tasks/recipe.js";
import { debounced } from "../../ui/debounce.js";
import { rangeOf, show } from "../../ui/editors.js";
import { action, answerTo, command, mention, notify, quietly, refuse } from "../../ui/messages.js";
import { withFixes } from "../../ui/quick-fixes.js";
import { inert, shorten } from "../../ui/text.js";
import { WorkerClient } from "../../worker/client.js";
import { runWithProgress } from "../../worker/progress.js";
import { projectWorker } from "../../worker/shared.js";
import { fileNameOf, loaded, nameOf, uriOf } from "../../workspace/files.js";
import { editProject, openProject } from "../../workspace/project-edit.js";
import { linksIn, linksOf, readProject, sameModel, searchProjects, usable } from "../../workspace/projects.js";
import { changeSavedRules, fixableLink } from "../shape/change.js";
import { announce } from "../warnings/notices.js";
import { sampleFileFor } from "./sample-file.js";
import { syncModels } from "./sync.js";

/** What a file is checked against. */
interface Against extends Link {
  /** Which of the model's roots, if it has several. */
  readonly root?: string;
}

/** A file that is being checked, until it is closed or has become a sample that fits. */
interface Check extends Disposable {
  readonly uri: Uri;
  readonly against: Against;
  /** Whether it could become a sample of the model. */
  readonly mayBeAdded: boolean;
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

function publish(document: TextDocument, { shown }: Departures, check: Check): void {
  const diagnostics = shown.map((departure) => {
    const { start, end } = rangeOf(document, departure);
    // Underlining all of an object would hide what is wrong inside it.
    const range = new Range(start, start.line === end.line ? end : document.lineAt(start).range.end);
    const diagnostic = new Diagnostic(range, `${formatPath(departure.path)}: ${departure.message}`);
    diagnostic.code = check.against.root ?? check.against.model.name;
    return withFixes(diagnostic, fixesAt(document, check, departure));
  });
  collection?.set(document.uri, diagnostics);
}

async function requestNow(document: TextDocument, against: Against): Promise<CheckRequest> {
  const now = sameModel(usable(await readProject(against.project.file, "editor")), against);
  return { recipe: savedRecipe(now), text: textOf(document), root: against.root };
}

/** Marks the departures of a document, and checks again after each change to it or to the model. */
async function startChecking(document: TextDocument, against: Against): Promise<Departures> {
  const { uri } = document;
  const found = await runWithProgress(
    `Checking against ${against.model.name}`,
    "check",
    await requestNow(document, against),
  );
  const { model, project } = against;
  const isItsSample = (await linksOf(uri)).sampleOf.some(
    (link) => link.project.file === project.file && link.model.out === model.out,
  );
  const mayBeAdded = !isItsSample && (model.options.input ?? "samples") === "samples";
  const worker = new WorkerClient();
  const update = debounced(300, async () => {
    // Asking VS Code to open untitled JSON that has been closed would make a new, empty document.
    const now = loaded(uri);
    if (now === undefined) return;
    const { version } = now;
    const again = await quietly(async () => worker.call("check", await requestNow(now, against)));
    // Broken JSON is the JSON language's to report. What was found before would now be in the wrong places.
    if (checks.get(uri.toString()) === check && now.version === version)
      publish(now, again ?? { count: 0, shown: [] }, check);
  });
  const following = followModel(uri, () => true, update.soon);
  const check: Check = Object.assign(Disposable.from(worker, update, following), { uri, against, mayBeAdded });
  stopChecking(uri);
  checks.set(uri.toString(), check);
  tellMenus();
  publish(document, found, check);
  return found;
}

async function remediesFor(document: TextDocument, against: Against, departure: Found): Promise<Offer[]> {
  return runWithProgress("Looking for a fix", "remedies", { ...(await requestNow(document, against)), departure });
}

/** A network log and an OpenAPI description have a root for each reply. */
async function chooseRoot(link: Link, given: string | undefined): Promise<string | undefined> {
  const { input } = link.model.options;
  if (given !== undefined || (input !== "har" && input !== "openapi")) return given;
  const names = await runWithProgress(`Reading ${link.model.name}`, "rootNames", savedRecipe(link));
  return answerTo(
    window.showQuickPick(names, {
      title: inert(`Check Against ${link.model.name}`),
      placeHolder: "Which type is this JSON meant to be?",
    }),
  );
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
  const { model } = sameModel(project, link);
  const [neighbour] = await projectWorker.call("samplesOf", { project, model });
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
  await syncModels({ project: uriOf(project.file), name: model.name }, { quiet: true });

  stopChecking(uri);
  mention(`Added a sample to ${model.name}`);
  await recheckSample(await workspace.openTextDocument(uriOf(sample.file)), link);
}

/** Inference widens to take in a sample, but a rule does not. What one still rejects keeps its mark. */
async function recheckSample(document: TextDocument, link: Link): Promise<void> {
  const [left] = (await startChecking(document, link)).shown;
  await show(document.uri, undefined, left && rangeOf(document, { ...left, length: 0 }));
  if (left === undefined) return stopChecking(document.uri);
  const offers = await remediesFor(document, link, left);
  const fixes = offers.map((offer): Fix => ({ kind: "rule", title: offer.title, offer }));
  const summary = `the reply is now a sample, but the rules of ${link.model.name} still reject ${shorten(formatPath(left.path))}`;
  const { line, character } = document.positionAt(left.offset);
  const place = { file: nameOf(document.uri), position: { line: line + 1, column: character + 1 } };
  announce([{ ...place, summary, message: `${summary}: ${left.message}`, fixes }], fixableLink(link));
}

/** Resolves to the number of departures. */
async function checkAgainstModel(given: Arguments): Promise<number> {
  const [first, ...rest] = filesOf(given);
  const files = [fileOf(first), ...rest];
  const link = await chooseModel(fileOf(first), given);
  const root = await chooseRoot(link, given.root);
  const name = root ?? link.model.name;
  let total = 0;
  for (const uri of files) {
    const document = await workspace.openTextDocument(uri);
    const found = await startChecking(document, { ...link, root });
    const [departure] = found.shown;
    if (departure && total === 0) await show(uri, undefined, rangeOf(document, { ...departure, length: 0 }));
    total += found.count;
  }

  const [what, ending] = files.length === 1 ? [fileNameOf(first), "s"] : [counted(files.length, "file"), ""];
  const showProblems = (): unknown => commands.executeCommand("workbench.actions.view.problems");
  if (total === 0) void notify("Information", `${what} fit${ending} ${name}.`);
  else
    void notify("Warning", `${what} depart${ending} from ${name} in ${counted(total, "place")}.`, {
      "Show Problems": showProblems,
    });
  return total;
}

async function acceptByRule(document: TextDocument, against: Against, departure: Found): Promise<void> {
  const items = (await remediesFor(document, against, departure)).map((offer) => ({
    label: inert(offer.title),
    offer,
  }));
  if (items.length === 0)
    refuse(
      `no single rule makes ${against.model.name} accept this; add the reply as a sample, or edit modelsmith.json`,
    );
  const options = {
    title: inert(shorten(formatPath(departure.path), 70)),
    placeHolder: "Each of these makes the model accept the value",
  };
  await changeSavedRules(against, (await answerTo(window.showQuickPick(items, options))).offer);
}

function fixesAt(document: TextDocument, { uri, against, mayBeAdded }: Check, departure: Found): Command[] {
  const { name } = against.model;
  return [
    ...(mayBeAdded ? [action(`Add this reply as a sample of ${name}`, () => addAsSample(uri, against))] : []),
    action(`Change ${name} to accept this...`, () => acceptByRule(document, against, departure)),
    action(`Stop checking against ${name}`, () => stopChecking(uri)),
  ];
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
  ];
}
