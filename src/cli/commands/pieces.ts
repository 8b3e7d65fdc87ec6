import { limits } from "../../model/limits.js";
import { ModelsmithError } from "../../model/problem.js";
import { isYaml } from "../../read/source.js";

/** A text that can be read on its own, and the number of lines that came before it in its file. */
export interface Piece {
  readonly bytes: Buffer;
  readonly linesBefore: number;
}

/** Keeping the position of every value takes many times the memory of the text. */
const pieceSize = 4 * 1024 * 1024;
const lineFeed = 0x0a;

function startsWithWholeLine(bytes: Buffer): boolean {
  try {
    JSON.parse(bytes.toString("utf8", 0, Math.max(0, bytes.indexOf(lineFeed))).trim());
    return true;
  } catch {
    return false;
  }
}

/** Where the last line starts that opens a value. The last line with any text is never cut off on its own. */
function lastRecordStart(bytes: Buffer): number {
  return Math.max(bytes.lastIndexOf("\n{"), bytes.lastIndexOf("\n[")) + 1;
}

function countLines(bytes: Buffer): number {
  let lines = 0;
  for (let at = bytes.indexOf(lineFeed); at >= 0; at = bytes.indexOf(lineFeed, at + 1)) lines++;
  return lines;
}

/** Cuts large JSON Lines into runs of whole lines. Any other input is one piece, and so has a limit. */
export async function* piecesOf(content: AsyncIterable<Uint8Array>, file: string): AsyncGenerator<Piece> {
  let held: Uint8Array[] = [];
  let size = 0;
  let nextTry = pieceSize;
  let linesBefore = 0;
  for await (const chunk of content) {
    // A copy, because the producer may fill its buffer again.
    held.push(Buffer.from(chunk));
    size += chunk.length;
    if (size < nextTry) continue;
    const bytes = Buffer.concat(held);
    const cut = linesBefore > 0 || (!isYaml({ name: file }) && startsWithWholeLine(bytes)) ? lastRecordStart(bytes) : 0;
    if (cut > 0) yield { bytes: bytes.subarray(0, cut), linesBefore };
    linesBefore += countLines(bytes.subarray(0, cut));
    held = [bytes.subarray(cut)];
    size -= cut;
    if (size > limits.looseLength) {
      const message = `check reads at most ${limits.looseLength / 2 ** 20} MB as one document; JSON Lines may be of any size`;
      throw new ModelsmithError({ file, message });
    }
    nextTry = Math.min(Math.max(pieceSize, 2 * size), limits.looseLength + 1);
  }
  yield { bytes: Buffer.concat(held), linesBefore };
}
