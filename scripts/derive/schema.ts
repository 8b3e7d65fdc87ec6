import { languages } from "../../src/languages/list.js";
import { defaultOf, type OptionDefinition, type OptionName, optionEntries } from "../../src/options/options.js";
import { ruleEntries } from "../../src/options/rules.js";
import { type modelKeys, type outputKeys, type projectKeys, projectVersion } from "../../src/project/config/project.js";

/** `markdownDescription` is what VS Code shows; other editors show `description`. */
function described(markdown: string): object {
  return { description: markdown.replaceAll("`", ""), markdownDescription: markdown };
}

function valueSchema(name: OptionName, definition: OptionDefinition): object {
  switch (definition.kind) {
    case "choice":
      return { enum: Object.keys(definition.values), markdownEnumDescriptions: Object.values(definition.values) };
    case "text":
      return { type: "string", ...(name === "language" && { examples: languages.map((language) => language.name) }) };
    case "switch":
      return { type: "boolean" };
    case "number":
      return { type: "number" };
    case "pairs":
      return { type: "object", additionalProperties: { type: "string" } };
  }
}

function closed(properties: object, required?: readonly string[]): object {
  return { type: "object", properties, required, additionalProperties: false };
}

/** The JSON Schema of modelsmith.json, in draft 7, which editors know best. */
export function projectSchema(): object {
  const text = { type: "string", minLength: 1 };
  const sharedFile = { anyOf: [{ type: "string", pattern: "\\.([cm]?ts|tsx|kt)$" }, { enum: [false] }] };
  const options = optionEntries.map(([name, definition]) => [
    name,
    { ...described(definition.description), ...valueSchema(name, definition), default: defaultOf(definition) },
  ]);
  const rules = ruleEntries.map(([name, { description, schema, example }]) => [
    name,
    { ...described(description), ...schema, examples: [example] },
  ]);

  const output: Record<(typeof outputKeys)[number], object> = {
    out: {
      ...described(
        "The file to write, relative to this file and inside its folder. With the input `har` or `openapi` it may be a folder, written with `/` at its end, which gets a file for each root.",
      ),
      ...text,
    },
    shared: { ...described("A shared file in place of the project's, or `false` to stand alone."), ...sharedFile },
    options: {
      ...described("Options for this model, over those of the project."),
      allOf: [{ $ref: "#/definitions/options" }],
    },
    rules: {
      ...described("Maps a JSONPath over one sample, such as `$.items[*].price`, to the rules for that place."),
      type: "object",
      propertyNames: { pattern: "^\\$", patternErrorMessage: "A path starts with $, as in $.items[*].price." },
      additionalProperties: { $ref: "#/definitions/rules" },
      defaultSnippets: [{ label: "Rules for a path", body: { "\\$.$1": {} } }],
    },
  };
  const model: Record<(typeof modelKeys)[number], object> = {
    name: { ...described("The name of the root type, and of the model in `modelsmith check`."), ...text },
    samples: {
      ...described("Files and glob patterns, relative to this file. A pattern that starts with `!` excludes."),
      type: "array",
      items: text,
      minItems: 1,
    },
    ...output,
    also: {
      ...described("Further files from the same samples, options and rules, such as one in Kotlin."),
      type: "array",
      items: {
        ...closed(output, ["out"]),
        defaultSnippets: [{ label: "Kotlin", body: { out: "$1.kt", options: { codec: "$2" } } }],
      },
    },
  };
  const project: Record<(typeof projectKeys)[number], object> = {
    $schema: {
      ...described("The place of this schema, for editors without the Modelsmith extension."),
      type: "string",
    },
    version: { ...described("The version of this file's format."), enum: [projectVersion] },
    options: { ...described("Options for every model."), allOf: [{ $ref: "#/definitions/options" }] },
    shared: {
      ...described(
        "A file for the types that several models have, and for the helpers. Without it each model stands alone.",
      ),
      ...sharedFile,
    },
    models: {
      ...described("The models that `modelsmith sync` writes."),
      type: "array",
      items: { $ref: "#/definitions/model" },
    },
  };

  return {
    $schema: "http://json-schema.org/draft-07/schema#",
    title: "Modelsmith project",
    allowComments: true,
    allowTrailingCommas: true,
    ...closed(project, ["version", "models"]),
    definitions: {
      model: {
        ...closed(model, ["name", "samples", "out"]),
        defaultSnippets: [{ label: "Model", body: { name: "$1", samples: ["$2"], out: "$3" } }],
      },
      options: closed(Object.fromEntries(options)),
      rules: closed(Object.fromEntries(rules)),
    },
  };
}
