import { CommanderError } from "commander";
import { createProgram } from "./program.js";
import { reportError } from "./terminal/messages.js";

createProgram()
  .parseAsync()
  .catch((error: unknown) => {
    if (!(error instanceof CommanderError)) reportError(error);
    process.exitCode = error instanceof CommanderError ? error.exitCode : 1;
  });
