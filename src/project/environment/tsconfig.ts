// get-tsconfig does this job too, but reads the disk itself, which a browser cannot.
import { basename, dirname, isAbsolute } from "pathe";
import type { Environment } from "../../emit/environment.js";
import { isObject, type Json, type JsonObject } from "../../model/json.js";
import type { Warn } from "../../model/problem.js";
import { ancestorsOf, childOf, resolvePath } from "../files/paths.js";
import { type Lookup, textAt, textsIn, valueAt } from "./lookup.js";
import { denoFiles } from "./packages.js";

/** What the compiler's settings demand of generated code. */
export interface CompilerDemands extends Omit<Environment, "library"> {
  readonly noPropertyAccessFromIndexSignature?: boolean;
}

/** Patterns, and the folder of the file that they are written in. */
interface Patterns {
  readonly folder: string;
  readonly entries: readonly string[];
}

const fileLists = ["files", "include", "exclude"] as const;

/** A tsconfig.json, merged over all that it extends. */
type Config = { readonly compilerOptions: JsonObject } & { readonly [List in (typeof fileLists)[number]]?: Patterns };

/** The file in an entry of a package's `exports`, under whichever condition comes first. */
function exportedFile(entry: Json | undefined): string | undefined {
  return isObject(entry) ? Object.values(entry).map(exportedFile).find(Boolean) : textsIn(entry)[0];
}

/** The files that an entry of `extends` may mean, in the compiler's order. */
async function candidatesFor(lookup: Lookup, entry: string, folder: string): Promise<string[]> {
  const spellings = (path: string): string[] => [path, `${path}.json`, `${path}/tsconfig.json`];
  if (/^\.\.?([\\/]|$)/.test(entry) || isAbsolute(entry)) return spellings(resolvePath(folder, entry));
  const [, name = "", rest = ""] = /^((?:@[^/]+\/)?[^/]*)(.*)$/s.exec(entry) ?? [];
  const candidates: string[] = [];
  for (const ancestor of ancestorsOf(folder)) {
    const home = childOf(ancestor, `node_modules/${name}`);
    const manifest = await lookup.json(`${home}/package.json`);
    const named =
      exportedFile(valueAt(manifest, "exports", `.${rest}`)) ?? (rest ? undefined : textAt(manifest, "tsconfig"));
    candidates.push(...(named === undefined ? [] : [resolvePath(home, named)]), ...spellings(home + rest));
  }
  return candidates;
}

async function firstFile(lookup: Lookup, candidates: readonly string[]): Promise<string | undefined> {
  for (const file of candidates) if (await lookup.isFile(file)) return file;
  return undefined;
}

async function readConfig(lookup: Lookup, file: string, warn: Warn, heirs: readonly string[] = []): Promise<Config> {
  const unknown = (cause: string): void =>
    warn({ code: "file", file, message: `${cause}, so the output may not suit the compiler's settings` });
  const own = await lookup.json(file);
  if (own === undefined) unknown("cannot be read as JSON");
  let config: Config = { compilerOptions: {} };
  const merge = (over: Config): void => {
    config = { ...config, ...over, compilerOptions: { ...config.compilerOptions, ...over.compilerOptions } };
  };
  for (const entry of textsIn(own?.extends)) {
    const base = await firstFile(lookup, await candidatesFor(lookup, entry, dirname(file)));
    if (base === undefined) unknown(`extends ${JSON.stringify(entry)}, which is not there`);
    else if (!heirs.includes(base)) merge(await readConfig(lookup, base, warn, [...heirs, file]));
  }
  const lists = fileLists
    .filter((list) => Array.isArray(own?.[list]))
    .map((list) => [list, { folder: dirname(file), entries: textsIn(own?.[list]) }]);
  merge({ ...Object.fromEntries(lists), compilerOptions: isObject(own?.compilerOptions) ? own.compilerOptions : {} });
  return config;
}

/** Whether a new file would be part of a config's program. */
async function covers({ files, include, exclude }: Config, home: string, file: string): Promise<boolean> {
  const { compileGlob } = await import("../files/glob.js");
  const matches = (patterns: Patterns | undefined): boolean =>
    patterns?.entries.some((entry) => {
      const inHome = entry.replace(/^\$\{configDir\}/, ".");
      return [...ancestorsOf(file)].some(compileGlob(inHome, inHome === entry ? patterns.folder : home).matches);
    }) === true;
  return matches(include ?? (files ? undefined : { folder: home, entries: ["."] })) && !matches(exclude);
}

