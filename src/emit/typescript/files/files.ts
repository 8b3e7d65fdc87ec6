import { append } from "../../../model/lists.js";
import type { Model } from "../../../model/model.js";
import { rootsOf } from "../../../model/walk.js";
import type { Options } from "../../../options/options.js";
import type { Block, EmitSettings, FilePlan, Import, OutputFile } from "../../output.js";
import { buildModule } from "../emit.js";
import type { Module, Statement } from "../module.js";
import { bracketed } from "../syntax/expressions.js";
import { quote } from "../syntax/literals.js";
import { placeStatements, statementsByName } from "./placement.js";
import { isRelative, moduleSpecifier, relativeSpecifier } from "./specifiers.js";

/** Writes a named model as a file for each root, and one for helpers and shared types unless that would be empty. */
export function emitTypeScriptFiles(
  model: Model,
  options: Options,
  settings: EmitSettings,
  plan: FilePlan,
): OutputFile[] {
  const module = buildModule(model, options, settings);
  const statements = module.statements();
  const rootIds = rootsOf(model).map(({ id }) => id);
  const places = placeStatements(statements, rootIds, plan);
  const contents = new Map([...plan.roots, plan.shared].map((path): [string, Statement[]] => [path, []]));
  for (const statement of statements) append(contents, places.get(statement) as string, statement);
  const sharedStatements = contents.get(plan.shared) ?? [];
  const shared = new SharedFile(sharedStatements);

  const rootsIn = new Map<string, number[]>();
  for (const [index, id] of rootIds.entries()) append(rootsIn, plan.roots[index] as string, id);
  const exportingAll = new Set(plan.exportingAll);
  const render = (
    path: string,
    own: readonly Statement[],
    fromShared: Import[],
    blocks: readonly Block[],
  ): OutputFile => {
    const imports = module
      .importsFor(own.flatMap(({ uses }) => uses))
      .map((entry) => (isRelative(entry.from) ? { ...entry, from: relativeSpecifier(path, entry.from) } : entry));
    const { code, parts } = module.render([...imports, ...fromShared], blocks);
    return { path, code, parts };
  };

  const files = [...rootsIn].map(([path, ids]) => {
    const own = contents.get(path) ?? [];
    const from = moduleSpecifier(path, plan.shared, settings.environment);
    const names = shared.import(own.flatMap(({ uses }) => uses));
    const passedOn = shared.exportsFor(ids, exportingAll.has(path) ? own : undefined);
    const blocks = passedOn.length === 0 ? own : [reexport(passedOn, from, module), ...own];
    return render(path, own, names.length === 0 ? [] : [{ from, names }], blocks);
  });
  return sharedStatements.length === 0 ? files : [...files, render(plan.shared, sharedStatements, [], shared.blocks())];
}

/** The statements of the shared file. It exports what the model does, and also what other files import from it. */
class SharedFile {
  private readonly byName: Map<string, Statement[]>;
  private readonly exportsByDeclaration = new Map<number | undefined, Statement[]>();
  private readonly imported = new Set<string>();

  constructor(private readonly statements: readonly Statement[]) {
    this.byName = statementsByName(statements);
    for (const statement of statements)
      if (statement.exported && !statement.helper) append(this.exportsByDeclaration, statement.declaration, statement);
  }

  /** Those of these names that stand here, each as an import spells it. */
  import(names: readonly string[]): string[] {
    const found = names.filter((name) => this.byName.has(name));
    for (const name of found) this.imported.add(name);
    return this.spelled(found);
  }

  /** What stands here of some roots. With `own`, the rest of their file, also every type that they lead to. */
  exportsFor(rootIds: readonly number[], own: readonly Statement[] | undefined): string[] {
    const declarations = new Set<number | undefined>(rootIds);
    const exportsOf = (id: number | undefined): Statement[] => this.exportsByDeclaration.get(id) ?? [];
    if (own !== undefined) {
      const follow = ({ section, uses }: Statement): void => {
        if (section !== "types") return;
        for (const name of uses) for (const used of this.byName.get(name) ?? []) declarations.add(used.declaration);
      };
      own.forEach(follow);
      for (const id of declarations) exportsOf(id).forEach(follow);
    }
    // The schema of a type comes with it. The functions of another root do not.
    const isOwn = ({ section, declaration }: Statement): boolean =>
      section !== "api" || rootIds.some((id) => id === declaration);
    return this.spelled([...declarations].flatMap((id) => exportsOf(id).filter(isOwn)).map(({ name }) => name));
  }

  blocks(): Block[] {
    return this.statements.map((statement) =>
      statement.exported || !this.imported.has(statement.name)
        ? statement
        : {
            ...statement,
            exported: true,
            text: statement.text.replace(/^(?=(?:declare|function|const|class|type|interface|enum) )/gm, "export "),
          },
    );
  }

  private spelled(names: readonly string[]): string[] {
    const isType = (name: string): boolean =>
      this.byName.get(name)?.every(({ declares }) => declares === "type") ?? false;
    return [...new Set(names)].sort().map((name) => (isType(name) ? `type ${name}` : name));
  }
}

function reexport(names: readonly string[], from: string, module: Module): Block {
  const hasValues = names.some((name) => !name.startsWith("type "));
  const listed = hasValues ? names : names.map((name) => name.slice("type ".length));
  const text = module.print([
    hasValues ? "export " : "export type ",
    bracketed("{", listed, "}"),
    ` from ${quote(from)};`,
  ]);
  return { name: "", helper: false, exported: true, text };
}
