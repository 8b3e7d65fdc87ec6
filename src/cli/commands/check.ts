import { checkValue } from "../../check/check.js";
import type { Inference } from "../../generate.js";
import { formatPath } from "../../model/json.js";
import { ModelsmithError, type Problem } from "../../model/problem.js";
import { loadProject, type Project, type SavedModel } from "../../project/config/project.js";
import { nodeFiles } from "../../project/files/node.js";
import { inferSavedModel } from "../../project/sync/plan.js";
import { readDocument } from "../../read/document.js";
import { counted, lineFor, reportError, tell, warn } from "../terminal/messages.js";
import { print } from "../terminal/streams.js";
import { projectFileFor } from "./config.js";
import { type Input, openInputs } from "./inputs.js";
import { piecesOf } from "./pieces.js";

function modelNamed(project: Project, name: string): SavedModel {
  const model = project.models.find((one) => one.name === name);
  if (model !== undefined) return model;
  const names = project.models.map((one) => one.name).join(", ");
  const known = names === "" ? "it has no models" : `the models are ${names}`;
  throw new ModelsmithError({
    file: project.file,
    message: `there is no model named ${JSON.stringify(name)}; ${known}`,
  });
}

/** Where the samples in one text depart from the model, in the order of the text. */
function departuresIn(bytes: Uint8Array, file: string, { model, options }: Inference): Findings {
  const document = readDocument(bytes, file);
  const found = document.samples.flatMap((sample, index) =>
    checkValue(model, sample, options).map(({ path, message, onKey }) => {
      // A path may lead on into a document inside a string, which has no positions of its own.
      let location = document.locate(index, path);
      for (let length = path.length - 1; location === undefined && length >= 0; length--) {
        location = document.locate(index, path.slice(0, length));
      }
      const offset = (onKey ? location?.key?.offset : undefined) ?? location?.offset ?? 0;
      return { offset, message: `${formatPath(path)}: ${message}` };
    }),
  );
  const departures = found
    .sort((one, other) => one.offset - other.offset)
    .map(({ offset, message }) => ({ file, position: document.positionOf(offset), message }));
  return { samples: document.samples.length, departures, warnings: document.warnings };
}

interface Findings {
  readonly samples: number;
  readonly departures: readonly Problem[];
  readonly warnings: readonly Problem[];
}

interface Tally {
  samples: number;
  departures: number;
}

async function checkInput({ source }: Input, inference: Inference, tally: Tally): Promise<void> {
  for await (const { bytes, linesBefore } of piecesOf(source.content, source.name)) {
    const inFile = ({ position, ...problem }: Problem): Problem => ({
      ...problem,
      position: position && { ...position, line: position.line + linesBefore },
    });
    try {
      const { samples, departures, warnings } = departuresIn(bytes, source.name, inference);
      for (const warning of warnings) warn(inFile(warning));
      tally.samples += samples;
      tally.departures += departures.length;
      print(departures.map((departure) => `${lineFor(inFile(departure))}\n`).join(""));
    } catch (error) {
      throw error instanceof ModelsmithError ? new ModelsmithError(inFile(error.problem)) : error;
    }
  }
}

/** `modelsmith check`. Resolves to whether every input was read and fits the model. */
export async function runCheck(name: string, names: readonly string[], config: string | undefined): Promise<boolean> {
  const project = await loadProject(nodeFiles, await projectFileFor(config));
  const inference = await inferSavedModel(nodeFiles, project, modelNamed(project, name));
  const tally: Tally = { samples: 0, departures: 0 };
  let readable = true;
  for (const input of await openInputs(names)) {
    await checkInput(input, inference, tally).catch((error: unknown) => {
      reportError(error);
      readable = false;
    });
  }
  if (readable || tally.departures > 0) {
    const departures = tally.departures === 0 ? "no departure" : counted(tally.departures, "departure");
    tell({ message: `${departures} from ${name} in ${counted(tally.samples, "sample")}` });
  }
  return readable && tally.departures === 0;
}
