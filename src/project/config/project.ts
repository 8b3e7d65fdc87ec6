import { basename, dirname } from "pathe";
import { languageFault } from "../../languages/list.js";
import { isObject, type Json, type JsonObject, type JsonPath } from "../../model/json.js";
import { ModelsmithError, type Problem } from "../../model/problem.js";
import { type Options, optionDefinitions } from "../../options/options.js";
import { optionFault } from "../../options/resolve.js";
import type { RuleSet } from "../../options/rules.js";
import { type FileSystem, findUp, readText } from "../files/file-system.js";
import { isInside, normalizePath, resolvePath } from "../files/paths.js";
import { hasSeveralRoots, languageOfSharedFile, sharingLanguageOf, withAgreedSharing } from "./groups.js";
import { parseSettings, type SettingsDocument } from "./jsonc.js";
import type { Project, SavedModel } from "./saved-model.js";

export type { Project, SavedModel };

export const projectFileName = "modelsmith.json";
/** The newest `version` of the project file that this release reads, and the one that it writes. */
export const projectVersion = 1;
export const projectKeys = ["$schema", "version", "options", "shared", "models"] as const;
export const modelKeys = ["name", "samples", "out", "shared", "options", "rules", "also"] as const;
/** The keys of an entry in a model's `also`. */
export const outputKeys = ["out", "shared", "options", "rules"] as const;

type Refuse = (at: JsonPath, message: string, on?: "key") => never;

function readObject(value: Json, at: JsonPath, what: string, refuse: Refuse): JsonObject {
  return isObject(value) ? value : refuse(at, `${what} must be an object`);
}

function checkKeys(
  value: JsonObject,
  at: JsonPath,
  keys: readonly string[],
  needed: readonly string[],
  refuse: Refuse,
): void {
  const owner = at.length === 0 ? "a project" : at.includes("also") ? 'an entry of "also"' : "a model";
  for (const key of Object.keys(value).filter((one) => !keys.includes(one))) {
    const hint = optionFault(key, value[key]) === undefined ? '; it belongs under "options"' : "";
    refuse([...at, key], `unknown key ${JSON.stringify(key)}: ${owner} has ${keys.join(", ")}${hint}`, "key");
  }
  for (const key of needed.filter((one) => value[one] === undefined)) refuse(at, `${owner} needs "${key}"`);
}

function readString(value: Json | undefined, at: JsonPath, what: string, refuse: Refuse): string {
  if (typeof value !== "string" || value.trim() === "") refuse(at, `${what} must be text that is not empty`);
  return /\p{Cc}/u.test(value) ? refuse(at, `${what} holds a control character; write paths with "/"`) : value;
}

function checkVersion(version: Json | undefined, refuse: Refuse): void {
  if (version === projectVersion) return;
  if ((typeof version === "number" || typeof version === "bigint") && version > projectVersion) {
    refuse(
      ["version"],
      `version ${version} is newer than this Modelsmith, which reads version ${projectVersion}; update Modelsmith`,
    );
  }
  refuse(["version"], `a project needs "version": ${projectVersion}`);
}

function readOptions(value: Json = {}, at: JsonPath, refuse: Refuse): Partial<Options> {
  const options = readObject(value, at, '"options"', refuse);
  for (const [name, given] of Object.entries(options)) {
    const fault = optionFault(name, given) ?? (name === "language" ? languageFault(given as string) : undefined);
    if (fault !== undefined) refuse([...at, name], fault, Object.hasOwn(optionDefinitions, name) ? undefined : "key");
  }
  return options;
}

/** The absolute path that `out` or `shared` names, and whether it is written as a folder. */
function readTarget(value: Json | undefined, at: JsonPath, file: string, refuse: Refuse): [string, boolean] {
  const key = `"${at.at(-1)}"`;
  const written = readString(value, at, key, refuse).replaceAll("\\", "/");
  const path = resolvePath(dirname(file), written);
  if (path === dirname(file)) refuse(at, `${key} must name a file, not a folder`);
  if (!isInside(dirname(file), path) || /^[A-Za-z]:/.test(written)) {
    refuse(at, `${key} leads outside the project; it must stay inside the folder of ${basename(file)}`);
  }
  if (nameKey(path) === nameKey(file)) refuse(at, `${key} is the project file itself`);
  return [path, written.endsWith("/")];
}

