// A *source* is the URI that stands for what a model is made from. For one whole file it is that file's own. For a
// selection or for several files it is the first file's with a fragment, and its draft lists the inputs.

import {
  type Disposable,
  EventEmitter,
  type Memento,
  type TextDocumentChangeEvent,
  Uri,
  window,
  workspace,
} from "vscode";
import type { Options } from "../../src/options/options.js";
import type { RuleSet } from "../../src/options/rules.js";
import type { Extent } from "../../src/read/document.js";
import { isEqual } from "../equal.js";
import { isSame } from "../workspace/files.js";
import { type Input, type Inputs, textScheme } from "./inputs.js";
import { isPreviewed } from "./preview-uri.js";

/** What decides a model, beside its samples and the settings. */
export interface ModelChoices {
  /** The name of the root type or, for a sample of several saved models, of the one to show. */
  readonly name?: string;
  readonly options?: Partial<Options>;
  readonly rules?: RuleSet;
}

/** What has been chosen for the model of one source, and not yet saved. */
export interface Draft extends ModelChoices {
  /** The path that its code was generated for. */
  readonly out?: string;
  /** For a copy of a saved model: the folder of its project file, where the paths in its rules start. */
  readonly rulesFolder?: string;
  /** The user has changed it by pointing, so it is not dropped when the model is generated anew. */
  readonly shaped?: boolean;
  readonly inputs?: readonly { readonly uri: string; readonly part?: Extent }[];
}

const storageKey = "drafts";
const drafts = new Map<string, Draft>();
/** The sources whose previews were open when the window last closed. VS Code does not restore such tabs. */
const interrupted = new Set<string>();
const changed = new EventEmitter<Uri>();

export const onDidChangeDraft = changed.event;

export function draftOf(source: Uri): Draft {
  return drafts.get(source.toString()) ?? {};
}

/** Sets some keys of a source's draft. */
export function changeDraft(source: Uri, change: Draft): void {
  drafts.set(source.toString(), { ...draftOf(source), ...change });
  changed.fire(source);
}

/** Drops all that was chosen for a source, and gives it this name if any. */
export function resetDraft(source: Uri, name?: string): void {
  const dropped = { options: undefined, rules: undefined, rulesFolder: undefined, out: undefined, shaped: undefined };
  changeDraft(source, { name, ...dropped });
}

export function fileOf(source: Uri): Uri {
  return draftOf(source).inputs === undefined ? source : source.with({ fragment: "" });
}

export function inputsOfSource(source: Uri): Inputs {
  const [first = { uri: source }, ...rest] = (draftOf(source).inputs ?? []).map(
    ({ uri, part }): Input => ({ uri: Uri.parse(uri), part }),
  );
  return [first, ...rest];
}

/** The source of some inputs. With `apart`, even one whole file gets a source of its own, which no project records. */
export function sourceOf(inputs: Inputs, apart = false): Uri {
  const [{ uri, part }] = inputs;
  if (inputs.length === 1 && part === undefined && !apart) return uri;
  const listed = inputs.map((input) => ({ uri: input.uri.toString(), ...(input.part && { part: input.part }) }));
  const [known] = [...drafts].find(([, draft]) => isEqual(draft.inputs, listed)) ?? [];
  if (known !== undefined && !apart) return Uri.parse(known);
  const source = uri.with({ fragment: Math.random().toString(36).slice(2) });
  drafts.set(source.toString(), { inputs: listed });
  return source;
}

/** The sources that begin with a file and have a draft. */
export function sourcesIn(file: Uri): Uri[] {
  return [...drafts.keys()].map((key) => Uri.parse(key)).filter((source) => isSame(fileOf(source), file));
}

/** The sources in a file whose previews are waiting to be opened again. It names each once. */
export function takeInterrupted(file: Uri): Uri[] {
  return interrupted.size === 0 ? [] : sourcesIn(file).filter((source) => interrupted.delete(source.toString()));
}

/** Keeps each selection around its text while the file is edited. */
function followEdits({ document, contentChanges }: TextDocumentChangeEvent): void {
  for (const [source, draft] of drafts) {
    const { uri, part } = draft.inputs?.[0] ?? {};
    if (part === undefined || uri !== document.uri.toString()) continue;
    let [start, end] = [part.offset, part.offset + part.length];
    for (const { rangeOffset: from, rangeLength, text } of contentChanges) {
      const [to, growth] = [from + rangeLength, text.length - rangeLength];
      if (from >= end) continue;
      [start, end] = [to <= start ? start + growth : Math.min(start, from), Math.max(end, to) + growth];
    }
    drafts.set(source, { ...draft, inputs: [{ uri, part: { offset: start, length: end - start } }] });
  }
}

/** A draft outlives a preview that is closed by accident. Those of open previews also outlive the window. */
export function registerDrafts(storage: Memento): Disposable[] {
  let stored = storage.get<[string, Draft][]>(storageKey, []);
  for (const [source, draft] of stored) {
    drafts.set(source, draft);
    interrupted.add(source);
  }
  function store(): void {
    const open = [...drafts].filter(
      ([source]) => !source.startsWith(textScheme) && (interrupted.has(source) || isPreviewed(Uri.parse(source))),
    );
    if (isEqual(open, stored)) return;
    stored = open;
    void storage.update(storageKey, open);
  }
  return [
    changed,
    onDidChangeDraft(store),
    window.tabGroups.onDidChangeTabs(store),
    workspace.onDidChangeTextDocument(followEdits),
    workspace.onDidSaveTextDocument(store),
  ];
}
