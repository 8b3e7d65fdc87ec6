// The only module that imports quicktype. It is bundled on its own, so it takes and returns plain data.
import { getTargetLanguage, InputData, JSONSchemaInput, type LanguageName, quicktypeMultiFile } from "quicktype-core";
import type { NamedFile } from "./files.js";

export interface RendererOption {
  readonly name: string;
  /** Undefined where any text will do. */
  readonly values?: readonly string[];
}

export interface Rendering {
  readonly language: string;
  readonly rootName: string;
  /** Some renderers name further files, and their includes, after this one. */
  readonly fileName: string;
  readonly schema: string;
  readonly rendererOptions: Readonly<Record<string, string>>;
}

/** The options that the renderer of a language takes. */
export function rendererOptionsOf(language: string): RendererOption[] {
  return getTargetLanguage(language as LanguageName).optionDefinitions.map(({ name, optionType, values }) => ({
    name,
    values: optionType === "boolean" ? ["true", "false"] : values && Object.keys(values),
  }));
}

/** Renders a JSON Schema. No schema store is given, so a reference can lead nowhere but into the schema itself. */
export async function render({
  language,
  rootName,
  fileName,
  schema,
  rendererOptions,
}: Rendering): Promise<NamedFile[]> {
  const input = new JSONSchemaInput(undefined);
  await input.addSource({ name: rootName, uris: ["model.json"], schema });
  const inputData = new InputData();
  inputData.addInput(input);
  const files = await quicktypeMultiFile({
    inputData,
    lang: language as LanguageName,
    outputFilename: fileName,
    rendererOptions,
    // The model has settled which objects are maps and which are one type.
    inferMaps: false,
    combineClasses: false,
  });
  return [...files].map(([name, { lines }]) => ({ name, text: `${lines.join("\n").trimEnd()}\n` }));
}
