import type { Constraints } from "../../../model/model.js";
import type { Warn } from "../../../model/problem.js";
import { doubleLiteral, quote } from "../syntax.js";

const SPACE = String.raw`\s\p{Z}\uFEFF`;

/** Escapes that Java lacks, or reads otherwise than JavaScript does. */
const escapes: Readonly<Record<string, string>> = {
  "\\s": `[${SPACE}]`,
  "\\S": `[^${SPACE}]`,
  "\\v": "\\x0B",
  "\\0": "\\x00",
  "\\p{Letter}": "\\p{L}",
  "\\p{Number}": "\\p{N}",
};

const ESCAPE = String.raw`\\[pPu]\{[^}]*\}|\\.`;
const TOKEN = new RegExp(String.raw`${ESCAPE}|\[(?:\\.|[^\\\]])*\]|\(\?<[^=!][^>]*>|\$`, "gsu");
const TOKEN_IN_CLASS = new RegExp(`${ESCAPE}|[[&]`, "gsu");

/** A reference to a group by name, a look-behind with no longest match, and most Unicode properties. */
const UNTRANSLATABLE = /\\k<|\(\?<[=!][^)]*(?:[*+]|,\})|\\[pP]\{(?!(?:[CLMNPSZ][a-z]?|(?:Script|sc)=\w+)\})/;

/** A JavaScript regular expression as one that matches the same in Java, or undefined where there is none. */
export function javaRegex(source: string): string | undefined {
  const escaped = (token: string): string => escapes[token] ?? token.replace(/^\\u\{/, "\\x{");
  const inClass = (token: string): string =>
    token === "\\b" ? "\\x08" : token.length === 1 ? `\\${token}` : escaped(token);
  const translated = source.replace(TOKEN, (token) => {
    if (token === "$") return "\\z";
    if (token === "[]") return "(?!)";
    if (token === "[^]") return "[\\s\\S]";
    if (token.startsWith("(")) return "(";
    return token.startsWith("[") ? `[${token.slice(1).replace(TOKEN_IN_CLASS, inClass)}` : escaped(token);
  });
  return UNTRANSLATABLE.test(translated) ? undefined : translated;
}

const bounds = [
  ["minimum", "#double()", ">=", "a number of at least"],
  ["maximum", "#double()", "<=", "a number of at most"],
  ["exclusiveMinimum", "#double()", ">", "a number above"],
  ["exclusiveMaximum", "#double()", "<", "a number below"],
  ["minLength", "#length()", ">=", "a length of at least"],
  ["maxLength", "#length()", "<=", "a length of at most"],
  ["minItems", "#items().size", ">=", "an array of at least"],
  ["maxItems", "#items().size", "<=", "an array of at most"],
] as const;

/** The calls that enforce constraints. Each gives back the JSON that it checked. `integer` is left to the type. */
export function checks(constraints: Constraints = {}, warn: Warn): string[] {
  const calls = bounds.flatMap(([keyword, measure, operator, words]) => {
    const bound = constraints[keyword];
    if (bound === undefined) return [];
    const limit = measure === "#double()" ? doubleLiteral(bound) : Math.min(bound, 2 ** 31 - 1);
    return [`#expect(${quote(`${words} ${bound}`)}) { it.${measure} ${operator} ${limit} }`];
  });
  if (constraints.uniqueItems) calls.push("#distinct()");
  if (constraints.pattern === undefined) return calls;
  const pattern = javaRegex(constraints.pattern);
  if (pattern !== undefined) return [...calls, `#matching(${quote(pattern)})`];
  const message = `the pattern ${JSON.stringify(constraints.pattern)} is not enforced: Java's regular expressions cannot say it`;
  warn({ code: "unenforced-keyword", message });
  return calls;
}
