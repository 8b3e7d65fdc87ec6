import { splitFiles } from "../languages/files.js";
import { renderLanguage } from "../languages/render.js";
import type { Model } from "../model/model.js";
import type { NamingRules } from "../model/naming-rules.js";
import { isKotlinCodec, type Options } from "../options/options.js";
import { emitJsonSchema } from "./json-schema/emit.js";
import { kotlinNaming } from "./kotlin/reserved.js";
import type { EmitSettings, FilePlan, Output, OutputFile } from "./output.js";
import { emitTypeScript } from "./typescript/emit.js";
import { emitTypeScriptFiles } from "./typescript/files/files.js";
import { typeScriptNames } from "./typescript/reserved.js";

/** What the language of the output forbids in the names of types. quicktype mends names for its languages itself. */
export function namingRulesFor(options: Options): NamingRules {
  return isKotlinCodec(options.codec) ? kotlinNaming : typeScriptNames;
}

/** Writes a named model as one text, for the chosen codec and language. */
export async function emit(model: Model, options: Options, settings: EmitSettings): Promise<Output> {
  if (isKotlinCodec(options.codec)) return (await import("./kotlin/emit.js")).emitKotlin(model, options, settings);
  if (options.language !== "typescript") return renderLanguage(model, options, settings.warn);
  if (options.codec === "json-schema") return emitJsonSchema(model, options, settings.warn);
  return emitTypeScript(model, options, settings);
}

/** The same as several files. `planFor` says which, once their extension is known. */
export async function emitFiles(
  model: Model,
  options: Options,
  settings: EmitSettings,
  planFor: (extension: string) => FilePlan,
): Promise<OutputFile[]> {
  if (isKotlinCodec(options.codec))
    return (await import("./kotlin/emit.js")).emitKotlinFiles(model, options, settings, planFor("kt"));
  if (options.language === "typescript" && options.codec !== "json-schema")
    return emitTypeScriptFiles(model, options, settings, planFor("ts"));

  // A JSON Schema is one document, and quicktype divides its output as the language needs.
  const { code, extension } = await emit(model, options, settings);
  const { roots, shared } = planFor(extension);
  const path = new Set(roots).size === 1 ? (roots[0] as string) : shared;
  const folder = path.slice(0, path.lastIndexOf("/") + 1);
  const parts = splitFiles(code);
  return parts.length === 0 ? [{ path, code }] : parts.map(({ name, text }) => ({ path: folder + name, code: text }));
}
