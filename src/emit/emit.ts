import type { Model } from "../model/model.js";
import type { Options } from "../options/options.js";
import { emitJsonSchema } from "./json-schema/emit.js";
import type { EmitSettings, Output } from "./output.js";
import { emitTypeScript } from "./typescript/emit.js";

/** Writes a named model in the language of the chosen codec. */
export function emit(model: Model, options: Options, settings: EmitSettings): Output {
  if (options.codec === "json-schema") return emitJsonSchema(model, options, settings.warn);
  return emitTypeScript(model, options, settings);
}
