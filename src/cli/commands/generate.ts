import fs from "node:fs";
import { generate } from "../../generate.js";
import { languageFault } from "../../languages/list.js";
import { isObject } from "../../model/json.js";
import { ModelsmithError } from "../../model/problem.js";
import { rootNameFor } from "../../naming/root-name.js";
import type { Options } from "../../options/options.js";
import type { RuleSet } from "../../options/rules.js";
import type { SettingsDocument } from "../../project/config/jsonc.js";
import { movedTo, placeOfRule, withPlaces } from "../../project/config/place.js";
import { codecWarnings, resolveCodec } from "../../project/environment/codec.js";
import { readText } from "../../project/files/file-system.js";
import { nodeFiles } from "../../project/files/node.js";
import { warn } from "../terminal/messages.js";
import { startProgress } from "../terminal/progress.js";
import { print } from "../terminal/streams.js";
import { tuneForShortRun } from "../tuning.js";
import { openInputs, standardInputName, totalSize } from "./inputs.js";
import { folderOf, refuseToReplace, writeOut } from "./out.js";

export interface GenerateArguments {
  readonly inputs: readonly string[];
  readonly name?: string;
  readonly rules?: string;
  readonly out?: string;
  readonly options: Partial<Options>;
}

async function readRules(file: string): Promise<SettingsDocument> {
  const { parseSettings } = await import("../../project/config/jsonc.js");
  const rules = parseSettings(await readText(nodeFiles, file), file, "invalid-rule");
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

/** `modelsmith generate`. */
export async function runGenerate(given: GenerateArguments): Promise<void> {
  const out = given.out === "-" ? undefined : given.out;
  checkLanguage(given.options);
  const rules = given.rules === undefined ? undefined : await readRules(given.rules);
  const inputs = await openInputs(given.inputs);
  const read = inputs.map(({ stats }) => stats);
  if (given.rules !== undefined) read.push(fs.statSync(given.rules, { bigint: true }));
  if (out !== undefined) refuseToReplace(out, read);

  const resolved = await resolveCodec(nodeFiles, given.options, folderOf(out));
  const [first] = inputs;
  const named = first?.stats.isFile() && first.source.name !== standardInputName;
  const size = totalSize(inputs);
  await tuneForShortRun(size);
  const progress = startProgress(size);
  const run = generate({
    samples: inputs.map(({ source }) => source),
    name: given.name ?? (named ? undefined : rootNameFor(undefined, undefined)),
    options: resolved.options,
    environment: resolved.environment,
    rules: rules?.value as RuleSet | undefined,
    onProgress: progress.update,
  }).finally(progress.clear);
  const generation = await withPlaces(run, (problem) => {
    const place = rules && placeOfRule(problem, rules.value as RuleSet);
    return place ? movedTo(rules.problemAt(place, problem.message, "key"), problem) : problem;
  });

  for (const warning of [...codecWarnings(resolved), ...generation.warnings]) warn(warning);
  if (out === undefined) print(generation.code);
  else await writeOut(out, generation, read);
}