function readShared(value: Json | undefined, at: JsonPath, file: string, refuse: Refuse): string | undefined {
  if (value === undefined || value === false) return undefined;
  if (typeof value !== "string") refuse(at, '"shared" must name a file, such as "src/models/shared.ts", or be false');
  const [path, isFolder] = readTarget(value, at, file, refuse);
  if (isFolder || !/\.([cm]?ts|tsx|kt)$/.test(path)) refuse(at, '"shared" must name a TypeScript or a Kotlin file');
  return path;
}

/** A project moves between systems, and on some of them two paths with the same key are one file. */
function nameKey(path: string): string {
  return path.normalize().toLowerCase();
}

/** Where the keys of a model's output stand. */
function entryOf({ index, also }: SavedModel): JsonPath {
  return also === undefined ? ["models", index] : ["models", index, "also", also];
}

/** Refuses two models of one name and language, and a file that two keys would write. */
function checkRivals(models: readonly SavedModel[], projectShared: string | undefined, refuse: Refuse): void {
  const names = new Set<string>();
  const writers = new Map<string, SavedModel>();
  for (const model of models) {
    const { index, also, name, out, options } = model;
    const nameInLanguage = `${sharingLanguageOf(options) ?? options.language} ${name}`;
    if (also === undefined && names.has(nameInLanguage))
      refuse(["models", index, "name"], `there is already a model named ${JSON.stringify(name)}`);
    const rival = writers.get(nameKey(out));
    if (rival) refuse([...entryOf(model), "out"], `the models ${rival.name} and ${name} have the same "out"`);
    names.add(nameInLanguage);
    writers.set(nameKey(out), model);
  }
  const sharedFiles = new Map<string, string>();
  for (const model of models) {
    for (const key of ["out", "shared"] as const) {
      const path = model[key];
      if (path === undefined) continue;
      const at = path === projectShared && key === "shared" ? [key] : [...entryOf(model), key];
      const owner = writers.get(nameKey(dirname(path)));
      if (owner?.outIsFolder) refuse(at, `"${key}" lies in the folder of ${owner.name}, which is for that model alone`);
      if (key === "out") continue;
      const rival = writers.get(nameKey(path));
      if (rival) refuse(at, `"shared" is the "out" of ${rival.name}`);
      if ((sharedFiles.get(nameKey(path)) ?? path) !== path)
        refuse(at, '"shared" differs from another in letter case alone');
      sharedFiles.set(nameKey(path), path);
    }
  }
}

/** What an entry hands down: the project to its models, and a model to its further outputs. */
interface Inherited extends Pick<Project, "file" | "options" | "shared"> {
  readonly rules?: RuleSet;
}

type SavedOutput = Pick<SavedModel, "out" | "outIsFolder" | "shared" | "options" | "rules">;

function readOutput(entry: JsonObject, at: JsonPath, inherited: Inherited, refuse: Refuse): SavedOutput {
  const { file } = inherited;
  const options = { ...inherited.options, ...readOptions(entry.options, [...at, "options"], refuse) };
  const [out, outIsFolder] = readTarget(entry.out, [...at, "out"], file, refuse);
  const language = sharingLanguageOf(options);
  if (outIsFolder && (language === undefined || !hasSeveralRoots(options))) {
    const message =
      '"out" must name a file, not a folder, except for TypeScript or Kotlin from the input har or openapi';
    refuse([...at, "out"], message);
  }
  const shared =
    entry.shared === undefined ? inherited.shared : readShared(entry.shared, [...at, "shared"], file, refuse);
  const shares = shared !== undefined && !outIsFolder && language === languageOfSharedFile(shared);
  if (entry.shared && !shares) {
    const cause = outIsFolder
      ? "a folder has a shared file of its own"
      : "the model is not written in that file's language";
    refuse([...at, "shared"], `"shared" cannot be used here: ${cause}`);
  }
  const { rules: own = {} } = entry;
  const rules = { ...inherited.rules, ...(readObject(own, [...at, "rules"], '"rules"', refuse) as RuleSet) };
  return { out, ...(outIsFolder && { outIsFolder }), ...(shares && { shared }), options, rules };
}

