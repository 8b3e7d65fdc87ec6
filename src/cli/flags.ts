import { InvalidArgumentError, Option } from "commander";
import { languages } from "../languages/list.js";
import { ModelsmithError } from "../model/problem.js";
import { type OptionDefinition, type OptionName, type Options, optionEntries } from "../options/options.js";
import { optionFault } from "../options/resolve.js";

/** `propertyNaming` is `--property-naming`. A flag that takes one of several pairs is named in the singular. */
export function flagFor(name: OptionName, definition: OptionDefinition): string {
  const flag = `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
  return definition.kind === "pairs" ? flag.replace(/s$/, "") : flag;
}

function parseNumber(text: string): number {
  if (text.trim() === "" || !Number.isFinite(Number(text))) throw new InvalidArgumentError("It must be a number.");
  return Number(text);
}

function addPair(text: string, earlier: Readonly<Record<string, string>> = {}): Record<string, string> {
  const split = text.indexOf("=");
  if (split < 1) throw new InvalidArgumentError("It must read key=value.");
  return { ...earlier, [text.slice(0, split)]: text.slice(split + 1) };
}

function listed([first, ...others]: readonly string[]): string {
  return `Values: ${first} (default), ${others.join(", ")}.`;
}

function checked(name: OptionName, value: string): string {
  const message = optionFault(name, value);
  if (message !== undefined) throw new ModelsmithError({ message });
  return value;
}

function commanderOption(name: OptionName, definition: OptionDefinition): Option {
  const flag = flagFor(name, definition);
  const description = definition.description.replaceAll("`", "");
  switch (definition.kind) {
    case "choice":
      return new Option(`${flag} <value>`, `${description} ${listed(Object.keys(definition.values))}`).argParser(
        (value) => checked(name, value),
      );
    case "text": {
      const values = name === "language" ? ` ${listed(["typescript", ...languages.map((one) => one.name)])}` : "";
      return new Option(`${flag} <text>`, description + values);
    }
    case "switch":
      return new Option(flag, description);
    case "number":
      return new Option(`${flag} <number>`, description).argParser(parseNumber);
    case "pairs":
      return new Option(`${flag} <key=value>`, `${description} Repeat it for several.`).argParser(addPair);
  }
}

/** The flag of each option. */
export const optionFlags: ReadonlyMap<OptionName, Option> = new Map(
  optionEntries.map(([name, definition]) => [
    name,
    commanderOption(name, definition).helpGroup(`${definition.group}:`),
  ]),
);

/** The options among the flags that commander parsed. */
export function optionsFrom(flags: Readonly<Record<string, unknown>>): Partial<Options> {
  const entries = [...optionFlags].map(([name, flag]) => [name, flags[flag.attributeName()]]);
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}
