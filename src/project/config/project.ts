import { basename, dirname } from "pathe";
import { languageFault } from "../../languages/list.js";
import { isObject, type Json, type JsonObject, type JsonPath } from "../../model/json.js";
import { ModelsmithError, type Problem } from "../../model/problem.js";
import { type Options, optionDefinitions } from "../../options/options.js";
import { optionFault } from "../../options/resolve.js";
import type { RuleSet } from "../../options/rules.js";
import { type FileSystem, findUp, readText } from "../files/file-system.js";
import { isInside, normalizePath, resolvePath } from "../files/paths.js";
import { parseSettings, type SettingsDocument } from "./jsonc.js";

export const projectFileName = "modelsmith.json";
/** The newest `version` of the project file that this release reads, and the one that it writes. */
export const projectVersion = 1;
export const projectKeys = ["$schema", "version", "options", "models"] as const;
export const modelKeys = ["name", "samples", "out", "options", "rules"] as const;

/** A project file, checked. It is plain data, so it can cross to a worker. */
export interface Project {
  /** Absolute, like `folder`. */
  readonly file: string;
  readonly folder: string;
  readonly text: string;
  readonly options: Partial<Options>;
  readonly models: readonly SavedModel[];
}

export interface SavedModel {
  /** Its place in `models`. */
  readonly index: number;
  readonly name: string;
  /** Files and glob patterns, as written. */
  readonly samples: readonly string[];
  /** Absolute. */
  readonly out: string;
  /** The project's options, overruled by the model's own. */
  readonly options: Partial<Options>;
  /** As written. The engine checks them when it makes the model. */
  readonly rules: RuleSet;
}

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
  const owner = at.length === 0 ? "a project" : "a model";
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

function readOut(value: Json | undefined, at: JsonPath, file: string, refuse: Refuse): string {
  const written = readString(value, at, '"out"', refuse).replaceAll("\\", "/");
  const out = resolvePath(dirname(file), written);
  if (written.endsWith("/") || out === dirname(file)) refuse(at, '"out" must name a file, not a folder');
  if (!isInside(dirname(file), out) || /^[A-Za-z]:/.test(written)) {
    refuse(at, `"out" leads outside the project; it must stay inside the folder of ${basename(file)}`);
  }
  if (sameName(out, file)) refuse(at, '"out" is the project file itself');
  return out;
}

/** A project moves between systems, and on some of them these two are one file. */
function sameName(one: string, other: string): boolean {
  return one.normalize().toLowerCase() === other.normalize().toLowerCase();
}

function readModel(value: Json, index: number, file: string, shared: Partial<Options>, refuse: Refuse): SavedModel {
  const at = ["models", index];
  const model = readObject(value, at, "a model", refuse);
  checkKeys(model, at, modelKeys, ["name", "samples", "out"], refuse);
  const { samples, rules = {} } = model;
  if (!Array.isArray(samples) || samples.length === 0) {
    refuse(
      [...at, "samples"],
      '"samples" must be a list of one or more files or patterns, such as ["fixtures/*.json"]',
    );
  }
  return {
    index,
    name: readString(model.name, [...at, "name"], '"name"', refuse),
    samples: samples.map((sample, place) => readString(sample, [...at, "samples", place], "a sample", refuse)),
    out: readOut(model.out, [...at, "out"], file, refuse),
    options: { ...shared, ...readOptions(model.options, [...at, "options"], refuse) },
    rules: readObject(rules, [...at, "rules"], '"rules"', refuse) as RuleSet,
  };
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

  const models: SavedModel[] = [];
  for (const [index, value] of listed.entries()) {
    const model = readModel(value, index, file, options, refuse);
    if (models.some((other) => other.name === model.name)) {
      refuse(["models", index, "name"], `there is already a model named ${JSON.stringify(model.name)}`);
    }
    const rival = models.find((other) => sameName(other.out, model.out));
    if (rival) refuse(["models", index, "out"], `the models ${rival.name} and ${model.name} have the same "out"`);
    models.push(model);
  }
  return { file, folder: dirname(file), text, options, models };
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

/** A problem at one place in the project file, such as `["options", "codec"]`. */
export function problemAt(project: Project, at: JsonPath, message: string, on?: "key"): Problem {
  const document = documents.get(project) ?? parseSettings(project.text, project.file, "invalid-project");
  documents.set(project, document);
  return document.problemAt(at, message, on);
}

/** A problem at one place in a model's entry, such as `["samples", 0]`. */
export function problemIn(project: Project, model: SavedModel, at: JsonPath, message: string, on?: "key"): Problem {
  return problemAt(project, ["models", model.index, ...at], message, on);
}
