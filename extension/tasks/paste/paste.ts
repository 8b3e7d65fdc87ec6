import type { Block, Import, Layout, ModuleParts } from "../../../src/emit/output.js";
import { generate } from "../../../src/generate.js";
import { ModelsmithError } from "../../../src/model/problem.js";
import { rootNameFor } from "../../../src/naming/root-name.js";
import type { Remarks } from "../generate.js";
import type { Job } from "../job.js";
import { codecOf, type LooseRecipe, requestOf } from "../recipe.js";
import { essence, localName, outline, type Statement } from "./outline.js";

export interface PasteRequest {
  readonly recipe: LooseRecipe;
  /** The text of the file, without the selection that the paste replaces. */
  readonly text: string;
  readonly offset: number;
  readonly layout: Required<Layout>;
}

export interface Insertion {
  readonly offset: number;
  readonly text: string;
}

export interface Pasted extends Remarks {
  /** In order, and each at an offset of its own. */
  readonly insertions: readonly Insertion[];
}

interface Target {
  readonly text: string;
  readonly statements: readonly Statement[];
}

/** The statements with which the file already declares this very block, if it is a helper or private. */
function copyOf({ name, helper, text: wanted }: Block, { text, statements }: Target): Statement[] {
  const declaring = statements.filter(({ names }) => names.includes(name));
  const written = declaring.map(({ start, end }) => essence(text.slice(start, end))).join("");
  return (helper || !/^export /m.test(wanted)) && written === essence(wanted) ? declaring : [];
}

/** Whether the file already has a specifier, or `* as name`, in a form that serves. */
function hasImport(from: string, wanted: string, { statements }: Target): boolean {
  return statements.some(({ imported }) => {
    if (imported?.from !== from) return false;
    const { namespace, specifiers, typeOnly } = imported;
    const written = [...specifiers, `* as ${namespace}`].map((one) => (typeOnly ? `type ${one}` : one));
    // Zod exports itself as `z`, so its two usual imports mean the same.
    const forms =
      from === "zod" && localName(wanted) === "z" ? ["z", "* as z"] : [wanted, wanted.replace(/^type /, "")];
    return forms.some((form) => written.includes(form));
  });
}

function lackingImports(imports: readonly Import[], target: Target): Import[] {
  return imports.map(({ from, namespace, names }) => ({
    from,
    namespace: namespace === undefined || hasImport(from, `* as ${namespace}`, target) ? undefined : namespace,
    names: names.filter((name) => !hasImport(from, name, target)),
  }));
}

/** The names that pasting would declare, although the file has them. */
function clashes({ imports, blocks }: ModuleParts, target: Target): string[] {
  const taken = new Set(target.statements.flatMap(({ names }) => names));
  return [
    ...lackingImports(imports, target).flatMap(({ namespace, names }) => [namespace ?? "", ...names.map(localName)]),
    ...blocks.filter((block) => copyOf(block, target).length === 0).map(({ name }) => name),
  ].filter((name) => taken.has(name));
}

function lineEnd(text: string, offset: number): number {
  return offset + text.slice(offset).search(/\r?\n|$/);
}

