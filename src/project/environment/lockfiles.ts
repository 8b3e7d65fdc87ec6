import { basename, dirname } from "pathe";
import { isObject } from "../../model/json.js";
import { ancestorsOf, childOf, relativePath } from "../files/paths.js";
import { type Lookup, textAt, textsIn, valueAt } from "./lookup.js";

/** A package as one folder of a project sees it. */
export interface LockQuery {
  readonly name: string;
  /** The folder of the manifest that asks for it. */
  readonly folder: string;
  /** Undefined where no manifest lists it. */
  readonly range?: string;
}

/** The entries that may be the package's, likeliest first. Each holds a version, perhaps among other text. */
type LockReader = (lookup: Lookup, file: string, query: LockQuery) => Promise<(string | undefined)[]>;

/** The key is the place in node_modules, so the search goes upwards as Node's does. Version 1 nests by name. */
const readNpm: LockReader = async (lookup, file, { name, folder }) => {
  const lock = await lookup.json(file);
  const places = [...ancestorsOf(folder)].map((one) =>
    relativePath(dirname(file), childOf(one, `node_modules/${name}`)),
  );
  const entry = places.map((place) => valueAt(lock, "packages", place)).find(Boolean);
  const linked = valueAt(entry, "link") ? valueAt(lock, "packages", textAt(entry, "resolved") ?? "") : entry;
  return [textAt(linked ?? valueAt(lock, "dependencies", name), "version")];
};

function escaped(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
}

/**
 * What stands under these keys in YAML as pnpm writes it, indented by two spaces; a file may hold several documents.
 * A YAML parser would take a second for a lockfile of ordinary size.
 */
function sectionsAt(text: string, keys: readonly string[]): string[] {
  return keys.reduce(
    (sections, key, depth) => {
      const indent = "  ".repeat(depth);
      const pattern = new RegExp(`^${indent}['"]?${escaped(key)}['"]?:(.*(?:\\n(?:${indent} .*|$))*)`, "gm");
      return sections.flatMap((section) => [...section.matchAll(pattern)].map(([, body = ""]) => body));
    },
    [text],
  );
}

/** A single package's lists stand at the top before version 9, and a version stands alone before version 6. */
const readPnpm: LockReader = async (lookup, file, { name, folder }) => {
  const text = ((await lookup.text(file)) ?? "")
    .replaceAll("\r", "")
    .replace(/^(packages|snapshots):\n(?: .*\n|\n)*/gm, "");
  const importer = relativePath(dirname(file), folder) || ".";
  const owners = [["importers", importer], ...(importer === "." ? [[]] : [])];
  return owners
    .flatMap((owner) => ["dependencies", "optionalDependencies", "devDependencies"].map((field) => [...owner, field]))
    .flatMap((keys) => sectionsAt(text, [...keys, name]))
    .map((entry) => (/\bversion: *(.*)/.exec(entry)?.[1] ?? entry).trim());
};

/** An entry is headed by the ranges that it serves: `zod@^3.22.0, zod@^3.23.0:`, with `npm:` before each from Yarn 2 on. */
const readYarn: LockReader = async (lookup, file, { name, range }) => {
  const pattern = new RegExp(`^("?${escaped(name)}@.*):\\r?\\n +version:? "?([^"\\s]+)`, "gm");
  const entries = [...((await lookup.text(file)) ?? "").matchAll(pattern)];
  const own = entries.filter(([, heading = ""]) =>
    heading.split(", ").some((descriptor) => descriptor.replaceAll('"', "").replace(/^.+[@:]/, "") === range),
  );
  return (own.length > 0 ? own : entries.length === 1 ? entries : []).map(([, , version]) => version);
};

/** `"zod": ["zod@3.23.8", ...]`, and `"app/zod"` where the workspace member `app` has a version of its own. */
const readBun: LockReader = async (lookup, file, { name, folder }) => {
  const lock = await lookup.json(file);
  const member = textAt(lock, "workspaces", relativePath(dirname(file), folder), "name");
  return [textsIn(valueAt(lock, "packages", `${member}/${name}`) ?? valueAt(lock, "packages", name))[0]];
};

/** `"npm:zod@^3.23.0": "3.23.8"`. Deno respells some ranges, and on JSR a package has a scope: `jsr:@zod/zod@4`. */
const readDeno: LockReader = async (lookup, file, { name, range }) => {
  const lock = await lookup.json(file);
  const specifiers = lock?.specifiers ?? valueAt(lock, "packages", "specifiers");
  const pattern = new RegExp(`^(npm:|jsr:(@[^/]+/)?)${escaped(name)}(@|$)`);
  const keys =
    range !== undefined && isObject(specifiers) ? Object.keys(specifiers).filter((key) => pattern.test(key)) : [];
  return [...keys.filter((key) => key.endsWith(`@${range}`)), ...keys].map((key) => textAt(specifiers, key));
};

/** Where a folder has several, the earlier counts. bun.lockb is binary, and only tells the package manager. */
const lockfiles: Readonly<Record<string, { readonly install: string; readonly read?: LockReader }>> = {
  "pnpm-lock.yaml": { install: "pnpm add", read: readPnpm },
  "yarn.lock": { install: "yarn add", read: readYarn },
  "bun.lock": { install: "bun add", read: readBun },
  "bun.lockb": { install: "bun add" },
  "npm-shrinkwrap.json": { install: "npm install", read: readNpm },
  "package-lock.json": { install: "npm install", read: readNpm },
  "deno.lock": { install: "deno add", read: readDeno },
};

export function findLockfile(lookup: Lookup, folder: string): Promise<string | undefined> {
  return lookup.nearest(Object.keys(lockfiles), folder);
}

/** The versions that a lockfile may mean for a package, likeliest first. */
export async function lockedVersions(lookup: Lookup, file: string, query: LockQuery): Promise<string[]> {
  const entries = (await lockfiles[basename(file)]?.read?.(lookup, file, query)) ?? [];
  // Before the version may stand the package's name, and after it those of its peers: `zod@3.23.8(typescript@5.9.2)`.
  return entries.flatMap((entry) => /^['"]?(?:[^(_]*[@/])?(\d+\.\d+\.\d+(?:-[\w.-]+)?)/.exec(entry ?? "")?.[1] ?? []);
}

/** Whether the project forces a version on a package, which may then lie outside the range that a manifest gives. */
export async function isOverridden(lookup: Lookup, file: string, name: string): Promise<boolean> {
  const root = await lookup.json(childOf(dirname(file), "package.json"));
  const workspace = await lookup.yaml(childOf(dirname(file), "pnpm-workspace.yaml"));
  const lists = [root?.overrides, root?.resolutions, valueAt(root, "pnpm", "overrides"), workspace?.overrides];
  return lists.some((list) => (valueAt(list, name) ?? valueAt(list, `**/${name}`)) !== undefined);
}

/** The command that adds packages, each given as `zod@4`, with the project's package manager. */
export async function installCommand(lookup: Lookup, folder: string, packages: readonly string[]): Promise<string> {
  const file = await lookup.nearest([...Object.keys(lockfiles), "deno.json", "deno.jsonc"], folder);
  const command = file === undefined ? "npm install" : (lockfiles[basename(file)]?.install ?? "deno add");
  return [command, ...packages.map((one) => (command === "deno add" ? `npm:${one}` : one))].join(" ");
}
