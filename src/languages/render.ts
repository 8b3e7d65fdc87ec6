import { wireSchema } from "../emit/json-schema/schema.js";
import type { Output } from "../emit/output.js";
import { isObject } from "../model/json.js";
import type { Model } from "../model/model.js";
import { ModelsmithError, type Warn } from "../model/problem.js";
import { rootOf, rootsOf } from "../model/walk.js";
import type { Options } from "../options/options.js";
import { joinFiles } from "./files.js";
import { type Language, requireLanguage } from "./list.js";
import { lossWarnings } from "./losses.js";
import { markFor, mend, rootNameFor } from "./mends.js";
import { type Portable, portable } from "./portable.js";
import type { RendererOption } from "./quicktype.js";
import { refuseUnescaped } from "./unescaped.js";

/** quicktype itself would ignore an unknown option, and take any text but "false" for true. */
function checkRendererOptions(
  given: Options["rendererOptions"],
  known: readonly RendererOption[],
  { label }: Language,
): void {
  for (const [name, value] of Object.entries(given)) {
    const option = known.find((one) => one.name === name);
    if (option === undefined) {
      const others = known.length === 0 ? "it has none" : `its options are ${known.map((one) => one.name).join(", ")}`;
      throw new ModelsmithError({
        code: "invalid-option",
        message: `${label} has no renderer option ${JSON.stringify(name)}; ${others}`,
      });
    }
    if (option.values !== undefined && !option.values.includes(value)) {
      const message = `renderer option ${name} must be one of ${option.values.join(", ")}, not ${JSON.stringify(value)}`;
      throw new ModelsmithError({ code: "invalid-option", message });
    }
  }
}

/** The schema of a portable model. Its objects are closed, or quicktype would make maps of them, and keep their order. */
function schemaText({ model, requiredNulls }: Portable, language: Language): string {
  const schema = wireSchema(model, { unknownKeys: "reject" });
  const definitions = isObject(schema.$defs) ? schema.$defs : {};
  for (const { id, name, type } of model.declarations) {
    const definition = definitions[name];
    if (type.kind !== "object" || !isObject(definition)) continue;
    definition.quicktypePropertyOrder = type.properties.map(({ key }) => key);
    const mark = markFor(language, id, requiredNulls);
    if (mark !== undefined) definition.description = mark;
  }
  return JSON.stringify(schema);
}

/** Writes a model in another language, by handing its JSON Schema to quicktype. */
export async function renderLanguage(model: Model, options: Options, warn: Warn): Promise<Output> {
  const language = requireLanguage(options.language);
  const { render, rendererOptionsOf } = await import("./quicktype.js");
  checkRendererOptions(options.rendererOptions, rendererOptionsOf(language.name), language);

  const simple = portable(model, options);
  refuseUnescaped(simple.model, language);
  for (const problem of lossWarnings(simple, options, language)) warn(problem);
  const files = await render({
    language: language.name,
    rootNames: rootsOf(model).map(({ name }) => rootNameFor(language, name)),
    fileName: `${rootOf(model).name}.${language.extension}`,
    schema: schemaText(simple, language),
    rendererOptions: options.rendererOptions,
  }).catch((error: Error) => {
    throw new ModelsmithError({
      code: "codec-limit",
      message: `quicktype cannot write this model in ${language.label}: ${error.message}`,
    });
  });
  return {
    code: joinFiles(files.map((file) => mend(language, file, simple.requiredNulls))),
    extension: language.extension,
  };
}
