import {
  languages as editorLanguages,
  type QuickPickItem,
  QuickPickItemKind,
  type Uri,
  window,
  workspace,
} from "vscode";
import { findLanguage, languages } from "../../src/languages/list.js";
import { type Options, optionDefinitions } from "../../src/options/options.js";
import type { Input } from "../models/arguments.js";
import { draftOf } from "../models/drafts.js";
import type { Code } from "../tasks/generate.js";
import { inspectWorker } from "../worker/shared.js";
import { fileNameOf, jsonLanguages, textOf } from "../workspace/files.js";
import { answerTo } from "./messages.js";
import { inert } from "./text.js";

export interface Question {
  readonly title: string;
  readonly prompt: string;
  readonly value: string;
  /** What is wrong with an answer. An empty one is never taken. */
  readonly fault?: (answer: string) => string | undefined | Promise<string | undefined>;
}

export async function askText({ title, prompt, value, fault }: Question): Promise<string> {
  const validateInput = async (answer: string): Promise<string | undefined> =>
    answer.trim() === ""
      ? "Type a value, or press Escape to cancel."
      : inert((await fault?.(answer.trim())) ?? "") || undefined;
  const options = { title: inert(title), prompt: inert(prompt), value, validateInput, ignoreFocusOut: true };
  return (await answerTo(window.showInputBox(options))).trim();
}

export function askName(title: string, value: string, fault?: Question["fault"]): Promise<string> {
  return askText({ title, prompt: "The name of the root type", value, fault });
}

/** The name of a file, unless it is only VS Code's `Untitled-1`. */
export function givenName(uri: Uri): string | undefined {
  return uri.scheme === "untitled" && /^Untitled-\d+$/.test(uri.path) ? undefined : fileNameOf(uri);
}

/** A name for the model of an input, from the key that it stands under or from its file. */
export async function proposeName({ uri, range }: Input): Promise<string> {
  const fileName = givenName(uri);
  if (range === undefined) return draftOf(uri).name ?? inspectWorker.call("suggestName", { fileName });
  const document = await workspace.openTextDocument(uri);
  const offset = document.offsetAt(range.start) + Math.max(document.getText(range).search(/\S/), 0);
  const json = jsonLanguages.includes(document.languageId);
  return inspectWorker.call("suggestName", { fileName, within: { text: textOf(document), offset, json } });
}

type Output = Partial<Pick<Options, "codec" | "language">>;

/** Asks for a codec or another language. `current` is the name of the one in use. */
export async function askOutput(title: string, current?: string): Promise<Output> {
  const heading = (label: string): QuickPickItem => ({ label, kind: QuickPickItemKind.Separator });
  const marked = (name: string, text = ""): string => (name === current ? `(current) ${text}` : text);
  const codecs = Object.entries(optionDefinitions.codec.values).filter(([codec]) => codec !== "auto");
  const items: (QuickPickItem & { output?: Output })[] = [
    heading("codecs"),
    ...codecs.map(([codec, text]) => ({
      label: codec,
      description: marked(codec, text.replaceAll("`", "")),
      output: { codec: codec as Options["codec"], language: "typescript" },
    })),
    heading("other languages, through quicktype"),
    ...languages.map(({ name, label }) => ({ label, description: marked(name), output: { language: name } })),
  ];
  const options = { title, placeHolder: "Choose a codec for TypeScript, or another language" };
  return (await answerTo(window.showQuickPick(items, options))).output ?? {};
}

/** The codec or, for another language than TypeScript, the language. */
export function outputName({ codec, language }: Code): string {
  return findLanguage(language)?.name ?? codec;
}

/** VS Code's identifier for the language of some code, if it knows that language. */
export async function editorLanguage({ codec, language }: Code): Promise<string> {
  const wanted = findLanguage(language)?.editorId ?? (codec === "json-schema" ? "json" : "typescript");
  return (await editorLanguages.getLanguages()).includes(wanted) ? wanted : "plaintext";
}
