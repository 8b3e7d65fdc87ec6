import { isObject, type Json, type JsonObject } from "../../model/json.js";
import { memoized } from "../../model/memo.js";
import { type FileSystem, readTextIfPresent } from "../files/file-system.js";
import { ancestorsOf, childOf } from "../files/paths.js";

/** Reads the files of other tools, each once however many models ask. What cannot be read or parsed is undefined. */
export interface Lookup {
  isFile(path: string): Promise<boolean>;
  text(file: string): Promise<string | undefined>;
  /** JSON, with comments and trailing commas. */
  json(file: string): Promise<JsonObject | undefined>;
  yaml(file: string): Promise<JsonObject | undefined>;
  /** The nearest file with one of these names, in a folder or above it. */
  nearest(names: readonly string[], folder: string): Promise<string | undefined>;
}

async function parseJson(text: string): Promise<unknown> {
  try {
    return JSON.parse(text);
  } catch {
    const { parse } = await import("jsonc-parser");
    const errors: Parameters<typeof parse>[1] = [];
    const value: unknown = parse(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
    return errors.length === 0 ? (value ?? {}) : undefined;
  }
}

async function parseYaml(text: string): Promise<unknown> {
  return (await import("yaml")).parse(text, { logLevel: "error", schema: "failsafe", merge: true });
}

export function createLookup(files: FileSystem): Lookup {
  const isFile = memoized(async (path: string) => (await files.stat(path))?.kind === "file");
  const text = memoized(async (file: string) => {
    if (!(await isFile(file))) return undefined;
    return (await readTextIfPresent(files, file).catch(() => undefined))?.replace(/^\uFEFF/, "");
  });
  const parsedBy = (parse: (text: string) => Promise<unknown>): Lookup["json"] =>
    memoized(async (file: string) => {
      const content = await text(file);
      const value = content === undefined ? undefined : await parse(content).catch(() => undefined);
      return isObject(value) ? value : undefined;
    });
  async function nearest(names: readonly string[], folder: string): Promise<string | undefined> {
    for (const ancestor of ancestorsOf(folder)) {
      for (const name of names) if (await isFile(childOf(ancestor, name))) return childOf(ancestor, name);
    }
    return undefined;
  }
  return { isFile, text, json: parsedBy(parseJson), yaml: parsedBy(parseYaml), nearest };
}

/** The value under these keys, if each step is an object. */
export function valueAt(value: Json | undefined, ...keys: readonly string[]): Json | undefined {
  return keys.reduce((inner, key) => (isObject(inner) && Object.hasOwn(inner, key) ? inner[key] : undefined), value);
}

export function textAt(value: Json | undefined, ...keys: readonly string[]): string | undefined {
  const found = valueAt(value, ...keys);
  return typeof found === "string" ? found : undefined;
}

/** The strings in a list, or the one string that stands for a list. */
export function textsIn(value: Json | undefined): string[] {
  return (Array.isArray(value) ? value : [value]).filter((item) => typeof item === "string");
}
