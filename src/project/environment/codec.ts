import type { Environment } from "../../emit/environment.js";
import type { Problem } from "../../model/problem.js";
import { isKotlinCodec, type Options } from "../../options/options.js";
import type { FileSystem } from "../files/file-system.js";
import { packageNameOf } from "./kotlin.js";
import {
  type Codec,
  type Library,
  type LibraryState,
  librariesOf,
  messagePackLibrary,
  packageToInstall,
  stateOf,
  supportedVersions,
  targetOf,
} from "./libraries.js";
import { createLookup, type Lookup } from "./lookup.js";
import { dependencyFields, dependencyIn, type Manifest, manifestsFor, positionOf } from "./packages.js";
import { compilerDemands } from "./tsconfig.js";

export type { Codec };

/** What `auto` chooses from. Where a project lists several in one place, the earlier wins. */
export const detectedCodecs = ["zod", "valibot", "arktype", "typebox", "effect", "io-ts"] as const satisfies Codec[];

export interface ResolvedCodec {
  readonly codec: Codec;
  /** The options as given, with `codec`, `keyAccess` and `packageName` as the project decides them. */
  readonly options: Partial<Options>;
  readonly environment: Environment;
  /** A library at a version that the output does not fit, or a file of the project that cannot be read. */
  readonly warnings: readonly Problem[];
  /** The packages that the output imports and the project lacks, with the command that installs them. */
  readonly missing?: { readonly packages: readonly string[]; readonly command: string };
  /** The packages at a version that no codec is written for, with the command that installs one that is. */
  readonly upgrade?: { readonly packages: readonly string[]; readonly command: string };
  /** The nearest package.json or deno.json. */
  readonly manifest?: string;
}

/**
 * The codecs whose library a manifest lists. What is merely installed may be another package's and go with it. The
 * nearest manifest comes first, and in it what the program ships with before its tools.
 */
function listedCodecs(manifests: readonly Manifest[]): Set<Codec> {
  const lists = manifests.flatMap((manifest) => dependencyFields.map((field) => ({ manifest, field })));
  return new Set(
    lists.flatMap(({ manifest, field }) =>
      detectedCodecs.filter((codec) => librariesOf(codec)[0]?.some(({ name }) => dependencyIn(manifest, field, name))),
    ),
  );
}

interface Choice {
  readonly codec: Codec;
  readonly libraries: readonly LibraryState[];
  /** Where `auto` came to `plain`: what rules out the first codec that the project lists. */
  readonly obstacles: readonly LibraryState[];
}

async function choose(
  asked: Options["codec"],
  manifests: readonly Manifest[],
  statesOf: (libraries: readonly Library[]) => Promise<LibraryState[]>,
): Promise<Choice> {
  if (asked !== "auto") return { codec: asked, libraries: await statesOf(librariesOf(asked)), obstacles: [] };
  let obstacles: LibraryState[] | undefined;
  for (const codec of listedCodecs(manifests)) {
    const libraries = await statesOf(librariesOf(codec));
    const unusable = libraries.filter(({ state }) => state !== "usable");
    if (unusable.length === 0) return { codec, libraries, obstacles: [] };
    obstacles ??= unusable;
  }
  return { codec: "plain", libraries: [], obstacles: obstacles ?? [] };
}

function faultOf({ release, found }: LibraryState): string {
  if (found === undefined) return `the project lacks ${release.name}`;
  return `the project has ${release.name} ${found.version} (${found.source}), but the output needs ${supportedVersions(release)}`;
}

