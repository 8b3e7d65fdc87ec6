import { type Disposable, env, type TextDocument, Uri, workspace } from "vscode";
import type { Extent } from "../../src/read/document.js";
import type { Sample } from "../tasks/recipe.js";
import type { NamedText } from "../tasks/remember.js";
import { refuse } from "../ui/messages.js";
import { isStored, loaded, nameOf, yamlLanguages } from "../workspace/files.js";

/** A file, or a part of one. */
export interface Input {
  readonly uri: Uri;
  readonly part?: Extent;
}

export type Inputs = readonly [Input, ...Input[]];

export const textScheme = "modelsmith-sample";
const texts: string[] = [];

/** JSON from the clipboard or an argument, as a document that can be opened and pointed at like any sample. */
export function inputFromText(text: string, name: string): Input {
  return { uri: Uri.from({ scheme: textScheme, path: `/${name}`, query: String(texts.push(text) - 1) }) };
}

/** The text of a document. What stands before a part is blanked, so that each place in the part is that in the file. */
export function textOf(document: TextDocument, part?: Extent): NamedText {
  const whole = document.getText();
  const content =
    part === undefined
      ? whole
      : whole.slice(0, part.offset).replace(/[^\r\n]/g, " ") + whole.slice(part.offset, part.offset + part.length);
  return {
    name: nameOf(document.uri),
    content,
    ...(yamlLanguages.includes(document.languageId) && { syntax: "yaml" }),
  };
}

/** What is on the screen where a file is open. Otherwise the worker streams it, whatever its size. */
export async function sampleOf({ uri, part }: Input): Promise<Sample> {
  const name = nameOf(uri);
  if (uri.scheme === textScheme) return { name, content: texts[Number(uri.query)] ?? "" };
  const document = loaded(uri);
  if (document === undefined && uri.scheme === "untitled") refuse("the untitled JSON has been closed");
  if (part !== undefined || !isStored(uri)) return textOf(document ?? (await workspace.openTextDocument(uri)), part);
  const text = document && textOf(document);
  // A replacement character in a saved file means that the editor took it for the wrong encoding.
  return text !== undefined && (document?.isDirty || !text.content.includes("\uFFFD")) ? text : { name };
}

export function registerInputs(): Disposable[] {
  return [
    workspace.registerTextDocumentContentProvider(textScheme, {
      provideTextDocumentContent: ({ query }) => texts[Number(query)],
    }),
  ];
}

export async function readClipboard(): Promise<string> {
  const text = await env.clipboard.readText();
  return text.trim() === "" ? refuse("the clipboard holds no text; copy some JSON first") : text;
}
