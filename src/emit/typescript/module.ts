import type { Declaration } from "../../model/model.js";
import type { Doc } from "../layout/doc.js";
import { Printer } from "../layout/printer.js";
import type { Block, Import, Layout, Output } from "../output.js";
import { type Importable, Imports, importStatement } from "./imports.js";
import { isIdentifier, isKeyword } from "./syntax/literals.js";
import { namesIn } from "./syntax/mentions.js";

export type { Importable };

/**
 * The source of helpers by name, laid out with two spaces. In a source, `#name` stands for another helper or for one
 * of the library's imports.
 */
export type Helpers = Readonly<Record<string, string>>;

/** The parts of a module, in their order. Helpers that are functions come last, since they are hoisted. */
const SECTIONS = ["types", "constants", "schemas", "api", "adapters", "aliases", "helpers"] as const;
export type Section = (typeof SECTIONS)[number];

/** A block, with what it takes to move it to another file. */
export interface Statement extends Block {
  readonly section: Section;
  /** The names of the other blocks, and the local names of the imports, that it refers to. */
  readonly uses: readonly string[];
}

/** The start of a statement, after its comment. */
const HEAD = /^(?:\/\*\*[\s\S]*?\*\/\n)?(export )?(\w+)/;

function blockOf(section: Section, name: string, text: string, helper: boolean, declaration?: number): Block {
  const [, exported, keyword] = HEAD.exec(text) ?? [];
  const isType = keyword === "type" || keyword === "interface";
  const declares = isType ? "type" : keyword === "class" || section === "types" ? "both" : "value";
  return { name, helper, text, declaration, declares, exported: exported !== undefined };
}

/** Parameters and variables of generated functions, which must hide no top-level name. */
const LOCALS = new Set("value key json item items text bytes model fill ctx tag wire".split(" "));

const LONGEST_LOCAL = 20;

const GLOBAL =
  /(?<![.\w#])(?:Array|BigInt|Date|Error|Exclude|JSON|Map|Math|Number|Object|Partial|Pick|PropertyKey|RangeError|Record|RegExp|ReturnType|Set|String|TypeError|Uint8Array)\b/g;

/** A module in the making. It gives out top-level names, so that none is used twice, and gathers what is used. */
export class Module {
  private readonly taken: Set<string>;
  private readonly locals = new Set<string>();
  private readonly nextNumber = new Map<string, number>();
  private readonly resolved = new Map<string, string>();
  private readonly imports = new Imports();
  /** What each helper refers to. Its text cannot tell, since its variables may hide top-level names. */
  private readonly helperUses = new Map<string, Set<string>>();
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

  /** Like `claim`, but the same key gives the same name again. */
  claimOnce(key: string, preferred: string): string {
    const name = this.resolved.get(key) ?? this.claim(preferred);
    this.resolved.set(key, name);
    return name;
  }

  /** A name for a variable that holds a value of the named type. It hides nothing that a function may call. */
  local(typeName: string): string {
    if (typeName.length > LONGEST_LOCAL) return "model";
    const start = /^[A-Z]+(?![a-z])|^[A-Z]/.exec(typeName)?.[0] ?? "";
    const name = start.toLowerCase() + typeName.slice(start.length);
    const isUsed = this.taken.has(name) || Object.hasOwn(this.helpers, name) || Object.hasOwn(this.importables, name);
    const isFree = !isUsed && !LOCALS.has(name) && !isKeyword(name) && !/^(de|en)code|\d$/.test(name);
    if (!isFree || !isIdentifier(name)) return "model";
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
    const section = isConstant ? "constants" : /^type /m.test(source) ? "aliases" : "helpers";
    const blocks = this.blocksOf(section);
    // A function stands before those that it calls, and a constant after those that it reads.
    const place = blocks.length;
    const uses = new Set<string>();
    this.helperUses.set(local, uses);
    const text = source
      .trim()
      .replace(GLOBAL, (global) => this.global(global))
      .replace(/#(\w+)/g, (_, other: string) => {
        const used = this.use(other);
        uses.add(used);
        return used;
      })
      .replace(/^(?: {2})+/gm, (spaces) => this.unit.repeat(spaces.length / 2));
    blocks.splice(isConstant ? blocks.length : place, 0, blockOf(section, local, text, true));
    return local;
  }

  /** The local name of a helper, if it is in use. */
  nameOf(helper: string): string | undefined {
    return this.resolved.get(helper);
  }

  /** The name of a helper function that is written for this model. The first call with a key writes it. */
  define(key: string, preferred: string, write: (name: string) => Doc): string {
    const known = this.resolved.get(key);
    if (known !== undefined) return known;
    const name = this.claimOnce(key, preferred);
    const blocks = this.blocksOf("helpers");
    const position = blocks.length;
    blocks.splice(position, 0, blockOf("helpers", name, this.print(write(name)), false));
    return name;
  }

  /** The local name of an import. */
  imported(importable: Importable, preferred = importable.name): string {
    return this.imports.bind(importable, () => this.claim(preferred));
  }

  /** Laying a statement out as soon as it is made frees its many small pieces. */
  print(doc: Doc): string {
    return this.printer.print(doc);
  }

  /** `owner` is the declaration that the statement belongs to, or true for one that is the same in every model. */
  add(section: Section, name: string, doc: Doc, owner: Declaration | boolean = false): void {
    const declaration = typeof owner === "object" ? owner.id : undefined;
    this.blocksOf(section).push(blockOf(section, name, this.print(doc), owner === true, declaration));
  }

  /** Every block in order, with `\n` for line breaks. */
  blocks(): Block[] {
    return [...this.sections.values()].flat();
  }

  /** The same with what each refers to, which takes a pass over their text. */
  statements(): Statement[] {
    const topLevel = new Set([...this.blocks().map(({ name }) => name), ...this.imports.locals()]);
    return [...this.sections].flatMap(([section, blocks]) =>
      blocks.map((block) => {
        const mentioned = [...(this.helperUses.get(block.name) ?? namesIn(block.text))];
        return { ...block, section, uses: mentioned.filter((name) => name !== block.name && topLevel.has(name)) };
      }),
    );
  }

  /** The imports that bind any of these local names. */
  importsFor(names: Iterable<string>): Import[] {
    return this.imports.list(new Set(names));
  }

  /** A file of these imports and blocks. */
  render(imports: readonly Import[], given: readonly Block[]): Output {
    const ended = (text: string): string => (this.layout.eol === "\r\n" ? text.replaceAll("\n", "\r\n") : text);
    const blocks = given.map((block) => ({ ...block, text: ended(block.text) }));
    const head = imports.map((entry) => this.print(importStatement(entry))).join("\n");
    const texts = blocks.map((block) => block.text);
    const code = (head === "" ? "" : ended(`${head}\n\n`)) + texts.join(ended("\n\n")) + ended("\n");
    return { code, extension: "ts", parts: { imports, blocks } };
  }

  /** The whole module as one file. */
  finish(): Output {
    return this.render(this.importsFor(this.imports.locals()), this.blocks());
  }

  private blocksOf(section: Section): Block[] {
    return this.sections.get(section) as Block[];
  }
}
