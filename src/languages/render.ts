import { printJson } from "../emit/json-schema/print.js";
import { wireSchema } from "../emit/json-schema/schema.js";
import type { Output } from "../emit/output.js";
import type { Model } from "../model/model.js";
import type { Warn } from "../model/problem.js";
import { rootOf } from "../model/walk.js";
import type { Options } from "../options/options.js";
import { requireLanguage } from "./list.js";

/** Writes a model in another language, by handing its JSON Schema to quicktype. */
export async function renderLanguage(model: Model, options: Options, _warn: Warn): Promise<Output> {
  const language = requireLanguage(options.language);
  const { render } = await import("./quicktype.js");
  const files = await render({
    language: language.name,
    rootName: rootOf(model).name,
    schema: printJson(wireSchema(model, { unknownKeys: "reject" })),
    rendererOptions: options.rendererOptions,
    sortProperties: options.sortProperties,
  });
  return { code: files.map(({ text }) => text).join("\n"), extension: language.extension };
}
