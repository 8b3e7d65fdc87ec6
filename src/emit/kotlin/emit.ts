import type { Model, Type } from "../../model/model.js";
import type { Problem } from "../../model/problem.js";
import { ModelsmithError } from "../../model/problem.js";
import { childrenOf } from "../../model/walk.js";
import { pascal, wordsOf } from "../../naming/words.js";
import { isKotlinCodec, type KotlinCodec, type Options } from "../../options/options.js";
import type { EmitSettings, FilePlan, Output, OutputFile } from "../output.js";
import { adapterFunctions } from "./adapters/functions.js";
import { Analysis } from "./analysis.js";
import { Annotated } from "./annotated.js";
import { type KotlinDeclaration, withClasses } from "./classes.js";
import type { Context } from "./context.js";
import { annotatedUnion, Declarations } from "./declarations.js";
import { importsFor } from "./imports.js";
import { gson } from "./libraries/gson.js";
import { jackson } from "./libraries/jackson.js";
import { kotlinx } from "./libraries/kotlinx.js";
import type { Library, Registry } from "./libraries/library.js";
import { moshi } from "./libraries/moshi.js";
import { Linker } from "./linker.js";
import { legalName, Namespace, packageHeader, packageOf } from "./names.js";
import { rootFunctions } from "./roots.js";
import { sharedHelpers } from "./runtime.js";
import { block, INDENT } from "./syntax.js";

const libraries: Readonly<Record<KotlinCodec, Library>> = { moshi, kotlinx, jackson, gson };

function remembered<Result>(make: (union: KotlinDeclaration) => Result): (union: KotlinDeclaration) => Result {
  const results = new Map<KotlinDeclaration, Result>();
  return (union) => {
    const result = results.get(union) ?? make(union);
    results.set(union, result);
    return result;
  };
}

function contextFor(analysis: Analysis, names: Namespace, library: Library, settings: EmitSettings): Context {
  const warned = new Set<string>();
  return {
    analysis,
    library,
    annotated: new Annotated(analysis, library.annotations),
    catchAllOf: remembered(({ name }) => names.claim(`Unknown${name}`)),
    casesOf: remembered((union) => {
      // A case must not hide a class that one of the cases holds.
      const scope = new Namespace([union, ...analysis.usedBy(union)].map(({ name }) => name));
      return childrenOf(union.type).map((member) =>
        scope.claim(`${analysis.typeOf(member).name.replace(/<.*|.*\./, "")}Value`),
      );
    }),
    warn(problem: Problem) {
      if (!warned.has(problem.message)) settings.warn(problem);
      warned.add(problem.message);
    },
  };
}

function typesIn(type: Type): Type[] {
  return [type, ...childrenOf(type).flatMap(typesIn)];
}

/** Refuses or warns of what a Kotlin class cannot hold. */
function reportLosses({ analysis, warn }: Context, options: Options): void {
  if (options.messagePack)
    warn({ code: "unapplied-option", message: "messagePack does not carry over to Kotlin, so it is not applied" });
  for (const { name, type } of analysis.declarations) {
    if (type.kind !== "object") continue;
    for (const { key, type: inner } of type.properties.filter(({ layout }) => layout === "flatten")) {
      const place = `${JSON.stringify(key)} of ${name}`;
      if (analysis.objectOf(inner).rest !== undefined) {
        const message = `${place} cannot be flattened in Kotlin, because some of its keys are data`;
        throw new ModelsmithError({ code: "codec-limit", message, rule: "flatten" });
      }
      if (options.unknownKeys === "keep")
        warn({ code: "codec-limit", message: `the unknown keys inside the flattened ${place} are not kept` });
    }
  }
}

function registryOf(context: Context): Registry {
  const { analysis, annotated } = context;
  const classes = analysis.declarations.filter(({ form }) => form !== "alias");
  const byLibrary = analysis.declarations.filter((one) => annotated.has(one));
  const held = [...byLibrary, ...analysis.declarations.filter(({ form }) => form === "alias")].flatMap(({ type }) =>
    typesIn(type),
  );
  return {
    adapters: classes
      .filter((one) => !annotated.has(one))
      .map(({ name }) => ({ name, read: `it.to${name}()`, write: "it.toJson()" })),
    annotated: byLibrary.map(({ name }) => name),
    unions: byLibrary.flatMap((one) => annotatedUnion(one, context) ?? []),
    hasInstant: held.some(({ kind }) => kind === "date"),
    hasUnknown: held.some(({ kind }) => kind === "unknown"),
  };
}

/** The packages of the names that `custom` rules use. */
function customPackages({ declarations }: Analysis): Map<string, string> {
  const entries = declarations
    .flatMap(({ type }) => typesIn(type))
    .flatMap((type) => {
      const from = type.kind === "custom" ? packageOf(type.from) : undefined;
      if (type.kind !== "custom" || from === undefined) return [];
      return [type.type, type.decode, type.encode].map((use) => [use.replace(/^new |\..*/g, ""), from] as const);
    });
  return new Map(entries);
}

