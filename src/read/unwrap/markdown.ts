import { endOfLine, matchAt, nextLine } from "../text/characters.js";
import type { Range } from "../text/range.js";
import type { Report } from "../text/report.js";

interface Block extends Range {
  readonly label: string;
  readonly fenceOffset: number;
}

/** The labels of blocks that may hold the data, likeliest first. Only the first kind that a text has is read. */
const labels = [/json/, /^(?:|js|javascript|ts|typescript|py|python|http|text|txt)$/];

/** A fence counts at the start of a line, or as a ```json that ends one. Backticks inside a JSON string are neither. */
const fenceContext = /(?<=(?:^|[\n\r])[ \t\uFEFF]*)|(?=```json[ \t]*[\n\r])/y;

/** The contents of the Markdown code blocks that hold data, or undefined if the text has no code block. */
export function fencedBlocks(text: string, report: Report): Range[] | undefined {
  const blocks = allBlocks(text);
  const [first] = blocks;
  if (first === undefined) return undefined;
  // A selection may take in the closing fence alone.
  const isLoneFence = blocks.length === 1 && first.label === "" && text.slice(first.start).trim() === "";
  if (isLoneFence) return [{ start: 0, end: first.fenceOffset }];
  const chosen = labels
    .map((label) => blocks.filter((block) => label.test(block.label)))
    .find((kind) => kind.length > 0);
  const second = chosen?.[1];
  if (second !== undefined) {
    const message = `the text has ${chosen?.length} code blocks, and each is read as a sample of one type`;
    report.warn(second.start, message, "syntax");
  }
  if (chosen !== undefined || blocks.length === 1) return chosen ?? blocks;
  return report.refuse(first.start, "none of the code blocks in this text is marked as JSON: select the one to read");
}

function allBlocks(text: string): Block[] {
  const blocks: Block[] = [];
  if (!text.includes("```") && !text.includes("~~~")) return blocks;
  const opening = /(```+|~~~+)[ \t]*([a-z][\w+-]*)?/gi;
  for (let found = opening.exec(text); found !== null; found = opening.exec(text)) {
    if (matchAt(fenceContext, text, found.index) === undefined) continue;
    const [, fence = "", label = ""] = found;
    const lineEnd = endOfLine(text, opening.lastIndex);
    const restOfLine = text.slice(opening.lastIndex, lineEnd).trim();
    // The rest of the line is the block's title, unless the data begins there, as it does in chat programs.
    const holdsData =
      restOfLine.endsWith(fence) || /^[[{]$/.test(restOfLine) || (label === "" && /^[[{]/.test(restOfLine));
    const start = holdsData ? opening.lastIndex : nextLine(text, lineEnd);
    const closing = new RegExp(`(?<!${fence[0]})${fence}+[ \\t]*(?=[\\n\\r]|$)`, "g");
    closing.lastIndex = start;
    const end = closing.exec(text)?.index ?? text.length;
    blocks.push({ start, end, label: label.toLowerCase(), fenceOffset: found.index });
    opening.lastIndex = end === text.length ? end : closing.lastIndex;
  }
  return blocks;
}
