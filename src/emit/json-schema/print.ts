import { isObject, type Json } from "../../model/json.js";

const lineWidth = 80;
/** Deeper values always take several lines, which also keeps printing linear in the depth. */
const inlineDepth = 2;

function entriesOf(value: Json): [prefix: string, value: Json][] | undefined {
  if (Array.isArray(value)) return value.map((item) => ["", item]);
  return isObject(value) ? Object.entries(value).map(([key, item]) => [`${JSON.stringify(key)}: `, item]) : undefined;
}

function oneLine(value: Json, depth: number): string | undefined {
  const entries = entriesOf(value);
  if (entries === undefined) return typeof value === "bigint" ? String(value) : JSON.stringify(value);
  if (entries.length === 0) return Array.isArray(value) ? "[]" : "{}";
  if (depth === 0) return undefined;
  const parts: string[] = [];
  for (const [prefix, item] of entries) {
    // An object in an object starts a line, so that each property of a schema has its own.
    const text = oneLine(item, isObject(item) && isObject(value) ? 0 : depth - 1);
    if (text === undefined) return undefined;
    parts.push(prefix + text);
  }
  return Array.isArray(value) ? `[${parts.join(", ")}]` : `{ ${parts.join(", ")} }`;
}

/** JSON text with short values kept on one line and big integers exact. It ends in a line break. */
export function printJson(root: Json): string {
  const lines: string[] = [];
  // Its own stack, because a schema nests two or three levels for each level of the data.
  const pending: (string | { lead: string; value: Json; indent: string; tail: string })[] = [
    { lead: "", value: root, indent: "", tail: "" },
  ];
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    if (typeof next === "string") {
      lines.push(next);
      continue;
    }
    const { lead, value, indent, tail } = next;
    const entries = entriesOf(value) ?? [];
    // The root always takes several lines, which leaves a place for the header of a saved model.
    const short = oneLine(value, value === root ? 0 : inlineDepth);
    const line = `${indent}${lead}${short}${tail}`;
    if (short !== undefined && (entries.length === 0 || line.length <= lineWidth)) {
      lines.push(line);
      continue;
    }
    const [open, close] = Array.isArray(value) ? "[]" : "{}";
    lines.push(`${indent}${lead}${open}`);
    pending.push(`${indent}${close}${tail}`);
    for (const [index, [prefix, item]] of entries.reverse().entries()) {
      pending.push({ lead: prefix, value: item, indent: `${indent}  `, tail: index === 0 ? "" : "," });
    }
  }
  return `${lines.join("\n")}\n`;
}
