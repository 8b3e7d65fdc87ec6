import type { Layout } from "../../../src/emit/output.js";
import { generate } from "../../../src/generate.js";
import { rootNameFor } from "../../../src/naming/root-name.js";
import { isKotlinCodec, type KotlinCodec, type Options } from "../../../src/options/options.js";
import { resolveCodec } from "../../../src/project/environment/codec.js";
import { detectKotlinCodec } from "../../../src/project/environment/kotlin.js";
import type { Job } from "../job.js";
import { type Notice, noticesOf } from "../notices.js";
import { type LooseRecipe, requestOf } from "../recipe.js";
import { type Framework, namesUsedInComponent, pasteIntoComponent } from "./component.js";
import { freeName, type Insertion, type Merged, type PasteGenerator } from "./insertion.js";
import { pasteOtherLanguage, wordsIn } from "./other-languages.js";
import { namesUsedIn } from "./outline.js";
import { pasteTypeScript } from "./typescript.js";

export interface PasteFile {
  /** Without the selection that the paste replaces. */
  readonly text: string;
  readonly fileName?: string;
  /** The value of the option `language` that suits it. */
  readonly language: string;
  readonly framework?: Framework;
  /** Names that it uses and the compiler cannot find. The paste may be meant to declare them. */
  readonly unresolved?: readonly string[];
}

export interface PasteRequest {
  readonly recipe: LooseRecipe;
  readonly file: PasteFile;
  readonly offset: number;
  readonly layout: Required<Layout>;
}

export interface Pasted {
  /** In order. */
  readonly insertions: readonly Insertion[];
  readonly notices: readonly Notice[];
}

function usedIn({ text, language, framework, unresolved = [] }: PasteFile): Set<string> {
  const used = framework
    ? namesUsedInComponent(text, framework)
    : language === "typescript"
      ? namesUsedIn(text)
      : wordsIn(text);
  for (const name of unresolved) used.delete(name);
  return used;
}

/** The name to propose for a model that goes into a file. */
export function suggestPasteName(file: PasteFile): string {
  return freeName(rootNameFor(undefined, file.fileName), usedIn(file));
}

/** The codec that the settings name, unless it writes another language than the file's. */
function codecFor({ options: { codec = "auto" } }: LooseRecipe, language: string): Options["codec"] {
  const fits = isKotlinCodec(codec) ? language === "kotlin" : language === "typescript" && codec !== "json-schema";
  return fits ? codec : "auto";
}

/** Generates a model that fits into a file. */
export async function paste({ recipe: given, file, offset, layout }: PasteRequest, job: Job): Promise<Pasted> {
  const { text, language, framework, fileName } = file;
  // Renderer options belong to one language.
  const rendererOptions = (given.options.language ?? language) === language ? given.options.rendererOptions : undefined;
  const recipe = {
    ...given,
    options: { ...given.options, codec: codecFor(given, language), language, rendererOptions: rendererOptions ?? {} },
  };
  const resolved = await resolveCodec(job.files, recipe.options, recipe.folder);
  const request = await requestOf(recipe, resolved, job);
  const make: PasteGenerator = ({ typeNames = {}, ...naming }) => {
    const rules = { ...recipe.rules };
    for (const [path, typeName] of Object.entries(typeNames)) rules[path] = { typeName, ...rules[path] };
    return generate({ ...request, ...naming, rules, ...(language === "typescript" && { layout }) });
  };

  const destination = { text, cursor: offset, eol: layout.eol, used: usedIn(file) };
  const name = freeName(rootNameFor(recipe.name, undefined), destination.used);
  let merged: Merged;
  if (framework !== undefined) merged = await pasteIntoComponent(make, name, destination, framework, layout.indent);
  else if (language === "typescript") merged = await pasteTypeScript(make, name, destination);
  else merged = await pasteOtherLanguage(make, name, destination, fileName);
  return { insertions: merged.insertions, notices: noticesOf(merged.generation, resolved) };
}

const kotlinImports = {
  kotlinx: "kotlinx.serialization",
  moshi: "com.squareup.moshi",
  jackson: "com.fasterxml.jackson",
  gson: "com.google.gson",
} as const;

/** The JSON library that a Kotlin file imports, else the one that its build depends on. */
export async function kotlinCodecFor(
  { text, folder }: { text: string; folder?: string },
  { files }: Job,
): Promise<KotlinCodec | undefined> {
  const imported = (Object.keys(kotlinImports) as KotlinCodec[]).find((codec) =>
    text.includes(`import ${kotlinImports[codec]}.`),
  );
  return imported ?? (folder === undefined ? undefined : detectKotlinCodec(files, folder));
}
