import type { Warn } from "../../model/problem.js";
import type { Options } from "../../options/options.js";
import type { Environment } from "../environment.js";
import type { Emitter } from "./emitter.js";

/** The options as far as the project's compiler allows them. */
export function withinCompilerLimits(options: Options, { erasableSyntaxOnly }: Environment, warn: Warn): Options {
  if (!erasableSyntaxOnly || options.enumStyle !== "enum") return options;
  warn({
    code: "unapplied-option",
    message: 'enumStyle: tsconfig.json has erasableSyntaxOnly, which forbids "enum", so "const" is used',
  });
  return { ...options, enumStyle: "const" };
}

/** What helpers use of the standard library, newest first. None may use anything past the first. */
const FEATURES: readonly (readonly [year: number, pattern: RegExp])[] = [
  [2020, /\bBigInt\b/],
  [2019, /\b(?:fromEntries|flatMap|flat)(?=\()/],
  [2017, /\b(?:Object\.entries|Object\.values|padStart)(?=\()/],
  [2016, /(?<=\.)includes(?=\()/],
  [2015, /\b(?:Number\.is\w+|Object\.assign|startsWith)(?=\()/],
];

/** Warns if the finished module needs a newer standard library than the project's compiler knows. */
export function warnOfOldLibrary({ environment: { ecmaScript }, module, warn }: Emitter): void {
  const missing = FEATURES.filter(([year]) => ecmaScript !== undefined && year > ecmaScript);
  if (missing.length === 0) return;
  const helpers = module.blocks().flatMap(({ helper, text }) => (helper ? text : []));
  for (const [year, pattern] of missing) {
    const feature = pattern.exec(helpers.join("\n"))?.[0];
    if (feature === undefined) continue;
    warn({
      code: "codec-limit",
      message: `the code uses ${feature} of ES${year}, which this project's compiler does not know: raise "target" and "lib" in tsconfig.json to "es${year}"`,
    });
    return;
  }
}
