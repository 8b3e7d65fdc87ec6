// What to call a model, and where to put its file.

import { dirname } from "pathe";
import { type Uri, workspace } from "vscode";
import { findLanguage } from "../../src/languages/list.js";
import type { Options } from "../../src/options/options.js";
import { isKotlinCodec } from "../../src/options/options.js";
import { isInside } from "../../src/project/files/paths.js";
import { rangeOf } from "../ui/editors.js";
import { inspectWorker, projectWorker } from "../worker/shared.js";
import { editorFiles } from "../workspace/file-system.js";
import { fileNameOf, folderOf, jsonLanguages, nameOf, uriOf } from "../workspace/files.js";
import { filesAbove, projectFileName, readProject } from "../workspace/projects.js";
import { draftOf, inputsOfSource } from "./drafts.js";
import { textOf, textScheme } from "./inputs.js";

/** The name of a file, unless it is only VS Code's `Untitled-1` or ours for the clipboard. */
export function givenName(uri: Uri): string | undefined {
  const isNameless = uri.scheme === textScheme || (uri.scheme === "untitled" && /^Untitled-\d+$/.test(uri.path));
  return isNameless ? undefined : fileNameOf(uri);
}

/** A name for the model of a source, from the key that it stands under or from its file. */
export async function proposeName(source: Uri): Promise<string> {
  const [{ uri, part }] = inputsOfSource(source);
  const fileName = givenName(uri);
  const { name } = draftOf(source);
  if (name !== undefined || part === undefined) return name ?? inspectWorker.call("suggestName", { fileName });
  const document = await workspace.openTextDocument(uri);
  const offset = part.offset + Math.max(document.getText(rangeOf(document, part)).search(/\S/), 0);
  const json = jsonLanguages.includes(document.languageId);
  return inspectWorker.call("suggestName", { fileName, within: { text: textOf(document), offset, json } });
}

/** Without a dot. */
export function extensionOf({ codec, language = "typescript" }: Partial<Options>): string {
  return isKotlinCodec(codec) ? "kt" : (findLanguage(language)?.extension ?? (codec === "json-schema" ? "json" : "ts"));
}

/** `OrderLine` as `order-line`. */
export function fileStem(name: string): string {
  const spaced = name.replace(/([\p{Ll}\d])(\p{Lu})|(\p{Lu})(\p{Lu}\p{Ll})/gu, "$1$3-$2$4");
  return (
    spaced
      .replace(/[^\p{L}\d]+/gu, "-")
      .replace(/^-|-$/g, "")
      .toLowerCase() || "model"
  );
}

/** A model's file as its language names files, or as most of its neighbours are named: `OrderLine.kt`, `order_line.py`. */
export async function fileNameFor(name: string, extension: string, folder: string): Promise<string> {
  const neighbours = (await editorFiles.list(folder).catch(() => []))
    .map((entry) => entry.name)
    .filter((one) => one.endsWith(`.${extension}`) && !one.startsWith("index."));
  const most = (pattern: RegExp): boolean =>
    neighbours.filter((one) => pattern.test(one)).length > neighbours.length / 2;
  const stem = fileStem(name);
  const camel = stem.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
  if (/^(kt|java|cs|swift|scala|elm|hs|php|m)$/.test(extension) || most(/^\p{Lu}/u)) {
    return `${/^\p{Lu}[\p{L}\d]*$/u.test(name) ? name : camel.charAt(0).toUpperCase() + camel.slice(1)}.${extension}`;
  }
  if (/^(py|go|rs|dart|rb|ex|cr|h|hpp)$/.test(extension) || most(/_/))
    return `${stem.replaceAll("-", "_")}.${extension}`;
  return `${most(/\p{Ll}\p{Lu}/u) ? camel : stem}.${extension}`;
}

/** The folder for a new model: beside the nearest project's last of its language, else where its kind is kept. */
export async function modelFolderFor(home: Uri | undefined, extension: string): Promise<string | undefined> {
  const from = folderOf(home);
  if (from === undefined) return undefined;
  const own = workspace.getWorkspaceFolder(uriOf(from)) ?? workspace.workspaceFolders?.[0];
  if (own === undefined) return from;
  const root = nameOf(own.uri);
  const start = isInside(root, from) ? from : root;
  const [file] = (await filesAbove(start, projectFileName)).filter((one) => isInside(root, one));
  const { project } = file === undefined ? {} : await readProject(file, "editor");
  const last = project?.models.findLast(({ out }) => out.endsWith(`.${extension}`));
  return last === undefined ? projectWorker.call("proposeFolder", { from: start, root, extension }) : dirname(last.out);
}
