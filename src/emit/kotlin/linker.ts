import type { Helpers } from "./libraries/library.js";
import { block } from "./syntax.js";

type Home = keyof Helpers;

const MARKER = /#(\w+)/g;
const TEXT_OR_MARKER = /"(?:[^"\\\n]|\\.)*"|\/\*[\s\S]*?\*\/|#(\w+|\[)/g;

/** Resolves the `#name` markers in code, and remembers which helpers they ask for. `#[` is the operator `get`. */
export class Linker {
  private readonly templates = new Map<string, { readonly home: Home; readonly text: string }>();
  private readonly used = new Map<string, string>();

  /** `classes` has the names behind `#Json` and `#Adapters`. They differ by model, so that two can share a package. */
  constructor(
    tables: readonly Helpers[],
    private readonly classes: { readonly Json: string; readonly Adapters: string },
  ) {
    for (const home of ["json", "companion", "adapters"] as const) {
      for (const [name, text] of tables.flatMap((table) => Object.entries(table[home] ?? {}))) {
        this.templates.set(name, { home, text: text.trim() });
      }
    }
  }

  /** For code with text from the input: what stands in its strings and comments is no marker. */
  link(code: string): string {
    return code.replace(TEXT_OR_MARKER, (text, name?: string) => (name === undefined ? text : this.resolve(name)));
  }

  /** For code that has no text from the input. */
  expand(template: string): string {
    return template.replace(MARKER, (_, name: string) => this.resolve(name));
  }

  private resolve(name: string): string {
    if (name === "[") {
      this.resolve("get");
      return name;
    }
    if (name === "Json" || name === "Adapters") return this.classes[name];
    if (this.used.has(name)) return name;
    const template = this.templates.get(name);
    if (template === undefined) throw new Error(`There is no Kotlin helper ${name}`);
    this.used.set(name, "");
    this.used.set(name, this.expand(template.text));
    return name;
  }

  /** The helpers that the code so far has used, in the order of their tables. */
  helpersIn(home: Home): string[] {
    return [...this.templates].flatMap(([name, template]) =>
      template.home === home ? (this.used.get(name) ?? []) : [],
    );
  }

  /** The class `#Json`, if the code so far has used it. */
  jsonClass(): string[] {
    const [members, companion] = [this.helpersIn("json"), this.helpersIn("companion")];
    if (members.length + companion.length === 0) return [];
    const head = this.expand(
      "/** A JSON value that knows its path, and the ways to read it. */\n" +
        "internal class #Json(val value: Any?, private val path: () -> String)",
    );
    return [
      block(
        head,
        [...members, ...(companion.length > 0 ? [block("companion object", companion, "\n\n")] : [])],
        "\n\n",
      ),
    ];
  }
}
