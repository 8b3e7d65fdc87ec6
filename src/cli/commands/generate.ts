import fs from "node:fs";
import { generate, generateFiles, type Inference, type RootsRequest } from "../../generate.js";
import { languageFault } from "../../languages/list.js";
import { isObject } from "../../model/json.js";
import { ModelsmithError } from "../../model/problem.js";
import { rootNameFor } from "../../naming/root-name.js";
import type { Options } from "../../options/options.js";
import type { RuleSet } from "../../options/rules.js";
import { hasSeveralRoots, sharingLanguageOf } from "../../project/config/groups.js";
import type { SettingsDocument } from "../../project/config/jsonc.js";
import { movedTo, placeOfRule, withPlaces } from "../../project/config/place.js";
import { codecWarnings, resolveCodec } from "../../project/environment/codec.js";
import { readText, referenceReader } from "../../project/files/file-system.js";
import { absolutePath, nodeFiles } from "../../project/files/node.js";
import { warn } from "../terminal/messages.js";
import { startProgress } from "../terminal/progress.js";
import { print } from "../terminal/streams.js";
import { tuneForShortRun } from "../tuning.js";
import { isFolder, openFolders, openInputs, type RootInput, standardInputName, totalSize } from "./inputs.js";
import { folderOf, namesFolder, refuseToReplace, writeInto, writeOut } from "./out.js";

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

async function openRoots({ inputs: names, name, rules, out, options }: GenerateArguments): Promise<RootInput[]> {
  if (names.some(isFolder)) {
    if (name !== undefined) warn({ message: "--name has no effect on a folder, whose files name the roots" });
    return openFolders(names, options, [rules ?? [], out ?? []].flat());
  }
  const inputs = await openInputs(names);
  const [first] = inputs;
  // A schema on standard input may still have a title.
  const isNamed = (first?.stats.isFile() && first.source.name !== standardInputName) || options.input === "json-schema";
  return [{ name: name ?? (isNamed ? undefined : rootNameFor(undefined, undefined)), inputs }];
}

/** What one file with several roots is called: as the folder, the log or the description that they come from. */
function nameOfWhole([first = "-"]: readonly string[]): string {
  return rootNameFor(undefined, first === "-" ? undefined : absolutePath(first));
}

/** `modelsmith generate`. */
export async function runGenerate(given: GenerateArguments): Promise<void> {
  const out = given.out === "-" ? undefined : given.out;
  checkLanguage(given.options);
  const rules = given.rules === undefined ? undefined : await readRules(given.rules);
  const roots = await openRoots(given);
  const inputs = roots.flatMap((root) => root.inputs);
  const read = inputs.map(({ stats }) => stats);
  if (given.rules !== undefined) read.push(fs.statSync(given.rules, { bigint: true }));
  if (out !== undefined) refuseToReplace(out, read);

  const resolved = await resolveCodec(nodeFiles, given.options, folderOf(out));
  const size = totalSize(inputs);
  await tuneForShortRun(size);
  const progress = startProgress(size);
  const isOfFolder = given.inputs.some(isFolder);
  const ruleSet = rules?.value as RuleSet | undefined;
  const request: RootsRequest = {
    roots: roots.map(({ name, inputs: own }) => ({
      name,
      samples: own.map(({ source }) => source),
      rules: isOfFolder ? undefined : ruleSet,
    })),
    rules: isOfFolder ? ruleSet : undefined,
    options: resolved.options,
    environment: resolved.environment,
    async readFile(file) {
      const source = await referenceReader(nodeFiles)(file);
      read.push(fs.statSync(file, { bigint: true }));
      return source;
    },
    onProgress: progress.update,
  };
  async function run<Result extends Inference>(engine: (request: RootsRequest) => Promise<Result>): Promise<Result> {
    const result = await withPlaces(engine(request).finally(progress.clear), (problem) => {
      const place = ruleSet && placeOfRule(problem, ruleSet);
      return rules && place ? movedTo(rules.problemAt(place, problem.message, "key"), problem) : problem;
    });
    for (const warning of [...codecWarnings(resolved), ...result.warnings]) warn(warning);
    return result;
  }

  if (out === undefined) print((await run(generate)).code);
  else if (!isOfFolder && !hasSeveralRoots(given.options)) await writeOut(out, await run(generate), read);
  else if (namesFolder(out) && sharingLanguageOf(given.options))
    await writeInto(out, (await run(generateFiles)).files, read);
  else await writeOut(out, await run(generate), read, nameOfWhole(given.inputs));
}
