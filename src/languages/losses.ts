import type { Type } from "../model/model.js";
import type { Problem } from "../model/problem.js";
import { childrenOf } from "../model/walk.js";
import { defaultOptions, type OptionName, type Options } from "../options/options.js";
import type { Loss } from "./alternatives.js";
import type { Language } from "./list.js";
import type { Portable } from "./portable.js";

const consequences: Readonly<Record<Loss, string>> = {
  union: "tagged unions and unions by shape are merged, each into one type with optional properties",
  tuple: "tuples become arrays of any length",
  bigint: "integers past 2^53 are exact only as far as the language's integer type reaches",
  openEnum: "enums that keep unknown values become strings",
  brand: "brands become their plain types",
  recursiveArray: "arrays and maps that hold themselves are untyped below the first level",
  rest: "keys that are data are left out where they stand beside fixed keys",
  merge: "objects of unrelated shapes that meet in one property become untyped maps",
};

/** Options that shape TypeScript or its adapters, and so have no effect on another language. */
const typeScriptOptions: readonly OptionName[] = [
  "declaration",
  "enumStyle",
  "readonly",
  "keyAccess",
  "messagePack",
  "propertyNaming",
  "unknownKeys",
];
const namesShown = 5;

function listed(names: ReadonlySet<string>): string {
  const shown = [...names].slice(0, namesShown).join(", ");
  return names.size > namesShown ? `${shown} and ${names.size - namesShown} more` : shown;
}

function hasMixedKinds(type: Type): boolean {
  const inner = childrenOf(type);
  return (type.kind === "mixed" && inner.filter(({ kind }) => kind !== "null").length > 1) || inner.some(hasMixedKinds);
}

const unreadableUnion: Problem = {
  code: "codec-limit",
  message: "quicktype's classes for kotlinx cannot read a value of several kinds; the codec kotlinx can",
};

/** One warning for each part of the model, and each chosen option, that does not carry over to a language. */
export function lossWarnings(
  { model, losses }: Portable,
  options: Options,
  { name: language, label }: Language,
): Problem[] {
  const ignored = typeScriptOptions.filter((name) => options[name] !== defaultOptions[name]);
  const isKotlinx = language === "kotlin" && options.rendererOptions.framework === "kotlinx";
  return [
    ...(isKotlinx && model.declarations.some(({ type }) => hasMixedKinds(type)) ? [unreadableUnion] : []),
    ...[...losses].map(
      ([loss, names]): Problem => ({
        code: "codec-limit",
        message: `in ${label}, ${consequences[loss]}: ${listed(names)}`,
      }),
    ),
    ...ignored.map(
      (name): Problem => ({
        code: "unapplied-option",
        message: `${name}: ${options[name]} does not carry over to ${label}, so it is not applied`,
      }),
    ),
  ];
}