/** The file of each declaration: that of its root, or the shared one if the roots of several files lead to it. */
function placeDeclarations(analysis: Analysis, plan: FilePlan): Map<KotlinDeclaration, string> {
  const files = new Map(analysis.roots.map((root, index) => [root, plan.roots[index] ?? plan.shared]));
  const roots = new Set(analysis.roots);
  const pending = [...roots];
  for (let user = pending.pop(); user !== undefined; user = pending.pop()) {
    for (const used of analysis.usedBy(user)) {
      const known = files.get(used);
      if (roots.has(used) || known === plan.shared || known === files.get(user)) continue;
      files.set(used, known === undefined ? (files.get(user) ?? plan.shared) : plan.shared);
      pending.push(used);
    }
  }
  return files;
}

/** `stem` begins the names of the two classes that hold the helpers. By default it is the name of the first root. */
function emitFiles(
  model: Model,
  options: Options,
  settings: EmitSettings,
  plan: FilePlan,
  stem?: string,
): OutputFile[] {
  const { codec } = options;
  if (!isKotlinCodec(codec)) throw new Error(`The codec ${codec} does not write Kotlin`);
  const library = libraries[codec];
  const header = packageHeader(options.packageName);
  const lowered = withClasses(model, settings.reservedNames);
  const analysis = new Analysis(lowered, options, library.unknown);
  const context = contextFor(analysis, lowered.names, library, settings);
  reportLosses(context, options);

  const prefix = stem ?? analysis.roots[0]?.name;
  const linker = new Linker([sharedHelpers(library.exception), library.helpers], {
    Json: lowered.names.claim(`${prefix}Json`),
    Adapters: lowered.names.claim(`${prefix}Adapters`),
  });
  const paths = [...new Set([...plan.roots, plan.shared])];
  const files = new Map(
    paths.map((path) => [path, { types: [] as string[], roots: [] as string[], adapters: [] as string[] }]),
  );
  const places = placeDeclarations(analysis, plan);
  const declarations = new Declarations(context);
  const visibility = paths.length > 1 ? "internal" : "private";
  const link = (blocks: readonly string[]): string[] => blocks.map((code) => linker.link(code));
  for (const declaration of analysis.declarations) {
    const file = files.get(places.get(declaration) ?? plan.shared);
    file?.types.push(...link(declarations.of(declaration)));
    if (analysis.roots.includes(declaration)) file?.roots.push(...link(rootFunctions(declaration, context)));
    if (declaration.form === "alias" || context.annotated.has(declaration)) continue;
    file?.adapters.push(...link(adapterFunctions(declaration, visibility, context)));
  }

  const { head, members } = library.register(registryOf(context));
  const inObject = [...link(members), ...linker.helpersIn("adapters")];
  const helpers = [
    ...(inObject.length > 0 ? [block(linker.expand(head), inObject, "\n\n")] : []),
    ...linker.jsonClass(),
  ];

  const custom = customPackages(analysis);
  const isDeprecated = ({ doc, type }: KotlinDeclaration): boolean =>
    Boolean(doc?.deprecated) || (type.kind === "object" && type.properties.some((one) => one.doc?.deprecated));
  const suppression = lowered.declarations.some(isDeprecated) ? ['@file:Suppress("DEPRECATION")'] : [];
  const { indent = INDENT, eol = "\n" } = settings.layout;
  return [...files].map(([path, { types, roots, adapters }]) => {
    const body = [...types, ...roots, ...adapters, ...(path === plan.shared ? helpers : [])].join("\n\n");
    const imports = importsFor(body, codec, custom).join("\n");
    const text = `${[...suppression, ...header, imports, body].filter((part) => part !== "").join("\n\n")}\n`;
    const code = text
      .replace(/^(?: {4})+/gm, (spaces) => indent.repeat(spaces.length / INDENT.length))
      .replaceAll("\n", eol);
    return { path, code };
  });
}

/** Writes a named model as one Kotlin file, for the library that `options.codec` names. */
export function emitKotlin(model: Model, options: Options, settings: EmitSettings): Output {
  const [file] = emitFiles(model, options, settings, { roots: [], shared: "" });
  return { code: file?.code ?? "", extension: "kt" };
}

/** Writes a file for each root, and one for shared types and helpers. They are in one package, so none imports another. */
export function emitKotlinFiles(model: Model, options: Options, settings: EmitSettings, plan: FilePlan): OutputFile[] {
  const stem = legalName(pascal(wordsOf(plan.shared.replace(/^.*\/|\.kts?$/g, ""))));
  return emitFiles(model, options, settings, plan, stem);
}
