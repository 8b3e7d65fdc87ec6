import type { Doc } from "../layout/doc.js";
import { Printer } from "../layout/printer.js";
import type { Block, Import, Layout, Output } from "../output.js";
import { bracketed } from "./syntax/expressions.js";
import { isIdentifier, isKeyword, quote } from "./syntax/literals.js";

/**
 * The source of helpers by name, laid out with two spaces. In a source, `#name` stands for another helper or for one
 * of the library's imports.
 */
export type Helpers = Readonly<Record<string, string>>;

/** Something that generated code can import. */
export interface Importable {
  readonly from: string;
  /** The export, or `*` for the whole module. */
  readonly name: string;
  readonly typeOnly?: boolean;
}

/** The parts of a module, in their order. Helpers that are functions come last, since they are hoisted. */
const SECTIONS = ["types", "constants", "schemas", "api", "adapters", "aliases", "helpers"] as const;
export type Section = (typeof SECTIONS)[number];

/** Parameters and variables of generated functions, which must hide no top-level name. */
const LOCALS = new Set(["value", "json", "item", "items", "text", "bytes", "model", "fill", "ctx", "tag", "wire"]);

const LONGEST_LOCAL = 20;

const GLOBAL =
  /(?<![.\w#])(?:Array|BigInt|Date|Error|Exclude|JSON|Map|Math|Number|Object|Partial|Pick|RangeError|Record|RegExp|Set|String|TypeError|Uint8Array)\b/g;

/** A module in the making. It gives out top-level names, so that none is used twice, and gathers what is used. */
export class Module {
  private readonly taken: Set<string>;
  private readonly locals = new Set<string>();
  private readonly nextNumber = new Map<string, number>();
  private readonly resolved = new Map<string, string>();
  private readonly imports = new Map<string, Map<string, { local: string; typeOnly: boolean }>>();
  private readonly sections = new Map<Section, Block[]>(SECTIONS.map((section) => [section, []]));
  private readonly unit: string;
  private readonly printer: Printer;

  constructor(
    taken: Iterable<string>,
    private readonly helpers: Helpers,
    private readonly importables: Readonly<Record<string, Importable>>,
    private readonly layout: Layout,
  ) {
    this.taken = new Set(taken);
    this.unit = layout.indent ?? "  ";
    this.printer = new Printer(this.unit);
  }

  /** Takes a top-level name: the preferred one, or that with a number. */
  claim(preferred: string): string {
    let name = preferred;
    let number = this.nextNumber.get(preferred) ?? 2;
    const isUsed = (): boolean => this.taken.has(name) || this.locals.has(name) || LOCALS.has(name) || isKeyword(name);
    while (isUsed()) name = `${preferred}${number++}`;
    if (name !== preferred) this.nextNumber.set(preferred, number);
    this.taken.add(name);
    return name;
  }

  /** A name for a variable that holds a value of the named type. It hides nothing that a function may call. */
  local(typeName: string): string {
    const name = typeName.replace(/^[A-Z]+(?![a-z])|^[A-Z]/, (start) => start.toLowerCase());
    const isUsed = this.taken.has(name) || Object.hasOwn(this.helpers, name) || Object.hasOwn(this.importables, name);
    const isFree = !isUsed && !LOCALS.has(name) && !isKeyword(name) && !/^(de|en)code|\d$/.test(name);
    if (!isFree || !isIdentifier(name) || name.length > LONGEST_LOCAL) return "model";
    this.locals.add(name);
    return name;
  }

  /** A global, also where a type of the model hides it. */
  global(name: string): string {
    return this.taken.has(name) ? `globalThis.${name}` : name;
  }

  /** The local name of a helper or of one of the library's imports, which is added on first use. */
  use(name: string): string {
    const known = this.resolved.get(name);
    if (known !== undefined) return known;
    const source = this.helpers[name];
    const importable = this.importables[name];
    const local = importable === undefined ? this.claim(name) : this.imported(importable, name);
    this.resolved.set(name, local);
    if (importable !== undefined) return local;
    if (source === undefined) throw new Error(`There is no helper ${name}`);

    const isConstant = /^(const|class) /m.test(source);
    const blocks = this.blocksOf(isConstant ? "constants" : /^type /m.test(source) ? "aliases" : "helpers");
    // A function stands before those that it calls, and a constant after those that it reads.
    const place = blocks.length;
    const text = source
      .trim()
      .replace(GLOBAL, (global) => this.global(global))
      .replace(/#(\w+)/g, (_, other: string) => this.use(other))
      .replace(/^(?: {2})+/gm, (spaces) => this.unit.repeat(spaces.length / 2));
    blocks.splice(isConstant ? blocks.length : place, 0, { name: local, helper: true, text });
    return local;
  }

  /** The local name of an import. */
  imported({ from, name, typeOnly = false }: Importable, preferred = name): string {
    const names = this.imports.get(from) ?? new Map<string, { local: string; typeOnly: boolean }>();
    this.imports.set(from, names);
    const binding = names.get(name) ?? { local: this.claim(preferred), typeOnly };
    binding.typeOnly &&= typeOnly;
    names.set(name, binding);
    return binding.local;
  }

  /** Laying a statement out as soon as it is made frees its many small pieces. */
  print(doc: Doc): string {
    return this.printer.print(doc);
  }

  add(section: Section, name: string, doc: Doc, helper = false): void {
    this.blocksOf(section).push({ name, helper, text: this.print(doc) });
  }

  finish(): Output {
    const ended = (text: string): string => (this.layout.eol === "\r\n" ? text.replaceAll("\n", "\r\n") : text);
    const imports = this.importList();
    const blocks = ([] as Block[])
      .concat(...this.sections.values())
      .map(({ name, helper, text }) => ({ name, helper, text: ended(text) }));
    const head = imports.map((entry) => this.print(importStatement(entry))).join("\n");
    const texts = blocks.map((block) => block.text);
    const code = (head === "" ? "" : ended(`${head}\n\n`)) + texts.join(ended("\n\n")) + ended("\n");
    return { code, extension: "ts", parts: { imports, blocks } };
  }

  private blocksOf(section: Section): Block[] {
    return this.sections.get(section) as Block[];
  }

  /** Packages before the user's own modules, each in the order of their names. */
  private importList(): Import[] {
    const rank = (from: string): string => `${Number(from.startsWith("."))}${from}`;
    const sorted = [...this.imports].sort(([a], [b]) => (rank(a) < rank(b) ? -1 : 1));
    return sorted.flatMap(([from, bindings]): Import[] => {
      const namespace = bindings.get("*")?.local;
      const names = [...bindings]
        .filter(([name]) => name !== "*")
        .sort(([a], [b]) => (a < b ? -1 : 1))
        .map(
          ([name, { local, typeOnly }]) => `${typeOnly ? "type " : ""}${name}${local === name ? "" : ` as ${local}`}`,
        );
      return [
        ...(namespace === undefined ? [] : [{ from, namespace, names: [] }]),
        ...(names.length === 0 ? [] : [{ from, names }]),
      ];
    });
  }
}

function importStatement({ from, namespace, names }: Import): Doc {
  const clause = names.length === 1 ? `{ ${names[0]} }` : bracketed("{", names, "}");
  return ["import ", namespace === undefined ? clause : `* as ${namespace}`, ` from ${quote(from)};`];
}
