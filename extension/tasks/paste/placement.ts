// Where in a TypeScript file imports and declarations can go.
import { lineEnd } from "./insertion.js";
import { namesUsedIn, type Statement } from "./outline.js";

export interface OutlinedFile {
  readonly text: string;
  readonly statements: readonly Statement[];
}

/** Where the imports end: after the last of those that open the file, or else after its header and directives. */
export function importsEnd({ text, statements }: OutlinedFile): number {
  const isOpening = ({ imported, start }: Statement): boolean =>
    imported !== undefined || /["']/.test(text[start] ?? "");
  const body = statements.findIndex((statement) => !isOpening(statement));
  const last = statements.slice(0, body < 0 ? undefined : body).at(-1);
  if (last !== undefined) return lineEnd(text, last.end);
  // A comment that touches the first statement describes that statement, so it is no header.
  const header = /^(?:#!.*\r?\n)?(?:\/\/\/.*\r?\n)*(?:(?:\/\/.*\r?\n|\/\*(?:(?!\*\/)[\s\S])*\*\/\r?\n)+(?=\r?\n|$))?/;
  return header.exec(text)?.[0].trimEnd().length ?? 0;
}

/** The statements of earlier pastes: the functions that a root has, and all that they lead to. */
function pastedStatements({ text, statements }: OutlinedFile): Set<Statement> {
  const declared = new Set(statements.flatMap(({ names }) => names));
  const isRootFunction = (name: string): boolean => {
    const [, root] = /^(?:decode|encode|parse|stringify|pack|unpack)(.+)/.exec(name) ?? [];
    return root !== undefined && declared.has(`decode${root}`) && declared.has(`stringify${root}`);
  };
  const declarations = statements.filter(({ imported }) => imported === undefined);
  const found = new Set(declarations.filter(({ names }) => names.some(isRootFunction)));
  for (const { start, end } of found) {
    const used = namesUsedIn(text.slice(start, end));
    for (const other of declarations) if (other.names.some((name) => used.has(name))) found.add(other);
  }
  return found;
}

/** The statement itself or, if it is part of an earlier paste or of a row of types, the last of those that follow it. */
function lastOfGroup(statement: Statement, file: OutlinedFile): Statement {
  const { text, statements } = file;
  const pasted = pastedStatements(file);
  const isType = ({ start, end }: Statement): boolean =>
    /^(export\s+)?(interface|type|enum)\s/.test(text.slice(start, end));
  const belongs = pasted.has(statement) ? (one: Statement) => pasted.has(one) : isType;
  if (!belongs(statement)) return statement;
  const rest = statements.slice(statements.indexOf(statement));
  return rest[rest.findIndex((one) => !belongs(one)) - 1] ?? rest.at(-1) ?? statement;
}

/** The nearest place to the cursor that is between statements, not above `floor` and not within an earlier paste. */
export function bodyOffset(cursor: number, floor: number, file: OutlinedFile): number {
  const { text, statements } = file;
  const offset = Math.max(cursor, floor);
  const lineStart = text.lastIndexOf("\n", offset - 1) + 1;
  const atMargin = offset === 0 || text.slice(lineStart, offset).trim() === "";
  const around = statements.findLast(({ start }) => start < offset);
  if (around !== undefined && around.end >= offset) return lineEnd(text, lastOfGroup(around, file).end);
  const next = statements.find(({ start }) => start >= offset);
  const from = around === undefined ? 0 : lineEnd(text, around.end);
  // Comments stay with the statement below them.
  const comment = [...text.slice(from, next?.start).matchAll(/(?:^[ \t]*(?:\/\/.*|\/\*[\s\S]*?\*\/)\r?\n)+/gm)]
    .map((match) => ({ start: from + match.index, end: from + match.index + match[0].length }))
    .find(({ start, end }) => start < offset && (offset < end || end === next?.start));
  if (comment !== undefined) return Math.max(comment.start, floor);
  return atMargin ? offset : lineEnd(text, offset);
}
