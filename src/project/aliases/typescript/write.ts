import { dirname } from "pathe";
import type { Environment } from "../../../emit/environment.js";
import { relativePath } from "../../files/paths.js";
import { type NameChanges, namesIn, type TypeAlias, type ValueAlias } from "../changes.js";
import { aliasMark, type Outline, type WithAliases } from "../outline.js";

/** Prettier's, as for the rest of the file. */
const lineWidth = 80;

export interface AliasSettings {
  /** All the new files, and the one that the others may import. */
  readonly outlines: readonly Outline[];
  readonly shared?: string;
  readonly environment: Environment;
  /** The statement that declares the schema of a type without a name of its own, and the names that it needs in scope. */
  readonly schemaOf: (alias: ValueAlias) => { readonly text: string; readonly needs: readonly string[] } | undefined;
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
  const written = new Set<string>();
  const specifierOf = (name: string): string => (common?.values.has(name) ? name : `type ${name}`);

  function add(name: string, text: string | undefined, needs: readonly string[]): void {
    const absent = needs.filter((one) => !own.scope.has(one) && !written.has(one));
    if (text === undefined || !absent.every(isCommon)) lost.push(name);
    else {
      for (const one of absent) imports.set(one, specifierOf(one));
      statements.push(text);
      written.add(name);
    }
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
      const schema = schemaOf(alias);
      add(name, schema && `${comment(undefined)}\n${schema.text}`, schema?.needs ?? []);
    }
  }

  const link = (keyword: string, names: Map<string, string>): string[] =>
    common === undefined || names.size === 0
      ? []
      : [linkStatement(keyword, [...names.values()], importPath(own, common.file, environment))];
  const [added] = link("import", imports);
  const [head = ""] = /^(?:import [^;]*;\n+)*/.exec(code) ?? [];
  const module =
    added === undefined ? code : `${`${head.trimEnd()}\n${added}`.trimStart()}\n\n${code.slice(head.length)}`;
  const tail = [...link("export", passedOn), ...statements].map((statement) => `\n${statement}\n`).join("");
  return { code: module + tail, lost: [...new Set(lost)] };
}
