// The worker thread. Everything that reads JSON or makes a model runs here, so the editor never waits for it.
import { parentPort } from "node:worker_threads";
import { ModelsmithError, type Problem } from "../../src/model/problem.js";
import { check } from "../tasks/inspect/check.js";
import { generateCode, suggestName } from "../tasks/generate.js";
import { describe, offer, tryRecipe } from "../tasks/inspect/inspect.js";
import { paste, suggestPasteName } from "../tasks/paste/paste.js";
import {
  changeProject,
  emptyProject,
  entryOf,
  findLinks,
  plan,
  readProject,
  samplePatterns,
  validateProject,
  write,
} from "../tasks/project/project.js";
import type { OnProgress } from "../tasks/recipe.js";

const tasks = {
  generateCode,
  suggestName,
  describe,
  offer,
  tryRecipe,
  check,
  paste,
  suggestPasteName,
  readProject,
  emptyProject,
  entryOf,
  samplePatterns,
  validateProject,
  findLinks,
  changeProject,
  plan,
  write,
};

export type Tasks = typeof tasks;

export interface Call {
  readonly task: keyof Tasks;
  readonly input: unknown;
}

export type Reply = { progress: number } | { result: unknown } | { refusal: Problem } | { fault: unknown };

function send(reply: Reply): void {
  parentPort?.postMessage(reply);
}

parentPort?.on("message", async ({ task, input }: Call) => {
  const run = tasks[task] as (input: unknown, onProgress: OnProgress) => unknown;
  try {
    send({ result: await run(input, (progress) => send({ progress })) });
  } catch (error) {
    send(error instanceof ModelsmithError ? { refusal: error.problem } : { fault: error });
  }
});
