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
    /^(?:export )?type (?=[\w$\u00c0-\uffff])/,
    // The members of an enum are no references.
    /^export enum .*\n(?:.+\n)*?\}/,
    /\.\.\./,
    // A member, or a key before its value or type.
    /\.[\w$\u00c0-\uffff]+|[\w$\u00c0-\uffff]+\??:/,
    /(?<name>[\w$\u00c0-\uffff]+)/,
  ]
    .map(({ source }) => source)
    .join("|"),
  "gm",
);

/** The identifiers in a generated statement that may refer to something at the top level of its module. */
export function namesIn(code: string): Set<string> {
  const names = new Set<string>();
  for (const { groups } of code.matchAll(TOKEN)) if (groups?.name !== undefined) names.add(groups.name);
  return names;
}
