import { isAbsolute } from "pathe";
import { Range, TabInputText, type TextDocument, Uri, window, workspace } from "vscode";
import type { Options } from "../../src/options/options.js";
import type { RuleSet } from "../../src/options/rules.js";
import { refuse } from "../ui/messages.js";
import { isSame, jsonLanguages, sampleLanguages, yamlLanguages } from "../workspace/files.js";
import { sourceOf } from "./drafts.js";
import { liveModelIn } from "./live.js";
import { sourceOfPreview } from "./preview-uri.js";

/** What the commands take, each the keys that concern it. A key that is given skips its prompt. */
export interface Arguments {
  /** URIs, or paths that are absolute or start at the first workspace folder. */
  readonly files?: readonly (Uri | string)[];
  /** The part of the one file to read. */
  readonly range?: Range;
  /** JSON to read in place of a file or the clipboard. */
  readonly text?: string;
  /** The name of the model, which is that of its root type. */
  readonly name?: string;
  /** Which type to check against, of a model that has several roots. */
  readonly root?: string;
  /** These overrule the settings. */
  readonly options?: Partial<Options>;
  readonly rules?: RuleSet;
  /** The file to generate, relative to the project file. For a folder of models, that folder, given like one of `files`. */
  readonly out?: string;
  /** Where to keep JSON that has no file yet, relative to the project file. */
  readonly sample?: string;
  /** The project file, given like one of `files`. */
  readonly project?: Uri | string;
}

/** Menus pass a URI, and the explorer then the list of all that are selected. Callers may pass `Arguments` too. */
export function argumentsOf(given: readonly unknown[]): Arguments {
  const named: Arguments = Object.assign(
    {},
    ...given.filter((one) => typeof one === "object" && !Array.isArray(one) && !(one instanceof Uri)),
  );
  const selected = given.find((one): one is Uri[] => Array.isArray(one) && one.length > 0);
  const clicked = given.find((one) => one instanceof Uri);
  if (named.files !== undefined && !Array.isArray(named.files)) refuse('the argument "files" must be a list');
  for (const key of ["text", "name", "root", "out", "sample"] as const) {
    if (named[key] !== undefined && typeof named[key] !== "string") refuse(`the argument "${key}" must be text`);
  }
  // The editor's own menus name its file, and there the selection counts.
  const active = window.activeTextEditor?.document.uri;
  const isActive = clicked !== undefined && active !== undefined && isSame(clicked, active);
  return { ...named, files: named.files ?? selected ?? (clicked && !isActive ? [clicked] : undefined) };
}

export function resolveFile(file: Uri | string): Uri {
  if (typeof file !== "string") return file;
  if (isAbsolute(file)) return Uri.file(file);
  if (/^[a-z][a-z\d+.-]+:/i.test(file)) return Uri.parse(file);
  const root = workspace.workspaceFolders?.[0]?.uri ?? refuse(`no folder is open to look for ${file} in`);
  return Uri.joinPath(root, file);
}

function activeFile(): Uri | undefined {
  const tab = window.tabGroups.activeTabGroup.activeTab?.input;
  // VS Code keeps the editor of a very large file from extensions, but not its tab.
  return window.activeTextEditor?.document.uri ?? (tab instanceof TabInputText ? tab.uri : undefined);
}

/** The files that a command is for: those named, else the active one. A document that shows a model stands for its source. */
export function filesOf({ files }: Arguments): [Uri, ...Uri[]] {
  const [first = activeFile(), ...rest] = files?.map(resolveFile) ?? [];
  if (first === undefined) refuse("open a JSON file first, or select some JSON");
  return [liveModelIn(first)?.source ?? sourceOfPreview(first) ?? first, ...rest];
}

function partOf(document: TextDocument, { start, end }: Range): Uri {
  const offset = document.offsetAt(start);
  return sourceOf([{ uri: document.uri, part: { offset, length: document.offsetAt(end) - offset } }]);
}

/** The source that a command is for. As `filesOf`, but with no file named a selection counts. */
export async function sourceFor(given: Arguments): Promise<Uri> {
  const [uri, ...rest] = filesOf(given);
  const editor = window.activeTextEditor;
  if (given.range !== undefined) {
    if (!(given.range instanceof Range)) refuse('the argument "range" must be a Range');
    return partOf(await workspace.openTextDocument(uri), given.range);
  }
  if (given.files !== undefined || editor === undefined || !isSame(editor.document.uri, uri)) {
    return sourceOf([{ uri }, ...rest.map((other) => ({ uri: other }))]);
  }
  const { document, selection } = editor;
  const isData = [...jsonLanguages, ...yamlLanguages].includes(document.languageId);
  // In a file of data, one selected word is left over from a search or a double click.
  if ((isData ? /[[{]|["']\s*:|:\s/ : /\S/).test(document.getText(selection))) return partOf(document, selection);
  return sampleLanguages.includes(document.languageId) || document.isUntitled
    ? uri
    : refuse("select some JSON first, or open a JSON file");
}
