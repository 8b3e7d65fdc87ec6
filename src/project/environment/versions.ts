import { basename, dirname } from "pathe";
import satisfies from "semver/functions/satisfies.js";
import validVersion from "semver/functions/valid.js";
import minVersion from "semver/ranges/min-version.js";
import validRange from "semver/ranges/valid.js";
import { isInside } from "../files/paths.js";
import { findLockfile, isOverridden, lockedVersions } from "./lockfiles.js";
import { type Lookup, textAt } from "./lookup.js";
import { type Dependency, rangeOf, workspaceRootOf } from "./packages.js";

export interface FoundVersion {
  readonly version: string;
  /** How it is known, to follow the version in a message: `in package-lock.json`. */
  readonly source: string;
}

export function isWithin(version: string, range: string): boolean {
  return satisfies(version, range, { includePrerelease: true });
}

/**
 * The version of a package that code in a folder will run on: the locked one, else the installed one, else the lowest
 * that its range allows. Undefined where nothing tells, as for `latest` or `*` before the first install.
 */
export async function findVersion(
  lookup: Lookup,
  folder: string,
  name: string,
  dependency: Dependency | undefined,
): Promise<FoundVersion | undefined> {
  const range = dependency && (await rangeOf(lookup, dependency));
  const bounds = validRange(range) ?? "*";
  const home = dependency === undefined ? folder : dirname(dependency.manifest.file);
  const lockfile = await findLockfile(lookup, home);
  // A version outside the range is left from before the range was changed, and the next install replaces it.
  const counts = async (version: string): Promise<boolean> =>
    validVersion(version) !== null &&
    (isWithin(version, bounds) || (lockfile !== undefined && (await isOverridden(lookup, lockfile, name))));

  const locked = lockfile === undefined ? [] : await lockedVersions(lookup, lockfile, { name, folder: home, range });
  const candidates = locked.map((version) => ({ version, source: `in ${basename(lockfile ?? "")}` }));
  const manifest = await lookup.nearest([`node_modules/${name}/package.json`], folder);
  const version = manifest && textAt(await lookup.json(manifest), "version");
  if (version) {
    const installed = { version, source: "in node_modules" };
    // A project inside another one's folder, as an example is, has its own packages but may have no lockfile.
    const isApart = lockfile !== undefined && dirname(lockfile) !== home && isInside(home, manifest);
    if (isApart && dirname(lockfile) !== (await workspaceRootOf(lookup, home))) candidates.unshift(installed);
    else candidates.push(installed);
  }
  for (const candidate of candidates) if (await counts(candidate.version)) return candidate;
  const lowest = bounds === "*" ? undefined : minVersion(bounds)?.version;
  return lowest === undefined
    ? undefined
    : { version: lowest, source: `the lowest that ${JSON.stringify(range)} allows` };
}
