import { isObject } from "../model/json.js";
import { ModelsmithError } from "../model/problem.js";
import { defaultOptions, type OptionDefinition, type Options, optionEntries } from "./options.js";

const definitions = new Map<string, OptionDefinition>(optionEntries);

/** What a value should have been, or undefined when it fits. */
function expectation(definition: OptionDefinition, value: unknown): string | undefined {
  switch (definition.kind) {
    case "choice":
      return typeof value === "string" && Object.hasOwn(definition.values, value)
        ? undefined
        : `one of ${Object.keys(definition.values).join(", ")}`;
    case "text":
      return typeof value === "string" ? undefined : "text";
    case "switch":
      return typeof value === "boolean" ? undefined : "true or false";
    case "number":
      return Number.isFinite(value) ? undefined : "a number";
    case "pairs":
      return isObject(value) && Object.values(value).every((entry) => typeof entry === "string")
        ? undefined
        : "an object whose values are text";
  }
}

/** Why one option cannot have this value, or undefined when it can. */
export function optionFault(name: string, value: unknown): string | undefined {
  const definition = definitions.get(name);
  if (definition === undefined) {
    return `unknown option ${JSON.stringify(name)}; the options are ${[...definitions.keys()].join(", ")}`;
  }
  const expected = expectation(definition, value);
  if (expected === undefined) return undefined;
  return `option ${name} must be ${expected}, not ${typeof value === "string" ? JSON.stringify(value) : String(value)}`;
}

/** Checks options that came from outside and fills in the defaults. */
export function resolveOptions(given: Readonly<Record<string, unknown>> = {}): Options {
  const entries = Object.entries(given).filter(([, value]) => value !== undefined);
  for (const [name, value] of entries) {
    const message = optionFault(name, value);
    if (message !== undefined) throw new ModelsmithError({ code: "invalid-option", message });
  }
  return { ...defaultOptions, ...Object.fromEntries(entries) };
}
