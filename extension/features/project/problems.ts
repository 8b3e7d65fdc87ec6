// What the JSON Schema of modelsmith.json cannot see: a missing sample, a malformed path, a rule that matches nothing.

import {
  Diagnostic,
  type DiagnosticCollection,
  DiagnosticRelatedInformation,
  DiagnosticSeverity,
  type Disposable,
  Location,
  languages,
  type Range,
  type TextDocument,
  type Uri,
  workspace,
} from "vscode";
import type { Problem } from "../../../src/model/problem.js";
import type { ModelProblems } from "../../tasks/project/project.js";
import { debounced } from "../../ui/debounce.js";
import { positionOf } from "../../ui/editors.js";
import { briefly, problemOf } from "../../ui/messages.js";
import { withFixes } from "../../ui/quick-fixes.js";
import { projectWorker } from "../../worker/shared.js";
import { loaded, nameOf, uriOf } from "../../workspace/files.js";
import { isProjectFile } from "../../workspace/projects.js";
import { fixableLink } from "../shape/change.js";
import { markOf, tokenAt } from "../warnings/marks.js";

let collection: DiagnosticCollection | undefined;
/** By project file, then by the model's `out`. */
const known = new Map<string, Map<string, Diagnostic[]>>();

/** A problem in another file is shown at `home`, the model's entry, with a link to its place. */
function diagnosticOf(
  problem: Problem,
  home: Problem,
  make: (range: Range, message: string) => Diagnostic,
): Diagnostic {
  const elsewhere = problem.file !== undefined && problem.file !== home.file;
  const range = tokenAt(loaded(uriOf(home.file ?? "")), elsewhere || problem.position === undefined ? home : problem);
  const diagnostic = make(range, elsewhere ? briefly(problem) : problem.message);
  if (elsewhere) {
    const place = new Location(uriOf(problem.file), positionOf(problem));
    diagnostic.relatedInformation = [new DiagnosticRelatedInformation(place, problem.message)];
  }
  return diagnostic;
}

function errorOf(problem: Problem, home: Problem): Diagnostic {
  return diagnosticOf(problem, home, (range, message) =>
    withFixes(new Diagnostic(range, message, DiagnosticSeverity.Error)),
  );
}

function publish(file: string, out: string, diagnostics: Diagnostic[]): void {
  const models = (known.get(file) ?? new Map<string, Diagnostic[]>()).set(out, diagnostics);
  known.set(file, models);
  collection?.set(uriOf(file), [...models.values()].flat());
}

function forget(uri: Uri): void {
  known.delete(nameOf(uri));
  collection?.delete(uri);
}

/** Replaces what is listed for these models. */
export function showModelProblems(results: readonly ModelProblems[]): void {
  for (const { project, model, home, notices, refusal } of results) {
    const fixable = fixableLink({ project, model });
    const others = notices.map((notice) =>
      diagnosticOf(notice, home, (range, message) => markOf(notice, range, fixable, message)),
    );
    publish(project.file, model.out, refusal === undefined ? others : [errorOf(refusal, home), ...others]);
  }
}

async function validate(document: TextDocument): Promise<void> {
  const { version, uri } = document;
  const file = nameOf(uri);
  // An edit forgets all problems, so any that are known by now come from regenerating this very text.
  const stillWanted = (): boolean => document.version === version && !known.has(file);
  try {
    const results = await projectWorker.call("validateProject", { file, text: document.getText() });
    if (stillWanted()) showModelProblems(results);
  } catch (error) {
    if (stillWanted()) publish(file, "", [errorOf(problemOf(error), { file, message: "" })]);
  }
}

export function registerProjectProblems(): Disposable[] {
  collection = languages.createDiagnosticCollection("modelsmith-project");
  const watcher = workspace.createFileSystemWatcher("**/modelsmith.json", true);
  const update = debounced(400, () =>
    Promise.all(
      workspace.textDocuments.filter(({ uri }) => isProjectFile(uri) && !known.has(nameOf(uri))).map(validate),
    ),
  );
  update.soon();
  return [
    collection,
    update,
    watcher,
    watcher.onDidDelete(forget),
    watcher.onDidChange((uri) => loaded(uri) ?? forget(uri)),
    workspace.onDidOpenTextDocument(({ uri }) => isProjectFile(uri) && update.soon()),
    workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
      if (!isProjectFile(document.uri) || contentChanges.length === 0) return;
      forget(document.uri);
      update.soon();
    }),
  ];
}