async function resolveWith(
  lookup: Lookup,
  options: Partial<Options>,
  folder: string | undefined,
): Promise<ResolvedCodec> {
  const { codec: asked = "auto", language = "typescript" } = options;
  if (isKotlinCodec(asked)) {
    const packageName = options.packageName ?? packageNameOf(folder ?? "");
    return {
      codec: asked,
      options: { ...options, ...(packageName && { packageName }) },
      environment: {},
      warnings: [],
    };
  }
  if (language !== "typescript" || asked === "json-schema" || folder === undefined) {
    const codec = asked === "auto" ? "plain" : asked;
    return { codec, options: { ...options, codec }, environment: {}, warnings: [] };
  }

  const warnings: Problem[] = [];
  const manifests = await manifestsFor(lookup, folder);
  const manifest = manifests[0]?.file;
  const statesOf = (libraries: readonly Library[]): Promise<LibraryState[]> =>
    Promise.all(libraries.map((library) => stateOf(lookup, folder, manifests, library)));
  const commandFor = async (states: readonly LibraryState[]): Promise<string> =>
    (await import("./lockfiles.js")).installCommand(lookup, folder, states.map(packageToInstall));
  const remedyFor = async (states: readonly LibraryState[]): Promise<ResolvedCodec["missing"]> =>
    states.length === 0
      ? undefined
      : { packages: states.map(({ release }) => release.name), command: await commandFor(states) };

  const { codec, libraries, obstacles } = await choose(asked, manifests, statesOf);
  for (const { file, content } of asked === "auto" && codec === "plain" ? manifests : []) {
    if (content !== undefined) continue;
    warnings.push({ code: "file", file, message: 'cannot be read as JSON, so the codec "auto" means "plain"' });
  }
  const imported = [
    ...libraries,
    ...(options.messagePack && codec !== "types" ? await statesOf([messagePackLibrary]) : []),
  ];
  const unsupported = [...obstacles, ...imported.filter(({ state }) => state === "unsupported")];
  for (const one of unsupported) {
    const result = obstacles.includes(one) ? ', so the codec "auto" means "plain"' : "";
    const instead = libraries.includes(one) ? ', or choose the codec "plain"' : "";
    warnings.push({
      code: "unsupported-library",
      file: one.dependency?.manifest.file ?? manifest,
      position: one.dependency && (await positionOf(lookup, one.dependency)),
      message: `${faultOf(one)}${result}; run \`${await commandFor([one])}\`${instead}`,
    });
  }

  const { noPropertyAccessFromIndexSignature, ...demands } = await compilerDemands(lookup, folder, (problem) =>
    warnings.push(problem),
  );
  const library = libraries[0] && targetOf(libraries[0]);
  const keyAccess = options.keyAccess ?? (noPropertyAccessFromIndexSignature ? "brackets" : undefined);
  return {
    codec,
    options: { ...options, codec, ...(keyAccess && { keyAccess }) },
    environment: { ...demands, ...(library && { library }) },
    warnings,
    missing: await remedyFor(imported.filter(({ state }) => state === "missing")),
    upgrade: await remedyFor(unsupported),
    manifest,
  };
}

/** Finds what the project around `folder` has installed and demands, and from that the meaning of the codec `auto`. */
export function resolveCodec(
  files: FileSystem,
  options: Partial<Options>,
  folder: string | undefined,
): Promise<ResolvedCodec> {
  return resolveWith(createLookup(files), options, folder);
}

export type CodecResolver = (options: Partial<Options>, folder: string) => Promise<ResolvedCodec>;

/** `resolveCodec` for the many models of one sync. It reads each file once, and answers each question once. */
export function codecResolver(files: FileSystem): CodecResolver {
  const lookup = createLookup(files);
  const answers = new Map<string, Promise<ResolvedCodec>>();
  return (options, folder) => {
    const question = JSON.stringify([options, folder]);
    const answer = answers.get(question) ?? resolveWith(lookup, options, folder);
    answers.set(question, answer);
    return answer;
  };
}

/** All that a resolved codec has to say, as warnings. Outside a package, nothing counts as missing. */
export function codecWarnings({ warnings, missing, manifest }: ResolvedCodec): readonly Problem[] {
  if (missing === undefined || manifest === undefined) return warnings;
  const message = `the output imports ${missing.packages.join(" and ")}, which the project lacks; run \`${missing.command}\``;
  return [...warnings, { code: "missing-library", file: manifest, message }];
}
