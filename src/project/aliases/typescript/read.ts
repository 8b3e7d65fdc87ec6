// Reads the TypeScript that Modelsmith writes or once wrote, not all of the language, since the compiler is far larger than
// the command line. A statement that it does not understand is passed over.
import { aliasMark, type NamedValue, type Outline, type WrittenType } from "../outline.js";
import { Tokens } from "../tokens.js";

/** A statement starts in the first column, and the lines inside one do not. Before it may stand its comment. */
const statementPattern =
  /^(\/\*\*(?:(?!\*\/)[\s\S])*\*\/\n)?(export )?((?:import|interface|type|enum|const|function|class)(?= )|(?<=export )(?=\{)) ?(.*(?:\n(?:[ \t})\]>].*)?$)*)/gm;
const namePattern = /^[\p{ID_Continue}$\u200c\u200d]+/u;
const scalarNames = ["string", "number", "boolean", "bigint", "null", "undefined", "unknown", "never", "Date"];

function unquoted(token: string): string {
  return /^["']/.test(token) ? token.slice(1, -1) : token;
}

function readObject(tokens: Tokens, start: number, bases: readonly WrittenType[]): WrittenType {
  const properties = new Map<string, WrittenType>();
  let rest: WrittenType | undefined;
  tokens.list("}", () => {
    if (tokens.peek(1) !== ":" && tokens.peek(1) !== "?") tokens.take("readonly");
    const key = tokens.next();
    if (key === "[") while (tokens.next() !== "]");
    tokens.take("?");
    tokens.take(":");
    if (key === "[") rest = readType(tokens);
    else properties.set(unquoted(key), readType(tokens));
  });
  return { kind: "object", properties, rest, bases, text: tokens.textFrom(start) };
}

function readPrimary(tokens: Tokens): WrittenType {
  tokens.take("readonly");
  const start = tokens.position;
  const token = tokens.next();
  if (token === "{") return readObject(tokens, start, []);
  if (token === "[")
    return { kind: "array", items: tokens.list("]", () => readType(tokens)), text: tokens.textFrom(start) };
  if (token === "(") return tokens.list(")", () => readType(tokens))[0] ?? readPrimary(tokens);
  if (token === "keyof") return readPrimary(tokens);
  // `(typeof Status)[keyof typeof Status]` is an enum.
  if (token === "typeof") return { kind: "scalar", of: "string", text: tokens.next() && "string" };
  if (/^["']/.test(token)) return { kind: "scalar", of: "string", isLiteral: true, text: `"${unquoted(token)}"` };
  if (/^-?\d/.test(token)) return { kind: "scalar", of: "number", isLiteral: true, text: token };
  if (token === "true" || token === "false") return { kind: "scalar", of: "boolean", isLiteral: true, text: token };
  if (!tokens.take("<")) {
    return scalarNames.includes(token)
      ? { kind: "scalar", of: token, text: token }
      : { kind: "ref", name: token, text: token };
  }
  const last = tokens.list(">", () => readType(tokens)).at(-1);
  const text = tokens.textFrom(start);
  if (last !== undefined && token === "Record")
    return { kind: "object", properties: new Map(), rest: last, bases: [], text };
  if (last !== undefined && /^(Readonly)?Array$/.test(token)) return { kind: "array", items: [last], text };
  if (last?.kind === "object" && /^(Readonly|Partial)$/.test(token)) return { ...last, text };
  return { kind: "scalar", of: token, text };
}

function readPostfix(tokens: Tokens): WrittenType {
  const start = tokens.position;
  let shape = readPrimary(tokens);
  while (tokens.take("[")) {
    const isIndexed = tokens.list("]", () => readType(tokens)).length > 0;
    if (!isIndexed) shape = { kind: "array", items: [shape], text: tokens.textFrom(start) };
  }
  // An array's or a tuple's `readonly` belongs to its text.
  return shape.kind === "array" ? { ...shape, text: tokens.textFrom(start) } : shape;
}

/** `string & { readonly __brand: "Id" }` is a string, and `Base & { id: number }` an object. */
function readIntersection(tokens: Tokens): WrittenType {
  const start = tokens.position;
  const first = readPostfix(tokens);
  const parts = [first];
  while (tokens.take("&")) parts.push(readPostfix(tokens));
  if (parts.length === 1) return first;
  const text = tokens.textFrom(start);
  return first.kind === "scalar" ? { ...first, text } : { kind: "object", properties: new Map(), bases: parts, text };
}

function readType(tokens: Tokens): WrittenType {
  tokens.take("|");
  const start = tokens.position;
  const first = readIntersection(tokens);
  const members = [first];
  while (tokens.take("|")) members.push(readIntersection(tokens));
  return members.length === 1 ? first : { kind: "union", members, text: tokens.textFrom(start) };
}

function readInterface(tokens: Tokens): WrittenType {
  const bases = tokens.take("extends") || !tokens.take("{") ? tokens.list("{", () => readPrimary(tokens)) : [];
  return readObject(tokens, tokens.position, bases);
}

/** `{ Paid = "paid" }` or `{ Paid: "paid" }`. */
function readMembers(tokens: Tokens): NamedValue["members"] {
  tokens.take("=");
  tokens.take("{");
  return tokens.list("}", () => {
    const name = tokens.next();
    tokens.next();
    return [name, tokens.next()] as const;
  });
}

function addLinks({ scope, links }: Outline, statement: string, exported: boolean): void {
  const [, clause = "", from = ""] = /^([\s\S]*?)\bfrom ["']([^"']*)/.exec(statement) ?? [];
  for (const specifier of clause.split(",")) {
    const [name] = /[^\s{}]+(?=[\s}]*$)/.exec(specifier) ?? [];
    if (name === undefined) continue;
    if (!exported) scope.add(name);
    const isType = /^type [{\s]/.test(clause) || /\btype\s+[^\s}]/.test(specifier);
    if (from.startsWith(".")) links.push({ name, from, exported, isType });
  }
}

function addExport(home: Outline, keyword: string, name: string, body: string, isAlias: boolean): void {
  const { types, values } = home;
  const addType = (shape: WrittenType): unknown => types.has(name) || types.set(name, { name, shape, home, isAlias });
  if (keyword === "interface") addType(readInterface(new Tokens(body)));
  else if (keyword === "type") addType(readType(new Tokens(body.replace(/^\s*=/, ""))));
  else if (keyword === "enum" || /^ = \{[\s\S]*\} as const;?\s*$/.test(body)) {
    values.set(name, { name, isAlias, members: readMembers(new Tokens(body)) });
    if (keyword === "enum") addType({ kind: "scalar", of: "string", text: "string" });
  } else values.set(name, { name, isAlias });
}

/** The outline of a generated module, whose lines end in `\n`. */
export function readTypeScript(code: string, file: string): Outline {
  const outline: Outline = { file, types: new Map(), values: new Map(), scope: new Set(), links: [] };
  for (const [, comment = "", exported, keyword = "", rest = ""] of code.matchAll(statementPattern)) {
    const [name] = namePattern.exec(rest) ?? [];
    if (keyword === "import" || name === undefined) {
      addLinks(outline, keyword === "type" ? `type ${rest}` : rest, exported !== undefined);
      continue;
    }
    outline.scope.add(name);
    try {
      if (exported) addExport(outline, keyword, name, rest.slice(name.length), comment.includes(aliasMark));
    } catch (error) {
      if (!(error instanceof SyntaxError)) throw error;
    }
  }
  return outline;
}
