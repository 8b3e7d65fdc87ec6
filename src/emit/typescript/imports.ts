import type { Doc } from "../layout/doc.js";
import type { Import } from "../output.js";
import { bracketed } from "./syntax/expressions.js";
import { quote } from "./syntax/literals.js";

/** Something that generated code can import. */
export interface Importable {
  readonly from: string;
  /** The export, or `*` for the whole module. */
  readonly name: string;
  readonly typeOnly?: boolean;
}

interface Binding {
  readonly local: string;
  typeOnly: boolean;
}

/** The imports of a module. */
export class Imports {
  private readonly modules = new Map<string, Map<string, Binding>>();

  /** The local name of an import. `claim` gives one on first use. */
  bind({ from, name, typeOnly = false }: Importable, claim: () => string): string {
    const names = this.modules.get(from) ?? new Map<string, Binding>();
    this.modules.set(from, names);
    const binding = names.get(name) ?? { local: claim(), typeOnly };
    binding.typeOnly &&= typeOnly;
    names.set(name, binding);
    return binding.local;
  }

  locals(): string[] {
    return [...this.modules.values()].flatMap((names) => [...names.values()].map(({ local }) => local));
  }

  /** The statements that import these local names: packages before the user's own modules, each sorted by name. */
  list(locals: ReadonlySet<string>): Import[] {
    const rank = (from: string): string => `${Number(from.startsWith("."))}${from}`;
    const sorted = [...this.modules].sort(([a], [b]) => (rank(a) < rank(b) ? -1 : 1));
    return sorted.flatMap(([from, all]): Import[] => {
      const bindings = [...all].filter(([, { local }]) => locals.has(local));
      const namespace = bindings.find(([name]) => name === "*")?.[1].local;
      const names = bindings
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

/** Under `verbatimModuleSyntax`, `import { type A }` still loads the module, whereas `import type { A }` does not. */
export function importStatement({ from, namespace, names }: Import): Doc {
  const end = ` from ${quote(from)};`;
  if (namespace !== undefined) return `import * as ${namespace}${end}`;
  const areTypes = names.every((name) => /^type (?!as \S+$)/.test(name));
  const listed = areTypes ? names.map((name) => name.slice("type ".length)) : names;
  const clause = listed.length === 1 ? `{ ${listed[0]} }` : bracketed("{", listed, "}");
  return [areTypes ? "import type " : "import ", clause, end];
}
