// What a TypeScript file imports and declares at its top level. The file may be half typed, and the compiler is too
// large to bundle, so this reads only as much syntax as it takes to find where statements start.

export interface Statement {
  readonly start: number;
  /** Past its last character. Comments that follow are not part of it. */
  readonly end: number;
  readonly names: readonly string[];
  readonly imported?: Imported;
}

export interface Imported {
  readonly from: string;
  /** The whole statement imports types only. */
  readonly typeOnly: boolean;
  readonly namespace?: string;
  /** Each as it is written between the braces, with single spaces. */
  readonly specifiers: readonly string[];
  /** Just past the last specifier, where another can be added. */
  readonly specifiersEnd?: number;
}

const word = String.raw`[\p{ID_Start}_$][\p{ID_Continue}$]*`;
const literal = new RegExp(
  [
    String.raw`//.*|/\*[\s\S]*?\*/`,
    String.raw`"(?:[^"\\\n]|\\[\s\S])*"|'(?:[^'\\\n]|\\[\s\S])*'`,
    // A template may run to the end of the file. Failing there would retry every way to read its `${`s.
    String.raw`\x60(?:[^\x60\\$]|\\[\s\S]|\$\{(?:[^{}\x60]|\x60[^\x60]*\x60|\{[^{}]*\})*\}|\$)*(?:\x60|$)`,
    // A slash starts a regular expression only where a value may start.
    String.raw`/(?<=(?:[=(,:[!&|?;]|=>|\breturn)\s*/)(?:[^/\\[\n]|\\.|\[(?:[^\]\\\n]|\\.)*\])+/`,
  ].join("|"),
  "g",
);
const modifiers = String.raw`(?:(?:export|default|declare|abstract|async)\s+)*`;
const kinds = String.raw`const\s+enum|const|let|var|using|function\s*\*|function|class|interface|type|enum|namespace`;
const declaration = new RegExp(String.raw`${modifiers}(${kinds})(?:\s+|(?<=\*)|(?=[{[]))(?=[{[]|(${word}))`, "uy");
const importStart = /import\b(?!\s*[(.])/y;

/** The text with its comments blanked and its strings filled, so that only syntax is left, at the same offsets. */
function masked(text: string): string {
  return text.replace(literal, (found) =>
    /^\/[/*]/.test(found) ? found.replace(/./g, " ") : '"'.repeat(found.length),
  );
}

function matchAt(pattern: RegExp, code: string, offset: number): RegExpExecArray | null {
  pattern.lastIndex = offset;
  return pattern.exec(code);
}

function statementStarts(code: string): number[] {
  const starts: number[] = [];
  let depth = 0;
  let previous = ";";
  let lineBreak = true;
  for (const { 0: token, index } of code.matchAll(/\n|=>|[\p{ID_Continue}$]+|"+|\S/gu)) {
    if (token === "\n") {
      lineBreak = true;
      continue;
    }
    // A declaration at the margin is trusted over the count of brackets, which an unfinished line upsets.
    const declares =
      code[index - 1] === "\n" && (matchAt(declaration, code, index) ?? matchAt(importStart, code, index));
    if (declares) depth = 0;
    const follows =
      lineBreak && /^[\p{ID_Start}_$@]/u.test(token) && !/^(else|catch|finally|extends|from)$/.test(token);
    const decorated = code[starts.at(-1) ?? 0] === "@" && previous !== "}";
    const complete = !/^(=>|[=,|&?:.+*<-])$/.test(previous);
    if (depth === 0 && (previous === ";" || (follows && ((complete && !decorated) || declares)))) starts.push(index);
    if ("([{".includes(token)) depth++;
    else if (")]}".includes(token)) depth = Math.max(depth - 1, 0);
    [previous, lineBreak] = [token, false];
  }
  return starts;
}

/** The names that `const a = 1, { b, c: d } = e` binds. A key or a type may slip in, which only costs a name. */
function variablesIn(code: string): string[] {
  const names: string[] = [];
  let depth = 0;
  let binding = true;
  for (const [token] of code.matchAll(new RegExp(`${word}|\\S`, "gu"))) {
    if ("([{".includes(token)) depth++;
    else if (")]}".includes(token)) depth--;
    else if (depth === 0 && "=:,".includes(token)) binding = token === ",";
    else if (binding && /^[\p{ID_Start}_$]/u.test(token)) names.push(token);
  }
  return names;
}

/** The name that a specifier such as `type A as B` binds. */
export function localName(specifier: string): string {
  return specifier.split(" ").at(-1) ?? specifier;
}

function readImport(text: string, code: string, start: number): Pick<Statement, "names" | "imported"> {
  const source = /"+/.exec(code);
  const from = source === null ? "" : text.slice(source.index + 1, source.index + source[0].length - 1);
  const clause = code.slice(0, source?.index);
  const braces = /\{([^}]*?)[\s,]*\}/.exec(clause);
  const specifiers = (braces?.[1] ?? "").split(",").flatMap((one) => one.trim().replace(/\s+/g, " ") || []);
  const namespace = new RegExp(String.raw`\*\s*as\s+(${word})`, "u").exec(clause)?.[1];
  const byDefault = new RegExp(String.raw`^import\s+(?:type\s+)?(${word})\s*(?:[,=]|from\b)`, "u").exec(clause)?.[1];
  const typeOnly = /^import\s+type\b(?!\s*(,|from\b))/.test(clause);
  const specifiersEnd = braces?.[1] ? start + braces.index + 1 + braces[1].length : undefined;
  return {
    names: [...specifiers.map(localName), namespace ?? [], byDefault ?? []].flat(),
    imported: { from, typeOnly, namespace, specifiers, specifiersEnd },
  };
}

/** The top-level statements of a file. */
export function outline(text: string): Statement[] {
  const code = masked(text);
  return statementStarts(code).map((start, index, starts) => {
    const own = code.slice(start, starts[index + 1]).trimEnd();
    const end = start + own.length;
    if (matchAt(importStart, own, 0)) return { start, end, ...readImport(text.slice(start, end), own, start) };
    const [head = "", kind = "", name] = matchAt(declaration, own, 0) ?? [];
    const names = /^(const|let|var|using)$/.test(kind) ? variablesIn(own.slice(head.length)) : name ? [name] : [];
    return { start, end, names };
  });
}

/** Code without what a formatter may change: comments, spaces, quotes, separators and optional parentheses. */
export function essence(text: string): string {
  const bare = text.replace(literal, (found) => (/^\/[/*]/.test(found) ? "" : found));
  return bare.replace(/^\s*export\b/, "").replace(/[\s'"`\\;,()|]/g, "");
}

/** The words between JSX tags, as in `<h1>Order</h1>`. A type argument, as in `List<string>`, follows a name. */
const jsxText =
  /(?<=(?<![\p{ID_Continue}$])<[a-z]\w*(?:\s[^<>]*)?>|<\/[\w.]+>)[^<>{}();=]+|(?<=>)[^<>{}();=]+(?=<\/)/gu;

/** Every name that code declares or refers to, at any depth. Members after a dot, strings and comments do not count. */
export function namesUsedIn(text: string): Set<string> {
  const interpolations = (found: string): string =>
    found[0] === "`" ? (found.match(/\$\{[^}]*/g) ?? []).join(" ") : "";
  const code = text.replace(literal, (found) => ` ${interpolations(found)} `).replace(jsxText, " ");
  return new Set(code.match(new RegExp(String.raw`(?<![\p{ID_Continue}$]|[^.]\.)${word}`, "gu")));
}
