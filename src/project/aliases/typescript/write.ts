import { dirname } from "pathe";
import type { Environment } from "../../../emit/environment.js";
import type { Block, Import } from "../../../emit/output.js";
import { relativePath } from "../../files/paths.js";
import type { NameChanges, TypeAlias, ValueAlias } from "../changes.js";
import { aliasMark, type Outline, type WithAliases } from "../outline.js";
import { namesIn } from "../tokens.js";

/** Prettier's, as for the rest of the file. */
const lineWidth = 80;

export interface AliasSchema {
  readonly text: string;
  /** The names that must be in scope. */
  readonly needs: readonly string[];
  /** The imports and statements that only this schema needs. */
  readonly imports: readonly Import[];
  readonly helpers: readonly Block[];
}

export interface AliasSettings {
  /** All the new files, and the one that the others may import. */
  readonly outlines: readonly Outline[];
  readonly shared?: string;
  readonly environment: Environment;
  /** Writes the schema of a type that has no name of its own. `isAtHand` tells the helpers that the file has already. */
  readonly schemaOf: (alias: ValueAlias, isAtHand: (name: string) => boolean) => AliasSchema | undefined;
}

function comment(target: string | undefined): string {
  const advice = target !== undefined && /^[^*`]{1,60}$/.test(target) ? `Use \`${target}\`. ` : "";
  const line = `/** @deprecated ${advice}${aliasMark} removes this. */`;
  return line.length <= lineWidth ? line : `/**\n * @deprecated ${advice.trim()}\n * ${aliasMark} removes this.\n */`;
}

function typeStatement({ name, targets }: TypeAlias): string {
  const texts = targets.map(({ text }) => text);
  const union = texts.join(" | ");
  const head = `export type ${name} =`;
  if (`${head} ${union};`.length <= lineWidth || texts.length === 1) return `${comment(union)}\n${head} ${union};`;
  return `${comment(union)}\n${head}${texts.map((text) => `\n  | ${text}`).join("")};`;
}

function valueStatement(name: string, target: string, { isolatedDeclarations }: Environment): string {
  const head = `export const ${name}${isolatedDeclarations ? `: typeof ${target}` : ""} =`;
  return `${comment(target)}\n${head}${`${head} ${target};`.length > lineWidth ? "\n  " : " "}${target};`;
}

/** An enum that has become `string` keeps its constants. */
function constantsStatement({ name, members = [] }: ValueAlias): string {
  return `${comment(undefined)}\nexport const ${name} = {\n${members.map(([key, value]) => `  ${key}: ${value},\n`).join("")}} as const;`;
}

/** The name that `type Money` or `encode as pack` brings into scope. */
export function localName(specifier: string): string {
  return specifier.slice(specifier.lastIndexOf(" ") + 1);
}

function linkStatement(keyword: string, specifiers: readonly string[], from: string): string {
  const line = `${keyword} { ${specifiers.join(", ")} } from "${from}";`;
  return line.length <= lineWidth
    ? line
    : `${keyword} {\n${specifiers.map((one) => `  ${one},\n`).join("")}} from "${from}";`;
}

function importPath(own: Outline, shared: string, { importExtension = ".js" }: Environment): string {
  const way = relativePath(dirname(own.file), shared).replace(/\.[cm]?tsx?$/, "");
  const spelled = way.startsWith("../") ? way : `./${way}`;
  return (
    own.links.find(({ from }) => from.replace(/\.[cm]?[jt]sx?$/, "") === spelled)?.from ?? spelled + importExtension
  );
}

/** A module with its aliases at the end. One that would need an import circle is lost. */
export function withTypeScriptAliases(
  code: string,
  own: Outline,
  { types, values }: Pick<NameChanges, "types" | "values">,
  { outlines, shared, environment, schemaOf }: AliasSettings,
): WithAliases {
  const common = outlines.find((outline) => outline.file === shared && outline !== own);
  const isDeclared = (name: string): boolean => outlines.some(({ types }) => types.has(name));
  const isCommon = (name: string): boolean => common?.types.has(name) === true || common?.values.has(name) === true;
  const [statements, lost] = [[] as string[], [] as string[]];
  const [imports, passedOn] = [new Map<string, string>(), new Map<string, string>()];
  const libraryImports: string[] = [];
  const written = new Set<string>();
  const specifierOf = (name: string): string => (common?.values.has(name) ? name : `type ${name}`);

  const isAtHand = (name: string): boolean => own.scope.has(name) || written.has(name) || isCommon(name);

  function add(name: string, text: string | undefined, needs: readonly string[]): boolean {
    if (text === undefined || !needs.every(isAtHand)) {
      lost.push(name);
      return false;
    }
    for (const one of needs) if (!own.scope.has(one) && !written.has(one)) imports.set(one, specifierOf(one));
    statements.push(text);
    written.add(name);
    return true;
  }
  /** A name that now lives in the shared file, under which this file has no use for it. */
  function passOn(name: string): void {
    if (isCommon(name)) passedOn.set(name, specifierOf(name));
    else lost.push(name);
  }

  for (const alias of types) {
    if (alias.targets.some(({ text }) => text === alias.name)) passOn(alias.name);
    else add(alias.name, typeStatement(alias), alias.targets.flatMap(({ text }) => namesIn(text)).filter(isDeclared));
  }
  for (const alias of values) {
    const { name, target, members } = alias;
    if (target === name) passOn(name);
    else if (target !== undefined) add(name, valueStatement(name, target, environment), [target]);
    else if (members !== undefined) add(name, constantsStatement(alias), []);
    else {
      const { text, needs = [], helpers = [], imports: libraries = [] } = schemaOf(alias, isAtHand) ?? {};
      const statement = text && [...helpers.map((helper) => `${helper.text}\n`), comment(undefined), text].join("\n");
      if (!add(name, statement, needs)) continue;
      for (const helper of helpers) written.add(helper.name);
      for (const { from, namespace, names } of libraries) {
        if (namespace !== undefined) libraryImports.push(`import * as ${namespace} from "${from}";`);
        if (names.length > 0) libraryImports.push(linkStatement("import", names, from));
        for (const specifier of [...names, namespace ?? ""]) written.add(localName(specifier));
      }
    }
  }

  const link = (keyword: string, names: Map<string, string>): string[] =>
    common === undefined || names.size === 0
      ? []
      : [linkStatement(keyword, [...names.values()], importPath(own, common.file, environment))];
  const added = [...libraryImports, ...link("import", imports)].join("\n");
  const [head = ""] = /^(?:import [^;]*;\n+)*/.exec(code) ?? [];
  const module = added === "" ? code : `${`${head.trimEnd()}\n${added}`.trimStart()}\n\n${code.slice(head.length)}`;
  const tail = [...link("export", passedOn), ...statements].map((statement) => `\n${statement}\n`).join("");
  return { code: module + tail, lost: [...new Set(lost)] };
}