/** Where the imports end: after the last of those that open the file, or else after its header and directives. */
function importsEnd({ text, statements }: Target): number {
  const isOpening = ({ imported, start }: Statement): boolean =>
    imported !== undefined || /["']/.test(text[start] ?? "");
  const body = statements.findIndex((statement) => !isOpening(statement));
  const last = statements.slice(0, body < 0 ? undefined : body).at(-1);
  if (last !== undefined) return lineEnd(text, last.end);
  // A comment that touches the first statement describes that statement, so it is no header.
  const header = /^(?:#!.*\r?\n)?(?:\/\/\/.*\r?\n)*(?:(?:\/\/.*\r?\n|\/\*(?:(?!\*\/)[\s\S])*\*\/\r?\n)+(?=\r?\n|$))?/;
  return header.exec(text)?.[0].trimEnd().length ?? 0;
}

/** The nearest place to the cursor that is between statements, below the imports and below the helpers in use. */
function bodyOffset(cursor: number, floor: number, { text, statements }: Target): number {
  const offset = Math.max(cursor, floor);
  const lineStart = text.lastIndexOf("\n", offset - 1) + 1;
  const atMargin = offset === 0 || text.slice(lineStart, offset).trim() === "";
  const around = statements.findLast(({ start }) => start < offset);
  if (around !== undefined && around.end >= offset) return lineEnd(text, around.end);
  const next = statements.find(({ start }) => start >= offset);
  const from = around === undefined ? 0 : lineEnd(text, around.end);
  // Comments stay with the statement below them.
  const comment = [...text.slice(from, next?.start).matchAll(/(?:^[ \t]*(?:\/\/.*|\/\*[\s\S]*?\*\/)\r?\n)+/gm)]
    .map((match) => ({ start: from + match.index, end: from + match.index + match[0].length }))
    .find(({ start, end }) => start < offset && (offset < end || end === next?.start));
  if (comment !== undefined) return Math.max(comment.start, floor);
  return atMargin ? offset : lineEnd(text, offset);
}

/** Text with the line breaks that set it apart from its neighbours: one after `before`, two on other sides. */
function spaced(insert: string, offset: number, text: string, eol: string, before = 2): Insertion {
  const breaks = (space: RegExpExecArray | null): number => (space?.[0].match(/\n/g) ?? []).length;
  const [head, tail] = [text.slice(0, offset), text.slice(offset)];
  const above = head.trim() === "" ? 0 : before - breaks(/\s*$/.exec(head.slice(-200)));
  const below = (tail.trim() === "" ? 1 : 2) - breaks(/^\s*/.exec(tail));
  return { offset, text: eol.repeat(Math.max(above, 0)) + insert + eol.repeat(Math.max(below, 0)) };
}

/** What to insert so that a file gains a model, with no import or helper twice. */
function merge({ imports, blocks }: ModuleParts, target: Target, cursor: number, eol: string): Insertion[] {
  const { text, statements } = target;
  const insertions: Insertion[] = [];
  const lines: string[] = [];
  for (const { from, namespace, names } of lackingImports(imports, target)) {
    if (namespace !== undefined) lines.push(`import * as ${namespace} from ${JSON.stringify(from)};`);
    if (names.length === 0) continue;
    const host = statements.find(
      ({ imported }) => imported?.from === from && !imported.typeOnly && imported.specifiersEnd,
    );
    const offset = host?.imported?.specifiersEnd;
    if (offset === undefined) lines.push(`import { ${names.join(", ")} } from ${JSON.stringify(from)};`);
    else insertions.push({ offset, text: `, ${names.join(", ")}` });
  }

  const top = importsEnd(target);
  // A schema runs its helpers as the module loads, so it must come after them.
  const floor = Math.max(top, ...blocks.flatMap((block) => copyOf(block, target)).map(({ end }) => end));
  const offset = bodyOffset(cursor, floor, target);
  const body = blocks
    .flatMap((block) => (copyOf(block, target).length > 0 ? [] : block.text.trimEnd()))
    .join(eol + eol);
  const gap = statements.some(({ imported, end }) => imported && end <= top) ? 1 : 2;
  if (lines.length === 0) insertions.push(spaced(body, offset, text, eol));
  else if (text.slice(top, offset).trim() === "")
    insertions.push(spaced([...lines, "", body].join(eol), top, text, eol, gap));
  else insertions.push(spaced(lines.join(eol), top, text, eol, gap), spaced(body, offset, text, eol));
  return insertions.sort((one, other) => one.offset - other.offset);
}

/** A name like `wanted` for which the file has neither the type nor its schema and functions. */
function freeName(wanted: string, { statements }: Target): string {
  const taken = new Set(statements.flatMap(({ names }) => names));
  const verbs = ["", "decode", "encode", "parse", "stringify", "pack", "unpack"];
  for (let count = 1; ; count++) {
    const name = count === 1 ? wanted : `${wanted}${count}`;
    if (!taken.has(`${name}Schema`) && !verbs.some((verb) => taken.has(verb + name))) return name;
  }
}

/** The name to propose for a model that goes into a file. */
export function suggestPasteName({ text, fileName }: { text: string; fileName?: string }): string {
  return freeName(rootNameFor(undefined, fileName), { text, statements: outline(text) });
}

/** Generates a model that fits into a TypeScript file. */
export async function paste({ recipe, text, offset, layout }: PasteRequest, job: Job): Promise<Pasted> {
  const target = { text, statements: outline(text) };
  const name = freeName(rootNameFor(recipe.name, undefined), target);
  const resolved = await codecOf(recipe, job.files);
  const { missing, warnings: aboutCodec } = resolved;
  const request = await requestOf(recipe, resolved, job);
  // Only names that clash are reserved. Reserving all would also rename the helpers that can be shared.
  const reservedNames: string[] = [];
  for (;;) {
    const { parts, warnings } = await generate({ ...request, name, layout, reservedNames });
    if (parts === undefined) throw new ModelsmithError({ message: "only TypeScript can be pasted into this file" });
    const found = clashes(parts, target);
    if (found.length === 0) {
      return { insertions: merge(parts, target, offset, layout.eol), missing, warnings: [...aboutCodec, ...warnings] };
    }
    const fresh = found.filter((one) => !reservedNames.includes(one));
    if (fresh.length === 0) {
      throw new ModelsmithError({
        message: `the model needs the name ${found[0]}, which this file uses for something else`,
      });
    }
    reservedNames.push(...fresh);
  }
}
