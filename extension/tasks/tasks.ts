import { generateCode, suggestName } from "./generate.js";
import { check } from "./inspect/check.js";
import { describe, offer, tryRecipe } from "./inspect/inspect.js";
import { paste, suggestPasteName } from "./paste/paste.js";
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
} from "./project/project.js";

/** What a worker can be asked to do. Each task takes one input and a `Job`; input and result are plain data. */
export const tasks = {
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
