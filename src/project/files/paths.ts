// A path is absolute and has "/" on every system: `/shop/a.json`, `C:/shop/a.json`, `//server/share/a.json`.
import { dirname, isAbsolute, join, normalize, relative } from "pathe";

/** The one spelling of an absolute path, so that two can be compared as text. */
export function normalizePath(path: string): string {
  return normalize(path).replace(/(?<=[^/:])\/$/, "");
}

/** A path as it is meant from a folder. pathe's `resolve` is avoided, since it drops a slash of `//server/share`. */
export function resolvePath(folder: string, path: string): string {
  return normalizePath(isAbsolute(path) ? path : join(folder, path));
}

/** The path of an entry of a folder. The name is taken as it is. */
export function childOf(folder: string, name: string): string {
  return folder.endsWith("/") ? folder + name : `${folder}/${name}`;
}

/** A folder, then each folder above it. */
export function* ancestorsOf(folder: string): Generator<string> {
  for (let current = folder; ; current = dirname(current)) {
    yield current;
    if (current === dirname(current)) return;
  }
}

/** Whether a path lies below a folder. Links are not followed. */
export function isInside(folder: string, path: string): boolean {
  return path !== folder && path.startsWith(childOf(folder, ""));
}

/** The way from a folder to a path. */
export function relativePath(folder: string, path: string): string {
  return isInside(folder, path) ? path.slice(childOf(folder, "").length) : relative(folder, path);
}

/** By code unit, so that the order is the same in every locale, and whether or not a system decomposes accents. */
export function byName(one: string, other: string): number {
  const [left, right] = [one.normalize(), other.normalize()];
  return left < right ? -1 : Number(left > right);
}
