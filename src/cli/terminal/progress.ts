import { isTerminal, printError } from "./streams.js";

/** Quick runs show nothing, and slow ones are redrawn no faster than the eye follows. */
const firstAfterMs = 500;
const everyMs = 100;
/** A little input that arrives slowly, as when it is typed, shows nothing either. */
const fromBytes = 1e6;

export interface Progress {
  update(read: number): void;
  /** Takes the line away again. */
  clear(): void;
}

function megabytes(bytes: number): string {
  return `${Math.floor(bytes / 1e6)} MB`;
}

/** A line on standard error that shows how much has been read, if that is a terminal. A pipe has no `total`. */
export function startProgress(total: number | undefined): Progress {
  let due = Date.now() + firstAfterMs;
  let shown = false;
  return {
    update(read) {
      if (read < fromBytes || Date.now() < due || !isTerminal(2) || process.env.TERM === "dumb") return;
      due = Date.now() + everyMs;
      shown = true;
      const share = total ? ` of ${megabytes(total)} (${Math.min(100, Math.floor((100 * read) / total))}%)` : "";
      printError(`\rReading ${megabytes(read)}${share}\x1b[K`);
    },
    clear() {
      if (shown) printError("\r\x1b[K");
      shown = false;
    },
  };
}
