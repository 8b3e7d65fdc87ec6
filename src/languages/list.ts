import { ModelsmithError } from "../model/problem.js";

export interface Language {
  /** The value of the option `language`. */
  readonly name: string;
  /** Other values that mean the same. */
  readonly aliases: readonly string[];
  readonly label: string;
  /** The file name extension, without a dot. */
  readonly extension: string;
  /** What starts a comment that runs to the end of its line. */
  readonly comment: string;
  /** VS Code's identifier for the language. */
  readonly editorId: string;
}

function language(name: string, label: string, extension: string, more: Partial<Language> = {}): Language {
  return { name, label, extension, aliases: [], comment: "//", editorId: name, ...more };
}

/** The languages that quicktype renders. TypeScript and JSON Schema are Modelsmith's own, so they are not among them. */
export const languages: readonly Language[] = [
  language("cjson", "C (cJSON)", "h", { aliases: ["c"], editorId: "c" }),
  language("cpp", "C++", "hpp", { aliases: ["c++", "cplusplus"] }),
  language("crystal", "Crystal", "cr", { aliases: ["cr", "crystallang"], comment: "#" }),
  language("csharp", "C#", "cs", { aliases: ["cs", "c#"] }),
  language("dart", "Dart", "dart"),
  language("elixir", "Elixir", "ex", { comment: "#" }),
  language("elm", "Elm", "elm", { comment: "--" }),
  language("flow", "Flow", "js", { editorId: "javascript" }),
  language("go", "Go", "go", { aliases: ["golang"] }),
  language("haskell", "Haskell", "hs", { comment: "--" }),
  language("java", "Java", "java"),
  language("javascript", "JavaScript", "js", { aliases: ["js", "jsx"] }),
  language("javascript-prop-types", "JavaScript PropTypes", "js", { editorId: "javascript" }),
  language("kotlin", "Kotlin", "kt"),
  language("objective-c", "Objective-C", "m", { aliases: ["objc", "objectivec"] }),
  language("php", "PHP", "php"),
  language("pike", "Pike", "pmod", { aliases: ["pikelang"] }),
  language("python", "Python", "py", { aliases: ["py"], comment: "#" }),
  language("ruby", "Ruby", "rb", { comment: "#" }),
  language("rust", "Rust", "rs", { aliases: ["rs", "rustlang"] }),
  language("scala3", "Scala 3", "scala", { aliases: ["scala"], editorId: "scala" }),
  language("smithy4a", "Smithy", "smithy", { aliases: ["smithy"], editorId: "smithy" }),
  language("swift", "Swift", "swift", { aliases: ["swift4"] }),
];

/** The language of this name or alias, in any letter case. */
export function findLanguage(name: string): Language | undefined {
  const wanted = name.toLowerCase();
  return languages.find((one) => one.name === wanted || one.aliases.includes(wanted));
}

/** Why the option `language` cannot have this value, or undefined when it can. */
export function languageFault(name: string): string | undefined {
  if (name === "typescript" || findLanguage(name) !== undefined) return undefined;
  const hint = /schema|zod/i.test(name) ? " (JSON Schema, Zod and Effect are values of the option codec)" : "";
  const names = languages.map((one) => one.name).join(", ");
  return `option language must be one of typescript, ${names}, not ${JSON.stringify(name)}${hint}`;
}

/** The language of this name or alias. Throws a `ModelsmithError` that lists the languages where there is none. */
export function requireLanguage(name: string): Language {
  const found = findLanguage(name);
  if (found === undefined)
    throw new ModelsmithError({
      code: "invalid-option",
      message: languageFault(name) ?? "quicktype does not write TypeScript",
    });
  return found;
}
