import { checkValue } from "../../check/check.js";
import { formatPath } from "../../model/json.js";
import { ModelsmithError, type Problem } from "../../model/problem.js";
import { hasSeveralRoots } from "../../project/config/groups.js";
import { loadProject, type Project, type SavedModel } from "../../project/config/project.js";
import { nodeFiles } from "../../project/files/node.js";
import { inferSavedModel, type SavedInference } from "../../project/sync/engine.js";
import { loadDocument } from "../../read/document.js";
import { counted, lineFor, reportError, tell, warn } from "../terminal/messages.js";
import { print } from "../terminal/streams.js";
import { projectFileFor } from "./config.js";
import { type Input, openInputs } from "./inputs.js";
import { piecesOf } from "./pieces.js";

/** What the input is checked against. */
interface Target extends Pick<SavedInference, "model" | "options"> {
  readonly root: number;
}

const mostListed = 20;

function listed(names: readonly string[]): string {
  const more = names.length > mostListed ? ` and ${names.length - mostListed} more` : "";
  return names.slice(0, mostListed).join(", ") + more;
}

/** A name is a model's, or a root's in a model that has several: `GetUserResponse`, or `Api.GetUserResponse`. */
async function targetNamed(project: Project, name: string): Promise<Target> {
  const refusal = (message: string): ModelsmithError =>
    new ModelsmithError({ code: "invalid-project", file: project.file, message });
  const named =
    project.models.find((one) => one.name === name) ?? project.models.find((one) => name.startsWith(`${one.name}.`));
  const candidates = named
    ? [named]
    : project.models.filter(({ also, options }) => also === undefined && hasSeveralRoots(options));
  const found: (Target & { saved: SavedModel })[] = [];
  const known: string[] = [];
  for (const saved of candidates) {
    const { model, options, own } = await inferSavedModel(nodeFiles, project, saved);
    const rootName = named ? name.slice(named.name.length + 1) : name;
    const root = rootName === "" && own.length === 1 ? own[0] : own.find((one) => one.name === rootName);
    if (root !== undefined) found.push({ model, options, root: root.index, saved });
    known.push(...own.map((one) => one.name));
  }
  const [target, rival] = found;
  if (target && rival)
    throw refusal(
      `${target.saved.name} and ${rival.saved.name} both have this root; write ${target.saved.name}.${name}`,
    );
  if (target) return target;
  if (named) throw refusal(`name one of the roots of ${named.name}: ${listed(known)}`);
  const models = [...new Set(project.models.map((one) => one.name))];
  const choices = models.length === 0 ? "it has no models" : `the models are ${listed(models)}`;
  const roots = known.length === 0 ? "" : `, with the roots ${listed(known)}`;
  throw refusal(`there is no model named ${JSON.stringify(name)}; ${choices}${roots}`);
}

/** Where the samples in one text depart from the model, in the order of the text. */
async function departuresIn(bytes: Uint8Array, file: string, { model, options, root }: Target): Promise<Findings> {
  const document = await loadDocument({ name: file, content: bytes });
  const found = document.samples.flatMap((sample, index) =>
    checkValue(model, sample, options, root).map(({ path, message, onKey }) => {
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

async function checkInput({ source }: Input, target: Target, tally: Tally): Promise<void> {
  for await (const { bytes, linesBefore } of piecesOf(source.content, source.name)) {
    const inFile = ({ position, ...problem }: Problem): Problem => ({
      ...problem,
      position: position && { ...position, line: position.line + linesBefore },
    });
    try {
      const { samples, departures, warnings } = await departuresIn(bytes, source.name, target);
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
  const target = await targetNamed(project, name);
  const tally: Tally = { samples: 0, departures: 0 };
  let readable = true;
  for (const input of await openInputs(names)) {
    await checkInput(input, target, tally).catch((error: unknown) => {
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
