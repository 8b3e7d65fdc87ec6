import { defaultOf, type OptionDefinition, type OptionGroup, optionEntries } from "../src/options/options.js";

interface SettingsSection {
  readonly title: OptionGroup;
  readonly order: number;
  readonly properties: Record<string, object>;
}

function valueSchema(definition: OptionDefinition): object {
  switch (definition.kind) {
    case "choice":
      return {
        type: "string",
        enum: Object.keys(definition.values),
        markdownEnumDescriptions: Object.values(definition.values),
      };
    case "text":
      return { type: "string" };
    case "switch":
      return { type: "boolean" };
    case "number":
      return { type: ["number", "null"] };
    case "pairs":
      return { type: "object", additionalProperties: { type: "string" } };
  }
}

/** The manifest's `contributes.configuration`: one section a group of options, each settable per folder. */
export function settingsManifest(): SettingsSection[] {
  const groups = [...new Set(optionEntries.map(([, definition]) => definition.group))];
  return groups.map((title, order) => {
    const settings = optionEntries
      .filter(([, definition]) => definition.group === title)
      .map(([name, definition], position) => [
        `modelsmith.${name}`,
        {
          ...valueSchema(definition),
          default: defaultOf(definition) ?? null,
          markdownDescription: definition.description,
          scope: "resource",
          order: position,
        },
      ]);
    return { title, order, properties: Object.fromEntries(settings) };
  });
}
