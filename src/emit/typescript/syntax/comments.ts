import type { Doc as Documentation } from "../../../model/model.js";
import { type Doc, hardLine, join } from "../../layout/doc.js";
import { WIDTH } from "../../layout/printer.js";
import { visible } from "./literals.js";

/** One line of the input's text, which can neither end the comment nor act as a tag such as `@deprecated`. */
function inert(line: string): string {
  return visible(line.replaceAll("\t", "  ").trimEnd())
    .replaceAll("*/", "*\\/")
    .replace(/(?<![\w`\\/])@(?=\w)/g, "\\@");
}

/** A line of prose in pieces of at most `room` characters, as far as its words allow. A list item keeps its indent. */
function wrapped(line: string, room: number): string[] {
  // Markdown gives the line breaks of indented code, tables and headings a meaning.
  if (line.length <= room || /^(?: {4}|\s*[|#])/.test(line)) return [line];
  const start = /^\s*(?:[-*+] |\d+\. )?/.exec(line)?.[0] ?? "";
  const [first = "", ...words] = line.slice(start.length).split(" ");
  const lines: string[] = [];
  let current = start + first;
  for (const word of words) {
    const wouldOpenBlock = /^(?:[-*+>|]|#+|\d+\.|)$/.test(word);
    if (current.length + word.length < room || wouldOpenBlock) current += ` ${word}`;
    else {
      lines.push(current.trimEnd());
      current = " ".repeat(start.length) + word;
    }
  }
  return [...lines, current];
}

/** `statement` under its doc comment, if it has one. `depth` is how many levels it is indented. */
export function documented(doc: Documentation | undefined, statement: Doc, depth = 0): Doc {
  if (doc === undefined) return statement;
  const room = WIDTH - 2 * depth - " * ".length;
  const text = doc.text?.trim() ?? "";
  let isCode = false;
  const lines = (text === "" ? [] : text.split(/\r\n|[\n\r\u2028\u2029]/)).flatMap((line) => {
    if (line.trimStart().startsWith("```")) isCode = !isCode;
    return isCode ? inert(line) : wrapped(inert(line), room);
  });
  if (doc.deprecated) lines.push("@deprecated");
  const [only] = lines;
  if (only === undefined) return statement;
  if (lines.length === 1 && only.length <= room - "/ */".length) return [`/** ${only} */`, hardLine, statement];
  return join(hardLine, ["/**", ...lines.map((line) => ` * ${line}`.trimEnd()), " */", statement]);
}
