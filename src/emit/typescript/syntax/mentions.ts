/**
 * The tokens of generated code that matter for finding names. A slash before anything but a space starts a regular
 * expression, since a division is always spaced.
 */
const TOKEN = new RegExp(
  [
    /\/\*[\s\S]*?\*\/|\/\/.*/,
    /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|`(?:[^`\\]|\\.)*`/,
    /\/(?! )(?:\[(?:[^\]\\]|\\.)*\]|[^/\\\n]|\\.)+\/[a-z]*/,
    // A keyword that an import may share, as ArkType's `type` does.
    /^(?:export )?type (?=[\p{ID_Start}$_])/u,
    // The members of an enum are no references.
    /^export enum .*\n(?:.+\n)*?\}/,
    /\.\.\./,
    // A member, or a key before its value or type.
    /\.[\p{ID_Continue}$]+|[\p{ID_Continue}$]+\??:/u,
    /(?<name>[\p{ID_Continue}$]+)/u,
  ]
    .map(({ source }) => source)
    .join("|"),
  "gmu",
);

/** The identifiers in a generated statement that may refer to something at the top level of its module. */
export function namesIn(code: string): Set<string> {
  const names = new Set<string>();
  for (const { groups } of code.matchAll(TOKEN)) if (groups?.name !== undefined) names.add(groups.name);
  return names;
}
