// The warnings of live models, underlined at their places in the samples.

import {
  Diagnostic,
  DiagnosticSeverity,
  type Disposable,
  languages,
  Range,
  type TextDocument,
  type Uri,
  workspace,
} from "vscode";
import type { Problem } from "../../../src/model/problem.js";
import { inputsOfSource } from "../../models/drafts.js";
import { textOf } from "../../models/inputs.js";
import { type LiveModel, liveModels, onDidChangeLiveModel } from "../../models/live.js";
import type { Notice } from "../../tasks/notices.js";
import { debounced } from "../../ui/debounce.js";
import { positionOf, rangeOf } from "../../ui/editors.js";
import { quietly } from "../../ui/messages.js";
import { withFixes } from "../../ui/quick-fixes.js";
import { capitalized } from "../../ui/text.js";
import { inspectWorker } from "../../worker/shared.js";
import { loaded, nameOf, sampleLanguages } from "../../workspace/files.js";
import { fixableSource } from "../shape/change.js";
import { type Fixable, fixesOf } from "./notices.js";

/** The word or string that starts at a problem's position. */
export function tokenAt(document: TextDocument | undefined, problem: Problem): Range {
  const start = positionOf(problem);
  return document?.getWordRangeAtPosition(start, /"(?:[^"\\]|\\.)*"|[\w.-]+/) ?? new Range(start, start);
}

export function markOf(notice: Notice, range: Range, model: Fixable, message = notice.message): Diagnostic {
  const severity = notice.hint ? DiagnosticSeverity.Information : DiagnosticSeverity.Warning;
  return withFixes(new Diagnostic(range, capitalized(message), severity), fixesOf(notice, model));
}

async function marksOf({ source, code, fault }: LiveModel): Promise<[Uri, Diagnostic[]][]> {
  const marks: [Uri, Diagnostic[]][] = [];
  const model = fixableSource(source);
  let waiting = fault === undefined ? (code?.notices ?? []) : [];
  for (const { uri, part } of inputsOfSource(source)) {
    const document = loaded(uri);
    if (document === undefined || waiting.length === 0) continue;
    // The paths of a schema's or a log's model lead through the data that it describes, and not through its own text.
    const withPath = code?.input === "samples" ? waiting.filter(({ path }) => path !== undefined) : [];
    const paths = withPath.map(({ path = "$" }) => path);
    const places =
      paths.length === 0 ? [] : await inspectWorker.call("locatePaths", { text: textOf(document, part), paths });
    const ranges = waiting.map((notice) => {
      const place = places[withPath.indexOf(notice)];
      return place
        ? rangeOf(document, place)
        : notice.file === nameOf(uri) && notice.position && tokenAt(document, notice);
    });
    marks.push([uri, waiting.flatMap((notice, index) => (ranges[index] ? markOf(notice, ranges[index], model) : []))]);
    waiting = waiting.filter((_, index) => !ranges[index]);
  }
  return marks;
}

export function registerMarks(): Disposable[] {
  const collection = languages.createDiagnosticCollection("modelsmith-samples");
  const update = debounced(50, async () => {
    const found = await Promise.all(liveModels().map(async (model) => (await quietly(() => marksOf(model))) ?? []));
    collection.clear();
    collection.set(found.flat());
  });
  return [
    collection,
    update,
    onDidChangeLiveModel(update.soon),
    workspace.onDidOpenTextDocument(
      ({ languageId }) => sampleLanguages.includes(languageId) && liveModels().length > 0 && update.soon(),
    ),
  ];
}
