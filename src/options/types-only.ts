import type { Warn } from "../model/problem.js";
import { defaultOptions, type OptionName, type Options } from "./options.js";

/** The options under which the program holds just what the wire holds. */
const asOnTheWire = {
  propertyNaming: "preserve",
  dates: "string",
  bigIntegers: "number",
  messagePack: false,
  unknownVariants: "reject",
} as const;

/** The codec `types` has no runtime, so options that need a conversion give way, with a warning if they were chosen. */
export function withoutConversions(options: Options, warn: Warn): Options {
  if (options.codec !== "types" || options.language !== "typescript") return options;
  const changes: Partial<Options> = {
    ...asOnTheWire,
    ...(options.nullability === "nullAsAbsent" && { nullability: "nullish" }),
  };
  for (const name of Object.keys(changes) as OptionName[]) {
    if (options[name] === changes[name] || options[name] === defaultOptions[name]) continue;
    warn({
      code: "unapplied-option",
      message: `${name}: ${options[name]} needs adapter code, which the codec "types" lacks, so it is not applied`,
    });
  }
  return { ...options, ...changes };
}
