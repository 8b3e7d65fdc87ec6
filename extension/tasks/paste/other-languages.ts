// Merges a model into a file of any language but TypeScript. It knows no grammar: a declaration is taken to start at
// the margin after a blank line, which holds for generated code and for nearly all that people write.
import type { Generation } from "../../../src/generate.js";
import { fitToFile, splitFiles } from "../../../src/languages/files.js";
import { rootOf } from "../../../src/model/walk.js";
import {
  type Destination,
  type Insertion,
  lineEnd,
  type Merged,
  type PasteGenerator,
  spaced,
  withoutClashes,
} from "./insertion.js";
import { namesUsedIn, outline } from "./outline.js";
import { bodyOffset, importsEnd } from "./placement.js";

/** What a file has once, at its top: `package shop`, `<?php`, `module Shop exposing (..)`. */
const heading =
  /^(?:package .*|<\?php|#pragma once|module [\w.]+(?: exposing)?\s*(?:\((?:[^()]|\([^()]*\))*\))?(?:\s*where|(?<=\))))(?=\r?$)/gm;
const imports =
  /^(?:import \([^)]*\)|(?:import|use|require|#include|#import) .*|from \S+ import (?:\([^)]*\)|.*)|using [\w. =]+;)(?=\r?$)/gm;
/** Haskell's and Kotlin's, which stand above even the heading. */
const pragmas = /^(?:\{-# LANGUAGE |@file:).*/gm;
const comment = /^(?:\/\/|--|#(?: |$)).*\n?/gm;
const declaration =
  /^(?:@\S+ |[a-z]+ )*?(?:class|struct|enum|interface|object|record|trait|type|typealias|data|val|def|defmodule|func|fun|fn) (?:class |alias )?([\p{L}_][\p{L}\d_]*)(?![\p{L}\d_.])/mu;

function declaredIn(piece: string): string | undefined {
  return (declaration.exec(piece) ?? /^(\w+) :: /m.exec(piece))?.[1];
}

/** Every word of the code, comments and strings aside. */
export function wordsIn(text: string): Set<string> {
  return namesUsedIn(text.replace(/^\s*(#(?!\[)|--).*|"""[\s\S]*?"""/gm, ""));
}

/** Whether a line carries on the declaration above it, though it starts at the margin. */
const carriesOn = /^(?:[\s)\]}]|end\b|@end\b|#endif|[-+] \()/;

function declarationsOf(code: string): string[] {
  const pieces: string[] = [];
  for (const piece of code.trim().split(/\n\s*\n(?=\S)/)) {
    if (pieces.length > 0 && carriesOn.test(piece)) pieces.push(`${pieces.pop()}\n\n${piece}`);
    else pieces.push(piece);
  }
  return pieces;
}

/** The code that quicktype writes as files of their own, in a form that can stand among other code. */
function asPart({ code, model, options }: Generation, fileName: string | undefined): string {
  if (options.language === "java") {
    const own = `${rootOf(model).name}.java`;
    const nested = fitToFile(code, own, () => {});
    return fileName === own ? nested : nested.replace(/^public /m, "");
  }
  // An Objective-C or C implementation imports its header, which here stands right above it.
  const ownFiles = splitFiles(code).map(({ name }) => `"${name}"`);
  if (ownFiles.length > 0)
    return code.replace(imports, (line) => (ownFiles.some((name) => line.endsWith(name)) ? "" : line));
  if (options.language !== "csharp") return code;
  // Out of quicktype's namespace, the types join that of the file. Each model adds a method to `Serialize`.
  return code
    .replace(/^namespace .*\n\{\n([\s\S]*)\n\}$/m, (_, body: string) => body.replace(/^ {4}/gm, ""))
    .replace(/^#(pragma|nullable) .*\n/gm, "")
    .replace("static class Serialize", "static partial class Serialize");
}

/** What the file lacks of an import statement. Go and Rust refuse to import one thing twice. */
function lackingImport(statement: string, present: string): string[] {
  const [, quoted] = /^import ("[^"]+")$/.exec(statement) ?? [];
  if (present.split(/\r?\n/).includes(statement) || (quoted && present.includes(quoted))) return [];
  const [, head, list, tail] = /^(use .*::\{|from \S+ import )([\w, ]+)(\};|)$/.exec(statement) ?? [];
  if (list === undefined) return [statement];
  const known = wordsIn(present.replaceAll("::", " "));
  const names = list.split(/, */).filter((name) => !known.has(name));
  return names.length === 0 ? [] : [head + names.join(", ") + tail];
}

function endOfLast(text: string, pattern: RegExp): number | undefined {
  const last = [...text.matchAll(pattern)].at(-1);
  return last && lineEnd(text, last.index + last[0].trimEnd().length);
}

/** The first place between declarations from `offset` on. */
function boundaryFrom(text: string, offset: number): number {
  const from = Math.max(text.slice(0, offset).trimEnd().length, 0);
  const gaps = [...text.slice(from).matchAll(/\r?\n\s*\n(?=(\S.*))/g)];
  const gap = gaps.find(({ 1: next = "" }) => !carriesOn.test(next));
  return gap === undefined ? text.trimEnd().length : from + gap.index;
}

function withoutSpace(code: string): string {
  return code.replace(comment, "").replace(/\s/g, "");
}

/**
 * quicktype's JavaScript has helpers named `a`, `o` and `typeMap`, and assigns to `module.exports`. In a function of its
 * own it adds just its two converters to a file.
 */
function mergeJavaScript(code: string, { text, cursor, eol }: Destination): Insertion[] {
  const [exported = "", list = ""] = /^module\.exports = \{([^}]*)\};\s*$/m.exec(code) ?? [];
  const names = [...list.matchAll(/: ([\w$]+)/g)].map(([, name]) => name).join(", ");
  const body = code
    .replace(exported, `return { ${names} };`)
    .replace(/^(\/\/.*\n)+\n/, "")
    .trim();
  const isCommonJs = /\brequire\(|\bexports\b/.test(text) && !/^(import|export)\b/m.test(text);
  const statement = `${isCommonJs ? "" : "export "}const { ${names} } = (() => {\n${body.replace(/^(?=.)/gm, "    ")}\n})();`;
  const file = { text, statements: outline(text) };
  return [spaced(statement.replaceAll("\n", eol), bodyOffset(cursor, importsEnd(file), file), text, eol)];
}

export async function pasteOtherLanguage(
  generate: PasteGenerator,
  name: string,
  destination: Destination,
  fileName?: string,
): Promise<Merged> {
  const { text, cursor, eol, used } = destination;
  const present = withoutSpace(text);
  // Half of an `#if` is never shared.
  const isPresent = (piece: string): boolean => !/^#(if|endif)/m.test(piece) && present.includes(withoutSpace(piece));
  const bodyOf = (generation: Generation): string[] => {
    const code = asPart(generation, fileName).replace(heading, "").replace(imports, "").replace(pragmas, "");
    // Comments that stand alone say how to use a file of its own, and that it is not to be edited.
    return declarationsOf(code).filter((piece) => withoutSpace(piece) !== "");
  };
  const declared = new Set(declarationsOf(text).map(declaredIn));
  const generation = await withoutClashes(generate, name, (made) => {
    if (made.options.language === "javascript") return [];
    const types = made.model.declarations.map((one) => one.name);
    const pieces = bodyOf(made);
    const isShared = (type: string): boolean => {
      const own = pieces.filter((piece) => declaredIn(piece) === type);
      return own.length > 0 && own.every(isPresent);
    };
    const others = pieces.flatMap((piece) =>
      isPresent(piece) || /\bpartial class\b/.test(piece) ? [] : (declaredIn(piece) ?? []),
    );
    return [...types.filter((type) => used.has(type) && !isShared(type)), ...others.filter((one) => declared.has(one))];
  });
  if (generation.options.language === "javascript")
    return { generation, insertions: mergeJavaScript(generation.code, destination) };

  const code = asPart(generation, fileName);
  const pieces = bodyOf(generation);
  const imported = text.match(imports)?.join("\n") ?? "";
  const headingEnd = endOfLast(text, heading);
  const top = Math.max(headingEnd ?? 0, endOfLast(text, imports) ?? 0);
  const opening = [
    (code.match(pragmas) ?? []).filter((line) => !text.includes(line.replace(/\(.*/, ""))).join("\n"),
    text.trim() === "" ? (code.match(heading)?.[0] ?? "") : "",
  ];
  const lacking = [...new Set(code.match(imports))]
    .flatMap((statement) => lackingImport(statement, imported))
    .join("\n");
  // In Python a class runs the names that it uses as the file loads, so it must come after those that it shares.
  const offset = pieces.some(isPresent) ? text.trimEnd().length : boundaryFrom(text, Math.max(cursor, top));
  const body = pieces
    .filter((piece) => !isPresent(piece))
    .join(generation.options.language === "python" ? "\n\n\n" : "\n\n");

  const groups = new Map<number, string[]>();
  for (const [at, part] of [...opening.map((one) => [0, one] as const), [top, lacking], [offset, body]] as const) {
    if (part !== "") groups.set(at, [...(groups.get(at) ?? []), part]);
  }
  const insertions = [...groups].map(([at, parts]) => {
    const joinsImports = at === top && imported !== "" && lacking !== "";
    return spaced(parts.join("\n\n").replaceAll("\n", eol), at, text, eol, joinsImports ? 1 : 2);
  });
  return { generation, insertions };
}
