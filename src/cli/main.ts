import { CommanderError } from "commander";
import { createProgram } from "./program.js";
import { reportError } from "./terminal.js";

// Without a listener, a closed pipe ends the process with a stack trace. `print` reports the failures that matter.
for (const stream of [process.stdout, process.stderr]) stream.on("error", () => {});

createProgram()
  .parseAsync()
  .catch((error: unknown) => {
    if (!(error instanceof CommanderError)) reportError(error);
    process.exitCode = error instanceof CommanderError ? error.exitCode : 1;
  });
