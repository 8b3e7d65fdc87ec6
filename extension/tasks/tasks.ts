import { generateFolder, writeFiles } from "./folder.js";
import { generateCode, suggestName } from "./generate.js";
import { check, remedies, rootNames } from "./inspect/check.js";
import { describe, listKeys, offer, tryRecipe } from "./inspect/inspect.js";
import { locatePaths } from "./inspect/places.js";
import { proposeFolder } from "./model-folder.js";
import { kotlinCodecFor, paste, suggestPasteName } from "./paste/paste.js";
import { plan, secretsIn, write } from "./project/plan.js";
import {
  changeProject,
  emptyProject,
  entryOf,
  findLinks,
  readProject,
  samplePatterns,
  samplesOf,
  validateProject,
} from "./project/project.js";
import { endpointsOf, readSamples, recognise } from "./survey.js";

/** What a worker can be asked to do. Each task takes one input and a `Job`; input and result are plain data. */
export const tasks = {
  recognise,
  readSamples,
  endpointsOf,
  suggestName,
  proposeFolder,
  generateCode,
  generateFolder,
  writeFiles,
  suggestPasteName,
  kotlinCodecFor,
  paste,
  describe,
  listKeys,
  locatePaths,
  offer,
  tryRecipe,
  rootNames,
  check,
  remedies,
  readProject,
  emptyProject,
  entryOf,
  samplePatterns,
  samplesOf,
  validateProject,
  findLinks,
  changeProject,
  plan,
  write,
  secretsIn,
};
