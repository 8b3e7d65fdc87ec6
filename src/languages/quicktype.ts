// The only module that imports quicktype. It is bundled on its own, so it takes and returns plain data.
import { getTargetLanguage, InputData, JSONSchemaInput, type LanguageName, quicktypeMultiFile } from "quicktype-core";

export interface RendererOption {
  readonly name: string;
  /** Undefined where any text will do. */
  readonly values?: readonly string[];
}

export interface Rendering {
  readonly language: string;
  readonly rootName: string;
  readonly schema: string;
  readonly rendererOptions: Readonly<Record<string, string>>;
  readonly sortProperties: boolean;
}

export interface RenderedFile {
  readonly name: string;
  readonly text: string;
  /** What quicktype could not express in the language. */
  readonly issues: readonly string[];
}

/** The options that the renderer of a language takes. */
export function rendererOptionsOf(language: string): RendererOption[] {
  return getTargetLanguage(language as LanguageName).optionDefinitions.map(({ name, optionType, values }) => ({
    name,
    values: optionType === "boolean" ? ["true", "false"] : values && Object.keys(values),
  }));
}

/** Renders a JSON Schema. No schema store is given, so a reference can lead nowhere but into the schema itself. */
export async function render(rendering: Rendering): Promise<RenderedFile[]> {
  const input = new JSONSchemaInput(undefined);
  await input.addSource({ name: rendering.rootName, schema: rendering.schema });
  const inputData = new InputData();
  inputData.addInput(input);
  const files = await quicktypeMultiFile({
    inputData,
    lang: rendering.language as LanguageName,
    rendererOptions: rendering.rendererOptions,
    alphabetizeProperties: rendering.sortProperties,
  });
  return [...files].map(([name, { lines }]) => ({ name, text: lines.join("\n"), issues: [] }));
}