/** A model, then its further outputs. */
function readModel(value: Json, index: number, project: Inherited, refuse: Refuse): SavedModel[] {
  const at = ["models", index];
  const entry = readObject(value, at, "a model", refuse);
  checkKeys(entry, at, modelKeys, ["name", "samples", "out"], refuse);
  const { samples, also = [] } = entry;
  if (!Array.isArray(samples) || samples.length === 0) {
    refuse(
      [...at, "samples"],
      '"samples" must be a list of one or more files or patterns, such as ["fixtures/*.json"]',
    );
  }
  if (!Array.isArray(also))
    refuse([...at, "also"], '"also" must be a list, such as [{ "out": "Order.kt", "options": { "codec": "moshi" } }]');
  const input = {
    index,
    name: readString(entry.name, [...at, "name"], '"name"', refuse),
    samples: samples.map((sample, place) => readString(sample, [...at, "samples", place], "a sample", refuse)),
  };
  const first = readOutput(entry, at, project, refuse);
  const inherited = { ...project, options: first.options, rules: first.rules };
  const further = also.map((other, place) => {
    const otherAt = [...at, "also", place];
    const output = readObject(other, otherAt, 'an entry of "also"', refuse);
    checkKeys(output, otherAt, outputKeys, ["out"], refuse);
    return { ...input, also: place, ...readOutput(output, otherAt, inherited, refuse) };
  });
  return [{ ...input, ...first }, ...further];
}

/** Checks the text of a project file, without reading the disk. Throws a `ModelsmithError` with line and column. */
export function parseProject(text: string, name: string): Project {
  const file = normalizePath(name);
  const document = parseSettings(text, file, "invalid-project");
  const refuse: Refuse = (at, message, on) => {
    throw new ModelsmithError(document.problemAt(at, message, on));
  };

  const project = readObject(document.value, [], "a project", refuse);
  // First, because a newer version may have keys that this release would call mistakes.
  checkVersion(project.version, refuse);
  checkKeys(project, [], projectKeys, ["models"], refuse);
  const options = readOptions(project.options, ["options"], refuse);
  const listed = Array.isArray(project.models) ? project.models : refuse(["models"], '"models" must be a list');

  const shared = readShared(project.shared, ["shared"], file, refuse);
  const entries = listed.map((value, index) => readModel(value, index, { file, options, shared }, refuse));
  const models = [...entries.flatMap((entry) => entry.slice(0, 1)), ...entries.flatMap((entry) => entry.slice(1))];
  checkRivals(models, shared, refuse);
  const parsed = { file, folder: dirname(file), text, options, shared, models: withAgreedSharing(models) };
  documents.set(parsed, document);
  return parsed;
}

/** Reads and checks a project file. */
export async function loadProject(files: FileSystem, file: string): Promise<Project> {
  return parseProject(await readText(files, file), file);
}

/** The project file in a folder, or the nearest above it. */
export function findProjectFile(files: FileSystem, folder: string): Promise<string | undefined> {
  return findUp(files, projectFileName, folder);
}

const documents = new WeakMap<Project, SettingsDocument>();

function documentOf(project: Project): SettingsDocument {
  const document = documents.get(project) ?? parseSettings(project.text, project.file, "invalid-project");
  documents.set(project, document);
  return document;
}

/** A problem at one place in the project file, such as `["options", "codec"]`. */
export function problemAt(project: Project, at: JsonPath, message: string, on?: "key"): Problem {
  return documentOf(project).problemAt(at, message, on);
}

/** A problem at one place in a model's entry, such as `["samples", 0]`. A further output may have inherited that. */
export function problemIn(project: Project, model: SavedModel, at: JsonPath, message: string, on?: "key"): Problem {
  const isOwn = documentOf(project).has([...entryOf(model), ...at.slice(0, 2)]);
  return problemAt(project, [...(isOwn ? entryOf(model) : ["models", model.index]), ...at], message, on);
}