/** A config file, then those that it refers to, at any depth. */
async function withReferences(lookup: Lookup, file: string): Promise<Set<string>> {
  const found = new Set([file]);
  for (const one of found) {
    const references = (await lookup.json(one))?.references;
    for (const reference of Array.isArray(references) ? references : []) {
      const path = resolvePath(dirname(one), textAt(reference, "path") ?? ".");
      const target = await firstFile(lookup, [path, `${path}/tsconfig.json`]);
      if (target !== undefined) found.add(target);
    }
  }
  return found;
}

/**
 * The config that compiles code in a folder. Vite and Angular leave tsconfig.json without files of its own, and refer
 * to one config for the application and others for tools and tests.
 */
async function configFor(lookup: Lookup, nearest: string, folder: string): Promise<string> {
  const candidates = [...(await withReferences(lookup, nearest))];
  if (candidates.length === 1) return nearest;
  const quietly = (file: string): Promise<Config> => readConfig(lookup, file, () => {});
  // Code that is printed in a project's root is most likely meant for its sources.
  for (const newFile of [childOf(folder, "model.ts"), childOf(dirname(nearest), "src/model.ts")]) {
    for (const file of candidates) if (await covers(await quietly(file), dirname(file), newFile)) return file;
  }
  return candidates.find((file) => /\.(app|lib)\.json$/.test(file)) ?? nearest;
}

/** `ES2020` gives 2020. Undefined for a part of a library, such as `es2020.bigint`, and for `dom`. */
function yearOf(edition: string): number | undefined {
  const [, number] = /^es(\d+|next)$/i.exec(edition) ?? [];
  if (number === undefined) return undefined;
  if (!/\d/.test(number)) return Number.POSITIVE_INFINITY;
  return number.length > 1 ? Number(number) : Number(number) < 6 ? 2009 : 2009 + Number(number);
}

function ecmaScriptOf({ lib, target }: JsonObject): number | undefined {
  const year = Math.max(...textsIn(lib ?? target).flatMap((edition) => yearOf(edition) ?? []));
  return Number.isFinite(year) ? year : undefined;
}

/** Node.js needs the name of a file that exists. Bundlers find a file without an ending, and some only so. */
function importExtensionOf(options: JsonObject, isModulePackage: boolean): Environment["importExtension"] {
  if (options.rewriteRelativeImportExtensions) return ".ts";
  const resolution = textAt(options, "moduleResolution") ?? textAt(options, "module");
  if (resolution === undefined) return undefined;
  if (/^node(1[6-9]|[2-9]\d|next)$/i.test(resolution)) return options.allowImportingTsExtensions ? ".ts" : ".js";
  return isModulePackage && !options.noEmit && !options.emitDeclarationOnly ? ".js" : "";
}

/** Reads the tsconfig.json or deno.json that holds for a folder. */
export async function compilerDemands(lookup: Lookup, folder: string, warn: Warn): Promise<CompilerDemands> {
  const nearest = await lookup.nearest([...denoFiles, "tsconfig.json"], folder);
  if (nearest === undefined) return {};
  const { compilerOptions: options } = await readConfig(lookup, await configFor(lookup, nearest, folder), warn);
  const manifest = await lookup.nearest(["package.json"], folder);
  const isModulePackage = manifest !== undefined && (await lookup.json(manifest))?.type === "module";
  const demands: CompilerDemands = {
    ecmaScript: ecmaScriptOf(options),
    importExtension: denoFiles.includes(basename(nearest)) ? ".ts" : importExtensionOf(options, isModulePackage),
    isolatedDeclarations: options.isolatedDeclarations === true || undefined,
    erasableSyntaxOnly: options.erasableSyntaxOnly === true || undefined,
    noPropertyAccessFromIndexSignature: options.noPropertyAccessFromIndexSignature === true || undefined,
  };
  return Object.fromEntries(Object.entries(demands).filter(([, value]) => value !== undefined));
}
