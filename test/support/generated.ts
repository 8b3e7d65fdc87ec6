import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { transformSync } from "esbuild";
import { afterAll, expect } from "vitest";
import type { Environment } from "../../src/emit/environment.js";
import type { Request } from "../../src/generate.js";

const project = path.resolve(import.meta.dirname, "../..");

export const runtimeCodecs = ["plain", "zod", "zod-mini", "valibot", "arktype", "typebox", "effect", "io-ts"] as const;

/** What generated code must compile under: the promised settings, and those that strict projects add to them. */
const compilerOptions = {
  strict: true,
  noUnusedLocals: true,
  noUnusedParameters: true,
  noUncheckedIndexedAccess: true,
  verbatimModuleSyntax: true,
  noEmit: true,
  skipLibCheck: true,
  target: "es2022",
  module: "nodenext",
  lib: ["es2022", "dom"],
  types: [],
};

/** The exports of a module whose root type is named `Root`. */
export interface RootModule {
  decodeRoot(value: unknown): unknown;
  encodeRoot(root: unknown): unknown;
  parseRoot(text: string): unknown;
  stringifyRoot(root: unknown): string;
  packRoot(root: unknown): Uint8Array;
  unpackRoot(bytes: Uint8Array): unknown;
  [name: string]: unknown;
}

function link(installedAs: string, folder: string) {
  const home = path.join(project, "node_modules", installedAs);
  const { name, version } = JSON.parse(fs.readFileSync(path.join(home, "package.json"), "utf8"));
  const target = path.join(folder, "node_modules", name);
  fs.mkdirSync(path.dirname(target), { recursive: true });
  // Effect 3.10 imports itself by name, which from its real folder would be Effect 4.
  const isNeeded = (file: string) => !/\.map$|[\\/](src|cjs)$/.test(file);
  if (installedAs === "effect-3-oldest") fs.cpSync(home, target, { recursive: true, filter: isNeeded });
  else fs.symlinkSync(home, target, "junction");
  return { name, version };
}

/**
 * A folder for generated modules. It lies inside node_modules, so that their imports of codec libraries resolve, and
 * is removed after the tests of the file. Call it at the top of a test file, not inside a test. With `installedAs`, the
 * package of that folder in node_modules stands here under its real name, and `environment` describes it.
 */
export function scratch(installedAs?: string) {
  const cache = path.join(project, "node_modules/.cache");
  fs.mkdirSync(cache, { recursive: true });
  const folder = fs.mkdtempSync(path.join(cache, "generated-"));
  fs.writeFileSync(path.join(folder, "package.json"), '{ "type": "module" }');
  const environment: Environment = installedAs === undefined ? {} : { library: link(installedAs, folder) };
  afterAll(() => {
    if (!process.env.KEEP) fs.rmSync(folder, { recursive: true, force: true });
  });
  const unchecked: string[] = [];
  let count = 0;

  /** Writes `stem.ts`, which the next `compile` checks, and `stem.js`, which other modules here can import. */
  function write(code: string, stem = `module${count++}`) {
    fs.writeFileSync(path.join(folder, `${stem}.ts`), code);
    fs.writeFileSync(path.join(folder, `${stem}.js`), transformSync(code, { loader: "ts" }).code);
    unchecked.push(`${stem}.ts`);
    return stem;
  }

  async function load(stem: string): Promise<RootModule> {
    return import(/* @vite-ignore */ pathToFileURL(path.join(folder, `${stem}.js`)).href);
  }

  /** Generates a module with the root type `Root`, writes it and loads it. */
  async function build(request: Request) {
    const { generate } = await import("../../src/generate.js");
    const generation = await generate({
      name: "Root",
      ...request,
      environment: { ...environment, ...request.environment },
    });
    const stem = write(generation.code);
    return { ...generation, stem, module: await load(stem) };
  }

  /** Checks, in one run of tsc, all that was written since the last call. Gives the errors, one a line. */
  function compile(moreOptions: object = {}) {
    const files = unchecked.splice(0);
    if (files.length === 0) throw new Error("Nothing was written to compile");
    fs.writeFileSync(
      path.join(folder, "tsconfig.json"),
      JSON.stringify({ compilerOptions: { ...compilerOptions, ...moreOptions }, files }),
    );
    const tsc = path.join(project, "node_modules/typescript/bin/tsc");
    const run = spawnSync(process.execPath, [tsc, "-p", ".", "--pretty", "false"], {
      cwd: folder,
      encoding: "utf8",
      maxBuffer: 2 ** 28,
    });
    const errors = run.stdout.split("\n").filter((line) => /error TS\d+/.test(line));
    if (run.status !== 0 && errors.length === 0) throw new Error(`tsc failed: ${run.error ?? run.stdout + run.stderr}`);
    return errors;
  }

  /** After the tests of the surrounding block, checks whatever those that ran have written. */
  function compileAfterAll(moreOptions: object = {}) {
    afterAll(() => {
      if (unchecked.length > 0) expect(compile(moreOptions)).toEqual([]);
    });
  }

  return { folder, environment, compileAfterAll, write, load, build, compile };
}
