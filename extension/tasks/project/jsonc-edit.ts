// jsonc-parser's own `modify` moves a comment at the end of a line to the member that it adds, drops the comments
// beside a member that it removes, and lays out the neighbours anew. These edits touch nothing but their own text.
import { findNodeAtLocation, type Node, parseTree } from "jsonc-parser";
import { isObject, type JsonPath } from "../../../src/model/json.js";

/** Sets the value at a path, making the objects on the way. An index past the end appends; no value removes. */
export interface Change {
  readonly path: JsonPath;
  readonly value?: unknown;
}

interface Style {
  readonly unit: string;
  readonly eol: string;
}

/** From this depth on, where the rules for one path stand, a value takes one line. */
const inlineDepth = 4;
const commentsAndSpace = /(?:\s|\/\/.*|\/\*[\s\S]*?\*\/)*/y;

function print(value: unknown, depth: number, indent: string, style: Style): string {
  if (typeof value !== "object" || value === null) return JSON.stringify(value);
  const entries = Object.entries(value);
  const [open, close] = Array.isArray(value) ? "[]" : "{}";
  const inner = indent + style.unit;
  const members = entries.map(
    ([key, member]) => (isObject(value) ? `${JSON.stringify(key)}: ` : "") + print(member, depth + 1, inner, style),
  );
  if (depth >= inlineDepth || entries.every(([, member]) => typeof member !== "object")) {
    const pad = isObject(value) && members.length > 0 ? " " : "";
    return open + pad + members.join(", ") + pad + close;
  }
  return open + members.map((member) => style.eol + inner + member).join(",") + style.eol + indent + close;
}

function splice(text: string, start: number, end: number, insert = ""): string {
  return text.slice(0, start) + insert + text.slice(end);
}

function endOf(node: Node): number {
  return node.offset + node.length;
}

function indentAt(text: string, offset: number): string {
  return /^[ \t]*/.exec(text.slice(text.lastIndexOf("\n", offset) + 1))?.[0] ?? "";
}

function commaAfter(text: string, node: Node): number | undefined {
  commentsAndSpace.lastIndex = endOf(node);
  commentsAndSpace.test(text);
  return text[commentsAndSpace.lastIndex] === "," ? commentsAndSpace.lastIndex : undefined;
}

function append(text: string, parent: Node, member: (indent: string) => string, style: Style): string {
  const last = parent.children?.at(-1);
  const outer = indentAt(text, parent.offset);
  const close = endOf(parent) - 1;
  const end = text.slice(0, close).trimEnd().length;
  const closesOnOwnLine = text.slice(end, close).includes("\n");
  if (last !== undefined && !closesOnOwnLine) return splice(text, endOf(last), endOf(last), `, ${member(outer)}`);

  const ownLine = last !== undefined && text.slice(parent.offset, last.offset).includes("\n");
  const indent = ownLine ? indentAt(text, last.offset) : outer + style.unit;
  const line = style.eol + indent + member(indent);
  if (last === undefined) return splice(text, end, close, line + style.eol + outer);
  if (commaAfter(text, last) !== undefined) return splice(text, end, end, `${line},`);
  return splice(splice(text, end, end, line), endOf(last), endOf(last), ",");
}

function remove(text: string, node: Node): string {
  const member = node.parent?.type === "property" ? node.parent : node;
  const siblings = member.parent?.children ?? [];
  const previous = siblings[siblings.indexOf(member) - 1];
  const own = commaAfter(text, member);
  const rest = (own === undefined ? text : splice(text, own, own + 1)).slice(endOf(member));
  const before = text.slice(0, member.offset);
  // A line that is left empty goes too. Otherwise one side keeps its space.
  const blank = /\r?\n[ \t]*$/.test(before) && /^[ \t]*\r?\n/.test(rest);
  const keepsLeft = /(\n[ \t]*|\[)$/.test(before);
  const result = blank
    ? before.replace(/\r?\n[ \t]*$/, "") + rest
    : keepsLeft
      ? before + rest.replace(/^ +/, "")
      : before.replace(/ +$/, "") + rest;
  const stray = own === undefined && previous !== undefined ? commaAfter(text, previous) : undefined;
  return stray === undefined ? result : splice(result, stray, stray + 1);
}

/** Makes one change to valid JSON with comments, in the text's own indentation and line ends. */
export function applyChange(text: string, { path, value }: Change): string {
  const root = parseTree(text, [], { allowTrailingComma: true });
  if (root === undefined) throw new Error("There is no JSON to change");
  const style = { unit: /^[ \t]+(?=")/m.exec(text)?.[0] ?? "  ", eol: text.includes("\r\n") ? "\r\n" : "\n" };
  const node = findNodeAtLocation(root, [...path]);
  if (value === undefined) return node === undefined ? text : remove(text, node);
  if (node !== undefined) {
    return splice(text, node.offset, endOf(node), print(value, path.length, indentAt(text, node.offset), style));
  }

  const step = path.at(-1) ?? "";
  const above = path.slice(0, -1);
  const parent = findNodeAtLocation(root, above);
  if (parent === undefined) {
    return applyChange(text, { path: above, value: typeof step === "number" ? [value] : { [step]: value } });
  }
  const key = typeof step === "number" ? "" : `${JSON.stringify(step)}: `;
  return append(text, parent, (indent) => key + print(value, path.length, indent, style), style);
}
