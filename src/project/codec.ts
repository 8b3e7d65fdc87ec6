import fs from "node:fs";
import path from "node:path";
import { isObject, type JsonObject } from "../model/json.js";
import type { Problem } from "../model/problem.js";
import type { Options } from "../options/options.js";
import { ancestorsOf, findUp } from "./files.js";

export type Codec = Exclude<Options["codec"], "auto">;

/** A package that generated code imports, at the major version that it is written for. */
interface Library {
  readonly name: string;
  readonly major: number;
  /** The name under which earlier major versions were published. */
  readonly formerly?: string;
}

/** The first library of a codec marks a project that uses it. Where a project has several, the earlier codec wins. */
export const codecLibraries = {
  zod: [{ name: "zod", major: 4 }],
  valibot: [{ name: "valibot", major: 1 }],
  arktype: [{ name: "arktype", major: 3 }],
  typebox: [{ name: "typebox", major: 1, formerly: "@sinclair/typebox" }],
  effect: [{ name: "effect", major: 4 }],
  "io-ts": [
    { name: "io-ts", major: 2 },
    { name: "fp-ts", major: 2 },
  ],
} as const satisfies Partial<Record<Codec, readonly Library[]>>;

const messagePack: Library = { name: "@msgpack/msgpack", major: 3 };
const dependencyFields = ["dependencies", "peerDependencies", "optionalDependencies", "devDependencies"];
const installers = [
  ["pnpm-lock.yaml", "pnpm add"],
  ["yarn.lock", "yarn add"],
  ["bun.lock", "bun add"],
  ["bun.lockb", "bun add"],
  ["package-lock.json", "npm install"],
] as const;

export interface ResolvedCodec {
  readonly codec: Codec;
  /** A library at a major version that the output does not fit, or a package.json that cannot be read. */
  readonly warnings: readonly Problem[];
  /** The packages that the output imports and the project lacks, with the command that installs them. */
  readonly missing?: { readonly packages: readonly string[]; readonly command: string };
  /** The nearest package.json. */
  readonly manifest?: string;
}

function readManifest(file: string | undefined): JsonObject | undefined {
  try {
    const value: unknown = file && JSON.parse(fs.readFileSync(file, "utf8").replace(/^\uFEFF/, ""));
    return isObject(value) ? value : undefined;
  } catch {
    return undefined;
  }
}

function declaredRange(manifest: JsonObject, name: string, fields = dependencyFields): string | undefined {
  const ranges = fields.map((field) => manifest[field]).map((list) => (isObject(list) ? list[name] : undefined));
  return ranges.find((range) => typeof range === "string");
}

function installedVersion(name: string, folder: string): string | undefined {
  const version = readManifest(findUp(path.join("node_modules", name, "package.json"), folder))?.version;
  return typeof version === "string" ? version : undefined;
}

/** False only when a version or range plainly rules the major out: `latest` and `workspace:*` say nothing. */
function admits(range: string, major: number): boolean {
  return range.split("||").some((alternative) => {
    const bounds = alternative.replace(/^npm:.+@/, "").trim();
    const [, from, to] = /^v?(\d+)\S* - v?(\d+)/.exec(bounds) ?? [];
    if (from !== undefined) return Number(from) <= major && major <= Number(to);
    return bounds.split(/(?<![<>=^~])\s+/).every((bound) => {
      const [, operator = "", digits, rest = ""] = /^([<>]=?|[=^~]?)\s*v?(\d+)((?:\..*)?)$/.exec(bound) ?? [];
      if (digits === undefined) return true;
      if (operator.startsWith(">")) return major >= Number(digits);
      if (operator === "<" && /^(\.[0x*])*(-.*)?$/.test(rest)) return major < Number(digits);
      return operator.startsWith("<") ? major <= Number(digits) : major === Number(digits);
    });
  });
}

/**
 * Reads package.json alone, never node_modules, so that a fresh checkout chooses as an installed one does. A library
 * that the program ships with comes before a development tool, and one that fits before one that does not.
 */
function detect(manifest: JsonObject): Codec {
  const candidates = Object.entries(codecLibraries) as [Codec, readonly [Library, ...Library[]]][];
  for (const field of dependencyFields) {
    const rangeOf = (name: string | undefined): string | undefined => name && declaredRange(manifest, name, [field]);
    const declared = candidates.filter(
      ([, [{ name, formerly }]]) => (rangeOf(name) ?? rangeOf(formerly)) !== undefined,
    );
    const found = declared.find(([, [{ name, major }]]) => admits(rangeOf(name) ?? "0", major)) ?? declared[0];
    if (found !== undefined) return found[0];
  }
  return "plain";
}

function librariesFor(codec: Codec, packs: boolean): readonly Library[] {
  if (codec === "types" || codec === "json-schema") return [];
  const known: Partial<Record<Codec, readonly Library[]>> = codecLibraries;
  return [...(known[codec] ?? []), ...(packs ? [messagePack] : [])];
}

function installCommand(libraries: readonly Library[], folder: string): string {
  const [installer = "npm install"] = [...ancestorsOf(folder)].flatMap((ancestor) =>
    installers.filter(([lockFile]) => fs.existsSync(path.join(ancestor, lockFile))).map(([, command]) => command),
  );
  return [installer, ...libraries.map(({ name, major }) => `${name}@${major}`)].join(" ");
}

/** Settles `auto` for code that will live in `folder`, and checks that the project there has what the code imports. */
export function resolveCodec(options: Partial<Options>, folder: string): ResolvedCodec {
  const { codec: asked = "auto", language = "typescript" } = options;
  if (language !== "typescript") return { codec: asked === "auto" ? "plain" : asked, warnings: [] };

  const file = findUp("package.json", folder);
  const manifest = readManifest(file);
  const codec = asked === "auto" ? detect(manifest ?? {}) : asked;
  const warnings: Problem[] = [];
  if (asked === "auto" && file !== undefined && manifest === undefined) {
    warnings.push({ file, message: 'cannot be read as JSON, so the codec "auto" means "plain"' });
  }

  const lacking: Library[] = [];
  for (const library of librariesFor(codec, options.messagePack === true)) {
    const { name, major, formerly } = library;
    const declared = declaredRange(manifest ?? {}, name);
    const former = declared === undefined && formerly !== undefined && declaredRange(manifest ?? {}, formerly);
    const version =
      declared !== undefined && !admits(declared, major) ? declared : (installedVersion(name, folder) ?? declared);
    const unfit = former
      ? `${formerly} ${former}`
      : version !== undefined && !admits(version, major) && `${name} ${version}`;
    if (unfit) {
      const remedy = `run \`${installCommand([library], folder)}\`${library === messagePack ? "" : ', or choose the codec "plain"'}`;
      warnings.push({
        file,
        message: `the project has ${unfit}, but the output is written for ${name} ${major}; ${remedy}`,
      });
    } else if (version === undefined) lacking.push(library);
  }
  if (lacking.length === 0) return { codec, warnings, manifest: file };
  const missing = { packages: lacking.map(({ name }) => name), command: installCommand(lacking, folder) };
  return { codec, warnings, missing, manifest: file };
}

/** All that a resolved codec has to say, as warnings. Outside a package, nothing counts as missing. */
export function codecWarnings({ warnings, missing, manifest }: ResolvedCodec): readonly Problem[] {
  if (missing === undefined || manifest === undefined) return warnings;
  const message = `the output imports ${missing.packages.join(" and ")}, which the project lacks; run \`${missing.command}\``;
  return [...warnings, { file: manifest, message }];
}
