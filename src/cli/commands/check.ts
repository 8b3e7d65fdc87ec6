import { checkValue } from "../../check/check.js";
import { formatPath } from "../../model/json.js";
import { ModelsmithError, type Problem } from "../../model/problem.js";
import { counted } from "../../model/wording.js";
import { rootNameFor } from "../../naming/root-name.js";
import { loadProject } from "../../project/config/project.js";
import { nodeFiles } from "../../project/files/node.js";
import { loadDocument } from "../../read/document.js";
import { parseExact } from "../../read/exact.js";
import { lineFor, reportError, tell, warn } from "../terminal/messages.js";
import { print } from "../terminal/streams.js";
import { projectFileFor } from "./config.js";
import { type InputFile, openInputs } from "./inputs.js";
import { piecesOf } from "./pieces.js";
import { listed, type Target, targetNamed } from "./target.js";

/** Where the samples in one text depart from the model, in the order of the text. */
async function departuresIn(bytes: Uint8Array, file: string, { model, options, root }: Target): Promise<Findings> {
  const document = await loadDocument({ name: file, content: bytes });
  const found = document.samples.flatMap((sample, index) =>
    checkValue(model, sample, options, root?.index).map(({ path, message, onKey }) => {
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

interface CheckCounts {
  samples: number;
  departures: number;
}

/** Checks each body in a network log against the root of its endpoint. A body has no lines of its own there. */
async function checkLog(
  { source }: InputFile,
  { model, options, own, root: only, name }: Target,
  tally: CheckCounts,
): Promise<void> {
  const { readLogRoots } = await import("../../har/endpoints.js");
  const unknown: { name: string }[] = [];
  for (const { name: found, texts } of await readLogRoots([source], options.include, { warn })) {
    const root = own.find((one) => one.name === rootNameFor(found, undefined));
    if (root === undefined) unknown.push({ name: found });
    if (root === undefined || (only !== undefined && root.name !== only.name)) continue;
    for (const text of texts) {
      const departures = checkValue(model, parseExact(text), options, root.index);
      tally.samples++;
      tally.departures += departures.length;
      for (const { path, message } of departures) {
        print(`${lineFor({ file: source.name, message: `${root.path}${formatPath(path).slice(1)}: ${message}` })}\n`);
      }
    }
  }
  if (unknown.length > 0)
    warn({ code: "skipped-input", file: source.name, message: `${name} has no root for ${listed(unknown)}` });
}

async function checkInput(input: InputFile, target: Target, tally: CheckCounts): Promise<void> {
  const { source } = input;
  if (target.options.input === "har" && /\.har$/i.test(source.name)) return checkLog(input, target, tally);
  if (target.root === undefined) {
    throw new ModelsmithError({
      file: source.name,
      message: `name one of the roots of ${target.name}: ${listed(target.own)}`,
    });
  }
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
  const tally: CheckCounts = { samples: 0, departures: 0 };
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
