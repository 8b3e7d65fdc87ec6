import fs from "node:fs";
import path from "node:path";
import { generate } from "../generate.js";
import { ModelsmithError } from "../model/problem.js";
import type { Options } from "../options/options.js";
import type { RuleSet } from "../options/rules.js";
import { codecWarnings, resolveCodec } from "../project/codec.js";
import { fileError } from "../project/files.js";
import { writeAtomically } from "../project/write.js";
import { type Input, openInputs, standardInputName, totalSize } from "./inputs.js";
import { startProgress } from "./progress.js";
import { warn } from "./terminal.js";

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
  if (read.some(({ dev, ino }) => dev === target?.dev && ino === target.ino)) {
    throw new ModelsmithError({ file: out, message: "--out names one of the inputs, which would be lost" });
  }
}

async function readRules(file: string): Promise<RuleSet> {
  const { decodeSettings, parseSettings } = await import("../project/jsonc.js");
  return parseSettings(decodeSettings(fs.readFileSync(file)), file).value as RuleSet;
}

/** `modelsmith generate`. */
export async function runGenerate(given: GenerateArguments): Promise<void> {
  const out = given.out === "-" ? undefined : given.out;
  const rules = given.rules === undefined ? undefined : await readRules(given.rules);
  const inputs = openInputs(given.inputs);
  if (out !== undefined) refuseToReplace(out, inputs, given.rules);

  const resolved = resolveCodec(given.options, out === undefined ? "." : path.dirname(out));
  const samples = inputs.map(({ source }) => source);
  const progress = startProgress(totalSize(inputs));
  const { code, warnings } = await generate({
    samples,
    name: given.name ?? (samples[0]?.name === standardInputName ? "Root" : undefined),
    options: { ...given.options, codec: resolved.codec },
    rules,
    onProgress: progress.update,
  }).finally(progress.clear);

  for (const warning of [...codecWarnings(resolved), ...warnings]) warn(warning);
  if (out === undefined) process.stdout.write(code);
  else writeAtomically([{ file: out, text: code }]);
}
