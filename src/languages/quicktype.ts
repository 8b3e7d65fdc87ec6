// The only module that imports quicktype. It is bundled on its own, so it takes and returns plain data.
import {
  getTargetLanguage,
  InputData,
  JSONSchemaInput,
  type LanguageName,
  quicktypeMultiFile,
  Ref,
} from "quicktype-core";
import type { NamedFile } from "./files.js";

export interface RendererOption {
  readonly name: string;
  /** Undefined where any text will do. */
  readonly values?: readonly string[];
}

export interface Rendering {
  readonly language: string;
  /** The schema is a tuple, with the root of each of these names at its position. */
  readonly rootNames: readonly string[];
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
  rootNames,
  fileName,
  schema,
  rendererOptions,
}: Rendering): Promise<NamedFile[]> {
  const input = new JSONSchemaInput(undefined);
  const uriOf = (index: number): string => `model.json#/prefixItems/${index}`;
  // A source for each root would copy the schema, and so the types that the roots share.
  for (const [index, name] of rootNames.entries()) input.addTopLevel(name, Ref.parse(uriOf(index)));
  await input.addSource({ name: rootNames[0] ?? "", uris: [uriOf(0)], schema });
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
