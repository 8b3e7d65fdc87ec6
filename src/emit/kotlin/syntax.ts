import { isObject, type Json } from "../../model/json.js";
import type { Doc } from "../../model/model.js";

/** The width of Kotlin's official style in IntelliJ. */
const WIDTH = 120;
export const INDENT = "    ";

const escapes: Readonly<Record<string, string>> = { "\n": "\\n", "\r": "\\r", "\t": "\\t" };

/** A string literal. `$` would start a template, and characters that cannot be seen are spelled out. */
export function quote(text: string): string {
  const unicode = (character: string): string =>
    character.replace(/[\s\S]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
  const body = text
    .replace(/["\\]|\$(?!$)/g, "\\$&")
    .replace(/[\p{C}\p{Zl}\p{Zp}]/gu, (character) => escapes[character] ?? unicode(character));
  return `"${body}"`;
}

export function doubleLiteral(value: number): string {
  return /^-?\d+$/.test(String(value)) ? `${value}.0` : String(value);
}

/** A JSON value as the adapters hold one: maps, lists, strings, booleans, and `Long`, `BigInteger` or `Double`. */
export function literal(value: Json): string {
  if (typeof value === "string") return quote(value);
  if (typeof value === "bigint") return `BigInteger("${value}")`;
  if (typeof value === "number") return Number.isSafeInteger(value) ? `${value}L` : doubleLiteral(value);
  if (Array.isArray(value)) return value.length === 0 ? "emptyList<Any>()" : `listOf(${value.map(literal).join(", ")})`;
  if (!isObject(value)) return String(value);
  const entries = Object.entries(value).map(([key, member]) => `${quote(key)} to ${literal(member)}`);
  return entries.length === 0 ? "emptyMap<String, Any>()" : `mapOf(${entries.join(", ")})`;
}

export function indent(text: string): string {
  return text.replace(/^(?=.)/gm, INDENT);
}

/** `head(items)tail` with one item a line. */
export function stacked(head: string, items: readonly string[], tail = ""): string {
  return `${head}(\n${items.map((item) => `${indent(item)},\n`).join("")})${tail}`;
}

/** `head(items)` on one line where that fits at this depth of indentation, else with one item a line. */
export function call(head: string, items: readonly string[], depth = 0): string {
  const line = `${head}(${items.join(", ")})`;
  return items.length === 0 || fits(line, depth) ? line : stacked(head, items);
}

function fits(line: string, depth: number): boolean {
  return !line.includes("\n") && line.length + depth * INDENT.length < WIDTH;
}

/** `head { ... }` with each of the lines on its own, or `head` alone if there are none. */
export function block(head: string, lines: readonly string[], separator = "\n"): string {
  return lines.length === 0 ? head : `${head} {\n${indent(lines.join(separator))}\n}`;
}

/** A function that runs the statements and returns the result. */
export function fun(signature: string, result: string, statements: readonly string[] = []): string {
  if (statements.length > 0) return block(signature, [...statements, `return ${result}`]);
  const [start = ""] = result.split("\n", 1);
  return fits(`${signature} = ${start}`, 0) ? `${signature} = ${result}` : `${signature} =\n${indent(result)}`;
}

/** The lines that go before a declaration. Comments nest in Kotlin, so the text may neither open nor close one. */
export function documentation({ text = "", deprecated }: Doc = {}): string[] {
  const lines = text
    .replace(/\/(?=\*)|(?<=\*)\//g, "&#47;")
    .trim()
    .split(/\r\n|[\n\r\u2028\u2029]/);
  const comment =
    lines.length > 1 ? ["/**", ...lines.map((line) => ` * ${line}`.trimEnd()), " */"] : [`/** ${lines[0]} */`];
  return [
    ...(text.trim() === "" ? [] : comment),
    ...(deprecated ? ['@Deprecated("The API has deprecated this.")'] : []),
  ];
}

/** Code without its string literals and comments, which may hold any text. */
export function withoutText(code: string): string {
  return code.replace(/"""[\s\S]*?"""|"(?:[^"\\\n]|\\.)*"|\/\*[\s\S]*?\*\/|\/\/.*/g, " ");
}
