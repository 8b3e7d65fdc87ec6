import {
  languages as editorLanguages,
  type InputBoxValidationMessage,
  InputBoxValidationSeverity,
  type QuickPickItem,
  QuickPickItemKind,
  window,
} from "vscode";
import { findLanguage, languages } from "../../src/languages/list.js";
import { isKotlinCodec, type Options, optionDefinitions } from "../../src/options/options.js";
import type { Code } from "../tasks/generate.js";
import { answerTo } from "./messages.js";
import { inert } from "./text.js";

export interface Question {
  readonly title: string;
  readonly prompt: string;
  readonly value: string;
  /** What is wrong with an answer. An empty one is never taken. */
  readonly fault?: (answer: string) => string | undefined | Promise<string | undefined>;
  /** What an answer that is taken will lead to. It is shown in place of the prompt. */
  readonly outcome?: (answer: string) => Promise<string>;
}

export async function askText({ title, prompt, value, fault, outcome }: Question): Promise<string> {
  async function validateInput(typed: string): Promise<string | InputBoxValidationMessage | undefined> {
    const answer = typed.trim();
    const wrong = answer === "" ? "Type a value, or press Escape to cancel." : await fault?.(answer);
    if (wrong) return inert(wrong);
    return outcome && { message: inert(await outcome(answer)), severity: InputBoxValidationSeverity.Info };
  }
  const options = {
    title: inert(title),
    prompt: inert((await outcome?.(value)) ?? prompt),
    value,
    validateInput,
    ignoreFocusOut: true,
  };
  return (await answerTo(window.showInputBox(options))).trim();
}

export function askName(title: string, value: string, more: Pick<Question, "fault" | "outcome"> = {}): Promise<string> {
  return askText({ title, prompt: "The name of the root type", value, ...more });
}

type OutputChoice = Partial<Pick<Options, "codec" | "language">>;

/** Asks for a codec or another language, or `only` for a Kotlin codec. `current` is the name of the one in use. */
export async function askOutput(title: string, current?: string, only?: "kotlin"): Promise<OutputChoice> {
  const heading = (label: string): QuickPickItem => ({ label, kind: QuickPickItemKind.Separator });
  const marked = (name: string, text = ""): string => (name === current ? `(current) ${text}` : text);
  const codecs = (kotlin: boolean): (QuickPickItem & { output: OutputChoice })[] =>
    (Object.entries(optionDefinitions.codec.values) as [Options["codec"], string][])
      .filter(([codec]) => codec !== "auto" && isKotlinCodec(codec) === kotlin)
      .map(([codec, text]) => ({
        label: codec,
        description: marked(codec, text.replaceAll("`", "")),
        output: { codec, language: kotlin ? "kotlin" : "typescript" },
      }));
  const items: (QuickPickItem & { output?: OutputChoice })[] = [
    heading("TypeScript"),
    ...codecs(false),
    heading("Kotlin"),
    ...codecs(true),
    heading("other languages, through quicktype"),
    ...languages.map(({ name, label }) => ({
      label,
      description: marked(name),
      output: { codec: "auto", language: name } as const,
    })),
  ];
  const options = { title, placeHolder: only ? "Choose the JSON library" : "Choose a codec, or another language" };
  return (await answerTo(window.showQuickPick(only ? codecs(true) : items, options))).output ?? {};
}

/** The codec or, for another language than TypeScript, the language. */
export function outputName({ codec, language }: Code): string {
  return isKotlinCodec(codec) ? codec : (findLanguage(language)?.name ?? codec);
}

/** VS Code's identifier for the language of some code, if it knows that language. */
export async function editorLanguage({ codec, language }: Code): Promise<string> {
  const wanted = isKotlinCodec(codec)
    ? "kotlin"
    : (findLanguage(language)?.editorId ?? (codec === "json-schema" ? "json" : "typescript"));
  return (await editorLanguages.getLanguages()).includes(wanted) ? wanted : "plaintext";
}
