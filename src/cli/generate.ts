import fs from "node:fs";
import path from "node:path";
import { generate } from "../generate.js";
import { languageFault } from "../languages/list.js";
import { isObject } from "../model/json.js";
import { ModelsmithError } from "../model/problem.js";
import { rootNameFor } from "../naming/root-name.js";
import type { Options } from "../options/options.js";
import type { RuleSet } from "../options/rules.js";
import { codecWarnings, resolveCodec } from "../project/codec.js";
import { fileError } from "../project/files.js";
import type { SettingsDocument } from "../project/jsonc.js";
import { placeOfRule, withPlaces } from "../project/place.js";
import { writeAtomically } from "../project/write.js";
import { type Input, openInputs, standardInputName, totalSize } from "./inputs.js";
import { startProgress } from "./progress.js";
import { uninterrupted } from "./signals.js";
import { print, warn } from "./terminal.js";

export interface GenerateArguments {
  readonly inputs: readonly string[];
  readonly name?: string;
  readonly rules?: string;
  readonly out?: string;
  readonly options: Partial<Options>;
}

/** Compares files and not their names, so that a link or a redirected standard input is caught too. */
function refuseToReplace(out: string, inputs: readonly Input[], rulesFile: string | undefined): void {
  let target: fs.BigIntStats | undefined;
  try {
    target = fs.statSync(out, { bigint: true, throwIfNoEntry: false });
  } catch (error) {
    throw fileError(error, "write", out);
  }
  const read = [...inputs.map(({ stats }) => stats), ...(rulesFile ? [fs.statSync(rulesFile, { bigint: true })] : [])];
  if (read.some(({ dev, ino }) => target?.isFile() && dev === target.dev && ino === target.ino)) {
    throw new ModelsmithError({ file: out, message: "--out names one of the inputs, which would be lost" });
  }
}

async function readRules(file: string): Promise<SettingsDocument> {
  const { parseSettings, readSettings } = await import("../project/jsonc.js");
  const rules = parseSettings(readSettings(file), file);
  if (isObject(rules.value)) return rules;
  throw new ModelsmithError(
    rules.problemAt([], 'rules must be an object that maps paths to rules: { "$.id": { "as": "string" } }'),
  );
}

/** Fails before any input is read, which may take minutes. */
function checkLanguage({ language = "typescript", rendererOptions }: Partial<Options>): void {
  const message = languageFault(language);
  if (message !== undefined) throw new ModelsmithError({ message });
  if (language === "typescript" && rendererOptions !== undefined) {
    warn({ message: "--renderer-option has no effect without --language" });
  }
}

function save(out: string, code: string): void {
  const stats = fs.statSync(out, { throwIfNoEntry: false });
  if (!stats?.isCharacterDevice() && !stats?.isFIFO()) writeAtomically([{ file: out, text: code }]);
  // A device or a pipe, such as /dev/null, must be written to and not replaced.
  else fs.writeFileSync(out, code);
}

/** `modelsmith generate`. */
export async function runGenerate(given: GenerateArguments): Promise<void> {
  const out = given.out === "-" ? undefined : given.out;
  checkLanguage(given.options);
  const rules = given.rules === undefined ? undefined : await readRules(given.rules);
  const inputs = openInputs(given.inputs);
  if (out !== undefined) refuseToReplace(out, inputs, given.rules);

  const resolved = resolveCodec(given.options, out === undefined ? "." : path.dirname(out));
  const [first] = inputs;
  const named = first?.stats.isFile() && first.source.name !== standardInputName;
  const progress = startProgress(totalSize(inputs));
  const generation = generate({
    samples: inputs.map(({ source }) => source),
    name: given.name ?? (named ? undefined : rootNameFor(undefined, undefined)),
    options: { ...given.options, codec: resolved.codec },
    rules: rules?.value as RuleSet | undefined,
    onProgress: progress.update,
  }).finally(progress.clear);
  const { code, warnings } = await withPlaces(generation, (problem) => {
    const place = rules && placeOfRule(problem, rules.value as RuleSet);
    return place ? rules.problemAt(place, problem.message, "key") : problem;
  });

  for (const warning of [...codecWarnings(resolved), ...warnings]) warn(warning);
  if (out === undefined) await print(code);
  else await uninterrupted(() => save(out, code));
}
