import type { Model } from "../../model/model.js";
import type { Warn } from "../../model/problem.js";
import type { Options } from "../../options/options.js";
import type { Output } from "../output.js";
import { printJson } from "./print.js";
import { wireSchema } from "./schema.js";

/** Writes the JSON Schema of what the wire holds. */
export function emitJsonSchema(model: Model, options: Options, _warn: Warn): Output {
  return { code: printJson(wireSchema(model, options)), extension: "json" };
}
