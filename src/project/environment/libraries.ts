import type { Environment } from "../../emit/environment.js";
import { type Release, releases } from "../../emit/typescript/codecs/releases.js";
import type { Options } from "../../options/options.js";
import type { Lookup } from "./lookup.js";
import { type Dependency, findDependency, type Manifest } from "./packages.js";
import type { FoundVersion } from "./versions.js";

export type Codec = Exclude<Options["codec"], "auto">;

/** A library that generated code imports: the packages that it is published as, the preferred one first. */
export type Library = readonly [Release, ...Release[]];

export const messagePackLibrary: Library = [{ name: "@msgpack/msgpack", range: ">=3.0.0 <4" }];

/** The libraries that a codec's output imports, its own first. */
export function librariesOf(codec: Codec): Library[] {
  const known: Partial<Record<Codec, Library>> = releases;
  const own = known[codec];
  if (own === undefined) return [];
  return codec === "io-ts" ? [own, [{ name: "fp-ts", range: ">=2.5.0 <3" }]] : [own];
}

/** How a project stands to a library. */
export interface LibraryState {
  readonly state: "usable" | "unsupported" | "missing";
  readonly release: Release;
  readonly dependency?: Dependency;
  readonly found?: FoundVersion;
}

/** Of a library's packages, one that a manifest lists goes before one that is merely installed. */
export async function stateOf(
  lookup: Lookup,
  folder: string,
  manifests: readonly Manifest[],
  library: Library,
): Promise<LibraryState> {
  const { findVersion, isWithin } = await import("./versions.js");
  const listed = library.filter(({ name }) => findDependency(manifests, name) !== undefined);
  let unsupported: LibraryState | undefined;
  for (const release of listed.length > 0 ? listed : library) {
    const dependency = findDependency(manifests, release.name);
    const found = await findVersion(lookup, folder, release.name, dependency);
    if (found === undefined && dependency === undefined) continue;
    if (found === undefined || isWithin(found.version, release.range))
      return { state: "usable", release, dependency, found };
    unsupported ??= { state: "unsupported", release, dependency, found };
  }
  return unsupported ?? { state: "missing", release: library[0] };
}

/** The bounds of a release's range: `>=3.23.0 <5` is from 3.23 to 4, and `>=0.34.0 <0.35` from 0.34 to 0.34. */
function boundsOf({ range }: Release): { oldest: string; newest: string } {
  const [, oldest = "", end = ""] = /^>=(\S+) <(\S+)$/.exec(range) ?? [];
  return { oldest: oldest.replace(/(\.0)+$/, ""), newest: end.replace(/\d+$/, (last) => String(Number(last) - 1)) };
}

/** `zod 3.23 to 4`. */
export function supportedVersions(release: Release): string {
  const { oldest, newest } = boundsOf(release);
  if (oldest === newest) return `${release.name} ${oldest}`;
  return `${release.name} ${oldest} ${oldest.startsWith(`${newest}.`) ? `or a later ${newest}.x` : `to ${newest}`}`;
}

/** What to install: the newest supported line, or the line of the version that is there, if it has a supported release. */
export function packageToInstall({ release, found }: LibraryState): string {
  const { oldest, newest } = boundsOf(release);
  const [major = ""] = oldest.split(".");
  return `${release.name}@${major !== "0" && found?.version.startsWith(`${major}.`) ? major : newest}`;
}

/**
 * The release to write for. Without a version the emitter takes the newest of the preferred package, so any other
 * package, such as `@sinclair/typebox` at `latest`, is named with the oldest version that it is supported at.
 */
export function targetOf({ release, found }: LibraryState): Environment["library"] {
  const isPreferred = Object.values(releases).some(([preferred]) => preferred === release);
  const [version] = /\d+\.\d+\.\d+/.exec(found?.version ?? (isPreferred ? "" : release.range)) ?? [];
  return version === undefined ? undefined : { name: release.name, version };
}
