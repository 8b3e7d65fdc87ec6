// Merges a model into a TypeScript file, with no import, helper or type twice.

import type { Block, Import, ModuleParts } from "../../../src/emit/output.js";
import type { Generation } from "../../../src/generate.js";
import { ModelsmithError } from "../../../src/model/problem.js";
import {
  type Destination,
  type Insertion,
  type Merged,
  type PasteGenerator,
  spaced,
  withoutClashes,
} from "./insertion.js";
import { essence, localName, namesUsedIn, outline, type Statement } from "./outline.js";
import { bodyOffset, importsEnd, type OutlinedFile } from "./placement.js";
import { twinsOf } from "./twins.js";

/** How the code around a paste is written. A component's script block may be indented, and may not export. */
export interface ScriptStyle {
  readonly margin: string;
  readonly exports: boolean;
}

type Target = OutlinedFile & Destination;

/** The statements with which the file already declares a name just as these blocks do. */
function copyOf(name: string, blocks: readonly Block[], { text, statements }: Target): Statement[] {
  const declaring = statements.filter(({ names }) => names.includes(name));
  if (declaring.length === 0) return [];
  const written = declaring.map(({ start, end }) => essence(text.slice(start, end))).join("");
  return written === blocks.flatMap((block) => (block.name === name ? essence(block.text) : [])).join("")
    ? declaring
    : [];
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

/** The names that pasting would declare, although they mean something else in the file. */
function clashes({ imports, blocks }: ModuleParts, target: Target): string[] {
  const declared = new Set(target.statements.flatMap(({ names }) => names));
  const imported = lackingImports(imports, target).flatMap(({ namespace, names }) => [
    namespace ?? "",
    ...names.map(localName),
  ]);
  // The `v` in `(v) => v + 1` is the function's own, and hides an import of that name without harm.
  const ofImports = imported.filter((name) => (/^\p{Lu}/u.test(name) ? target.used : declared).has(name));
  if (ofImports.length > 0) return ofImports;

  const differing = blocks.filter(({ name }) => target.used.has(name) && copyOf(name, blocks, target).length === 0);
  // A block may differ from the file's only in a name that it uses. Once that has been changed, it may be the same.
  const causes = differing.filter(({ name, text }) => {
    const uses = namesUsedIn(text);
    return !differing.some((other) => other.name !== name && uses.has(other.name));
  });
  return (causes.length > 0 ? causes : differing).map(({ name }) => name);
}

function merge({ imports, blocks }: ModuleParts, target: Target, { margin, exports }: ScriptStyle): Insertion[] {
  const { text, statements, cursor, eol } = target;
  const place = (code: string, offset: number, gap?: number): Insertion =>
    spaced(code.replace(/^(?=.)/gm, margin), offset, text, eol, gap);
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
  const floor = Math.max(top, ...blocks.flatMap(({ name }) => copyOf(name, blocks, target)).map(({ end }) => end));
  const offset = bodyOffset(cursor, floor, target);
  const body = blocks
    .flatMap((block) => (copyOf(block.name, blocks, target).length > 0 ? [] : block.text.trimEnd()))
    .map((code) => (exports ? code : code.replace(/^export /gm, "")))
    .join(eol + eol);
  const gap = statements.some(({ imported, end }) => imported && end <= top) ? 1 : 2;
  if (lines.length === 0) insertions.push(place(body, offset));
  else if (text.slice(top, offset).trim() === "") insertions.push(place([...lines, "", body].join(eol), top, gap));
  else insertions.push(place(lines.join(eol), top, gap), place(body, offset));
  return insertions.sort((one, other) => one.offset - other.offset);
}

export async function pasteTypeScript(
  generate: PasteGenerator,
  name: string,
  destination: Destination,
  style: ScriptStyle = { margin: "", exports: true },
): Promise<Merged> {
  const target = { ...destination, statements: outline(destination.text) };
  const partsOf = ({ parts }: Generation): ModuleParts => {
    if (parts === undefined) throw new ModelsmithError({ message: "only TypeScript can be pasted into this file" });
    return parts;
  };
  const clashesOf = (made: Generation): string[] => clashes(partsOf(made), target);
  let generation = await withoutClashes(generate, name, clashesOf);
  // Once a type has its twin's name, the types that hold it may turn out to be twins too.
  const tried = new Set<string>();
  let typeNames: Record<string, string> = {};
  for (;;) {
    const twin = twinsOf(generation, target).find(({ path }) => !tried.has(path));
    if (twin === undefined) break;
    tried.add(twin.path);
    const names = { ...typeNames, [twin.path]: twin.name };
    try {
      generation = await withoutClashes((naming) => generate({ ...naming, typeNames: names }), name, clashesOf);
      typeNames = names;
    } catch (error) {
      // The twin's decoder differs, so the model keeps a type of its own.
      if (!(error instanceof ModelsmithError)) throw error;
    }
  }
  return { generation, insertions: merge(partsOf(generation), target, style) };
}
