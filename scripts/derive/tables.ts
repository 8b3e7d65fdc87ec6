import { flagFor } from "../../src/cli/flags.js";
import { languages } from "../../src/languages/list.js";
import { rendererOptionsOf } from "../../src/languages/quicktype.js";
import { isObject, type Json } from "../../src/model/json.js";
import { type OptionDefinition, optionEntries } from "../../src/options/options.js";
import { ruleEntries } from "../../src/options/rules.js";

function table(head: readonly string[], rows: readonly (readonly string[])[]): string {
  const line = (cells: readonly string[]): string =>
    `| ${cells.map((cell) => cell.replaceAll("|", "\\|")).join(" | ")} |`;
  return [head, head.map(() => "---"), ...rows].map(line).join("\n");
}

function code(text: string): string {
  return `\`${text}\``;
}

function inGroups<Entry extends readonly [string, { readonly group: string }]>(
  entries: readonly Entry[],
): [string, Entry[]][] {
  const groups = new Set(entries.map(([, { group }]) => group));
  return [...groups].map((group) => [group, entries.filter(([, definition]) => definition.group === group)]);
}

function valuesOf(definition: OptionDefinition): string {
  switch (definition.kind) {
    case "choice":
      return table(
        ["value", "gives"],
        Object.entries(definition.values).map(([value, text], index) => [
          code(value) + (index === 0 ? " (default)" : ""),
          text,
        ]),
      );
    case "text":
      return `Text; by default ${definition.default === "" ? "empty" : code(definition.default)}.`;
    case "switch":
      return "`true` or `false`; by default `false`. The flag takes no value.";
    case "number":
      return "A number; by default none.";
    case "pairs":
      return "An object whose values are text. The flag takes one `key=value`, and may be repeated.";
  }
}

/** A section for each option, under the heading of its group. */
export function optionsReference(): string {
  const sections = inGroups(optionEntries).flatMap(([group, entries]) => [
    `## ${group}`,
    ...entries.flatMap(([name, definition]) => [
      `### ${code(name)}`,
      `${definition.description} Flag: ${code(flagFor(name, definition))}.`,
      valuesOf(definition),
    ]),
  ]);
  return sections.join("\n\n");
}

function inline(value: Json): string {
  if (Array.isArray(value)) return `[${value.map(inline).join(", ")}]`;
  if (!isObject(value)) return JSON.stringify(value);
  return `{ ${Object.entries(value)
    .map(([key, item]) => `"${key}": ${inline(item)}`)
    .join(", ")} }`;
}

/** A table of rules for each group. */
export function rulesReference(): string {
  const sections = inGroups(ruleEntries).flatMap(([group, entries]) => [
    `### ${group}`,
    table(
      ["rule", "example", "effect", "holds with `types`"],
      entries.map(([name, { example, description, converts }]) => [
        code(name),
        code(inline(example)),
        description,
        name === "as" ? "unless it converts" : name === "open" ? "on an enum" : converts ? "no" : "yes",
      ]),
    ),
  ]);
  return sections.join("\n\n");
}

/** The languages, each with its other names and the options of its renderer. */
export function languagesReference(): string {
  return table(
    ["language", "`language`", "renderer options"],
    languages.map(({ label, name, aliases }) => [
      label,
      [name, ...aliases].map(code).join(", "),
      rendererOptionsOf(name)
        .map((option) => code(option.name))
        .join(", "),
    ]),
  );
}
