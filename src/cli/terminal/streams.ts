// Output goes straight to the file descriptors. Nothing is then left in a buffer at exit, and a short run is spared
// the loading of Node's streams.
import fs from "node:fs";
import { codeOf, fileError } from "../../project/files/file-system.js";

type Descriptor = 1 | 2;

const readerLeft = ["EPIPE", "ECONNRESET", "ENOTCONN", "EOF"];

function streamOf(descriptor: Descriptor): NodeJS.WriteStream {
  return descriptor === 1 ? process.stdout : process.stderr;
}

export function isTerminal(descriptor: Descriptor): boolean {
  return streamOf(descriptor).isTTY === true;
}

function write(descriptor: Descriptor, text: string): void {
  // A Windows console needs the stream, which translates UTF-8 for it.
  if (process.platform === "win32" && isTerminal(descriptor)) {
    streamOf(descriptor).write(text);
    return;
  }
  const bytes = Buffer.from(text);
  for (let done = 0; done < bytes.length; ) {
    try {
      done += fs.writeSync(descriptor, bytes, done);
    } catch (error) {
      if (codeOf(error) !== "EAGAIN") throw error;
      // The pipe is full and does not block, so this waits a millisecond for its reader.
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
}

/** Writes to standard output. A reader that has left, as `head` does, is no error. */
export function print(text: string): void {
  try {
    write(1, text);
  } catch (error) {
    if (!readerLeft.includes(codeOf(error) ?? "")) throw fileError(error, "write", "<stdout>");
  }
}

/** Writes to standard error. */
export function printError(text: string): void {
  try {
    write(2, text);
  } catch {
    // There is nowhere left to say so, and the exit code still tells how the command went.
  }
}
