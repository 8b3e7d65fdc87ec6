import { findNodeAtLocation, type Node, type ParseError, parseTree, printParseErrorCode } from "jsonc-parser";
import type { Json, JsonPath } from "../../model/json.js";
import { limits } from "../../model/limits.js";
import { ModelsmithError, type Position, type Problem, type ProblemCode } from "../../model/problem.js";

/** A settings file: JSON with comments and trailing commas, which knows where its values stand. */
export interface SettingsDocument {
  readonly value: Json;
  has(path: JsonPath): boolean;
  /** A problem at a value or its key, or at the nearest value around it that the file has. */
  problemAt(path: JsonPath, message: string, on?: "key" | "value"): Problem;
}

const syntaxCauses: Readonly<Record<string, string>> = {
  InvalidSymbol: "unexpected text; keys and strings need double quotes",
  PropertyNameExpected: "expected a key in double quotes",
  ValueExpected: "expected a value",
  ColonExpected: 'expected ":"',
  CommaExpected: 'expected ","',
  CloseBraceExpected: 'expected "}"',
  CloseBracketExpected: 'expected "]"',
  EndOfFileExpected: "expected the end of the file",
  UnexpectedEndOfComment: "the comment is not closed",
  UnexpectedEndOfString: "the string is not closed",
  InvalidNumberFormat: "the number is malformed",
  UnexpectedEndOfNumber: "the number is cut off",
  InvalidUnicode: "\\u needs four hexadecimal digits",
  InvalidEscapeCharacter: "the string has an unknown escape; a backslash is written \\\\",
  InvalidCharacter: "the string holds a control character",
};

export function positionAt(text: string, offset: number): Position {
  const lines = text.slice(0, offset).split(/\r\n?|\n/);
  return { line: lines.length, column: (lines.at(-1)?.length ?? 0) + 1 };
}

/**
 * Parses a settings file. A key that stands twice in one object is refused, because one of the two would be lost.
 * Its problems get `code`.
 */
export function parseSettings(content: string, file: string, code: ProblemCode): SettingsDocument {
  const text = content.replace(/^\uFEFF/, "");
  const refuse = (offset: number, message: string): never => {
    throw new ModelsmithError({ code, file, position: positionAt(text, offset), message });
  };
  const tooDeep = `values are nested more than ${limits.nesting} levels deep`;

  const errors: ParseError[] = [];
  let root: Node | undefined;
  try {
    root = parseTree(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  } catch (error) {
    if (error instanceof RangeError) refuse(0, tooDeep);
    throw error;
  }
  for (const { error, offset } of errors) refuse(offset, syntaxCauses[printParseErrorCode(error)] ?? "not valid JSON");
  const tree = root ?? refuse(0, "the file is empty");

  function read(node: Node, depth: number): Json {
    if (depth > limits.nesting) refuse(node.offset, tooDeep);
    const { type, children = [] } = node;
    if (type === "array") return children.map((child) => read(child, depth + 1));
    if (type === "object") {
      const members = new Map<string, Json>();
      for (const [key, value] of children.map((member) => member.children as [Node, Node])) {
        if (members.has(key.value)) refuse(key.offset, `duplicate key ${JSON.stringify(key.value)}; merge the two`);
        members.set(key.value, read(value, depth + 1));
      }
      return Object.fromEntries(members);
    }
    const written = text.slice(node.offset, node.offset + node.length);
    return /^-?\d+$/.test(written) && !Number.isSafeInteger(node.value) ? BigInt(written) : node.value;
  }

  function problemAt(path: JsonPath, message: string, on: "key" | "value" = "value"): Problem {
    const node = findNodeAtLocation(tree, [...path]);
    if (node === undefined) return problemAt(path.slice(0, -1), message, on);
    const { offset } = on === "key" && node.parent?.type === "property" ? node.parent : node;
    return { code, file, position: positionAt(text, offset), message };
  }

  return { value: read(tree, 0), has: (path) => findNodeAtLocation(tree, [...path]) !== undefined, problemAt };
}
