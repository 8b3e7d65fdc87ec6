// The engine knows files by absolute paths. A file of a virtual workspace, such as a repository on github.dev, has only
// a URI, so it gets a path whose first segment holds the scheme and the authority: `/vscode-vfs:github/owner/repo/a.json`.

export interface UriParts {
  readonly scheme: string;
  readonly authority: string;
  readonly path: string;
}

const form = /^\/([a-z][a-z\d+.-]+):([^/]*)(.*)$/is;

export function isVirtual(path: string): boolean {
  return form.test(path);
}

export function virtualPath({ scheme, authority, path }: UriParts): string {
  return `/${scheme}:${encodeURIComponent(authority)}${path.replace(/\/$/, "")}`;
}

/** The URI that a virtual path stands for. Undefined for a path on disk. */
export function partsOfVirtual(virtual: string): UriParts | undefined {
  const [, scheme, authority = "", path] = form.exec(virtual) ?? [];
  return scheme === undefined ? undefined : { scheme, authority: decodeURIComponent(authority), path: path || "/" };
}
