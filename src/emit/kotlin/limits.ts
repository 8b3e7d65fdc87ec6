import { ModelsmithError } from "../../model/problem.js";
import type { Options } from "../../options/options.js";
import type { Context } from "./context.js";

/** The most that a method takes on the JVM, counting its receiver, and a `Long` or a `Double` twice. */
const MAX_PARAMETER_SLOTS = 255;

/** Such a class would compile, and then fail to load. `copy` also takes a mask for each 32 parameters, and a marker. */
export function refuseOversized(name: string, types: readonly string[]): void {
  const wide = types.filter((type) => type === "Long" || type === "Double").length;
  if (types.length + wide + Math.ceil(types.length / 32) + 2 <= MAX_PARAMETER_SLOTS) return;
  const message =
    `${name} has ${types.length} properties, more than a Kotlin class can have; ` +
    'with rules, read it `as` a "map", or `group` or `omit` some of its keys';
  throw new ModelsmithError({ code: "codec-limit", message });
}

/** Refuses or warns of what a Kotlin class cannot hold. */
export function reportLosses({ analysis, warn }: Context, options: Options): void {
  if (options.messagePack)
    warn({ code: "unapplied-option", message: "messagePack does not carry over to Kotlin, so it is not applied" });
  for (const { name, type } of analysis.declarations) {
    if (type.kind !== "object") continue;
    for (const { key, type: inner } of type.properties.filter(({ layout }) => layout === "flatten")) {
      const place = `${JSON.stringify(key)} of ${name}`;
      if (analysis.objectOf(inner).rest !== undefined) {
        const message = `${place} cannot be flattened in Kotlin, because some of its keys are data`;
        throw new ModelsmithError({ code: "codec-limit", message, rule: "flatten" });
      }
      if (options.unknownKeys === "keep")
        warn({ code: "codec-limit", message: `the unknown keys inside the flattened ${place} are not kept` });
    }
  }
}
