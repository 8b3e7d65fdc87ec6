import type { Environment } from "../../environment.js";

/** Whether the project's library is of this release or a later one. One that is not known counts as the newest. */
export type Since = (major: number, minor?: number) => boolean;

export function versionOf({ library }: Environment): Since {
  const [ownMajor = Number.NaN, ownMinor = 0] = library?.version.match(/\d+/g)?.map(Number) ?? [];
  return (major, minor = 0) => !(ownMajor < major || (ownMajor === major && ownMinor < minor));
}
