import { dirname } from "pathe";
import type { Json, JsonObject } from "../../model/json.js";
import type { Position } from "../../model/problem.js";
import { ancestorsOf, childOf } from "../files/paths.js";
import { type Lookup, textAt, textsIn, valueAt } from "./lookup.js";

export const denoFiles = ["deno.json", "deno.jsonc"];
const manifestFiles = ["package.json", ...denoFiles];
const pnpmWorkspaceFile = "pnpm-workspace.yaml";

/** Where a manifest lists packages: first what the program ships with, then its tools. `imports` is Deno's. */
export const dependencyFields = [
  "dependencies",
  "imports",
  "peerDependencies",
  "optionalDependencies",
  "devDependencies",
];

/** A package.json or a deno.json. */
export interface Manifest {
  readonly file: string;
  /** Undefined where the file is no JSON object. */
  readonly content: JsonObject | undefined;
}

/** One entry in a manifest's list of packages. */
export interface Dependency {
  readonly manifest: Manifest;
  readonly field: string;
  readonly name: string;
  /** As written, such as `^4.1.0`, `catalog:` or `npm:zod@3`. */
  readonly specifier: string;
}

async function manifestsIn(lookup: Lookup, folder: string): Promise<Manifest[]> {
  const manifests: Manifest[] = [];
  for (const file of manifestFiles.map((name) => childOf(folder, name))) {
    if (await lookup.isFile(file)) manifests.push({ file, content: await lookup.json(file) });
  }
  return manifests;
}

/** The patterns of the members, where a folder is the root of a workspace. */
async function memberPatterns(lookup: Lookup, folder: string): Promise<string[]> {
  const lists = (await manifestsIn(lookup, folder)).flatMap(({ content }): (Json | undefined)[] => [
    content?.workspaces,
    valueAt(content, "workspaces", "packages"),
    content?.workspace,
    valueAt(content, "workspace", "members"),
  ]);
  return [...lists, (await lookup.yaml(childOf(folder, pnpmWorkspaceFile)))?.packages].flatMap(textsIn);
}

export async function workspaceRootOf(lookup: Lookup, member: string): Promise<string | undefined> {
  for (const folder of [...ancestorsOf(member)].slice(1)) {
    const patterns = await memberPatterns(lookup, folder);
    if (patterns.length === 0) continue;
    const { compileGlob } = await import("../files/glob.js");
    const matching = patterns.filter((pattern) => compileGlob(pattern.replace(/^!/, ""), folder).matches(member));
    if (matching.length > 0 && !matching.some((pattern) => pattern.startsWith("!"))) return folder;
  }
  return undefined;
}

/** The manifests whose packages code in a folder can import: the nearest, then those of its workspace's root. */
export async function manifestsFor(lookup: Lookup, folder: string): Promise<Manifest[]> {
  const nearest = await lookup.nearest(manifestFiles, folder);
  if (nearest === undefined) return [];
  const root = await workspaceRootOf(lookup, dirname(nearest));
  return [...(await manifestsIn(lookup, dirname(nearest))), ...(root ? await manifestsIn(lookup, root) : [])];
}

export function dependencyIn(manifest: Manifest, field: string, name: string): Dependency | undefined {
  const specifier = textAt(manifest.content, field, name);
  return specifier === undefined ? undefined : { manifest, field, name, specifier };
}

/** The first entry for a package. */
export function findDependency(manifests: readonly Manifest[], name: string): Dependency | undefined {
  return manifests.flatMap((manifest) =>
    dependencyFields.flatMap((field) => dependencyIn(manifest, field, name) ?? []),
  )[0];
}

/** What a catalog of pnpm, Yarn or Bun says of a package. */
async function catalogEntry(
  lookup: Lookup,
  { manifest, name }: Dependency,
  catalog: string,
): Promise<string | undefined> {
  for (const folder of ancestorsOf(dirname(manifest.file))) {
    const root = await lookup.json(childOf(folder, "package.json"));
    const holders = [
      await lookup.yaml(childOf(folder, pnpmWorkspaceFile)),
      await lookup.yaml(childOf(folder, ".yarnrc.yml")),
      root?.workspaces,
      root,
    ];
    for (const holder of holders) {
      const unnamed = catalog === "default" ? textAt(holder, "catalog", name) : undefined;
      const entry = unnamed ?? textAt(holder, "catalogs", catalog, name);
      if (entry !== undefined) return entry;
    }
  }
  return undefined;
}

/** The range of versions in a dependency: `^3` from `^3`, `npm:zod@^3`, `https://esm.sh/zod@^3` or a catalog. */
export async function rangeOf(lookup: Lookup, dependency: Dependency): Promise<string> {
  const [, catalog] = /^catalog:(.*)$/.exec(dependency.specifier) ?? [];
  const specifier =
    catalog === undefined ? dependency.specifier : await catalogEntry(lookup, dependency, catalog.trim() || "default");
  if (specifier === undefined) return "*";
  return /^(?:npm|jsr|https?):.*[^/:]@([^/?]+)/.exec(specifier)?.[1] ?? specifier.replace(/^(npm|workspace):/, "");
}

/** Where a dependency stands in its manifest. */
export async function positionOf(lookup: Lookup, { manifest, field, name }: Dependency): Promise<Position> {
  const text = (await lookup.text(manifest.file)) ?? "";
  const { positionAt } = await import("../config/jsonc.js");
  return positionAt(text, Math.max(0, text.indexOf(`"${name}"`, text.indexOf(`"${field}"`))));
}
